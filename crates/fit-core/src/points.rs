//! Least-squares fits to scattered points.
//!
//! The error of a point is its distance from the curve. Levenberg–Marquardt lowers the sum of
//! squares, with each point free to slide along the curve, from several first guesses. The guesses
//! are the linear fits of Plass and Stone (1983).

use kurbo::{CubicBez, ParamCurve, Point, Vec2};

use crate::curve::{PowerCubic, bernstein, control_points};
use crate::error::{Error, check_points};
use crate::linear::LeastSquares;
use crate::nearest::nearest_parameter;
use crate::vector::length;
use crate::{Polyline, fewest_spans};

/// Where a cubic that is fitted to points starts and ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ends {
    /// On the first and the last point.
    #[default]
    Fixed,
    /// Wherever the fit is best, beside the outermost points.
    Free,
}

/// A cubic and how far the points are from it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PointFit {
    /// The cubic.
    pub cubic: CubicBez,
    /// The sum of the points' squared distances.
    pub sum_of_squares: f64,
    /// The largest of the points' distances.
    pub largest: f64,
}

/// The cubic with the least sum of squared distances from two or more points.
///
/// Give the points in their order along the curve. Points in any other order are fitted too,
/// unless the curve turns back on itself.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite, and [`Error::TooFewPoints`] for fewer than
/// two points.
///
/// # Examples
///
/// ```
/// use fit_core::{Ends, fit_points, kurbo::Point};
///
/// let points: Vec<_> = (0..9).map(f64::from).map(|x| Point::new(x, x * (8.0 - x) / 4.0)).collect();
/// assert!(fit_points(&points, Ends::Fixed)?.largest < 1e-3);
/// # Ok::<(), fit_core::Error>(())
/// ```
pub fn fit_points(points: &[Point], ends: Ends) -> Result<PointFit, Error> {
    /// First guesses are tried on at most this many of the points.
    const MOST_SCOUTS: usize = 128;
    /// A guess spaces the points by a power of their distances, and then leans towards one end.
    const GUESSES: [(f64, f64); 7] =
        [(1.0, 0.0), (0.5, 0.0), (0.0, 0.0), (1.0, 0.5), (1.0, -0.5), (0.0, 0.5), (0.0, -0.5)];
    check_points(points)?;
    let [first, .., last] = *points else { return Err(Error::TooFewPoints { needed: 2 }) };
    let anywhere = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)];
    let end = if ends == Ends::Free { anywhere } else { [Vec2::ZERO; 2] };
    let freedom = [end, anywhere, anywhere, end];
    let stride = points.len().div_ceil(MOST_SCOUTS);
    let scouts: Vec<Point> =
        points[..points.len() - 1].iter().copied().step_by(stride).chain([last]).collect();
    let sorted = along_longest_way(&scouts, ends);
    let guesses = GUESSES.iter().map(|guess| (&scouts, guess)).chain([(&sorted, &GUESSES[0])]);
    let noise = 1e-20 * scouts.iter().map(|point| point.distance_squared(first)).sum::<f64>();
    let mut best = Problem { points: &scouts, freedom }.measured(straight(first, last)).0;
    for (points, &(power, lean)) in guesses {
        let problem = Problem { points, freedom };
        let found = problem.descend(problem.guess(power, lean), 200, 0.0);
        // Of fits that are equally good, the one from the plainer guess stays.
        if found.sum_of_squares < (1.0 - 1e-6) * best.sum_of_squares - noise {
            best = found;
        }
    }
    Ok(Problem { points, freedom }.descend(best.cubic, if stride > 1 { 50 } else { 0 }, 0.0))
}

/// The fewest cubics that pass within a tolerance of every point of a stroke, each a least-squares
/// fit. They meet at points of the stroke, smoothly except at its corners.
///
/// # Errors
///
/// [`Error::NotFinite`] for a number that is not finite, [`Error::Tolerance`] if the tolerance is
/// not a positive number, and [`Error::TooFewPoints`] for fewer than two points.
///
/// # Examples
///
/// ```
/// use fit_core::{fit_stroke, kurbo::Point};
///
/// let wave: Vec<_> = (0..600).map(f64::from).map(|x| Point::new(x, 60.0 * (x / 50.0).sin())).collect();
/// assert!(fit_stroke(&wave, 0.5)?.len() <= 6);
/// # Ok::<(), fit_core::Error>(())
/// ```
pub fn fit_stroke(points: &[Point], tolerance: f64) -> Result<Vec<CubicBez>, Error> {
    let mut points = points.to_vec();
    points.dedup();
    let line = Polyline::new(points.clone(), false, tolerance)?;
    let tangents = |vertex: usize| line.tangents(vertex).unwrap_or_default();
    let bridge = |from: usize, to: usize, enough: f64| {
        let (start, end) = (tangents(from)[1], tangents(to)[0]);
        let fixed = [Vec2::ZERO; 2];
        let handle = |vertex: usize, tangent: Vec2| {
            [tangent, if line.is_corner(vertex) { tangent.turn_90() } else { Vec2::ZERO }]
        };
        let problem = Problem {
            points: &points[from..=to],
            freedom: [fixed, handle(from, start), handle(to, end), fixed],
        };
        let (p0, p3, third) = (points[from], points[to], problem.length() / 3.0);
        let found = problem.descend(
            CubicBez::new(p0, p0 + third * start, p3 - third * end, p3),
            16,
            enough,
        );
        // The points do not hold a curve back from running wide between them.
        let arms = [(found.cubic.p1 - p0).dot(start), (p3 - found.cubic.p2).dot(end)];
        let is_tame = arms.iter().all(|arm| (0.0..=3.0 * third).contains(arm));
        (to == from + 1 || is_tame && found.largest <= tolerance).then_some(found)
    };
    let corners: Vec<usize> = (0..points.len()).filter(|&vertex| line.is_corner(vertex)).collect();
    let mut cubics = Vec::new();
    for pair in corners.windows(2) {
        let first = pair[0];
        let error =
            &mut |from, to| Some(bridge(first + from, first + to, tolerance)?.sum_of_squares);
        for span in fewest_spans(pair[1] - first, error).windows(2) {
            let (from, to) = (first + span[0], first + span[1]);
            cubics.extend(
                bridge(from, to, 0.0).or_else(|| bridge(from, to, tolerance)).map(|fit| fit.cubic),
            );
        }
    }
    Ok(cubics)
}

fn straight(from: Point, to: Point) -> CubicBez {
    crate::to_cubic(kurbo::Line::new(from, to).into())
}

/// The points in their order between the fixed ends, or between the two furthest apart.
fn along_longest_way(points: &[Point], ends: Ends) -> Vec<Point> {
    let furthest = |from: Point| {
        let further =
            |a: &Point, b: &Point| a.distance_squared(from).total_cmp(&b.distance_squared(from));
        points.iter().copied().max_by(further).unwrap_or(from)
    };
    let last = points.len() - 1;
    let (range, way) = match ends {
        Ends::Fixed => (1..last, points[last] - points[0]),
        Ends::Free => (0..last + 1, furthest(points[0]) - furthest(furthest(points[0]))),
    };
    let mut sorted = points.to_vec();
    crate::sort_by(&mut sorted[range], |a, b| {
        way.dot(a.to_vec2()).total_cmp(&way.dot(b.to_vec2()))
    });
    sorted
}

struct Problem<'a> {
    points: &'a [Point],
    /// The two directions in which each control point may move. Zero stands for none.
    freedom: [[Vec2; 2]; 4],
}

impl Problem<'_> {
    fn length(&self) -> f64 {
        self.points.windows(2).map(|pair| length(pair[1] - pair[0])).sum()
    }

    /// The linear fit at parameters that follow from the points' spacing.
    fn guess(&self, power: f64, lean: f64) -> CubicBez {
        let mut feet = vec![0.0];
        for (index, pair) in self.points.windows(2).enumerate() {
            feet.push(feet[index] + length(pair[1] - pair[0]).powf(power));
        }
        let total = feet[feet.len() - 1].max(f64::MIN_POSITIVE);
        feet.iter_mut()
            .for_each(|foot| *foot = *foot / total * (1.0 + lean * (1.0 - *foot / total)));
        self.stepped(
            &straight(self.points[0], self.points[self.points.len() - 1]),
            &feet,
            1.0,
            1e-9,
        )
    }

    /// One step of Gauss–Newton. A miss along the curve counts `grip` times as much as one across.
    fn stepped(&self, cubic: &CubicBez, feet: &[f64], grip: f64, damping: f64) -> CubicBez {
        let curve = PowerCubic::new(cubic);
        let mut system = LeastSquares::new(8);
        for (&point, &t) in self.points.iter().zip(feet) {
            let (miss, velocity, weights) = (point - curve.at(t), curve.velocity(t), bernstein(t));
            let is_sliding = t > 0.0 && t < 1.0 && velocity.hypot2() > 0.0;
            let along = if is_sliding { velocity / length(velocity) } else { Vec2::new(1.0, 0.0) };
            for (axis, share) in
                [(along.turn_90(), 1.0), (along, if is_sliding { grip } else { 1.0 })]
            {
                let factors: [f64; 8] =
                    std::array::from_fn(|k| weights[k / 2] * axis.dot(self.freedom[k / 2][k % 2]));
                system.add(0, &factors, axis.dot(miss), share);
            }
        }
        (0..8).for_each(|unknown| system.add(unknown, &[1.0], 0.0, damping * feet.len() as f64));
        let mut moved = control_points(cubic);
        for ((point, [u, v]), step) in
            moved.iter_mut().zip(self.freedom).zip(system.solve().chunks(2))
        {
            *point += step[0] * u + step[1] * v;
        }
        CubicBez::new(moved[0], moved[1], moved[2], moved[3])
    }

    /// The errors of a cubic, and the nearest parameter of each point. Free ends are put beside the
    /// outermost points.
    fn measured(&self, cubic: CubicBez) -> (PointFit, Vec<f64>) {
        /// How far a free end is drawn out to look for them.
        const BEYOND: f64 = 0.05;
        /// They stay just inside, where they still slide.
        const INSIDE: f64 = 1e-9;
        let is_free = self.freedom[0][0] != Vec2::ZERO;
        let mut cubic = if is_free { cubic.subsegment(-BEYOND..1.0 + BEYOND) } else { cubic };
        let mut feet: Vec<f64> =
            self.points.iter().map(|&point| nearest_parameter(&cubic, point)).collect();
        let gaps =
            self.points.iter().zip(&feet).map(|(point, &t)| cubic.eval(t).distance_squared(*point));
        let (sum, largest) =
            gaps.fold((0.0, 0.0_f64), |(sum, most), gap| (sum + gap, most.max(gap)));
        if is_free {
            let (low, high) =
                feet.iter().fold((1.0_f64, 0.0_f64), |(low, high), &t| (low.min(t), high.max(t)));
            let (low, high) = (low - INSIDE, high + INSIDE);
            cubic = cubic.subsegment(low..high);
            feet.iter_mut().for_each(|t| *t = (*t - low) / (high - low));
        }
        (PointFit { cubic, sum_of_squares: sum, largest: largest.sqrt() }, feet)
    }

    /// Descends for at most this many steps, or until no point is further off than `enough`.
    fn descend(&self, start: CubicBez, steps: usize, enough: f64) -> PointFit {
        /// Without a bound on the handles, in lengths of the points' polyline, a curve that sweeps
        /// to and fro through the points could win.
        const LONGEST_HANDLE: f64 = 3.0;
        let longest = LONGEST_HANDLE * self.length();
        let (mut best, mut feet) = self.measured(start);
        let mut damping = 1e-4;
        for _ in 0..steps {
            if best.largest <= enough.max(1e-13 * longest) || damping > 1e3 {
                break;
            }
            let (found, new_feet) = self.measured(self.stepped(&best.cubic, &feet, 0.0, damping));
            let CubicBez { p0, p1, p2, p3 } = found.cubic;
            let gain = 1.0 - found.sum_of_squares / best.sum_of_squares;
            if gain > 0.0 && length(p1 - p0).max(length(p3 - p2)) <= longest {
                (best, feet, damping) = (found, new_feet, damping / 5.0);
                if gain < 1e-9 {
                    break;
                }
            } else {
                damping *= 6.0;
            }
        }
        best
    }
}
