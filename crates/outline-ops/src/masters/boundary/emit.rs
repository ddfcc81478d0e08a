//! From the engine's loops back to contours, in the designer's order and with the designer's points.

use super::cut::cut_loop;
use super::operands::Operands;
use super::plan::{Plan, Table};
use crate::arrangement::{Role, Source};
use crate::geometry::limits::merge_radius;
use crate::masters::edit_masters::EditMasters;
use crate::outline::{EditContour, EditPoint};
use crate::{Origin, PointId};

struct Entry {
    /// The source contour whose place it takes.
    home: usize,
    /// Whether it holds that contour's first point.
    is_heir: bool,
    role: Role,
    masters: Vec<EditContour>,
}

/// The new drawing. `source` is that of one master. With each plan goes whether to turn it round.
pub(crate) fn emit(operands: &Operands, source: &Source, plans: Vec<(Plan, bool)>) -> Operands {
    let copy = |contour: usize, role: Role| {
        let masters = operands.masters.iter().map(|contours| contours[contour].clone()).collect();
        Entry { home: contour, is_heir: true, role, masters }
    };
    let stands_by = |&contour: &usize| {
        source.role(contour) == Role::Bystander
            && !matches!(operands.roles[contour], Role::Operand | Role::Knife)
    };
    let mut entries: Vec<Entry> = (0..source.len())
        .filter(stands_by)
        .map(|contour| copy(contour, operands.roles[contour]))
        .collect();
    let radius = merge_radius(source.extent());
    for (plan, turned) in plans {
        entries.push(match plan {
            Plan::Whole { contour, backward } => {
                let mut entry = copy(contour, Role::Subject);
                if backward != turned {
                    entry.masters.iter_mut().for_each(EditContour::reverse);
                }
                entry
            }
            Plan::Cut(table, stops) => {
                let mut masters = cut_loop(operands, &table, &stops, radius);
                if turned {
                    masters.iter_mut().for_each(EditContour::reverse);
                }
                inherit_contour_slot(operands, &table, masters)
            }
        });
    }
    fit_core::sort_by_key(&mut entries, |entry| (entry.home, !entry.is_heir));
    let roles = entries.iter().map(|entry| entry.role).collect();
    let mut masters = vec![Vec::new(); operands.masters.len()];
    let mut last_home = None;
    for entry in entries {
        let keeps_tag = last_home.replace(entry.home) != Some(entry.home);
        for (contours, mut drawn) in masters.iter_mut().zip(entry.masters) {
            drawn.tag = drawn.tag.filter(|_| keeps_tag);
            contours.push(drawn);
        }
    }
    masters.iter_mut().for_each(|contours| untag_copies(contours));
    let mut masters = EditMasters::new(masters);
    masters.update_implied_points();
    Operands { masters, roles, keeps_source_indices: false }
}

/// Gives a new loop the place, tag and start point of the first source contour whose start it
/// holds, or else the place of the first that it follows.
fn inherit_contour_slot(
    operands: &Operands,
    table: &Table,
    mut masters: Vec<EditContour>,
) -> Entry {
    let mut followed = Vec::new();
    for cut in table.iter().flatten().flatten() {
        if followed.last() != Some(&cut.contour) {
            followed.push(cut.contour);
        }
    }
    fit_core::sort(&mut followed);
    followed.dedup();
    let start_of = |cut: &EditContour, contour: usize| {
        let first =
            Origin::Point(PointId { contour: operands.masters[0][contour].source?, point: 0 });
        cut.segments.iter().position(|segment| {
            segment.start.origin == first || segment.handles.points().any(|h| h.origin == first)
        })
    };
    let is_subject = |contour: &&usize| operands.roles[**contour] == Role::Subject;
    let heir = (followed.iter().filter(is_subject))
        .find_map(|&contour| Some((contour, start_of(&masters[0], contour)?)));
    let home = heir.map_or(followed.first().copied().unwrap_or(0), |(contour, _)| contour);
    for (cut, contours) in masters.iter_mut().zip(operands.masters.iter()) {
        cut.segments.rotate_left(heir.map_or(0, |(_, segment)| segment));
        cut.source = contours[home].source;
        cut.tag = contours[home].tag;
    }
    Entry { home, is_heir: heir.is_some(), role: Role::Subject, masters }
}

/// A point at which loops touch may appear in each of them, but its identifier only once.
fn untag_copies(contours: &mut [EditContour]) {
    let tagged_id = |point: &EditPoint| match point.origin {
        Origin::Point(id) => point.tag.map(|_| id),
        _ => None,
    };
    // For each source contour, where its points start among those seen.
    let mut offsets = Vec::new();
    for id in contours
        .iter()
        .flat_map(|contour| &contour.segments)
        .filter_map(|segment| tagged_id(&segment.start))
    {
        offsets.resize(offsets.len().max(id.contour + 1), 0);
        offsets[id.contour] = (id.point + 1).max(offsets[id.contour]);
    }
    let total = offsets.iter_mut().fold(0, |sum, count| sum + std::mem::replace(count, sum));
    let mut is_seen = vec![false; total];
    for point in contours
        .iter_mut()
        .flat_map(|contour| &mut contour.segments)
        .map(|segment| &mut segment.start)
    {
        if let Some(id) = tagged_id(point)
            && std::mem::replace(&mut is_seen[offsets[id.contour] + id.point], true)
        {
            (point.tag, point.named) = (None, false);
        }
    }
}
