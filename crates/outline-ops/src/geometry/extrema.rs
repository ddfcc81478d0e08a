//! Where a segment turns back in x or y.

use arrayvec::ArrayVec;
use fit_core::to_cubic;
use kurbo::{Axis, ParamCurve, PathSeg};

/// A place inside a segment where it turns back.
#[derive(Clone, Copy)]
pub(crate) struct Extremum {
    pub t: f64,
    /// By how much it stands out from the nearer in height of the ends or turns beside it.
    pub depth: f64,
    /// Along which axis it turns, and whether at a maximum. A segment has at most one of each.
    pub side: (Axis, bool),
}

pub(crate) fn extrema(curve: PathSeg) -> ArrayVec<Extremum, 4> {
    let mut found = ArrayVec::new();
    let cubic = to_cubic(curve);
    for axis in [Axis::Horizontal, Axis::Vertical] {
        let [a, b, c, d] = [cubic.p0, cubic.p1, cubic.p2, cubic.p3].map(|p| p.get_coord(axis));
        let [first, second, third] = [b - a, c - b, d - c];
        if first.min(second).min(third) >= 0.0 || first.max(second).max(third) <= 0.0 {
            continue;
        }
        let slope = [first, 2.0 * (second - first), first - 2.0 * second + third];
        let roots = polycool::Quadratic::new(slope).roots();
        let mut turns: ArrayVec<(f64, f64), 4> = ArrayVec::from_iter([(0.0, a)]);
        let inner = roots.into_iter().filter(|t| 0.0 < *t && *t < 1.0);
        turns.extend(inner.map(|t| (t, cubic.eval(t).get_coord(axis))));
        turns.push((1.0, d));
        for turn in turns.windows(3) {
            let (t, height) = turn[1];
            let (rise, fall) = (height - turn[0].1, height - turn[2].1);
            let depth = rise.abs().min(fall.abs());
            found.push(Extremum { t, depth, side: (axis, rise + fall > 0.0) });
        }
    }
    found
}
