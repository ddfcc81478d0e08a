//! Quadratic splines as TrueType has them: handles, with implied points midway between them.

use std::slice::from_ref;

use kurbo::{Point, QuadBez, Vec2};

use crate::distance::Precision;
use crate::error::{Error, check_tolerance};
use crate::linear::LeastSquares;
use crate::run::KnotSpacing;
use crate::vector::length;
use crate::{Moments, Run};

/// The most quadratics in a spline. A full circle needs this many for an error of 1e-11.
const MOST_QUADRATICS: usize = 1024;

/// A quadratic spline and its distance from the run that it was fitted to.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct QuadraticFit {
    /// The quadratics. Each two meet exactly midway between their handles.
    pub quadratics: Vec<QuadBez>,
    /// An upper bound on the Fréchet distance.
    pub distance: f64,
    /// Whether it has the run's end tangents. Only a single quadratic may lack them.
    pub keeps_tangents: bool,
}

impl QuadraticFit {
    /// The spline with its handles moved as little as gives it the run's signed area. It stays as
    /// it is if that cannot be done, as with a single quadratic, or would turn a tangent round.
    #[doc(hidden)]
    #[must_use]
    pub fn with_area_of(self, run: &Run) -> Self {
        let handles = self.quadratics.iter().map(|quad| quad.p1);
        let mut polygon =
            Polygon([run.start()].into_iter().chain(handles).chain([run.end()]).collect());
        let count = self.quadratics.len();
        if count < 2 {
            return self;
        }
        let area = |polygon: &Polygon| {
            let cubics: Vec<_> = polygon.quadratics().iter().map(QuadBez::raise).collect();
            Moments::of_cubics(&cubics).area
        };
        // Newton's method. The area is linear in each handle, so a difference gives the slope.
        for _ in 0..8 {
            let (now, step) = (area(&polygon), run.size());
            if (run.moments.area - now).abs() <= 1e-3 * run.resolution() * step {
                let points = &polygon.0;
                let arms = [points[1] - points[0], points[count + 1] - points[count]];
                let is_sound = |end: usize| arms[end].dot(run.tangents[end]) >= 0.0;
                return if is_sound(0) && is_sound(1) { measured(run, &polygon) } else { self };
            }
            let mut steepest = vec![Vec2::ZERO; count + 2];
            for (index, sum) in steepest.iter_mut().enumerate() {
                for way in freedom(run, count, index) {
                    let mut moved = Polygon(polygon.0.clone());
                    moved.0[index] += step * way;
                    *sum += (area(&moved) - now) / step * way;
                }
            }
            let slope = steepest.iter().map(|way| way.hypot2()).sum::<f64>();
            // A handle that has to move by the length of the run is no longer part of a fit.
            if (run.moments.area - now).abs() >= step * slope.sqrt() {
                break;
            }
            let share = (run.moments.area - now) / slope;
            polygon.0.iter_mut().zip(steepest).for_each(|(point, way)| *point += share * way);
        }
        self
    }
}

/// The spline with the fewest handles within a tolerance of a run, with its ends and tangents.
///
/// # Errors
///
/// [`Error::Tolerance`] if the tolerance is not a positive number, and [`Error::TooManySegments`]
/// if it is too small for the curve.
///
/// # Examples
///
/// ```
/// use fit_core::{Run, quadratic_spline, kurbo::CubicBez};
///
/// let bowl = Run::new([CubicBez::new((0.0, 0.0), (0.0, 55.0), (45.0, 100.0), (100.0, 100.0))])?;
/// assert_eq!(quadratic_spline(&bowl, 0.5)?.quadratics.len(), 2);
/// # Ok::<(), fit_core::Error>(())
/// ```
pub fn quadratic_spline(run: &Run, tolerance: f64) -> Result<QuadraticFit, Error> {
    check_tolerance(tolerance)?;
    let spacing = KnotSpacing::new(from_ref(run));
    let mut count = 1;
    while count <= MOST_QUADRATICS {
        let fit = fit_spline(run, &spacing, count, tolerance);
        if fit.distance <= tolerance && fit.keeps_tangents {
            return Ok(fit);
        }
        count += 1 + count / 12;
    }
    Err(Error::TooManySegments { limit: MOST_QUADRATICS })
}

/// The closest spline of `count` quadratics, at least one, with a run's ends and tangents.
///
/// A single quadratic can have both tangents only if they meet ahead. Otherwise it keeps neither.
pub fn quadratics(run: &Run, count: usize) -> QuadraticFit {
    fit_spline(run, &KnotSpacing::new(from_ref(run)), count, 0.0)
}

/// Where the tangents meet, if that is ahead of the start and not far away.
fn apex(run: &Run) -> Option<Point> {
    let [start, end] = run.tangents;
    run.to_apex().filter(|_| !is_straight(run)).map(|arms| {
        // A horizontal or vertical tangent gives its coordinate exactly.
        let (a, b) = (run.start() + arms[0] * start, run.end() - arms[1] * end);
        Point::new(if end.x == 0.0 { b.x } else { a.x }, if end.y == 0.0 { b.y } else { a.y })
    })
}

/// Whether both tangents follow the chord.
fn is_straight(run: &Run) -> bool {
    let chord = run.end() - run.start();
    run.tangents.iter().all(|tangent| tangent.cross(chord).abs() <= run.resolution())
}

/// The handles with the run's ends before and after them.
struct Polygon(Vec<Point>);

impl Polygon {
    /// The quadratic that a parameter lies on, and the weights there of its handle and of that
    /// one's neighbours: for the position and for the derivative.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn weights(&self, at: f64) -> (usize, [f64; 3], [f64; 3]) {
        let last = self.0.len() - 3;
        let index = (at as usize).min(last);
        let (t, s) = (at - index as f64, 1.0 - (at - index as f64));
        let (before, after) =
            (if index == 0 { 1.0 } else { 0.5 }, if index == last { 1.0 } else { 0.5 });
        let (a, c, da, dc) = (before * s * s, after * t * t, -2.0 * before * s, 2.0 * after * t);
        (index, [a, 1.0 - a - c, c], [da, -da - dc, dc])
    }

    // This is the innermost loop. WebAssembly is built for size, and so is not made to inline it.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn sample(&self, at: f64) -> (Point, Vec2) {
        let (index, [a, _, c], [da, _, dc]) = self.weights(at);
        let middle = self.0[index + 1];
        let (before, after) = (self.0[index] - middle, self.0[index + 2] - middle);
        (middle + (a * before + c * after), da * before + dc * after)
    }

    fn quadratics(&self) -> Vec<QuadBez> {
        let last = self.0.len() - 3;
        let quadratic = |(index, p): (usize, &[Point])| {
            let start = if index == 0 { p[0] } else { p[0].midpoint(p[1]) };
            QuadBez::new(start, p[1], if index == last { p[2] } else { p[1].midpoint(p[2]) })
        };
        self.0.windows(3).enumerate().map(quadratic).collect()
    }
}

/// A point of the run, the parameter of the spline beside it, and how much it counts.
struct Sample {
    point: Point,
    foot: f64,
    weight: f64,
}

pub(crate) fn fit_spline(
    run: &Run,
    spacing: &KnotSpacing,
    count: usize,
    enough: f64,
) -> QuadraticFit {
    let count = count.clamp(1, MOST_QUADRATICS);
    let polygon = if count == 1 {
        let handle = apex(run).unwrap_or_else(|| {
            let (chord, middle) =
                (run.start().midpoint(run.end()), run.track().at_length(0.5 * run.size()));
            if is_straight(run) { chord } else { chord.lerp(run.track().at(middle), 2.0) }
        });
        Polygon(vec![run.start(), handle, run.end()])
    } else {
        best_polygon(run, spacing, count, enough)
    };
    measured(run, &polygon)
}

fn measured(run: &Run, polygon: &Polygon) -> QuadraticFit {
    let quadratics = polygon.quadratics();
    let keeps_tangents = quadratics.len() > 1 || apex(run).is_some() || is_straight(run);
    let precision = Precision { slack: 5e-3, enough: 0.0, limit: f64::INFINITY };
    let distance = Run::new(quadratics.iter().copied())
        .map_or(f64::INFINITY, |spline| run.distance_to(spline.track(), precision));
    QuadraticFit { quadratics, distance, keeps_tangents }
}

/// Least squares in turn with sliding the samples' feet. The weights grow where the error is
/// large, which leads from the least sum towards the least maximum (Lawson, 1961).
fn best_polygon(run: &Run, spacing: &KnotSpacing, count: usize, enough: f64) -> Polygon {
    /// Samples to a quadratic, whose error has about two lobes.
    const DENSITY: usize = 8;
    /// How much a miss along the curve counts in each round, beside one across it. The less, the
    /// more freely the handles slide.
    const GRIP: [f64; 8] = [1.0, 0.03, 0.01, 0.003, 0.003, 0.001, 0.001, 0.001];
    let sample = |index: usize| {
        let foot = (index as f64 + 0.5) / DENSITY as f64;
        Sample { point: run.track().at(spacing.at(foot / count as f64)), foot, weight: 1.0 }
    };
    let mut samples: Vec<Sample> = (0..DENSITY * count).map(sample).collect();
    let mut polygon = Polygon(vec![run.start(); count + 2]);
    polygon.0[count..].fill(run.end());
    let mut best = (polygon.0.clone(), f64::INFINITY);
    for (round, grip) in GRIP.into_iter().enumerate() {
        improve(&mut polygon, run, &samples, grip);
        let mut largest: f64 = 0.0;
        for Sample { point, foot, weight } in &mut samples {
            for _ in 0..2 {
                let (at, velocity) = polygon.sample(*foot);
                let step = (*point - at).dot(velocity) / velocity.hypot2().max(f64::MIN_POSITIVE);
                *foot = (*foot + step.clamp(-0.3, 0.3)).clamp(0.0, count as f64);
            }
            let error = length(polygon.sample(*foot).0 - *point);
            largest = largest.max(error);
            if round >= 2 {
                *weight *= error + 0.2 * best.1;
            }
        }
        let mean = samples.iter().map(|sample| sample.weight).sum::<f64>() / samples.len() as f64;
        samples.iter_mut().for_each(|sample| sample.weight /= mean.max(f64::MIN_POSITIVE));
        // Samples do not hold the spline back from running wide between them.
        let legs: f64 = polygon.0.windows(2).map(|leg| length(leg[1] - leg[0])).sum();
        if round == 0 || largest < best.1 && legs < 2.0 * run.size() {
            best = (polygon.0.clone(), largest);
        }
        if largest <= (0.7 * enough).max(run.resolution()) {
            break;
        }
    }
    Polygon(best.0)
}

/// Moves the handles to the least weighted sum of squares; the outer two along their tangents.
fn improve(polygon: &mut Polygon, run: &Run, samples: &[Sample], grip: f64) {
    /// The shortest outer handle, as a share of a quadratic's length: it has to show the tangent.
    const SHORTEST_ARM: f64 = 0.03;
    let count = polygon.0.len() - 2;
    let ways: Vec<_> = (0..count + 2).map(|index| freedom(run, count, index)).collect();
    let mut system = LeastSquares::new(2 * polygon.0.len());
    for sample in samples {
        let (index, weights, _) = polygon.weights(sample.foot);
        let (at, velocity) = polygon.sample(sample.foot);
        let speed = length(velocity);
        let along = if speed > run.resolution() { velocity / speed } else { Vec2::new(1.0, 0.0) };
        for (axis, share) in [(along.turn_90(), 1.0), (along, grip)] {
            let mut factors = [0.0; 6];
            for k in 0..3 {
                let [u, v] = ways[index + k];
                factors[2 * k] = weights[k] * axis.dot(u);
                factors[2 * k + 1] = weights[k] * axis.dot(v);
            }
            system.add(2 * index, &factors, axis.dot(sample.point - at), share * sample.weight);
        }
    }
    for (index, (point, step)) in polygon.0.iter_mut().zip(system.solve().chunks(2)).enumerate() {
        let [u, v] = ways[index];
        *point += step[0] * u + step[1] * v;
    }
    let shortest = SHORTEST_ARM * run.size() / count as f64;
    for (index, end, inwards) in
        [(1, run.start(), run.tangents[0]), (count, run.end(), -run.tangents[1])]
    {
        polygon.0[index] = end + (polygon.0[index] - end).dot(inwards).max(shortest) * inwards;
    }
}

/// The two directions in which a point of a polygon with `count` handles may move.
fn freedom(run: &Run, count: usize, index: usize) -> [Vec2; 2] {
    match index {
        1 => [run.tangents[0], Vec2::ZERO],
        _ if index == count => [run.tangents[1], Vec2::ZERO],
        _ if index == 0 || index > count => [Vec2::ZERO; 2],
        _ => [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)],
    }
}
