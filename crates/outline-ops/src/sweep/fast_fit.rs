//! A quick fit for the usual run, which still has the pace of the cubic that it runs beside.
//!
//! That pace gives the handles to start from, so there is no valley to search for, and the masters
//! of a family get handles that correspond. What does not converge here is left to `fit-core`.

use arrayvec::ArrayVec;
use fit_core::curve::PowerCubic;
use fit_core::to_cubic;
use fit_core::vector::{length, unit};
use kurbo::{CubicBez, PathSeg, Point, Vec2};

/// The least number of samples: three to each lobe of the error.
const SAMPLES: f64 = 12.0;
/// A run that needs more samples than this bends too much for the quick fit.
const MOST_SAMPLES: usize = 48;
/// Corrections of the handles. The first does nearly all.
const ROUNDS: usize = 3;

/// What the quick fit found.
pub(crate) enum Verdict {
    /// A cubic within the tolerance, and its distance.
    Fits(CubicBez, f64),
    /// No cubic near this pace comes close.
    Misses,
    Unsure,
}

/// A point of the run, its unit direction, and the parameter of the cubic beside it.
#[derive(Clone, Copy)]
struct Sample {
    at: Point,
    along: Vec2,
    t: f64,
}

type Samples = ArrayVec<Sample, MOST_SAMPLES>;

/// Fits one cubic between the ends of a run. If nothing else helps, the handle at an end that
/// is a corner may swing a little, unless it is horizontal or vertical.
pub(crate) fn fit(part: &[PathSeg], corners: [bool; 2], tolerance: f64) -> Verdict {
    /// The least maximum is hardly ever this many times below the maximum of the least squares.
    const HOPELESS: f64 = 1.6;
    let Some((mut cubic, mut samples)) = sampled(part) else { return Verdict::Unsure };
    let ways = [samples[0].along, -samples[samples.len() - 1].along];
    let Some(distance) =
        gauss_newton(&mut cubic, &mut samples, [(0, ways[0]), (1, ways[1])], tolerance)
    else {
        return Verdict::Unsure;
    };
    if distance <= tolerance {
        return Verdict::Fits(cubic, distance);
    }
    let swings = [0, 1].map(|end| match corners[end] && ways[end].x * ways[end].y != 0.0 {
        true => ways[end].turn_90(),
        false => Vec2::ZERO,
    });
    let freedoms = [(0, ways[0]), (1, ways[1]), (0, swings[0]), (1, swings[1])];
    if swings != [Vec2::ZERO; 2]
        && let Some(distance) = gauss_newton(&mut cubic, &mut samples, freedoms, tolerance)
        && distance <= tolerance
    {
        return Verdict::Fits(cubic, distance);
    }
    if distance > HOPELESS * tolerance { Verdict::Misses } else { Verdict::Unsure }
}

/// The cubic that leaves and arrives at the run's own speed, and samples from end to end.
fn sampled(part: &[PathSeg]) -> Option<(CubicBez, Samples)> {
    // The time that each piece takes if the speed does not jump between them.
    let mut pieces = ArrayVec::<(CubicBez, f64), { MOST_SAMPLES / 2 }>::new();
    for cubic in part.iter().copied().map(to_cubic) {
        let duration = pieces.last().map_or(1.0, |(last, duration)| {
            duration * ((cubic.p1 - cubic.p0).hypot2() / (last.p3 - last.p2).hypot2()).sqrt()
        });
        pieces.try_push((cubic, duration)).ok().filter(|()| duration.is_normal())?;
    }
    let total: f64 = pieces.iter().map(|(_, duration)| duration).sum();
    let (mut samples, mut before) = (Samples::new(), 0.0);
    for (cubic, duration) in &pieces {
        let (powers, share) = (PowerCubic::new(cubic), duration / total);
        let steps = ((SAMPLES * share + 0.9) as u32).max(2);
        for t in (0..steps).map(|step| f64::from(step) / f64::from(steps)) {
            let (at, velocity) = powers.motion(t);
            samples.try_push(Sample { at, along: unit(velocity), t: before + share * t }).ok()?;
        }
        before += share;
    }
    let ((first, early), (last, late)) = (pieces.first()?, pieces.last()?);
    samples.try_push(Sample { at: last.p3, along: unit(last.p3 - last.p2), t: 1.0 }).ok()?;
    let p1 = first.p0 + total / early * (first.p1 - first.p0);
    let p2 = last.p3 + total / late * (last.p2 - last.p3);
    Some((CubicBez::new(first.p0, p1, p2, last.p3), samples))
}

/// Moves handle 0 or 1 along each of these directions, by Gauss–Newton steps on the errors across
/// the run. Returns the distance once it is within the tolerance or has stopped falling.
fn gauss_newton<const N: usize>(
    cubic: &mut CubicBez,
    samples: &mut [Sample],
    freedoms: [(usize, Vec2); N],
    tolerance: f64,
) -> Option<f64> {
    /// A round that leaves more than this share of the distance has reached the valley's floor.
    const STALLED: f64 = 0.85;
    let (last, mut before) = (samples.len() - 1, f64::INFINITY);
    for _ in 0..ROUNDS {
        let powers = PowerCubic::new(cubic);
        let (mut matrix, mut sums) = ([[0.0; N]; N], [0.0; N]);
        for &Sample { at, along, t } in &samples[1..last] {
            let weights = [3.0 * t * (1.0 - t) * (1.0 - t), 3.0 * t * t * (1.0 - t)];
            let row = freedoms.map(|(handle, way)| weights[handle] * along.cross(way));
            let error = along.cross(at - powers.motion(t).0);
            for i in 0..N {
                sums[i] += row[i] * error;
                (0..N).for_each(|j| matrix[i][j] += row[i] * row[j]);
            }
        }
        for ((handle, way), step) in freedoms.into_iter().zip(solve(matrix, sums)) {
            *(if handle == 0 { &mut cubic.p1 } else { &mut cubic.p2 }) += step * way;
        }
        let distance = measure(cubic, samples)?;
        if distance <= tolerance || distance > STALLED * std::mem::replace(&mut before, distance) {
            return Some(distance);
        }
    }
    None
}

/// Solves normal equations, damped so that a direction that changes next to nothing is not taken.
fn solve<const N: usize>(mut matrix: [[f64; N]; N], mut sums: [f64; N]) -> [f64; N] {
    /// The share that is added to each diagonal entry (Marquardt, 1963): too little to slow a step.
    const DAMPING: f64 = 1e-4;
    /// On a straight run the diagonal is zero, and this keeps the step finite.
    const LEAST_DIAGONAL: f64 = 1e-7;
    (0..N).for_each(|i| matrix[i][i] += DAMPING * matrix[i][i] + LEAST_DIAGONAL);
    for pivot in 0..N {
        for row in (0..N).filter(|&row| row != pivot) {
            let factor = matrix[row][pivot] / matrix[pivot][pivot];
            (pivot..N).for_each(|column| matrix[row][column] -= factor * matrix[pivot][column]);
            sums[row] -= factor * sums[pivot];
        }
    }
    std::array::from_fn(|i| sums[i] / matrix[i][i])
}

/// Slides each sample's parameter to its foot, and bounds the error between the samples by the
/// hull of its values and slopes. `None` unless both curves run side by side all the way.
fn measure(cubic: &CubicBez, samples: &mut [Sample]) -> Option<f64> {
    /// The cosine of the largest angle between the two curves: 8°.
    const ALIGNED: f64 = 0.99;
    /// The longest step between two feet. More could hide a lobe.
    const WIDEST: f64 = 0.2;
    /// A handle shorter than this share of the chord could turn between two samples.
    const SHORTEST_ARM: f64 = 0.06;
    /// The error is not quite a cubic between two samples.
    const MARGIN: f64 = 1.02;
    let least = SHORTEST_ARM * SHORTEST_ARM * (cubic.p3 - cubic.p0).hypot2();
    let mut is_sound = (cubic.p1 - cubic.p0).hypot2().min((cubic.p3 - cubic.p2).hypot2()) > least;
    let (powers, mut most) = (PowerCubic::new(cubic), 0.0_f64);
    let mut last: Option<(Sample, f64, f64)> = None;
    for sample in samples {
        if sample.t > 0.0 && sample.t < 1.0 {
            let (at, velocity) = powers.motion(sample.t);
            sample.t += (sample.at - at).dot(velocity) / velocity.hypot2();
        }
        let (at, velocity) = powers.motion(sample.t);
        let (gap, heading) = (sample.at - at, unit(velocity));
        let (error, slope) =
            (length(gap).copysign(heading.cross(gap)), heading.cross(sample.along));
        is_sound &= heading.dot(sample.along) > ALIGNED;
        if let Some((before, old_error, old_slope)) = last.replace((*sample, error, slope)) {
            let third = length(sample.at - before.at) / 3.0;
            let hull = [old_error + third * old_slope, error - third * slope, error];
            most = hull.into_iter().fold(most, |most, value| most.max(value.abs()));
            is_sound &= (0.0..WIDEST).contains(&(sample.t - before.t));
        }
    }
    is_sound.then_some(MARGIN * most)
}
