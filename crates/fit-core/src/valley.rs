//! A walk along the valley of nearly equal fits.
//!
//! Lengthening one handle and shortening the other hardly changes a cubic's shape. So the arms are
//! given here by their *balance*, which runs along that valley, and their *scale*, which crosses it:
//!
//! ```text
//! arms = scale · [(1 + balance) · even[0], (1 − balance) · even[1]]
//! ```
//!
//! `even` are the arms of even tension. At a balance of ±1/3 one tension is twice the other, and
//! at ±1 one handle has no length. For each balance, the best scale is quick to find.

use crate::Run;
use crate::arms::LONGEST_ARM;
use crate::descent::{admissible, has_foreign_knot};
use crate::minimax::{Row, minimax, minimax_along};
use crate::run::Arms;
use crate::samples::Samples;
use crate::tension::reaches;

/// The density of samples. It finds the peaks of the error to about 4%.
const DENSITY: f64 = 8.0;

/// A pair of arms, in the run's units, and the largest distance of the samples from their cubic.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trial {
    pub arms: Arms,
    pub distance: f64,
}

/// What arms are compared with.
#[derive(Clone, Copy)]
pub(crate) struct ArmFrame {
    /// The arms at a balance of 0 and a scale of 1.
    pub even: Arms,
    /// The distances to the crossing of the tangents, if that says anything.
    pub reaches: Option<Arms>,
}

impl ArmFrame {
    /// Even arms are those of a circular arc that turns as far; without a crossing, thirds.
    pub fn new(run: &Run) -> Self {
        let [start, end] = run.tangents;
        let reaches = reaches(run.end() - run.start(), run.tangents);
        let half_turn_cosine = (0.5 + 0.5 * start.dot(end)).sqrt();
        let tension = (4.0 / 3.0) * half_turn_cosine / (1.0 + half_turn_cosine);
        let even = reaches.map_or([run.size() / 3.0; 2], |both| both.map(|reach| tension * reach));
        Self { even, reaches }
    }

    pub fn arms(&self, balance: f64, scale: f64) -> Arms {
        [scale * (1.0 + balance) * self.even[0], scale * (1.0 - balance) * self.even[1]]
    }

    pub fn balance(&self, [a, b]: Arms) -> f64 {
        let (a, b) = (a * self.even[1], b * self.even[0]);
        if a + b > 0.0 { (a - b) / (a + b) } else { 0.0 }
    }

    pub fn scale(&self, [a, b]: Arms) -> f64 {
        0.5 * (a / self.even[0] + b / self.even[1])
    }

    pub fn tensions(&self, [a, b]: Arms) -> Option<[f64; 2]> {
        self.reaches.map(|[first, second]| [a / first, b / second])
    }
}

/// Measures cubics against samples of a run. Each one starts from the feet of the one before, so
/// that small steps are cheap.
pub(crate) struct Valley<'a> {
    run: &'a Run,
    pub frame: ArmFrame,
    samples: Samples,
    feet: Vec<f64>,
    rows: Vec<Row>,
}

impl<'a> Valley<'a> {
    /// The run must have a length.
    pub fn new(run: &'a Run) -> Self {
        let (frame, samples) = (ArmFrame::new(run), Samples::new(run, DENSITY));
        let feet = samples.feet_on(&run.cubic(frame.even));
        Self { run, frame, rows: vec![[0.0; 3]; feet.len()], samples, feet }
    }

    /// Prepares for arms that are far from the last ones.
    pub fn jump_to(&mut self, arms: Arms) {
        self.feet = self.samples.feet_on(&self.run.cubic(arms));
    }

    pub fn measure(&mut self, arms: Arms) -> Trial {
        let size = self.run.size();
        let shares = arms.map(|arm| arm / size);
        let largest = self.samples.measure(self.run, shares, &mut self.feet, &mut self.rows);
        Trial { arms, distance: largest * size }
    }

    /// The closest cubic with this balance, sought from a guess at its scale.
    pub fn floor(&mut self, balance: f64, guess: f64) -> Trial {
        /// The longest step, as a share of the scale.
        const LONGEST_STEP: f64 = 0.3;
        /// After a step of a smaller share, the linear prediction is as good as a measurement.
        const CONVERGED: f64 = 0.02;
        /// Enough to double or halve the guess, and to converge there.
        const MOST_STEPS: usize = 6;
        let size = self.run.size();
        let direction = self.frame.arms(balance, 1.0).map(|arm| arm / size);
        let longest = LONGEST_ARM / direction[0].max(direction[1]);
        let mut scale = guess.min(longest);
        let mut best = self.measure(self.frame.arms(balance, scale));
        let mut reach = LONGEST_STEP;
        for _ in 0..MOST_STEPS {
            let (step, predicted) = minimax_along(&self.rows, direction, reach * scale);
            let arms = self.frame.arms(balance, (scale + step).min(longest));
            if step.abs() <= CONVERGED * scale {
                return Trial { arms, distance: predicted * size };
            }
            let found = self.measure(arms);
            if found.distance < best.distance {
                (best, scale) = (found, self.frame.scale(arms));
            } else {
                reach = 0.3 * step.abs() / scale;
                self.measure(best.arms);
            }
        }
        best
    }

    /// The closest cubic whose arms differ by at most `reach` from those of the last measurement,
    /// as far as its slopes can tell.
    pub fn predict(&self, arms: Arms, reach: f64) -> Trial {
        let size = self.run.size();
        let low = arms.map(|arm| -reach.min(arm) / size);
        let (step, predicted) = minimax(&self.rows, low, [reach / size; 2]);
        Trial { arms: [0, 1].map(|k| arms[k] + step[k] * size), distance: predicted * size }
    }

    /// The closest cubic near one whose arms are no longer than `longest`, with arms that are not
    /// either.
    pub fn bottom_below(&mut self, start: Arms, longest: Arms) -> Trial {
        /// As a share of the run's length: about the distance between two stations of a walk.
        const FIRST_REACH: f64 = 0.05;
        /// Enough to pass two stations, and to converge there.
        const MOST_STEPS: usize = 6;
        self.jump_to(start);
        let (size, mut reach, mut best) = (self.run.size(), FIRST_REACH, self.measure(start));
        for _ in 0..MOST_STEPS {
            let low = best.arms.map(|arm| -reach.min(arm / size));
            let high = [0, 1].map(|k| reach.min((longest[k] - best.arms[k]) / size));
            let step = minimax(&self.rows, low, high).0;
            let found = self.measure([0, 1].map(|k| best.arms[k] + step[k] * size));
            if found.distance < best.distance {
                best = found;
            } else {
                reach *= 0.3;
                self.measure(best.arms);
            }
        }
        best
    }

    /// The lowest place of the valley near a cubic on its floor.
    pub fn bottom(&mut self, start: Trial) -> Trial {
        /// As a share of the run's length: about the distance between two stations of a walk.
        const FIRST_REACH: f64 = 0.05;
        /// A step that promises less than this share is not worth taking.
        const LEAST_GAIN: f64 = 0.02;
        /// Each step squares the error of the one before.
        const MOST_STEPS: usize = 4;
        self.jump_to(start.arms);
        let (mut best, mut reach) = (self.measure(start.arms), FIRST_REACH * self.run.size());
        for _ in 0..MOST_STEPS {
            let promised = self.predict(best.arms, reach);
            if promised.distance >= (1.0 - LEAST_GAIN) * best.distance {
                break;
            }
            let arms = admissible(self.run, promised.arms);
            let found = self.floor(self.frame.balance(arms), self.frame.scale(arms));
            if found.distance < best.distance && !has_foreign_knot(self.run, found.arms) {
                best = found;
            } else {
                reach *= 0.3;
            }
            best = self.measure(best.arms);
        }
        best
    }
}
