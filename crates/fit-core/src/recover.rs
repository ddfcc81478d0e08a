//! The cubic that a run was made from, by splitting it or by converting it to quadratics.
//!
//! Very different handles give nearly the same shape, so the shape of a rounded run cannot tell
//! which the designer drew. Its control points can. Those of a part of a cubic are values of the
//! cubic's blossom (Ramshaw, 1987), and those that fontTools' cu2qu gives a spline are blends of
//! such values. Both are linear in the handles. Least squares finds the handles, and Gauss–Newton
//! steps find the parameters of the splits along with them.

use kurbo::{CubicBez, Point, Vec2};

use crate::Run;
use crate::curve::{PowerCubic, control_points};
use crate::linear::Bordered;
use crate::run::durations;
use crate::tension::is_lopsided;
use crate::vector::{is_on_axis, length};

/// In steps of the grid, the largest miss of a coordinate that rounding alone explains: half a
/// step, and what the fit inherits from the other coordinates.
const ROUNDED_MISS: f64 = 0.8;
/// The largest miss if an editor has also put the rounded handles back in line. A lopsided cubic
/// is not believed on such weak evidence.
const REALIGNED_MISS: f64 = 1.3;
/// The same as [`ROUNDED_MISS`] for a spline, whose converter may have cut the cubic unevenly.
/// It is a share of the run's length; only the distance can refute a cubic that is not lopsided.
const SPLINE_MISS: f64 = 0.02;
/// More segments than this fix the shape so firmly that their parameters add nothing.
const MOST_SEGMENTS: usize = 32;

/// The step of the coarsest decimal grid that holds the run's inner points, or zero.
pub(crate) fn grid_step(run: &Run) -> f64 {
    /// In steps. Raising a quadratic and lowering it again loses this much at most.
    const SLACK: f64 = 1e-6;
    let last = run.cubics.len() - 1;
    let is_on = |per_unit: f64, point: Point| {
        let scaled = per_unit * point.to_vec2();
        (scaled - scaled.round()).hypot2() < SLACK * SLACK
    };
    let holds = |&per_unit: &f64| {
        run.cubics.iter().enumerate().all(|(index, cubic)| {
            let is_line = || length(2.0 * (cubic.p1 - cubic.p0) - (cubic.p3 - cubic.p1)) < SLACK;
            // An implied point lies midway between two points of the grid.
            let is_spline = |handle: Point| {
                (is_on(per_unit, handle) || is_line())
                    && (index == last || is_on(2.0 * per_unit, cubic.p3))
            };
            // A rounded cubic may be a quadratic by chance.
            is_on(per_unit, cubic.p1) && is_on(per_unit, cubic.p2)
                || quadratic_handle(run, cubic).is_some_and(is_spline)
        })
    };
    [1.0, 10.0, 100.0, 1000.0].into_iter().find(holds).map_or(0.0, f64::recip)
}

/// The cubic whose parts or whose spline, on a grid of this step, are the run.
pub(crate) fn source_cubic(run: &Run, step: f64) -> Option<CubicBez> {
    if run.cubics.len() > MOST_SEGMENTS {
        return None;
    }
    let noise = |steps: f64| steps * step + run.resolution();
    let (cubic, miss, loose) = match spline_handles(run, step) {
        Some(handles) => {
            let (cubic, miss) = from_spline(run, &handles, step);
            (cubic, miss, noise(REALIGNED_MISS).max(SPLINE_MISS * run.size()))
        }
        None => {
            let (cubic, miss) = from_parts(run, step, noise(REALIGNED_MISS));
            (cubic, miss, noise(REALIGNED_MISS))
        }
    };
    let [start, end] = run.tangents;
    let is_forward = (cubic.p1 - cubic.p0).dot(start).min((cubic.p3 - cubic.p2).dot(end)) >= 0.0;
    let is_believed = miss <= noise(ROUNDED_MISS) || miss <= loose && !is_lopsided(&cubic);
    (is_forward && is_believed).then_some(cubic)
}

/// The handle of the quadratic that a segment is, if it is one.
fn quadratic_handle(run: &Run, cubic: &CubicBez) -> Option<Point> {
    let (from_start, from_end) = (cubic.p0.lerp(cubic.p1, 1.5), cubic.p3.lerp(cubic.p2, 1.5));
    (length(from_start - from_end) <= run.resolution()).then(|| from_start.midpoint(from_end))
}

/// The handles of a run of several quadratics that meet midway between them, but for rounding.
fn spline_handles(run: &Run, step: f64) -> Option<Vec<Point>> {
    let handles: Vec<Point> =
        run.cubics.iter().map(|cubic| quadratic_handle(run, cubic)).collect::<Option<_>>()?;
    let is_midway = |(pair, cubic): (&[Point], &CubicBez)| {
        length(pair[0].midpoint(pair[1]) - cubic.p3) <= step + run.resolution()
    };
    (handles.len() > 1 && handles.windows(2).zip(&run.cubics).all(is_midway)).then_some(handles)
}

/// For each handle, the two directions in which it may move; zero stands for none.
///
/// Rounding has turned a short oblique handle, so the long one may turn back. One that is
/// horizontal or vertical, or whose direction the caller gave, keeps it. One of no length stays so.
fn freedoms(run: &Run, step: f64) -> [[Vec2; 2]; 2] {
    let last = &run.cubics[run.cubics.len() - 1];
    let arms = [run.cubics[0].p1 - run.start(), run.end() - last.p2];
    [0, 1].map(|end| {
        let (arm, tangent) = (arms[end], run.tangents[end]);
        let is_own = arm.cross(tangent).abs() <= run.resolution();
        let may_turn = step > 0.0 && is_own && !is_on_axis(tangent);
        match length(arm) > run.resolution() {
            true => [tangent, if may_turn { tangent.turn_90() } else { Vec2::ZERO }],
            false => [Vec2::ZERO; 2],
        }
    })
}

/// The weights of a cubic's control points in its blossom.
fn blossom(a: f64, b: f64, c: f64) -> [f64; 4] {
    let (sum, pairs, product) = (a + b + c, a * b + b * c + c * a, a * b * c);
    [1.0 - sum + pairs - product, sum - 2.0 * pairs + 3.0 * product, pairs - 3.0 * product, product]
}

/// From the cubic's point with these weights to a point of the run.
fn miss(cubic: &CubicBez, [_, b, c, d]: [f64; 4], point: Point) -> Vec2 {
    let origin = cubic.p0;
    (point - origin) - (b * (cubic.p1 - origin) + c * (cubic.p2 - origin) + d * (cubic.p3 - origin))
}

fn largest_coordinate(most: f64, miss: Vec2) -> f64 {
    most.max(miss.x.abs()).max(miss.y.abs())
}

fn moved(cubic: CubicBez, [[a, b], [c, d]]: [[Vec2; 2]; 2], steps: &[f64]) -> CubicBez {
    let (p1, p2) = (cubic.p1 + steps[0] * a + steps[1] * b, cubic.p2 + steps[2] * c + steps[3] * d);
    CubicBez { p1, p2, ..cubic }
}

/// What a unit of each freedom does to a point with these weights.
fn slopes([[a, b], [c, d]]: [[Vec2; 2]; 2], [_, first, second, _]: [f64; 4]) -> [Vec2; 4] {
    [first * a, first * b, second * c, second * d]
}

/// The cubic and its largest miss. cu2qu cuts a cubic into even parts. Each has two quadratics
/// that share an end tangent with it, and its handle moves from the first's to the second's as
/// the parts go by.
fn from_spline(run: &Run, handles: &[Point], step: f64) -> (CubicBez, f64) {
    let count = handles.len() as f64;
    let weights = |index: usize| -> [f64; 4] {
        let (a, b) = (index as f64 / count, (index + 1) as f64 / count);
        let late = index as f64 / (count - 1.0);
        let [p0, p1, p2, p3] =
            [blossom(a, a, a), blossom(a, a, b), blossom(a, b, b), blossom(b, b, b)];
        [0, 1, 2, 3].map(|k| {
            (1.0 - late) * (1.5 * p1[k] - 0.5 * p0[k]) + late * (1.5 * p2[k] - 0.5 * p3[k])
        })
    };
    let (bare, freedoms) = (run.cubic([0.0; 2]), freedoms(run, step));
    let mut system = Bordered::new(2);
    for (index, &handle) in handles.iter().enumerate() {
        let weights = weights(index);
        system.add(0, [Vec2::ZERO; 2], slopes(freedoms, weights), miss(&bare, weights, handle));
    }
    let cubic = moved(bare, freedoms, &system.solve().1);
    let misses = handles.iter().enumerate().map(|(i, &handle)| miss(&cubic, weights(i), handle));
    (cubic, misses.fold(0.0, largest_coordinate))
}

/// The cubic and its largest miss. It gives up once that will plainly stay above `goal`.
fn from_parts(run: &Run, step: f64, goal: f64) -> (CubicBez, f64) {
    /// The first guess comes from the handles at the joints, and is near enough for so few steps.
    const MOST_STEPS: usize = 12;
    /// A step that leaves more than this share of the miss was the last that gains anything.
    const STALLED: f64 = 0.9;
    /// A first fit that misses by this share of the run's length is no rounding away from it.
    const HOPELESS: f64 = 0.02;
    let mut splits = vec![0.0];
    for (index, duration) in durations(std::slice::from_ref(run)).into_iter().enumerate() {
        splits.push(splits[index] + duration);
    }
    splits[run.cubics.len()] = 1.0;
    let freedoms = freedoms(run, step);
    let mut cubic = improved(run, run.cubic([0.0; 2]), freedoms, &mut splits, 0.0);
    let mut best = (cubic, largest_miss(run, &cubic, &splits));
    if best.1 > HOPELESS * run.size() + 4.0 * goal {
        return best;
    }
    for round in 0..MOST_STEPS {
        cubic = improved(run, cubic, freedoms, &mut splits, 1.0);
        let miss = largest_miss(run, &cubic, &splits);
        if !splits.is_sorted() || !miss.is_finite() {
            break;
        }
        let has_stalled = miss >= STALLED * best.1;
        best = (cubic, miss);
        if has_stalled && (round > 0 || miss > 2.0 * goal) || miss <= run.noise {
            break;
        }
    }
    best
}

/// For each control point of the run but its two ends: the segment, the place in it, and the
/// arguments of the blossom that gives it.
fn inner_points(
    run: &Run,
    splits: &[f64],
) -> impl Iterator<Item = (usize, usize, Point, [f64; 3])> {
    (1..3 * run.cubics.len()).map(move |index| {
        let (segment, place) = (index / 3, index % 3);
        let (a, b) = (splits[segment], splits[segment + 1]);
        let point = control_points(&run.cubics[segment])[place];
        (segment, place, point, [[a, a, a], [a, a, b], [a, b, b]][place])
    })
}

fn largest_miss(run: &Run, cubic: &CubicBez, splits: &[f64]) -> f64 {
    let misses = inner_points(run, splits)
        .map(|(.., point, [a, b, c])| miss(cubic, blossom(a, b, c), point));
    misses.fold(0.0, largest_coordinate)
}

/// One Gauss–Newton step for the handles and, if `sliding` is 1, for the splits.
fn improved(
    run: &Run,
    cubic: CubicBez,
    freedoms: [[Vec2; 2]; 2],
    splits: &mut [f64],
    sliding: f64,
) -> CubicBez {
    let count = run.cubics.len();
    let [_, b, c, d] = PowerCubic::new(&cubic).0;
    // The blossom's derivative by one argument, given the other two.
    let slope = |u: f64, v: f64| sliding * ((b + (u + v) * c) * (1.0 / 3.0) + (u * v) * d);
    let mut system = Bordered::new(count + 1);
    for (segment, place, point, [u, v, w]) in inner_points(run, splits) {
        let (by_start, by_end) = match place {
            0 => (3.0 * slope(u, u), Vec2::ZERO),
            1 => (2.0 * slope(u, w), slope(u, u)),
            _ => (slope(w, w), 2.0 * slope(u, w)),
        };
        let by_start = if segment == 0 { Vec2::ZERO } else { by_start };
        let by_end = if segment + 1 == count { Vec2::ZERO } else { by_end };
        let weights = blossom(u, v, w);
        let miss = miss(&cubic, weights, point);
        system.add(segment, [by_start, by_end], slopes(freedoms, weights), miss);
    }
    let (slides, steps) = system.solve();
    splits.iter_mut().zip(slides).for_each(|(split, slide)| *split += slide);
    moved(cubic, freedoms, &steps)
}
