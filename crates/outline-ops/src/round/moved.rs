//! How far rounding moved a shape. Points that slid along the outline did not move it.

use fit_core::to_cubic;
use kurbo::{ParamCurve, PathSeg, Point};

use super::choice::{displacement, farthest_squared};
use crate::outline::chain::Chain;

/// The larger of `least` and a close upper bound on the distance between a chain and its rounding.
pub(super) fn distance(draft: &Chain, rounded: &Chain, mut least: f64) -> f64 {
    if let (true, Some(from), Some(to)) = (draft.links.is_empty(), draft.end, rounded.end) {
        return least.max(from.at.distance(to.at));
    }
    let has_moved = |link: usize| draft.links[link].start.at != rounded.links[link].start.at;
    let mut links: Vec<usize> = (0..draft.links.len()).collect();
    if draft.is_closed() {
        links.rotate_left((0..draft.links.len()).find(|&link| !has_moved(link)).unwrap_or(0));
    }
    // Segments on both sides of a point that moved are measured together, so that it may slide.
    for run in links.chunk_by(|_, &next| has_moved(next)) {
        let squared = |&link: &usize| {
            farthest_squared(displacement(
                to_cubic(draft.curve(link)),
                to_cubic(rounded.curve(link)),
            ))
        };
        let bound = run.iter().map(squared).fold(0.0, f64::max).sqrt();
        if bound > least {
            let curves = |chain: &Chain| -> Vec<PathSeg> {
                run.iter().map(|&link| chain.curve(link)).collect()
            };
            let mut moved = curves(rounded);
            if draft.is_closed() && has_moved(run[0]) {
                start_beside(&mut moved, draft.links[run[0]].start.at);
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
