//! The lengths of segments.

use fit_core::vector::length;
use kurbo::{ParamCurveArclen, PathSeg};

pub(crate) fn arc_length(curve: PathSeg) -> f64 {
    /// A share of the curve's size: a width that follows it is exact to far below any tolerance.
    const ACCURACY: f64 = 1e-9;
    match curve {
        PathSeg::Line(line) => length(line.p1 - line.p0),
        _ => curve.to_cubic().arclen(ACCURACY * polygon_length(curve).max(f64::MIN_POSITIVE)),
    }
}

/// The length of the control polygon, which bounds the curve's.
pub(crate) fn polygon_length(curve: PathSeg) -> f64 {
    let c = curve.to_cubic();
    length(c.p1 - c.p0) + length(c.p2 - c.p1) + length(c.p3 - c.p2)
}
