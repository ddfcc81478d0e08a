//! The bottom of one valley of the distance between a run and a cubic.
//!
//! Each step is a linear program that lowers the largest distance of samples of the run, within
//! a trust region (Madsen, 1975).

use crate::arms::{Equations, LONGEST_ARM};
use crate::curve::{PowerCubic, bernstein};
use crate::minimax::{Row, minimax};
use crate::run::Arms;
use crate::samples::Samples;
use crate::vector::length;
use crate::{Fit, Run};

/// The density of samples. The error has about four lobes, whose peaks this finds to 2%.
const DENSITY: f64 = 12.0;

/// Lengthens an arm that is too short to show its tangent, unless the run's own is as short.
pub(crate) fn admissible(run: &Run, [a, b]: Arms) -> Arms {
    /// As a share of the run's length. More would cost distance.
    const SHORTEST: f64 = 0.002;
    let own = [run.cubics[0].p1 - run.start(), run.end() - run.cubics[run.cubics.len() - 1].p2];
    let [least_a, least_b] =
        own.map(|handle| (length(handle) - run.resolution()).clamp(0.0, SHORTEST * run.size()));
    [a.max(least_a), b.max(least_b)]
}

/// Whether the cubic has a loop or a cusp, although the run turns too little for one.
pub(crate) fn has_foreign_knot(run: &Run, arms: Arms) -> bool {
    PowerCubic::new(&run.cubic(arms)).is_knotted() && run.turning() <= std::f64::consts::PI + 1e-6
}

pub(crate) struct Descent<'a> {
    run: &'a Run,
    equations: Equations,
    samples: Samples,
    /// The bottoms of the valleys that are known, so that none is descended twice.
    bottoms: Vec<(Arms, f64)>,
    /// Whether each step is measured both ways. Samples of the run do not see a cubic that passes
    /// them all and runs wide between them.
    is_wary: bool,
}

impl<'a> Descent<'a> {
    pub fn new(run: &'a Run) -> Self {
        Self {
            run,
            equations: Equations::new(run),
            samples: Samples::new(run, DENSITY),
            bottoms: Vec::new(),
            is_wary: false,
        }
    }

    /// The cubic at the bottom of the valley in which these arms lie, unless it is plainly further
    /// off than `goal`. The descent stops early at a distance of `enough`.
    pub fn from(&mut self, start: Arms, enough: f64, goal: f64) -> Option<Fit> {
        /// A true distance of more than this times the sampled one shows a peak between samples.
        const MISSED_PEAK: f64 = 1.03;
        /// Enough to find a peak at a tight turn.
        const FINE_DENSITY: f64 = 48.0;
        /// No peak between samples explains a true distance of this many times the sampled one.
        const RAN_WIDE: f64 = 1.5;
        let run = self.run;
        let measured = |arms: Arms| {
            let cubic = run.cubic(arms);
            Fit { cubic, distance: run.distance_to_cubic(&cubic, 2.0 * goal) }
        };
        let (arms, sampled) = self.bottom(start, enough, goal).filter(|found| found.1 < goal)?;
        let found = measured(arms);
        if found.distance <= enough.max(MISSED_PEAK * sampled) {
            return Some(found);
        }
        // The descents that are left, each as its density and whether it is wary.
        let (mut arms, passes): (_, &[_]) = if found.distance > RAN_WIDE * sampled {
            self.bottoms.pop();
            (start, &[(DENSITY, true), (FINE_DENSITY, true)])
        } else {
            (arms, &[(FINE_DENSITY, false), (FINE_DENSITY, true)])
        };
        let mut best = found;
        for &(density, is_wary) in passes {
            let samples = Samples::new(run, density);
            let mut again = Self { samples, bottoms: Vec::new(), is_wary, ..*self };
            let (bottom, sampled) = again.bottom(arms, enough, goal)?;
            let refined = measured(bottom);
            if refined.distance < best.distance {
                (best, arms) = (refined, bottom);
            }
            let has_converged = density == FINE_DENSITY && best.distance <= MISSED_PEAK * sampled;
            if has_converged || best.distance <= enough || sampled > goal {
                break;
            }
        }
        Some(best)
    }

    /// Like [`Samples::measure`], with rows for the way back if the descent is wary.
    fn measure(&self, arms: Arms, feet: &mut [f64], rows: &mut [Row]) -> f64 {
        let mut largest = self.samples.measure(self.run, arms, feet, rows);
        if self.is_wary {
            let size = self.run.size();
            let cubic = self.run.cubic(arms.map(|arm| arm * size));
            self.measure_back(&PowerCubic::new(&cubic), &mut rows[feet.len()..]);
            largest = largest.max(self.run.distance_to_cubic(&cubic, f64::INFINITY) / size);
        }
        largest
    }

    /// Fills in the distances from the run, and their slopes, of points spread along a cubic.
    fn measure_back(&self, curve: &PowerCubic, rows: &mut [Row]) {
        let (track, size, [start, end]) = (self.run.track(), self.run.size(), self.run.tangents);
        let step = 1.0 / rows.len() as f64;
        for (index, row) in rows.iter_mut().enumerate() {
            let t = (index as f64 + 0.5) * step;
            let (point, [_, first, second, _]) = (curve.at(t), bernstein(t));
            let gaps =
                self.samples.0.iter().map(|(at, share)| (at.distance_squared(point), *share));
            let (_, share) = gaps.fold((f64::MAX, 0.0), |a, b| if b.0 < a.0 { b } else { a });
            let (foot, _) = track.project(point, track.at_length(share * size), 0.0, track.end());
            let leash = point - track.at(foot);
            let away = leash / length(leash).max(f64::MIN_POSITIVE);
            *row = [length(leash) / size, first * away.dot(start), -second * away.dot(end)];
        }
    }

    /// The arms at the bottom and their sampled distance, unless that valley is known already.
    fn bottom(&mut self, start: Arms, enough: f64, goal: f64) -> Option<(Arms, f64)> {
        /// The first step's limit. The valleys are about twice this apart.
        const FIRST_REACH: f64 = 0.08;
        /// A step that promises less than this share is not worth taking.
        const LEAST_GAIN: f64 = 0.003;
        /// Arms this near to a known bottom are on their way to it.
        const SAME_VALLEY: f64 = 0.03;
        let size = self.run.size();
        let mut feet = self.samples.feet_on(&self.run.cubic(start));
        let mut rows = vec![[0.0; 3]; feet.len() * (1 + usize::from(self.is_wary))];
        let (mut new_feet, mut new_rows) = (feet.clone(), rows.clone());
        let mut arms = start.map(|arm| arm / size);
        let [shortest, longest] = [0.0, LONGEST_ARM * size]
            .map(|arm| admissible(self.run, [arm; 2]).map(|arm| arm / size));
        let mut error = self.measure(arms, &mut feet, &mut rows);
        let mut reach = FIRST_REACH;
        for _ in 0..24 {
            let is_known = |&(bottom, depth): &(Arms, f64)| {
                depth <= error && (0..2).all(|k| (bottom[k] - arms[k]).abs() < SAME_VALLEY)
            };
            if self.bottoms.iter().any(is_known) {
                return None;
            }
            if error * size <= enough {
                break;
            }
            let low = [0, 1].map(|k| -reach.min(arms[k] - shortest[k]));
            let high = [0, 1].map(|k| reach.min(longest[k] - arms[k]).max(low[k]));
            let (step, promised) = minimax(&rows, low, high);
            let stride = step[0].abs().max(step[1].abs());
            // A step that the reach cuts short may be followed by two more as good.
            let further = if stride < 0.9 * reach { 0.2 } else { 2.0 };
            let is_hopeless = (promised - further * (error - promised)) * size > 1.1 * goal;
            if promised > (1.0 - LEAST_GAIN) * error || is_hopeless {
                break;
            }
            let next = self.equations.stepped(arms, step);
            let next = [0, 1].map(|k| next[k].max(shortest[k]).min(longest[k]));
            new_feet.copy_from_slice(&feet);
            let found = self.measure(next, &mut new_feet, &mut new_rows);
            if found < error && !has_foreign_knot(self.run, next.map(|arm| arm * size)) {
                let kept = (error - found) / (error - promised);
                reach = if kept > 0.6 { reach.max(2.0 * stride) } else { 0.6 * stride };
                (arms, error) = (next, found);
                std::mem::swap(&mut feet, &mut new_feet);
                std::mem::swap(&mut rows, &mut new_rows);
            } else {
                reach = 0.3 * stride;
            }
        }
        self.bottoms.push((arms, error));
        Some((arms.map(|arm| arm * size), error * size))
    }
}
