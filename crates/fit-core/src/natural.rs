//! The one rule for choosing a cubic: of those that are nearly as close as the closest, the one
//! that a designer would draw.
//!
//! That is the source's own cubic if [`recover`](crate::recover) finds one. Otherwise it is the
//! cheapest along the [`valley`](crate::valley), where uneven tension, a handle near the crossing
//! of the tangents, a jump in curvature at a neighbour and distance all have their price.

use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::CubicBez;

use crate::curve::end_curvatures;
use crate::descent::{admissible, has_foreign_knot};
use crate::recover::{grid_step, source_cubic};
use crate::run::Arms;
use crate::tension::{LOPSIDED_TENSION, are_lopsided};
use crate::valley::{ArmFrame, Trial, Valley};
use crate::vector::{angle, length};
use crate::{Fit, Run, closest, fit_within};

/// Without a tolerance, a cubic may be further off than the closest by this share of its distance.
const MARGIN: f64 = 0.25;

/// The balances that are tried on either side of even. The fourth is the last that is not
/// lopsided.
const STATIONS: [f64; 9] = [0.1, 0.2, 0.3, 0.333, 0.45, 0.6, 0.75, 0.9, 0.99];

/// The balance that costs 1. Halving the distance gains 0.7, and so pays for tensions of 5 to 3.
const UNEVEN: f64 = 0.3;
/// The difference from the other masters' balance that costs 1.
const UNLIKE: f64 = 0.15;
/// The cost of a curvature that is nothing like the neighbour's. At twice or half, it is a ninth.
const CURVATURE_JUMP: f64 = 2.0;
/// The cost of lopsided handles, which is more than all others can add up to.
const LOPSIDED: f64 = 1000.0;
/// The tensions that designers use, from a tight corner's to just short of the crossing.
const USUAL_TENSIONS: [f64; 2] = [0.25, 0.97];
/// The most tension that is not lopsided, with room for the noise of arithmetic.
const MOST_TENSION: f64 = 0.999 * LOPSIDED_TENSION;
/// [`USUAL_TENSIONS`] for arms whose tangents do not cross, as shares of the run's length.
const USUAL_SHARES: [f64; 2] = [0.15, 0.8];
/// The cost of leaving these ranges, by however little.
const UNUSUAL: f64 = 2.0;

/// The cubic that a designer would draw in place of the run, with its end points.
///
/// If the run was one cubic before it was split, converted to quadratics or rounded, it is that
/// cubic; an oblique tangent may then turn back by what rounding explains. Otherwise it has the
/// run's tangents, even tension, handles short of the tangents' crossing and the curvature of the
/// [neighbours](Run::with_neighbours), as far as the distance allows. That may exceed the least
/// possible by a quarter, or by the rounding of the run's points if that is more.
///
/// ```
/// use fit_core::{Run, natural, kurbo::CubicBez};
///
/// // A curve with handles at (90, 65) and (190, -10), split and rounded.
/// let run = Run::new([
///     CubicBez::new((90.0, 270.0), (90.0, 188.0), (106.0, 127.0), (134.0, 83.0)),
///     CubicBez::new((134.0, 83.0), (175.0, 17.0), (242.0, -10.0), (320.0, -10.0)),
/// ])?;
/// assert!(natural(&run).cubic.p1.distance((90.0, 65.0).into()) < 1.0);
/// # Ok::<(), fit_core::Error>(())
/// ```
pub fn natural(run: &Run) -> Fit {
    choose(run, None, None).map_or_else(|| closest(run), |choice| choice.fit)
}

/// Like [`natural`], among the cubics within a tolerance. It finds one whenever [`fit_within`] does.
pub fn natural_within(run: &Run, tolerance: f64) -> Option<Fit> {
    choose(run, Some(tolerance), None)
        .map(|choice| choice.fit)
        .or_else(|| fit_within(run, tolerance))
}

#[derive(Clone, Copy)]
pub(crate) struct NaturalFit {
    pub fit: Fit,
    pub balance: f64,
    /// Whether it is the source's own cubic.
    pub is_recovered: bool,
}

/// Applies the rule, with a pull towards the balance of `others` if there is one.
pub(crate) fn choose(run: &Run, tolerance: Option<f64>, others: Option<f64>) -> Option<NaturalFit> {
    if run.size() <= run.resolution() {
        return None;
    }
    let step = grid_step(run);
    // What is this close needs no comparing with the closest.
    let close = tolerance.unwrap_or(FRAC_1_SQRT_2 * step + run.resolution());
    let recovered = recovered(run, step, close);
    let fit = recovered.or_else(|| ValleySearch::new(run, close, others).cheapest(tolerance))?;
    Some(NaturalFit {
        fit,
        balance: ArmFrame::new(run).balance(arms_of(&fit.cubic)),
        is_recovered: recovered.is_some(),
    })
}

fn arms_of(cubic: &CubicBez) -> Arms {
    [length(cubic.p1 - cubic.p0), length(cubic.p3 - cubic.p2)]
}

fn within(run: &Run, cubic: CubicBez, bound: f64) -> Option<Fit> {
    Some(Fit { cubic, distance: run.distance_to_cubic(&cubic, bound) })
        .filter(|fit| fit.distance <= bound)
}

/// The source's own cubic, with its arms changed as little as brings it within the bound.
fn recovered(run: &Run, step: f64, bound: f64) -> Option<Fit> {
    /// The changes that are tried, in bounds. Beyond them it would be another drawing.
    const CHANGES: [f64; 6] = [0.4, 0.8, 1.4, 2.5, 4.5, 8.0];
    let cubic = source_cubic(run, step)?;
    within(run, cubic, bound).or_else(|| {
        let turned = run.clone().with_tangents(cubic.p1 - cubic.p0, cubic.p3 - cubic.p2);
        let (mut valley, arms) = (Valley::new(&turned), arms_of(&cubic));
        valley.jump_to(arms);
        valley.measure(arms);
        let trials = CHANGES.iter().map(|change| valley.predict(arms, change * bound));
        let mut promising = trials.filter(|trial| trial.distance <= bound);
        promising.find_map(|trial| within(run, turned.cubic(trial.arms), bound))
    })
}

/// The search for the cheapest cubic.
struct ValleySearch<'a> {
    run: &'a Run,
    valley: Valley<'a>,
    /// A distance that is certainly allowed. Distances far below it cost the same.
    close: f64,
    /// The balance of the other masters.
    others: Option<f64>,
    neighbours: [Option<f64>; 2],
    /// The floor at even tension and at the stations after it, for positive and negative balances.
    sides: [Vec<Trial>; 2],
    /// Every cubic that may be chosen, with its cost.
    offers: Vec<(f64, Trial)>,
}

impl<'a> ValleySearch<'a> {
    fn new(run: &'a Run, close: f64, others: Option<f64>) -> Self {
        /// Distances that agree to this share are those of mirror images.
        const MIRRORED: f64 = 1e-3;
        let mut valley = Valley::new(run);
        let plain = valley.measure(valley.frame.even);
        let even = valley.floor(0.0, 1.0);
        let [first, second] = [STATIONS[0], -STATIONS[0]].map(|balance| {
            let trial = valley.floor(balance, valley.frame.scale(even.arms));
            vec![even, trial]
        });
        // A symmetric run gets a symmetric cubic, whatever lies beside it.
        let is_symmetric =
            (first[1].distance - second[1].distance).abs() <= MIRRORED * first[1].distance;
        let neighbours = if is_symmetric { [None; 2] } else { run.neighbours };
        let trials = [plain, even, first[1], second[1]];
        let (sides, offers) = ([first, second], Vec::with_capacity(32));
        let mut search = Self { run, valley, close, others, neighbours, sides, offers };
        trials.into_iter().for_each(|trial| search.offer(trial));
        search
    }

    fn cheapest(mut self, tolerance: Option<f64>) -> Option<Fit> {
        // Most runs have a close cubic near even tension, which no distant station can undercut.
        self.walk(&|search, balance, _| search.balance_cost(balance) < search.least_cost());
        self.refine(self.close);
        if let Some(fit) = self.take(self.close, 1.0 + self.least_cost().min(UNUSUAL)) {
            return Some(fit);
        }
        let bound = self.explore(tolerance);
        self.refine(bound);
        self.take(bound, LOPSIDED).or_else(|| {
            self.approach_lopsided(bound);
            self.take(bound, f64::INFINITY)
        })
    }

    /// Offers the closest cubic whose handles do not pass the crossing. It lies between the
    /// stations, and is only needed if none of them will do.
    fn approach_lopsided(&mut self, bound: f64) {
        /// The stations are so near each other that none is this many times further off.
        const HOPELESS: f64 = 3.0;
        let fair = self.offers.iter().filter(|(cost, _)| *cost < LOPSIDED).map(|(_, trial)| *trial);
        if let Some(nearest) = fair.min_by(|a, b| a.distance.total_cmp(&b.distance))
            && nearest.distance < HOPELESS * bound
            && let Some(reaches) = self.valley.frame.reaches
        {
            let longest = reaches.map(|reach| MOST_TENSION * reach);
            let bottom = self.valley.bottom_below(nearest.arms, longest);
            self.push(bottom);
        }
    }

    /// Walks outwards on both sides for as long as `goes_on` says so, which is given the next
    /// balance and the last floor.
    fn walk(&mut self, goes_on: &dyn Fn(&Self, f64, Trial) -> bool) {
        for (side, sign) in [1.0, -1.0].into_iter().enumerate() {
            let done = self.sides[side].len();
            for (index, balance) in STATIONS.iter().map(|at| sign * at).enumerate().skip(done - 1) {
                let [before, last] = [self.sides[side][index - 1], self.sides[side][index]];
                if !goes_on(self, balance, last) {
                    break;
                }
                if index + 1 == done {
                    self.valley.jump_to(last.arms);
                }
                let frame = self.valley.frame;
                let [(u, s), (v, t)] =
                    [before, last].map(|at| (frame.balance(at.arms), frame.scale(at.arms)));
                let guess = (t + (t - s) * (balance - v) / (v - u)).clamp(0.7 * t, 1.3 * t);
                let floor = self.valley.floor(balance, guess);
                self.sides[side].push(floor);
                self.offer(floor);
            }
        }
    }

    /// Walks the whole valley and descends into its dips. Returns the distance that is allowed.
    fn explore(&mut self, tolerance: Option<f64>) -> f64 {
        /// The floor hardly ever comes down again once it is this many times higher than before.
        const RIDGE: f64 = 3.0;
        /// A dip between stations is hardly ever this many times deeper than the nearest of them.
        const DIP: f64 = 1.5;
        /// A true distance of this many times the sampled one shows that the samples mislead.
        const MISLEADING: f64 = 1.15;
        /// Turning back by fewer radians than this is the rounding of handles.
        const WAVE: f64 = 0.05;
        self.walk(&|search, _, last| {
            last.distance < RIDGE * search.lowest().distance + search.close
        });
        let floors: Vec<Trial> =
            self.sides[1].iter().rev().chain(&self.sides[0][1..]).copied().collect();
        for (index, &floor) in floors.iter().enumerate() {
            let near = &floors[index.saturating_sub(1)..floors.len().min(index + 2)];
            let rise = near.iter().map(|other| other.distance - floor.distance).fold(0.0, f64::max);
            if near.iter().all(|other| other.distance >= floor.distance)
                && floor.distance - DIP * rise < self.lowest().distance
            {
                let bottom = self.valley.bottom(floor);
                self.offer(bottom);
            }
        }
        tolerance.unwrap_or_else(|| {
            let lowest = self.lowest();
            let limit = MISLEADING * lowest.distance + 0.1 * self.close;
            // A run that bends both ways has valleys with long arms, which the walk does not pass.
            let [start, end] = self.run.tangents;
            let is_wavy = self.run.turning() > angle(start, end) + WAVE;
            let is_all = !is_wavy || lowest.distance <= self.close;
            let sure = is_all.then(|| within(self.run, self.run.cubic(lowest.arms), limit));
            let least = sure.flatten().unwrap_or_else(|| {
                let closest = closest(self.run);
                self.offer(Trial { arms: arms_of(&closest.cubic), distance: closest.distance });
                closest
            });
            least.distance + self.close.max(MARGIN * least.distance)
        })
    }

    /// Tries the balance between the stations at which the cost is least, by a parabola.
    fn refine(&mut self, bound: f64) {
        /// A smaller change of the balance moves a handle by less than rounding does.
        const NEGLIGIBLE: f64 = 0.003;
        let frame = self.valley.frame;
        let floors = self.sides[1].iter().rev().chain(&self.sides[0][1..]);
        let priced: Vec<(f64, f64, Trial)> =
            floors.map(|&floor| (frame.balance(floor.arms), self.cost(floor), floor)).collect();
        let dips = priced.windows(3).filter(|three| {
            three[1].1 <= three[0].1.min(three[2].1) && three[1].2.distance <= bound
        });
        let Some(&[(u, a, _), (v, b, floor), (w, c, _)]) =
            dips.min_by(|x, y| x[1].1.total_cmp(&y[1].1))
        else {
            return;
        };
        let (left, right) = ((v - u) * (c - b), (w - v) * (a - b));
        let shift = 0.5 * ((w - v) * right - (v - u) * left) / (left + right);
        if shift.abs() > NEGLIGIBLE && a.max(c) < LOPSIDED {
            self.valley.jump_to(floor.arms);
            let between = self.valley.floor(v + shift, frame.scale(floor.arms));
            self.offer(between);
        }
    }

    /// The cheapest offer that costs less than `most` and is truly within the bound.
    fn take(&mut self, bound: f64, most: f64) -> Option<Fit> {
        crate::sort_by(&mut self.offers, |a, b| a.0.total_cmp(&b.0));
        let cheap = self.offers.iter().take_while(|(cost, _)| *cost < most);
        cheap
            .filter(|(_, trial)| trial.distance <= bound)
            .find_map(|(_, trial)| within(self.run, self.run.cubic(trial.arms), bound))
    }

    /// Puts a cubic on offer. If its arms are unusually long or short, so is the nearest cubic with
    /// the same balance whose arms are not.
    fn offer(&mut self, trial: Trial) {
        let frame = self.valley.frame;
        self.push(trial);
        if frame.balance(trial.arms).abs() > STATIONS[4] {
            return;
        }
        let factor = factor_to_usual(self.run, frame, trial.arms);
        let mut scaled = |factor: f64| {
            let scaled = self.valley.measure(trial.arms.map(|arm| factor * arm));
            self.push(scaled);
        };
        if factor != 1.0 {
            scaled(factor);
        }
        let highest = frame.tensions(trial.arms).map_or(0.0, |[a, b]| a.max(b));
        if highest > LOPSIDED_TENSION {
            scaled(MOST_TENSION / highest);
        }
    }

    fn push(&mut self, trial: Trial) {
        let trial = Trial { arms: admissible(self.run, trial.arms), ..trial };
        if !has_foreign_knot(self.run, trial.arms) {
            self.offers.push((self.cost(trial), trial));
        }
    }

    fn least_cost(&self) -> f64 {
        self.offers.iter().map(|(cost, _)| *cost).fold(f64::INFINITY, f64::min)
    }

    fn lowest(&self) -> Trial {
        let trials = self.offers.iter().map(|(_, trial)| *trial);
        trials.min_by(|a, b| a.distance.total_cmp(&b.distance)).unwrap_or(self.sides[0][0])
    }

    fn balance_cost(&self, balance: f64) -> f64 {
        let unlike = self.others.map_or(0.0, |others| (balance - others) / UNLIKE);
        (balance / UNEVEN).powi(2) + unlike.powi(2)
    }

    fn cost(&self, Trial { arms, distance }: Trial) -> f64 {
        /// What a scale other than that of a circle costs, for each squared unit. It only decides
        /// where the shape leaves the scale open, as a nearly straight one does.
        const OFF_SCALE: f64 = 0.2;
        let frame = self.valley.frame;
        let mut cost = self.balance_cost(frame.balance(arms))
            + OFF_SCALE * (frame.scale(arms) - 1.0).powi(2)
            + 0.5 * (2.0 * distance / self.close).powi(2).ln_1p();
        if (factor_to_usual(self.run, frame, arms) - 1.0).abs() > 1e-9 {
            cost += UNUSUAL;
        }
        if frame.tensions(arms).is_some_and(are_lopsided) {
            cost += LOPSIDED;
        }
        if self.neighbours != [None; 2] {
            let own = end_curvatures(&self.run.cubic(arms));
            for (own, neighbour) in own.into_iter().zip(self.neighbours) {
                let jump = |other: f64| curvature_jump(own, other, self.run.size());
                cost += CURVATURE_JUMP * neighbour.map_or(0.0, jump).powi(2);
            }
        }
        cost
    }
}

/// The difference of two curvatures as a share of their sum: from 0 to 1.
fn curvature_jump(a: f64, b: f64, size: f64) -> f64 {
    /// A curvature that turns the whole run by this many radians is as good as none.
    const STRAIGHT: f64 = 0.1;
    let jump = (a - b).abs() / (a.abs() + b.abs() + STRAIGHT / size);
    if jump.is_finite() { jump } else { 1.0 }
}

/// The factor that brings arms into the usual range. The longer one must fit, and their mean.
fn factor_to_usual(run: &Run, frame: ArmFrame, arms: Arms) -> f64 {
    let ([a, b], [least, most]) = match frame.tensions(arms) {
        Some(tensions) => (tensions, USUAL_TENSIONS),
        None => (arms.map(|arm| arm / run.size()), USUAL_SHARES),
    };
    (least / a.midpoint(b)).max(1.0).min(most / a.max(b))
}
