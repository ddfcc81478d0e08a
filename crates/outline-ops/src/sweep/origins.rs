//! Which points of an offset stay, and where they came from.

use fit_core::vector::length;

use crate::geometry::segment_index::SegmentIndex;
use crate::masters::EditMasters;
use crate::outline::{EditContour, Handles};
use crate::{Origin, Outline};

/// Gives each new on-curve point the nearest place on the source as its origin.
pub(super) fn adopt(source: &Outline, contours: &mut [EditContour]) {
    let (mut curves, mut places) = (Vec::new(), Vec::new());
    for (contour, points) in source.contours.iter().enumerate() {
        for (segment, found) in points.segments().enumerate() {
            curves.push(found.curve);
            places.push((contour, segment));
        }
    }
    let index = SegmentIndex::new(&curves);
    let segments = contours.iter_mut().flat_map(|contour| &mut contour.segments);
    for point in segments.map(|segment| &mut segment.start).filter(|point| !point.is_drawn()) {
        if let Some((foot, found)) = index.nearest(point.at) {
            let (contour, segment) = places[found];
            point.origin = Origin::Segment { contour, segment, t: foot.t };
        }
    }
}

/// Removes the new points that lie in the middle of a straight line in every master.
pub(super) fn join_straight_lines(masters: &mut EditMasters) {
    for index in masters.contours() {
        for segment in (0..masters[0][index].segments.len()).rev() {
            if masters[0][index].is_closed()
                && masters[0][index].segments.len() > 2
                && masters.across(index).all(|contour| starts_needlessly(contour, segment))
            {
                masters.join_lines(index, segment);
            }
        }
    }
}

/// Whether a segment starts at a new point in the middle of a straight line.
fn starts_needlessly(contour: &EditContour, segment: usize) -> bool {
    /// The sine of a turn that is only rounding.
    const STRAIGHT: f64 = 1e-10;
    let before = &contour.segments[contour.before(segment).unwrap_or(segment)];
    let here = &contour.segments[segment];
    let (into, out_of) =
        (here.start.at - before.start.at, contour.end_of(segment).at - here.start.at);
    !here.start.is_drawn()
        && [before.handles, here.handles] == [Handles::None; 2]
        && into.dot(out_of) > 0.0
        && into.cross(out_of).abs() <= STRAIGHT * length(into) * length(out_of)
}
