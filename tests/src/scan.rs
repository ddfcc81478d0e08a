//! An independent check of a boolean result: windings counted along straight lines.
//!
//! It shares nothing with the engine. Crossings come from `polycool`'s roots of the derivative and
//! plain bisection.

use fastrand::Rng;
use kurbo::{BezPath, CubicBez, ParamCurve, PathSeg, Point, Shape, Vec2};
use outline_ops::Outline;

/// The lines drawn through one result.
const LINES: usize = 8;
/// As a share of the extent: a thinner interval along a line is the rounding of its crossings.
const THINNEST: f64 = 1e-13;
/// As a share of the extent: how close to a true edge of the ink the result's outline must run.
const SEAM: f64 = 5e-5;

/// The ink that a result should have: a rule on the windings of two outlines.
pub struct Expected<'a> {
    /// The two operands.
    pub operands: [&'a Outline; 2],
    /// Whether there is ink at their windings.
    pub has_ink: &'a dyn Fn(i32, i32) -> bool,
}

/// The closed contours of an outline.
pub fn closed_path(outline: &Outline) -> BezPath {
    let closed = outline.contours.iter().filter(|contour| contour.is_closed());
    BezPath::from(&Outline::new(closed.cloned().collect()))
}

impl Expected<'_> {
    /// Says what is wrong with a result that claims to be within `distance` of this ink.
    pub fn check(&self, result: &Outline, distance: f64, rng: &mut Rng) -> Result<(), String> {
        let paths = [self.operands[0], self.operands[1], result].map(closed_path);
        let extent =
            paths.iter().map(|path| path.bounding_box().size().max_side()).fold(0.0, f64::max);
        let curves = paths.map(|path| path.segments().collect::<Vec<_>>());
        let scan = Scan { expected: self, curves, extent };
        let drawn: Vec<&PathSeg> = scan.curves.iter().flatten().collect();
        for _ in 0..if drawn.is_empty() { 0 } else { LINES } {
            // Close to a curve's end half the time, since that is where decisions are made.
            let t = if rng.bool() { rng.f64() } else { 0.001 + 0.02 * rng.f64() };
            let origin = drawn[rng.usize(..drawn.len())].eval(t)
                + 1e-4 * extent * Vec2::new(rng.f64(), rng.f64());
            scan.check_line(origin, Vec2::from_angle(3.0 * rng.f64()), distance)?;
        }
        Ok(())
    }
}

struct Scan<'a> {
    expected: &'a Expected<'a>,
    /// Those of the two operands and of the result.
    curves: [Vec<PathSeg>; 3],
    extent: f64,
}

/// A stretch of a line with the windings of the operands and of the result.
type Interval = (f64, f64, [i32; 3]);

impl Scan<'_> {
    fn check_line(&self, origin: Point, heading: Vec2, distance: f64) -> Result<(), String> {
        let intervals = self.intervals(origin, heading);
        let reach = distance + SEAM * self.extent;
        for (index, &(from, to, [a, b, result])) in intervals.iter().enumerate().skip(1) {
            let middle = origin + 0.5 * (from + to) * heading;
            if result.abs() != i32::from((self.expected.has_ink)(a, b))
                && self.is_clear(middle, distance)
            {
                return Err(format!(
                    "winding {result} at {middle}, where the operands have {a} and {b}"
                ));
            }
            let at = origin + from * heading;
            // A hairline may taper to nothing just here, so lines beside the point count too.
            let is_true_edge = || {
                let changes_near = |heading: Vec2| {
                    let beside = [0.0, -0.7, 0.7].map(|side| at + side * reach * heading.turn_90());
                    beside
                        .iter()
                        .any(|&at| self.ink_changes(&self.intervals(at, heading), 0.0, 0.7 * reach))
                };
                self.ink_changes(&intervals, from, reach)
                    || compass()
                        .any(|heading| self.ink_changes(&self.intervals(at, heading), 0.0, reach))
                    || compass().any(changes_near)
            };
            if intervals[index - 1].2[2] != result && !is_true_edge() {
                return Err(format!("an outline at {at}, where the ink has no edge"));
            }
        }
        Ok(())
    }

    /// Whether no curve of the operands passes within a distance of a point.
    fn is_clear(&self, point: Point, distance: f64) -> bool {
        let mut nearest = f64::MAX;
        for heading in compass() {
            for curve in self.curves[..2].iter().flatten() {
                cross(curve.to_cubic(), point, heading, |at, _| nearest = nearest.min(at.abs()));
            }
        }
        // The compass misses the nearest point by up to 11°, which is 2% further.
        nearest > 1.02 * distance + 1e-9 * self.extent
    }

    fn ink_changes(&self, intervals: &[Interval], at: f64, reach: f64) -> bool {
        let near = intervals.iter().filter(|(from, to, _)| *to > at - reach && *from < at + reach);
        let mut inks = near.map(|&(_, _, [a, b, _])| (self.expected.has_ink)(a, b));
        inks.next().is_some_and(|first| inks.any(|ink| ink != first))
    }

    fn intervals(&self, origin: Point, heading: Vec2) -> Vec<Interval> {
        let mut crossings = vec![(f64::MAX, 0, 0)];
        for (which, curves) in self.curves.iter().enumerate() {
            for curve in curves {
                cross(curve.to_cubic(), origin, heading, |at, way| {
                    crossings.push((at, which, way))
                });
            }
        }
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut from, mut windings, mut intervals) = (f64::MIN, [0; 3], Vec::new());
        for (to, which, way) in crossings {
            if to - from > THINNEST * self.extent {
                intervals.push((from, to, windings));
            }
            from = to;
            windings[which] += way;
        }
        intervals
    }
}

/// Eight lines through a point, none level or diagonal.
fn compass() -> impl Iterator<Item = Vec2> {
    (0..8).map(|turn| Vec2::from_angle(0.2 + std::f64::consts::FRAC_PI_8 * f64::from(turn)))
}

/// Reports where along a line a cubic crosses it, and how the winding changes there.
fn cross(curve: CubicBez, origin: Point, heading: Vec2, mut report: impl FnMut(f64, i32)) {
    let local = |p: Point| Point::new(heading.dot(p - origin), heading.cross(p - origin));
    let c = CubicBez::new(local(curve.p0), local(curve.p1), local(curve.p2), local(curve.p3));
    let heights = [c.p0.y, c.p1.y, c.p2.y, c.p3.y];
    if heights.iter().all(|&y| y > 0.0) || heights.iter().all(|&y| y <= 0.0) {
        return;
    }
    let [u, v, w] = [0, 1, 2].map(|leg| heights[leg + 1] - heights[leg]);
    let turns = polycool::Quadratic::new([u, 2.0 * (v - u), u - 2.0 * v + w]).roots();
    let mut start = 0.0;
    for end in turns.into_iter().filter(|t| 0.0 < *t && *t < 1.0).chain([1.0]) {
        let (mut low, mut high) = (std::mem::replace(&mut start, end), end);
        let falls = c.eval(low).y > 0.0;
        if falls != (c.eval(high).y > 0.0) {
            for _ in 0..52 {
                let middle = 0.5 * (low + high);
                *(if (c.eval(middle).y > 0.0) == falls { &mut low } else { &mut high }) = middle;
            }
            report(c.eval(low).x, if falls { 1 } else { -1 });
        }
    }
}
