//! One segment of any degree: its arms, its tangents, and its form as a cubic polynomial.

use kurbo::{CubicBez, PathSeg, Point, Vec2};

use crate::vector::length;

/// The segment as a cubic with the same parameter. Unlike kurbo's, a line's has even handles.
pub fn to_cubic(segment: PathSeg) -> CubicBez {
    match segment {
        PathSeg::Line(line) => {
            let third = (line.p1 - line.p0) / 3.0;
            CubicBez::new(line.p0, line.p0 + third, line.p1 - third, line.p1)
        }
        PathSeg::Quad(quad) => quad.raise(),
        PathSeg::Cubic(cubic) => cubic,
    }
}

/// The unit directions in which a segment leaves its start and reaches its end.
///
/// A handle of no length, or of none beyond rounding, gives way to the next control point.
/// A segment that is one point has no directions.
pub fn end_tangents(segment: impl Into<PathSeg>) -> Option<[Vec2; 2]> {
    let cubic = to_cubic(segment.into());
    let points = control_points(&cubic);
    let least = negligible(&points);
    let start = direction(cubic.p0, points, least)?;
    Some([start, -direction(cubic.p3, points.into_iter().rev(), least).unwrap_or(-start)])
}

/// From a segment's start to the first control point that differs from it. Zero for a mere point.
#[inline]
pub fn start_arm(segment: PathSeg) -> Vec2 {
    let arm = |from: Point, others: &[Point]| {
        others.iter().find(|other| **other != from).map_or(Vec2::ZERO, |other| *other - from)
    };
    match segment {
        PathSeg::Line(line) => line.p1 - line.p0,
        PathSeg::Quad(quad) => arm(quad.p0, &[quad.p1, quad.p2]),
        PathSeg::Cubic(cubic) => arm(cubic.p0, &[cubic.p1, cubic.p2, cubic.p3]),
    }
}

/// To a segment's end from the last control point that differs from it. Zero for a mere point.
#[inline]
pub fn end_arm(segment: PathSeg) -> Vec2 {
    -start_arm(segment.reverse())
}

/// The signed curvatures at the start and the end; a turn to the left is positive. At a handle of
/// no length the curvature is not finite.
pub fn end_curvatures(cubic: &CubicBez) -> [f64; 2] {
    let [first, middle, last] = legs(cubic);
    [(first.cross(middle), first), (middle.cross(last), last)]
        .map(|(bend, arm)| (2.0 / 3.0) * bend / (arm.hypot2() * length(arm)))
}

/// The four control points, in order.
#[inline]
pub fn control_points(cubic: &CubicBez) -> [Point; 4] {
    [cubic.p0, cubic.p1, cubic.p2, cubic.p3]
}

/// The three sides of the control polygon.
#[inline]
pub fn legs(cubic: &CubicBez) -> [Vec2; 3] {
    [cubic.p1 - cubic.p0, cubic.p2 - cubic.p1, cubic.p3 - cubic.p2]
}

/// The length of the control polygon, which is at least that of the curve.
pub fn polygon_length(cubic: &CubicBez) -> f64 {
    legs(cubic).into_iter().map(length).sum()
}

/// The largest absolute coordinate, to which rounding errors are proportional.
pub(crate) fn magnitude(points: &[Point]) -> f64 {
    points.iter().fold(0.0, |most, p| most.max(p.x.abs()).max(p.y.abs()))
}

/// The length below which a handle is what splitting leaves of one that had no length.
pub(crate) fn negligible(points: &[Point]) -> f64 {
    256.0 * f64::EPSILON * magnitude(points)
}

/// The unit vector towards the first point that is further than `least` away.
pub(crate) fn direction(
    from: Point,
    points: impl IntoIterator<Item = Point>,
    least: f64,
) -> Option<Vec2> {
    let step = points.into_iter().map(|p| p - from).find(|step| step.hypot2() > least * least)?;
    Some(step / length(step))
}

/// The weights of a cubic's control points.
#[inline]
pub fn bernstein(t: f64) -> [f64; 4] {
    let s = 1.0 - t;
    [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t]
}

/// A cubic in powers of its parameter, which is the fastest form to evaluate.
#[derive(Clone, Copy, Debug)]
pub struct PowerCubic(pub [Vec2; 4]);

impl PowerCubic {
    /// The same curve with the same parameter.
    #[inline]
    pub fn new(cubic: &CubicBez) -> Self {
        let (a, b, c) = (cubic.p1 - cubic.p0, cubic.p2 - cubic.p1, cubic.p3 - cubic.p2);
        Self([cubic.p0.to_vec2(), 3.0 * a, 3.0 * (b - a), (c - b) - (b - a)])
    }

    /// The position.
    #[inline]
    pub fn at(&self, t: f64) -> Point {
        let [a, b, c, d] = self.0;
        ((a + t * b) + (t * t) * (c + t * d)).to_point()
    }

    /// The position and the first derivative.
    #[inline]
    pub fn motion(&self, t: f64) -> (Point, Vec2) {
        let [a, b, c, d] = self.0;
        let inner = c + t * d;
        let outer = b + t * inner;
        ((a + t * outer).to_point(), outer + t * (inner + t * d))
    }

    /// The first derivative.
    #[inline]
    pub fn velocity(&self, t: f64) -> Vec2 {
        let [_, b, c, d] = self.0;
        b + t * (2.0 * c + (3.0 * t) * d)
    }

    /// The control points of the part between two parameters.
    pub fn part(&self, from: f64, to: f64) -> [Point; 4] {
        let (start, end, third) = (self.at(from), self.at(to), (to - from) * (1.0 / 3.0));
        [start, start + third * self.velocity(from), end - third * self.velocity(to), end]
    }

    /// Slides from `t` to a locally nearest point within `low..=high`. Returns its parameter and
    /// its squared distance.
    pub fn project(&self, point: Point, mut t: f64, low: f64, high: f64) -> (f64, f64) {
        /// The squared share of the distance that may remain along the curve. It adds 0.02%.
        const SLIP: f64 = 4e-4;
        /// A longer step could jump to another branch of a loop.
        const LONGEST_STEP: f64 = 0.2;
        let [_, _, c, d] = self.0;
        let mut offset = self.at(t) - point;
        let mut gap = offset.hypot2();
        for _ in 0..24 {
            let velocity = self.velocity(t);
            let (speed, slope) = (velocity.hypot2(), offset.dot(velocity));
            if slope * slope <= SLIP * gap * speed {
                break;
            }
            let bend = (speed + offset.dot(2.0 * c + (6.0 * t) * d)).max(0.25 * speed);
            let mut next =
                (t - (slope / bend).clamp(-LONGEST_STEP, LONGEST_STEP)).max(low).min(high);
            if (next - t).abs() < 1e-14 {
                break;
            }
            offset = self.at(next) - point;
            if offset.hypot2() >= gap {
                next = t + 0.25 * (next - t);
                offset = self.at(next) - point;
                if offset.hypot2() >= gap {
                    break;
                }
            }
            (t, gap) = (next, offset.hypot2());
        }
        (t, gap)
    }

    /// Whether it has a loop or a cusp, or so nearly a cusp that it looks like one.
    pub fn is_knotted(&self) -> bool {
        /// The squared distance from the real axis at which the parameters still count as real.
        const NEARLY: f64 = 1e-3;
        /// A handle of no length is a cusp at the very end, which no one sees.
        const MARGIN: f64 = 0.02;
        // Two parameters that give one point have this sum and this squared difference.
        let [_, b, c, d] = self.0;
        let sum = -b.cross(d) / c.cross(d);
        let spread = 4.0 * b.cross(c) / c.cross(d) - 3.0 * sum * sum;
        let reach = (sum - 1.0).abs() + spread.max(0.0).sqrt();
        spread > -NEARLY && reach < 1.0 - MARGIN
    }
}
