//! What an editor needs for the pointer and the ruler, on a segment of any degree.
//!
//! | To get | Call |
//! |---|---|
//! | The place under the pointer | [`nearest`] |
//! | The two parts | [`split`] |
//! | The directions at its ends | [`end_tangents`] |
//! | Where it is horizontal or vertical, and where it bends the other way | [`extrema`], [`inflections`] |
//! | Its box, along the axes or along its chord | [`bounding_box`], [`tight_box`] |
//! | Its length, and the place at a length | [`arc_length`], [`at_length`] |
//! | Lines to draw or hit-test | [`flatten`] |
//!
//! They rest on kurbo, refuse numbers that are not finite, and cope with handles of no length. For a
//! whole outline, `outline_ops::Outline::nearest` finds the segment too.
//!
//! ```
//! use fit_core::{ruler, kurbo::QuadBez};
//!
//! let arch = QuadBez::new((0.0, 0.0), (50.0, 80.0), (100.0, 0.0));
//! assert_eq!(ruler::extrema(arch)?, [0.5]);
//! assert_eq!(ruler::bounding_box(arch)?.height(), 40.0);
//! let halfway = ruler::at_length(arch, ruler::arc_length(arch)? / 2.0)?;
//! assert!((halfway - 0.5).abs() < 1e-6);
//! # Ok::<(), fit_core::Error>(())
//! ```

use kurbo::{
    Affine, CubicBez, Line, ParamCurve, ParamCurveArclen, ParamCurveExtrema, ParamCurveNearest,
    PathSeg, Point, Rect, Vec2,
};
use polycool::Poly;

use crate::curve::{PowerCubic, control_points, negligible, polygon_length};
use crate::error::{check_points, check_tolerance};
use crate::{Error, to_cubic};
#[doc(no_inline)]
pub use crate::{Nearest, end_tangents, nearest};

/// Lengths are right to this share of the control polygon's.
const ACCURACY: f64 = 1e-10;

/// A place this near to an end is that end. A handle of no length puts a double root there, which
/// rounding moves by the square root of its own size.
const AT_END: f64 = 1e-6;

fn checked(segment: PathSeg) -> Result<CubicBez, Error> {
    let cubic = to_cubic(segment);
    check_points(&control_points(&cubic)).map(|()| cubic)
}

fn inner(mut places: Vec<f64>) -> Vec<f64> {
    places.retain(|t| (AT_END..1.0 - AT_END).contains(t));
    places.dedup_by(|a, b| *a - *b < AT_END);
    places
}

/// The parts before and after a parameter, which is held between 0 and 1. They have the segment's
/// degree and its end points, bit for bit.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite.
pub fn split(segment: impl Into<PathSeg>, t: f64) -> Result<[PathSeg; 2], Error> {
    let segment = segment.into();
    checked(segment)?;
    check_points(&[Point::new(t, 0.0)])?;
    let t = t.clamp(0.0, 1.0);
    // De Casteljau's steps keep a horizontal handle horizontal, and one of no length on its point.
    let step = |a: Point, b: Point| if t == 1.0 { b } else { a + t * (b - a) };
    Ok(match segment {
        PathSeg::Line(Line { p0, p1 }) => {
            [Line::new(p0, step(p0, p1)), Line::new(step(p0, p1), p1)].map(PathSeg::from)
        }
        PathSeg::Quad(quad) => {
            let (a, b) = (step(quad.p0, quad.p1), step(quad.p1, quad.p2));
            [
                kurbo::QuadBez::new(quad.p0, a, step(a, b)),
                kurbo::QuadBez::new(step(a, b), b, quad.p2),
            ]
            .map(PathSeg::from)
        }
        PathSeg::Cubic(CubicBez { p0, p1, p2, p3 }) => {
            let (a, between, d) = (step(p0, p1), step(p1, p2), step(p2, p3));
            let (b, c) = (step(a, between), step(between, d));
            [CubicBez::new(p0, a, b, step(b, c)), CubicBez::new(step(b, c), c, d, p3)]
                .map(PathSeg::from)
        }
    })
}

/// The parameters between the ends at which the segment is horizontal or vertical, in order.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite.
pub fn extrema(segment: impl Into<PathSeg>) -> Result<Vec<f64>, Error> {
    let segment = segment.into();
    checked(segment).map(|_| inner(segment.extrema().to_vec()))
}

/// The parameters between the ends at which the curvature changes its sign, in order. A straight
/// segment has none, and a cusp is none.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite.
pub fn inflections(segment: impl Into<PathSeg>) -> Result<Vec<f64>, Error> {
    let cubic = checked(segment.into())?;
    let [_, b, c, d] = PowerCubic::new(&cubic).0;
    let bend = Poly::new([b.cross(c), 3.0 * b.cross(d), 3.0 * c.cross(d)]);
    let noise = negligible(&control_points(&cubic)) * polygon_length(&cubic);
    let roots = inner(bend.roots().to_vec());
    let stops: Vec<f64> = [0.0].into_iter().chain(roots.iter().copied()).chain([1.0]).collect();
    let is_clear = |around: &&[f64]| {
        let [before, after] = [0, 2].map(|side| bend.eval(around[1].midpoint(around[side])));
        before * after < 0.0 && before.abs().min(after.abs()) > noise
    };
    Ok(stops.windows(3).filter(is_clear).map(|around| around[1]).collect())
}

/// The smallest axis-aligned box round the curve, without its handles.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite.
pub fn bounding_box(segment: impl Into<PathSeg>) -> Result<Rect, Error> {
    let segment = segment.into();
    checked(segment).map(|_| ParamCurveExtrema::bounding_box(&segment))
}

/// The corners, counter-clockwise, of the smallest box round the curve whose first side runs along
/// its chord; along its first tangent, if it has no chord.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite.
pub fn tight_box(segment: impl Into<PathSeg>) -> Result<[Point; 4], Error> {
    let cubic = checked(segment.into())?;
    let chord = Some(cubic.p3 - cubic.p0).filter(|chord| chord.hypot2() > 0.0).map(Vec2::normalize);
    let x = chord.or(end_tangents(cubic).map(|ends| ends[0])).unwrap_or(Vec2::new(1.0, 0.0));
    let back = Affine::new([x.x, x.y, -x.y, x.x, cubic.p0.x, cubic.p0.y]);
    let Rect { x0, y0, x1, y1 } = ParamCurveExtrema::bounding_box(&(back.inverse() * cubic));
    Ok([(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| back * Point::from(corner)))
}

/// The length along the curve.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite.
pub fn arc_length(segment: impl Into<PathSeg>) -> Result<f64, Error> {
    checked(segment.into()).map(|cubic| smooth_parts(&cubic).map(|(_, _, length)| length).sum())
}

/// The parameter at a length from the start: 0 before the start, and 1 beyond the end.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite.
pub fn at_length(segment: impl Into<PathSeg>, mut length: f64) -> Result<f64, Error> {
    let cubic = checked(segment.into())?;
    check_points(&[Point::new(length, 0.0)])?;
    if length <= 0.0 {
        return Ok(0.0);
    }
    for (from, to, own) in smooth_parts(&cubic) {
        if length < own {
            let part = cubic.subsegment(from..to);
            return Ok(from + (to - from) * part.inv_arclen(length, ACCURACY * own));
        }
        length -= own;
    }
    Ok(1.0)
}

/// The ranges between extrema with their lengths. Quadrature can step over a cusp, and every cusp
/// is an extremum.
fn smooth_parts(cubic: &CubicBez) -> impl Iterator<Item = (f64, f64, f64)> {
    let accuracy = ACCURACY * polygon_length(cubic);
    let measured = move |range: std::ops::Range<f64>| {
        (range.start, range.end, cubic.subsegment(range).arclen(accuracy))
    };
    cubic
        .extrema_ranges()
        .into_iter()
        .filter(move |range| accuracy > 0.0 && range.end > range.start)
        .map(measured)
}

/// Parameters and points, from the start to the end, whose lines are within the tolerance of the
/// curve.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite, [`Error::Tolerance`] if the tolerance is
/// not a positive number, and [`Error::TooManySegments`] if it is too small for the curve.
pub fn flatten(segment: impl Into<PathSeg>, tolerance: f64) -> Result<Vec<(f64, Point)>, Error> {
    /// Enough for a tolerance of 1e-12 of the curve's size.
    const MOST_LINES: usize = 1 << 20;
    let cubic = checked(segment.into())?;
    check_tolerance(tolerance)?;
    let curve = PowerCubic::new(&cubic);
    let mut points = vec![(0.0, cubic.p0)];
    let (mut from, mut step) = (0.0, 1.0_f64);
    while from < 1.0 {
        if points.len() > MOST_LINES || from + step == from {
            return Err(Error::TooManySegments { limit: MOST_LINES });
        }
        let to = (from + step).min(1.0);
        let [p0, p1, p2, p3] = curve.part(from, to);
        let [a, b] = [p1, p2].map(|handle| Line::new(p0, p3).nearest(handle, 0.0).distance_sq);
        // The handles together never weigh more than three quarters.
        let stray = 0.75 * a.max(b).sqrt();
        // The stray grows with the square of the step. Aim a little short.
        step = (to - from) * (0.98 * (tolerance / stray).sqrt()).clamp(0.1, 2.0);
        if stray <= tolerance {
            points.push((to, if to == 1.0 { cubic.p3 } else { p3 }));
            from = to;
        }
    }
    Ok(points)
}
