//! Taking a segment of no length out of a contour, in all masters.

use crate::outline::{EditContour, EditPoint};
use crate::{Origin, PointId};

/// Removes the `wanted` segments as far as no name is lost with them, and returns for each segment
/// whether it stays. One always does.
pub(super) fn collapse(contours: &mut [&mut EditContour], wanted: &[bool]) -> Vec<bool> {
    let (count, is_closed) = (wanted.len(), contours[0].is_closed());
    let mut stays = vec![true; count];
    let mut left = count;
    for segment in (0..count).filter(|&segment| wanted[segment]) {
        let next = match segment + 1 {
            next if next == count && is_closed => {
                stays.iter().position(|stays| *stays).unwrap_or(0)
            }
            next => next,
        };
        if left > 1 && can_unite_ends(contours, segment, next) {
            unite_ends(contours, segment, next);
            (stays[segment], left) = (false, left - 1);
        }
    }
    for contour in contours {
        let mut stays = stays.iter();
        contour.segments.retain(|_| stays.next() == Some(&true));
    }
    stays
}

/// The start of a segment or, past the last, the end of an open contour; and whether it is implied.
fn joint(contour: &EditContour, index: usize) -> (EditPoint, bool) {
    match contour.segments.get(index) {
        Some(segment) => (segment.start, segment.implied),
        None => (*contour.end_of(index - 1), false),
    }
}

fn is_named(contours: &[&mut EditContour], index: usize) -> bool {
    contours.iter().any(|contour| joint(contour, index).0.named)
}

/// Whether a segment can go without the loss of a name. `next` is the segment that follows it.
pub(crate) fn can_unite_ends(contours: &[&mut EditContour], segment: usize, next: usize) -> bool {
    !(contours.iter().any(|contour| contour.segments[segment].has_named_handle())
        || is_named(contours, segment) && is_named(contours, next))
}

/// Lets the more valuable end of a segment start the next one. The caller then drops the segment.
pub(crate) fn unite_ends(contours: &mut [&mut EditContour], segment: usize, next: usize) {
    let worth = |index: usize| {
        let (point, implied) = joint(contours[0], index);
        let is_first = matches!(point.origin, Origin::Point(PointId { point: 0, .. }));
        (is_named(contours, index), !implied, is_first, point.is_drawn())
    };
    let ends = if worth(segment) >= worth(next) { [segment, next] } else { [next, segment] };
    for contour in contours {
        let [(mut kept, implied), (gone, _)] = ends.map(|end| joint(contour, end));
        // A new corner makes a corner of the point that it falls on.
        kept.smooth &= gone.smooth || (kept.is_drawn() && gone.is_drawn());
        match contour.segments.get_mut(next) {
            Some(next) => (next.start, next.implied) = (kept, implied),
            None => contour.end = Some(kept),
        }
    }
}
