//! The nearest point on a segment.

use kurbo::{CubicBez, ParamCurve, PathSeg, Point};
use polycool::Poly;

use crate::curve::{PowerCubic, control_points, to_cubic};
use crate::error::{Error, check_points};
use crate::roots::root_between;

/// The point of a segment that is nearest to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// Its parameter.
    pub t: f64,
    /// Its position.
    pub point: Point,
    /// Its distance.
    pub distance: f64,
}

/// The nearest point on a segment: the global minimum, end points included.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite.
///
/// # Examples
///
/// ```
/// use fit_core::{nearest, kurbo::{Point, QuadBez}};
///
/// let arch = QuadBez::new((0.0, 0.0), (50.0, 20.0), (100.0, 0.0));
/// assert!((nearest(arch, Point::new(50.0, 30.0))?.distance - 20.0).abs() < 1e-9);
/// # Ok::<(), fit_core::Error>(())
/// ```
pub fn nearest(segment: impl Into<PathSeg>, to: Point) -> Result<Nearest, Error> {
    nearest_on(segment.into(), to)
}

fn nearest_on(segment: PathSeg, to: Point) -> Result<Nearest, Error> {
    let cubic = to_cubic(segment);
    check_points(&[cubic.p0, cubic.p1, cubic.p2, cubic.p3, to])?;
    let t = nearest_parameter(&cubic, to);
    let point = if t == 1.0 { segment.end() } else { segment.eval(t) };
    Ok(Nearest { t, point, distance: point.distance_squared(to).sqrt() })
}

/// The distance is least at an end, or where the quintic `(curve − point) · velocity` rises
/// through zero.
pub(crate) fn nearest_parameter(cubic: &CubicBez, to: Point) -> f64 {
    let [p0, p1, p2, p3] = control_points(cubic).map(|p| p - to);
    let (d0, d1, d2) = (p1 - p0, p2 - p1, p3 - p2);
    let controls = [
        p0.dot(d0),
        0.6 * p1.dot(d0) + 0.4 * p0.dot(d1),
        0.3 * p2.dot(d0) + 0.6 * p1.dot(d1) + 0.1 * p0.dot(d2),
        0.1 * p3.dot(d0) + 0.6 * p2.dot(d1) + 0.3 * p1.dot(d2),
        0.4 * p3.dot(d1) + 0.6 * p2.dot(d2),
        p3.dot(d2),
    ];
    let mut curve = PowerCubic::new(cubic);
    curve.0[0] = p0;
    let [a, b, c, d] = curve.0;
    let quintic = Poly::new([
        a.dot(b),
        b.hypot2() + 2.0 * a.dot(c),
        3.0 * (a.dot(d) + b.dot(c)),
        4.0 * b.dot(d) + 2.0 * c.hypot2(),
        5.0 * c.dot(d),
        3.0 * d.hypot2(),
    ]);
    let mut best = if p0.hypot2() <= p3.hypot2() { (0.0, p0.hypot2()) } else { (1.0, p3.hypot2()) };
    minima(&quintic, controls, [0.0, 1.0], &mut |t| {
        let gap = curve.at(t).to_vec2().hypot2();
        if gap < best.1 {
            best = (t, gap);
        }
    });
    best.0
}

/// Halves the range until the signs of the Bézier coefficients show one root or none (Schneider,
/// "Solving the nearest-point-on-curve problem", 1990).
fn minima(
    quintic: &Poly<6>,
    controls: [f64; 6],
    [low, high]: [f64; 2],
    found: &mut impl FnMut(f64),
) {
    /// Roots that are closer than this give the same distance to every digit.
    const NARROWEST: f64 = 1e-9;
    let changes = controls.windows(2).filter(|pair| (pair[0] > 0.0) != (pair[1] > 0.0)).count();
    let middle = 0.5 * (low + high);
    let (first, last) = (controls[0], controls[5]);
    if changes == 1 && last > 0.0 {
        // A handle of no length puts a root at the very start, which is no minimum.
        let share = if first < 0.0 { (first / (first - last)).clamp(0.05, 0.95) } else { 0.5 };
        found(root_between(quintic, [low, high], true, low + share * (high - low)));
    } else if changes > 1 && high - low < NARROWEST {
        found(middle);
    } else if changes > 1 {
        let (mut left, mut right) = (controls, controls);
        for (level, first) in left.iter_mut().enumerate().skip(1) {
            for index in 0..6 - level {
                right[index] = 0.5 * (right[index] + right[index + 1]);
            }
            *first = right[0];
        }
        minima(quintic, left, [low, middle], found);
        minima(quintic, right, [middle, high], found);
    }
}
