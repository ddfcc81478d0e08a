//! A quick fit for the usual run, which still has the pace of the cubic that it runs beside.
//!
//! That pace gives the handles to start from, so there is no valley to search for, and the masters
//! of a family get handles that correspond. What does not converge here is left to `fit-core`.

use arrayvec::ArrayVec;
use fit_core::curve::PowerCubic;
use fit_core::tension::{is_lopsided, more_even};
use fit_core::vector::{length, unit};
use fit_core::{Fit, to_cubic};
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

impl Sample {
    /// Moves the parameter one Newton step towards the sample's foot on a cubic.
    fn slide(&mut self, cubic: &PowerCubic) {
        if self.t > 0.0 && self.t < 1.0 {
            let (at, velocity) = cubic.motion(self.t);
            self.t += (self.at - at).dot(velocity) / velocity.hypot2();
        }
    }
}

type Samples = ArrayVec<Sample, MOST_SAMPLES>;

/// Fits one cubic between the ends of a run. If nothing else helps, the handle at an end that
/// is a corner may swing a little, unless it is horizontal or vertical. If it `evens`, uneven handles
/// are made fair where the tolerance allows.
pub(crate) fn fit(part: &[PathSeg], corners: [bool; 2], evens: bool, tolerance: f64) -> Verdict {
    /// The least maximum is hardly ever this many times below the maximum of the least squares.
    const HOPELESS: f64 = 1.6;
    let Some((mut cubic, mut samples)) = sampled(part) else { return Verdict::Unsure };
    let ways = [samples[0].along, -samples[samples.len() - 1].along];
    let fits = |cubic, distance, samples: &mut Samples| {
        let even = evens.then(|| evened(cubic, samples, tolerance)).flatten();
        let (cubic, distance) = even.unwrap_or((cubic, distance));
        Verdict::Fits(cubic, distance)
    };
    let lengthen = [[ways[0], Vec2::ZERO], [Vec2::ZERO, ways[1]]];
    let Some(distance) = gauss_newton(&mut cubic, &mut samples, lengthen, tolerance) else {
        return Verdict::Unsure;
    };
    if distance <= tolerance {
        return fits(cubic, distance, &mut samples);
    }
    let swings = [0, 1].map(|end| match corners[end] && ways[end].x * ways[end].y != 0.0 {
        true => ways[end].turn_90(),
        false => Vec2::ZERO,
    });
    let freedoms = [lengthen[0], lengthen[1], [swings[0], Vec2::ZERO], [Vec2::ZERO, swings[1]]];
    if swings != [Vec2::ZERO; 2]
        && let Some(distance) = gauss_newton(&mut cubic, &mut samples, freedoms, tolerance)
        && distance <= tolerance
    {
        return fits(cubic, distance, &mut samples);
    }
    if distance > HOPELESS * tolerance { Verdict::Misses } else { Verdict::Unsure }
}

/// A fit from elsewhere with more even handles, if that stays within the tolerance.
pub(crate) fn even(part: &[PathSeg], fit: Fit, tolerance: f64) -> (CubicBez, f64) {
    let is_uneven = more_even(fit.cubic).next().is_some();
    let samples = is_uneven.then(|| sampled(part)).flatten();
    let found = samples.and_then(|(_, mut samples)| evened(fit.cubic, &mut samples, tolerance));
    found.unwrap_or((fit.cubic, fit.distance))
}

/// Evens the handles until they are fair, or as far as the tolerance allows. `None` if they are
/// fair already, or would still be lopsided.
fn evened(cubic: CubicBez, samples: &mut [Sample], tolerance: f64) -> Option<(CubicBez, f64)> {
    let mut best = None;
    for mut trial in more_even(cubic) {
        let powers = PowerCubic::new(&trial);
        samples.iter_mut().for_each(|sample| sample.slide(&powers));
        let arms = [trial.p1 - trial.p0, trial.p2 - trial.p3];
        let scale = [arms.map(|arm| arm / length(cubic.p3 - cubic.p0))];
        let distance = gauss_newton(&mut trial, samples, scale, tolerance);
        let Some(distance) = distance.filter(|distance| *distance <= tolerance) else { break };
        if !is_lopsided(&trial) {
            best = Some((trial, distance));
        }
        if more_even(trial).next().is_none() {
            break;
        }
    }
    best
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

/// Moves both handles along each of these pairs of directions, by Gauss–Newton steps on the errors across
/// the run. Returns the distance once it is within the tolerance or has stopped falling.
fn gauss_newton<const N: usize>(
    cubic: &mut CubicBez,
    samples: &mut [Sample],
    freedoms: [[Vec2; 2]; N],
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
            let row = freedoms.map(|[a, b]| along.cross(weights[0] * a + weights[1] * b));
            let error = along.cross(at - powers.motion(t).0);
            for i in 0..N {
                sums[i] += row[i] * error;
                (0..N).for_each(|j| matrix[i][j] += row[i] * row[j]);
            }
        }
        for ([a, b], step) in freedoms.into_iter().zip(solve(matrix, sums)) {
            cubic.p1 += step * a;
            cubic.p2 += step * b;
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
        sample.slide(&powers);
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
