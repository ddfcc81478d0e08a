//! From the engine's loops back to chains, in the designer's order and with the designer's points.

mod direction;
mod links;
mod spans;

use super::drawing::Drawing;
use super::engine::{Loop, Role, Source};
use crate::intersect::weld_distance;
use crate::outline::chain::{Chain, Handles, Node};
use crate::{Direction, Origin, PointId};
pub(super) use links::collapse;
pub(super) use spans::{Span, Table, spans};

/// One contour of the result, in all masters.
pub(super) enum Plan {
    /// A source contour, followed forward or backward.
    Whole {
        contour: usize,
        backward: bool,
    },
    Cut(Table),
}

impl Plan {
    /// The plan for a loop of a single master.
    pub fn of(source: &Source, found: &Loop) -> Self {
        match *found {
            Loop::Whole { contour, backward, .. } => Self::Whole { contour, backward },
            Loop::Joined(_) => {
                Self::Cut(vec![spans(source, found).into_iter().map(Some).collect()])
            }
        }
    }
}

struct Entry {
    /// The source contour whose place it takes.
    home: usize,
    /// Whether it holds that contour's first point.
    is_heir: bool,
    role: Role,
    masters: Vec<Chain>,
}

/// The new drawing. `source` and `loops` are those of one master, and `plans` has one for each loop.
pub(super) fn emit(
    drawing: &Drawing,
    source: &Source,
    loops: &[Loop],
    plans: Vec<Plan>,
    outer: Option<Direction>,
) -> Drawing {
    let copy = |contour: usize, role: Role| {
        let masters = drawing.masters.iter().map(|chains| chains[contour].clone()).collect();
        Entry { home: contour, is_heir: true, role, masters }
    };
    let stands_by = |&contour: &usize| {
        source.role(contour) == Role::Bystander
            && !matches!(drawing.roles[contour], Role::Operand | Role::Knife)
    };
    let mut entries: Vec<Entry> = (0..source.len())
        .filter(stands_by)
        .map(|contour| copy(contour, drawing.roles[contour]))
        .collect();
    let weld = weld_distance(source.extent());
    for (plan, turned) in plans.into_iter().zip(direction::turned(source, loops, outer)) {
        entries.push(match plan {
            Plan::Whole { contour, backward } => {
                let mut entry = copy(contour, Role::Subject);
                if backward != turned {
                    entry.masters.iter_mut().for_each(Chain::reverse);
                }
                entry
            }
            Plan::Cut(table) => {
                let mut masters = links::links(drawing, &table, weld);
                if turned {
                    masters.iter_mut().for_each(Chain::reverse);
                }
                housed(drawing, &table, masters)
            }
        });
    }
    fit_core::sort_by_key(&mut entries, |entry| (entry.home, !entry.is_heir));
    let roles = entries.iter().map(|entry| entry.role).collect();
    let mut masters = vec![Vec::new(); drawing.masters.len()];
    let mut last_home = None;
    for entry in entries {
        let keeps_tag = last_home.replace(entry.home) != Some(entry.home);
        for (chains, mut chain) in masters.iter_mut().zip(entry.masters) {
            chain.tag = chain.tag.filter(|_| keeps_tag);
            chains.push(chain);
        }
    }
    masters.iter_mut().for_each(|chains| untag_copies(chains));
    Drawing { masters, roles, is_pristine: false }
}

/// Gives a new loop the place, tag and start point of the first source contour whose start it
/// holds, or else the place of the first that it follows.
fn housed(drawing: &Drawing, table: &Table, mut masters: Vec<Chain>) -> Entry {
    let mut contours = Vec::new();
    for span in table.iter().flatten().flatten() {
        if contours.last() != Some(&span.contour) {
            contours.push(span.contour);
        }
    }
    fit_core::sort(&mut contours);
    contours.dedup();
    let start_of = |chain: &Chain, contour: usize| {
        let first =
            Origin::Point(PointId { contour: drawing.masters[0][contour].source?, point: 0 });
        chain.links.iter().enumerate().find_map(|(index, link)| {
            let slot = match &link.handles {
                _ if link.start.origin == first => 0,
                Handles::One(a) | Handles::Two(a, _) if a.origin == first => 1,
                Handles::Two(_, b) if b.origin == first => 2,
                _ => return None,
            };
            Some((index, slot))
        })
    };
    let is_subject = |contour: &&usize| drawing.roles[**contour] == Role::Subject;
    let heir = (contours.iter().filter(is_subject))
        .find_map(|&contour| Some((contour, start_of(&masters[0], contour)?)));
    let home = heir.map_or(contours[0], |(contour, _)| contour);
    // Masters must start at the same point, even if the old start lies elsewhere in some of them.
    let starts_agree =
        masters[1..].iter().all(|chain| start_of(chain, home) == heir.map(|(_, start)| start));
    for (chain, chains) in masters.iter_mut().zip(&drawing.masters) {
        chain.links.rotate_left(heir.map_or(0, |(_, (link, _))| link));
        chain.source = chains[home].source.filter(|_| starts_agree);
        chain.tag = chains[home].tag;
    }
    Entry { home, is_heir: heir.is_some(), role: Role::Subject, masters }
}

/// A point at which loops touch may appear in each of them, but its identifier only once.
fn untag_copies(chains: &mut [Chain]) {
    let tagged_id = |node: &Node| match node.origin {
        Origin::Point(id) => node.tag.map(|_| id),
        _ => None,
    };
    // For each source contour, where its points start among those seen.
    let mut offsets = Vec::new();
    for id in chains.iter().flat_map(|chain| &chain.links).filter_map(|link| tagged_id(&link.start))
    {
        offsets.resize(offsets.len().max(id.contour + 1), 0);
        offsets[id.contour] = (id.point + 1).max(offsets[id.contour]);
    }
    let total = offsets.iter_mut().fold(0, |sum, count| sum + std::mem::replace(count, sum));
    let mut is_seen = vec![false; total];
    for node in chains.iter_mut().flat_map(|chain| &mut chain.links).map(|link| &mut link.start) {
        if let Some(id) = tagged_id(node)
            && std::mem::replace(&mut is_seen[offsets[id.contour] + id.point], true)
        {
            (node.tag, node.named) = (None, false);
        }
    }
}
