//! Which way contours run.

use kurbo::{ParamCurveArea, Rect};

use super::inspection::Inspection;
use crate::arrangement::{Nesting, nesting, winding_at};
use crate::geometry::nearby::{close_pairs, hull};
use crate::geometry::sets::DisjointSets;
use crate::masters::EditMasters;
use crate::masters::drift::blend_contours;
use crate::outline::{EditContour, area_size};
use crate::{Direction, Error, Finding, Kind, Note, NoteKind, Report};

/// Reverses the contours that run the wrong way, where that keeps the ink of every master and of
/// the shapes between them. Contours that reach into a box of `parts` stay as they are.
pub(super) fn fix(
    inspection: &Inspection,
    drafts: &mut EditMasters,
    parts: &[Rect],
    report: &mut Report,
) -> Result<bool, Error> {
    let truetype = inspection.job.settings.truetype.then_some(Direction::Cw);
    let largest =
        || Direction::of_largest(&mut drafts[0].iter().filter(|c| c.is_closed()).map(area));
    let Some(direction) = inspection.criteria.direction.or(truetype).or_else(largest) else {
        return Ok(false);
    };
    let wrong = wrong_way(&drafts[0], direction)?;
    let chosen: Vec<usize> = (0..wrong.len()).filter(|&index| wrong[index]).collect();
    let meets_part = |contour: &EditContour| parts.iter().any(|part| part.overlaps(hull(contour)));
    if chosen.is_empty()
        || drafts.iter().any(|contours| chosen.iter().any(|&i| meets_part(&contours[i])))
    {
        return Ok(false);
    }
    let mut is_agreed = true;
    for contours in &drafts[1..] {
        is_agreed &= wrong_way(contours, direction)? == wrong;
    }
    // Reversing every contour cannot change any ink.
    if is_agreed && drafts[0].iter().filter(|contour| contour.is_closed()).count() > chosen.len() {
        for weights in inspection.between() {
            is_agreed &= wrong_way(&blend_contours(weights, drafts), direction)? == wrong;
        }
    }
    if !is_agreed {
        let at = drafts[0][chosen[0]].segments[0].start.at;
        let message =
            "a contour was not reversed, as it does not run the wrong way throughout the family";
        report.notes.push(Note::new(NoteKind::LeftOut, Some(at), message));
        return Ok(false);
    }
    for master in inspection.masters() {
        let at = |index: &usize| drafts[master][*index].segments[0].start.at;
        report.findings.extend(chosen.iter().map(|i| Finding::new(Kind::Direction, master, at(i))));
    }
    chosen.into_iter().for_each(|index| drafts.reverse(index));
    Ok(true)
}

fn area(contour: &EditContour) -> f64 {
    contour.curves().map(|curve| curve.signed_area()).sum()
}

/// Which contours to reverse.
///
/// A contour with ink on one side and none on the other is judged alone. Where contours touch or
/// add to each other's winding, reversing one would change the ink, but reversing all that share a
/// region only negates the winding there. Such a group follows its largest contour.
fn wrong_way(contours: &[EditContour], direction: Direction) -> Result<Vec<bool>, Error> {
    let nests = nesting(contours)?;
    let right = if direction == Direction::Ccw { 1 } else { -1 };
    let has_ink = |index: usize| {
        contours[index].is_closed() && (nests[index].area != 0.0 || nests[index].touches)
    };
    let sign = |nest: &Nesting| i32::from(nest.area > 0.0) - i32::from(nest.area < 0.0);
    let is_plain =
        |nest: &Nesting| !nest.touches && (nest.around == 0 || nest.around == -sign(nest));
    let is_wrong =
        |nest: &Nesting| (if nest.around == 0 { sign(nest) } else { nest.around }) == -right;
    let inked: Vec<usize> = (0..contours.len()).filter(|&index| has_ink(index)).collect();
    let mut wrong: Vec<bool> =
        (0..contours.len()).map(|i| has_ink(i) && is_wrong(&nests[i])).collect();
    if inked.iter().all(|&index| is_plain(&nests[index])) {
        return Ok(wrong);
    }

    let mut groups = DisjointSets::new(contours.len());
    let boxes: Vec<Rect> = inked.iter().map(|&index| hull(&contours[index])).collect();
    close_pairs(&boxes, 0.0, &mut |a, b| {
        if (nests[inked[a]].touches && nests[inked[b]].touches)
            || encloses(&contours[inked[a]], &contours[inked[b]])
            || encloses(&contours[inked[b]], &contours[inked[a]])
        {
            groups.unite(inked[a], inked[b]);
        }
    });
    // For each group's root, its largest contour and whether any of its contours is not plain.
    let mut leaders: Vec<(usize, bool)> = (0..contours.len()).map(|index| (index, false)).collect();
    for &index in &inked {
        let (leader, is_tangled) = &mut leaders[groups.root(index)];
        if area_size(nests[index].area) > area_size(nests[*leader].area) {
            *leader = index;
        }
        *is_tangled |= !is_plain(&nests[index]);
    }
    for &index in &inked {
        if let (leader, true) = leaders[groups.root(index)] {
            wrong[index] = sign(&nests[leader]) == -right;
        }
    }
    Ok(wrong)
}

/// Whether a contour winds round another, which it does not touch.
fn encloses(outer: &EditContour, inner: &EditContour) -> bool {
    winding_at(outer.curves(), inner.segments[0].start.at) != 0
}
