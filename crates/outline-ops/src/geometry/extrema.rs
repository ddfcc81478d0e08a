//! Where a segment turns back in x or y.

use arrayvec::ArrayVec;
use fit_core::to_cubic;
use kurbo::{Axis, ParamCurve, PathSeg, Rect};

use crate::Outline;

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

/// The smallest box around some curves. kurbo's would add a sort of 3 kB to the WebAssembly module.
pub(crate) fn tight_box(curves: &mut dyn Iterator<Item = PathSeg>) -> Option<Rect> {
    let own = |curve: PathSeg| {
        let ends = Rect::from_points(curve.start(), curve.end());
        extrema(curve).iter().fold(ends, |all, turn| all.union_pt(curve.eval(turn.t)))
    };
    curves.map(own).reduce(|a, b| a.union(b))
}

/// The same for the closed contours of some outlines.
pub(crate) fn ink_box<'a>(outlines: impl IntoIterator<Item = &'a Outline>) -> Option<Rect> {
    let closed = outlines.into_iter().flat_map(|own| &own.contours).filter(|own| own.is_closed());
    tight_box(&mut closed.flat_map(|contour| contour.segments()).map(|segment| segment.curve))
}
