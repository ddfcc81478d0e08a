//! How far rounding moved a shape. Points that slid along the outline did not move it.

use fit_core::to_cubic;
use kurbo::{ParamCurve, PathSeg, Point};

use crate::geometry::departure::{displacement, farthest_squared};
use crate::outline::EditContour;

/// The larger of `least` and a close upper bound on the distance between a contour and its rounding.
pub(super) fn distance(draft: &EditContour, rounded: &EditContour, mut least: f64) -> f64 {
    if let (true, Some(from), Some(to)) = (draft.segments.is_empty(), draft.end, rounded.end) {
        return least.max(from.at.distance(to.at));
    }
    let has_moved =
        |segment: usize| draft.segments[segment].start.at != rounded.segments[segment].start.at;
    let mut segments: Vec<usize> = (0..draft.segments.len()).collect();
    if draft.is_closed() {
        segments.rotate_left(
            (0..draft.segments.len()).find(|&segment| !has_moved(segment)).unwrap_or(0),
        );
    }
    // Segments on both sides of a point that moved are measured together, so that it may slide.
    for run in segments.chunk_by(|_, &next| has_moved(next)) {
        let squared = |&segment: &usize| {
            farthest_squared(displacement(
                to_cubic(draft.curve(segment)),
                to_cubic(rounded.curve(segment)),
            ))
        };
        let bound = run.iter().map(squared).fold(0.0, f64::max).sqrt();
        if bound > least {
            let curves = |contour: &EditContour| -> Vec<PathSeg> {
                run.iter().map(|&segment| contour.curve(segment)).collect()
            };
            let mut moved = curves(rounded);
            if draft.is_closed() && has_moved(run[0]) {
                start_beside(&mut moved, draft.segments[run[0]].start.at);
            }
            least = least.max(fit_core::distance(&curves(draft), &moved).min(bound));
        }
    }
    least
}

/// Lets a closed run, all of whose points moved, start at its place nearest to the old start.
fn start_beside(ring: &mut Vec<PathSeg>, start: Point) {
    let foot = |index: usize| Some((index, fit_core::nearest(ring[index], start).ok()?));
    let feet = [0, ring.len() - 1].into_iter().filter_map(foot);
    if let Some((index, foot)) = feet.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance)) {
        ring.rotate_left(index);
        ring.push(ring[0].subsegment(0.0..foot.t));
        ring[0] = ring[0].subsegment(foot.t..1.0);
    }
}
