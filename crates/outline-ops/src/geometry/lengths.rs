//! The lengths of vectors and curves.

use kurbo::{ParamCurveArclen, PathSeg, Vec2};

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

/// The length of a vector, without the slow care for overflow that `hypot` takes.
pub(crate) fn length(vector: Vec2) -> f64 {
    vector.hypot2().sqrt()
}

/// The vector at a length of 1, or zero.
pub(crate) fn unit(vector: Vec2) -> Vec2 {
    let size = length(vector);
    if size > 0.0 { Vec2::new(vector.x / size, vector.y / size) } else { vector }
}
