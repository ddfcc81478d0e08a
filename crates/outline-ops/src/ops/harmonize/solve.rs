//! The arms with which a contour's curvature jumps least, and its shape moves least.
//!
//! One handle longer and the other shorter hardly changes a cubic's shape, but changes the
//! curvature at both its ends. So all joints of a contour are solved together, by
//! Levenberg–Marquardt steps. A jump costs its size and not its square, so that one which is out
//! of reach is not spread over its neighbours.

use fit_core::curve::{PowerCubic, end_curvatures, legs};
use fit_core::linear::LeastSquares;
use fit_core::tension::tensions;
use fit_core::vector::{length, unit};
use kurbo::{CubicBez, ParamCurve};

use crate::ops::arms::Arms;

/// The places on a curve at which its move is measured. The move has two or three lobes.
const SAMPLES: usize = 11;
/// The error of a move by the whole allowance. It only decides among arms that close the jumps.
const MOVE: f64 = 0.03;
/// The same for an arm that grows by a factor of e. It keeps arms still where nothing is gained.
const SLIDE: f64 = 0.1;
/// The share of the allowance beyond which a move is barred. Rounding needs the rest.
const NEAR_LIMIT: f64 = 0.85;
/// The error for each share beyond a limit. A tenth too far then costs more than any usual jump.
const BARRIER: f64 = 10.0;
/// Handles may not get more uneven than this ratio of tensions, which rounding leaves below 2.
const MOST_UNEVEN: f64 = 1.8;
/// Nor may they get more tension than this, just short of the crossing of the tangents.
const MOST_TENSION: f64 = 0.97;
/// Below this, a jump costs its square, which keeps the cost smooth.
const SMALL_JUMP: f64 = 0.002;

/// A curve's errors, which are to be squared, and last the logarithms of its end curvatures.
type Measures = [f64; ERRORS + 2];
/// Two errors for each sample, two for the limits on tension, and one for each arm.
const ERRORS: usize = 2 * SAMPLES + 4;

/// The arms of each cubic that has an allowance. `joints` are pairs of neighbours.
pub(super) fn arms(
    cubics: &[CubicBez],
    allowances: &[f64],
    joints: &[[usize; 2]],
) -> Vec<Option<Arms>> {
    /// Enough for the reweighting to converge.
    const MOST_STEPS: usize = 40;
    /// A gain of a hundredth of a per cent of curvature.
    const SETTLED: f64 = 1e-4;
    let problem = CurvatureProblem { cubics, allowances, joints };
    // The unknowns are the logarithms of the factors by which the arms grow.
    let mut growth = vec![[0.0; 2]; cubics.len()];
    let (mut cost, mut damping) = (problem.cost(&growth), 1.0);
    for _ in (0..MOST_STEPS).filter(|_| allowances.iter().any(|&allowance| allowance > 0.0)) {
        let trial = problem.stepped(&growth, damping);
        let found = problem.cost(&trial);
        if found < cost {
            (growth, damping) = (trial, damping / 3.0);
            if std::mem::replace(&mut cost, found) - found < SETTLED {
                break;
            }
        } else {
            damping *= 8.0;
        }
    }
    let arms = |segment: usize| {
        let [first, _, last] = legs(&grown(&cubics[segment], growth[segment]));
        (allowances[segment] > 0.0).then(|| [length(first), length(last)])
    };
    (0..cubics.len()).map(arms).collect()
}

fn grown(cubic: &CubicBez, [a, b]: [f64; 2]) -> CubicBez {
    CubicBez {
        p1: cubic.p0.lerp(cubic.p1, a.exp()),
        p2: cubic.p3.lerp(cubic.p2, b.exp()),
        ..*cubic
    }
}

struct CurvatureProblem<'a> {
    cubics: &'a [CubicBez],
    allowances: &'a [f64],
    joints: &'a [[usize; 2]],
}

impl CurvatureProblem<'_> {
    fn measure(&self, segment: usize, growth: [f64; 2]) -> Measures {
        let (old, allowance) = (&self.cubics[segment], self.allowances[segment]);
        let (new, mut measures) = (grown(old, growth), [0.0; ERRORS + 2]);
        for (end, (now, was)) in
            end_curvatures(&new).into_iter().zip(end_curvatures(old)).enumerate()
        {
            // Not a number if the curve now bends the other way, so that such a step is refused.
            measures[ERRORS + end] = (now * was.signum()).ln();
        }
        if allowance == 0.0 {
            return measures;
        }
        let curve = PowerCubic::new(&new);
        for (sample, errors) in measures.chunks_exact_mut(2).take(SAMPLES).enumerate() {
            let t = (sample + 1) as f64 / (SAMPLES + 1) as f64;
            let point = old.eval(t);
            let (foot, velocity) = curve.motion(curve.project(point, t, 0.0, 1.0).0);
            let share = unit(velocity).cross(foot - point) / allowance;
            (errors[0], errors[1]) = (MOVE * share, BARRIER * (share.abs() - NEAR_LIMIT).max(0.0));
        }
        let habits = |cubic: &CubicBez| {
            tensions(cubic).map_or([0.0; 2], |[a, b]| [a.max(b) / a.min(b), a.max(b)])
        };
        let (now, was) = (habits(&new), habits(old));
        for (which, most) in [MOST_UNEVEN, MOST_TENSION].into_iter().enumerate() {
            measures[2 * SAMPLES + which] =
                BARRIER * (now[which] / most.max(was[which]) - 1.0).max(0.0);
            measures[2 * SAMPLES + 2 + which] = SLIDE * growth[which];
        }
        measures
    }

    fn measure_all(&self, growth: &[[f64; 2]]) -> Vec<Measures> {
        growth.iter().enumerate().map(|(segment, &own)| self.measure(segment, own)).collect()
    }

    fn cost(&self, growth: &[[f64; 2]]) -> f64 {
        let all = self.measure_all(growth);
        let errors = all.iter().flat_map(|measures| &measures[..ERRORS]).map(|error| error * error);
        let jumps = self
            .joints
            .iter()
            .map(|&[a, b]| (all[a][ERRORS + 1] - all[b][ERRORS]).hypot(SMALL_JUMP));
        errors.chain(jumps).sum()
    }

    fn stepped(&self, growth: &[[f64; 2]], damping: f64) -> Vec<[f64; 2]> {
        /// The step of the differences that stand in for derivatives.
        const STEP: f64 = 1e-5;
        let (count, all) = (growth.len(), self.measure_all(growth));
        // Taken from both ends in turn, the neighbours in a ring are at most two places apart.
        let first = |segment: usize| 2 * (2 * segment).min(2 * (count - 1 - segment) + 1);
        let slopes = |(segment, &[a, b]): (usize, &[f64; 2])| {
            let step = if self.allowances[segment] > 0.0 { STEP } else { 0.0 };
            let beside = [[a + step, b], [a, b + step]].map(|own| self.measure(segment, own));
            std::array::from_fn(|row| beside.map(|moved| (moved[row] - all[segment][row]) / STEP))
        };
        let slopes: Vec<[[f64; 2]; ERRORS + 2]> = growth.iter().enumerate().map(slopes).collect();
        let mut system = LeastSquares::new(2 * count);
        for segment in 0..count {
            (0..ERRORS).for_each(|row| {
                system.add(first(segment), &slopes[segment][row], -all[segment][row], 1.0)
            });
            (0..2).for_each(|end| system.add(first(segment) + end, &[1.0], 0.0, damping));
        }
        for &[a, b] in self.joints {
            let (low, mut factors) = (first(a).min(first(b)), [0.0; 6]);
            for end in 0..2 {
                factors[first(a) - low + end] = slopes[a][ERRORS + 1][end];
                factors[first(b) - low + end] = -slopes[b][ERRORS][end];
            }
            let (jump, width) =
                (all[a][ERRORS + 1] - all[b][ERRORS], first(a).abs_diff(first(b)) + 2);
            system.add(low, &factors[..width], -jump, 0.5 / jump.hypot(SMALL_JUMP));
        }
        let steps = system.solve();
        (0..count)
            .map(|segment| [0, 1].map(|end| growth[segment][end] + steps[first(segment) + end]))
            .collect()
    }
}
