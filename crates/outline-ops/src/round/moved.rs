//! How far rounding moved a shape. Points that slid along the outline did not move it.

use fit_core::to_cubic;
use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, Point};

use super::choice::{displacement, farthest_squared};
use crate::outline::chain::Chain;

/// The intervals in which a segment is measured. What may hide between them is added.
const INTERVALS: usize = 12;

/// The larger of `least` and a close upper bound on the distance between a chain and its rounding.
pub(super) fn distance(draft: &Chain, rounded: &Chain, mut least: f64) -> f64 {
    if let (true, Some(from), Some(to)) = (draft.links.is_empty(), draft.end, rounded.end) {
        return least.max(from.at.distance(to.at));
    }
    for link in 0..draft.links.len() {
        let error = displacement(to_cubic(draft.curve(link)), to_cubic(rounded.curve(link)));
        let bound = farthest_squared(error).sqrt();
        if bound > least {
            let measured = one_way(draft, rounded, link).max(one_way(rounded, draft, link));
            least = least.max(measured.min(bound));
        }
    }
    least
}

fn one_way(from: &Chain, to: &Chain, link: usize) -> f64 {
    let (curve, partner) = (to_cubic(from.curve(link)), to_cubic(to.curve(link)));
    let mut gaps = [0.0; INTERVALS + 1];
    for (index, gap) in gaps.iter_mut().enumerate() {
        let t = index as f64 / INTERVALS as f64;
        *gap = gap_near(partner, t, curve.eval(t));
    }
    // An end that slid lies beside the neighbouring segment.
    let next = (link + 1 < to.links.len() || to.is_closed()).then(|| (link + 1) % to.links.len());
    for (neighbour, index, t, at) in
        [(to.before(link), 0, 1.0, curve.p0), (next, INTERVALS, 0.0, curve.p3)]
    {
        if let Some(neighbour) = neighbour {
            gaps[index] = gaps[index].min(gap_near(to_cubic(to.curve(neighbour)), t, at));
        }
    }
    // A parabola rises above its samples by at most an eighth of their second difference.
    let peak = |g: &[f64]| g[0].max(g[1]).max(g[2]) + (2.0 * g[1] - g[0] - g[2]).max(0.0) / 8.0;
    gaps.windows(3).map(peak).fold(0.0, f64::max)
}

/// An upper bound on the distance from a point to a curve, exact if its foot is close to `t`.
fn gap_near(curve: CubicBez, t: f64, at: Point) -> f64 {
    let (gap, tangent) = (at - curve.eval(t), curve.deriv().eval(t).to_vec2());
    let foot = (t + gap.dot(tangent) / tangent.hypot2()).clamp(0.0, 1.0);
    // Without a tangent the foot is not a number, which `min` passes over.
    gap.hypot2().min(at.distance_squared(curve.eval(foot))).sqrt()
}
