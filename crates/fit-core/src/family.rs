//! One run in every master of a family, fitted so that the results interpolate.
//!
//! Up to three quite different pairs of handles give nearly the same shape, and a blend of two of
//! them does not. With one parametrisation for all masters a fit is linear in the points, and so
//! commutes with blending. Such fits are the seeds from which each master descends.

use std::cell::OnceCell;

use kurbo::{CubicBez, PathSeg, Point, Vec2};

use crate::arms::LONGEST_ARM;
use crate::curve::{bernstein, control_points, to_cubic};
use crate::descent::{Descent, admissible};
use crate::distance::Precision;
use crate::linear::LeastSquares;
use crate::natural::{NaturalFit, choose};
use crate::quadratic::fit_spline;
use crate::run::{Arms, KnotSpacing, durations};
use crate::track::CubicTrack;
use crate::vector::length;
use crate::{Error, Fit, Metric, QuadraticFit, Run, closest, fit, fit_candidates, fit_within};

/// One run in every master of a family.
///
/// ```
/// use fit_core::{Family, Run, kurbo::{CubicBez, ParamCurve}};
///
/// let halves = |c: CubicBez| Run::new([c.subsegment(0.0..0.4), c.subsegment(0.4..1.0)]);
/// let light = halves(CubicBez::new((0.0, 0.0), (0.0, 60.0), (40.0, 100.0), (100.0, 100.0)))?;
/// let bold = halves(CubicBez::new((0.0, 0.0), (0.0, 40.0), (20.0, 60.0), (50.0, 60.0)))?;
/// let halfway = [vec![0.5, 0.5]];
/// assert!(Family::new(vec![light, bold], &halfway)?.closest().drift < 1e-6);
/// # Ok::<(), fit_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Family<'a> {
    runs: Vec<Run>,
    weights: &'a [Vec<f64>],
    /// The run at each place between the masters.
    between: OnceCell<Vec<Run>>,
}

/// A cubic for each master.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FamilyFit {
    /// By master.
    pub fits: Vec<Fit>,
    /// An upper bound on the distance at the places between the masters.
    pub drift: f64,
}

/// Why no cubics replace a family's runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Miss {
    /// In some master no cubic is within the tolerance.
    Tolerance,
    /// Each master has its cubic, but the shapes between them would move too far.
    Drift,
}

impl FamilyFit {
    fn cost(&self) -> f64 {
        self.fits.iter().map(|fit| fit.distance).fold(0.0, f64::max) + self.drift
    }
}

/// A sample's parameter on the runs, and its parameter on their cubics.
type Feet = Vec<(f64, f64)>;

impl<'a> Family<'a> {
    /// From the run of each master, and the masters' weights at each place where drift counts.
    ///
    /// # Errors
    ///
    /// If there is no run, if the runs or the weights do not match in number, or if a weight is not
    /// finite.
    pub fn new(runs: Vec<Run>, weights: &'a [Vec<f64>]) -> Result<Self, Error> {
        let segments = runs.first().ok_or(Error::TooFewPoints { needed: 2 })?.cubics.len();
        if runs.iter().any(|run| run.cubics.len() != segments)
            || weights.iter().any(|place| place.len() != runs.len())
        {
            return Err(Error::Incompatible);
        }
        if !weights.iter().flatten().all(|weight| weight.is_finite()) {
            return Err(Error::NotFinite);
        }
        Ok(Self { runs, weights, between: OnceCell::new() })
    }

    /// The run of each master.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// Like [`closest`]: the least sum of the worst master's distance and the drift.
    pub fn closest(&self) -> FamilyFit {
        self.best(closest, &|run, seed| descend(run, seed, 0.0))
    }

    /// Like [`fit`]: every master keeps its area, with the solutions that go together.
    pub fn fit(&self) -> FamilyFit {
        self.best(fit, &|run, seed| {
            let seed = run.cubic(seed);
            let apart = |c: &CubicBez| length(c.p1 - seed.p1) + length(c.p2 - seed.p2);
            let candidates = fit_candidates(run, Metric::Frechet).into_iter();
            candidates
                .min_by(|a, b| apart(&a.cubic).total_cmp(&apart(&b.cubic)))
                .unwrap_or_else(|| fit(run))
        })
    }

    /// Like [`fit_within`], with a tolerance for each master and a limit on the drift.
    ///
    /// # Errors
    ///
    /// The [`Miss`] that says which limit could not be met.
    pub fn within(&self, tolerances: &[f64], drift: f64) -> Result<FamilyFit, Miss> {
        let masters = || self.runs.iter().zip(tolerances.iter().chain(std::iter::repeat(&0.0)));
        let own: Option<Vec<Fit>> = masters().map(|(run, &bound)| fit_within(run, bound)).collect();
        let own = own.ok_or(Miss::Tolerance)?;
        let found = self.measured(own.clone(), drift);
        if found.drift <= drift {
            return Ok(found);
        }
        let together = |feet: Feet| {
            let master = |(run, &bound): (&Run, &f64)| {
                Some(descend(run, seed(run, &feet), bound)).filter(|fit| fit.distance <= bound)
            };
            let fits = masters().map(master).collect::<Option<_>>()?;
            Some(self.measured(fits, drift)).filter(|found| found.drift <= drift)
        };
        self.parametrisations(&own).find_map(together).ok_or(Miss::Drift)
    }

    /// Like [`natural`](crate::natural()), with the masters choosing alike. If the shapes between
    /// them would move by more than `drift`, it is [`closest`](Self::closest) where that moves less.
    pub fn natural(&self, drift: f64) -> FamilyFit {
        let Some(found) = self.choose_alike(&|_| None, f64::INFINITY) else {
            return self.closest();
        };
        let closest = (found.drift > drift).then(|| self.closest());
        closest.filter(|closest| closest.drift < found.drift).unwrap_or(found)
    }

    /// Like [`natural_within`](crate::natural_within), with the masters choosing alike. It finds
    /// cubics whenever [`within`](Self::within) does.
    ///
    /// # Errors
    ///
    /// The [`Miss`] that says which limit could not be met.
    pub fn natural_within(&self, tolerances: &[f64], drift: f64) -> Result<FamilyFit, Miss> {
        let tolerance = |master: usize| Some(tolerances.get(master).copied().unwrap_or(0.0));
        let found = self.choose_alike(&tolerance, drift).filter(|found| found.drift <= drift);
        found.map_or_else(|| self.within(tolerances, drift), Ok)
    }

    /// Each master chooses alone, and then again with a pull towards the masters' mean balance.
    fn choose_alike(
        &self,
        tolerance: &dyn Fn(usize) -> Option<f64>,
        limit: f64,
    ) -> Option<FamilyFit> {
        /// Balances that differ by less look alike, and blend without harm.
        const ALIKE: f64 = 0.05;
        let masters = self.runs.iter().enumerate();
        let mut choices: Vec<NaturalFit> = masters
            .map(|(master, run)| choose(run, tolerance(master), None))
            .collect::<Option<_>>()?;
        let mean = choices.iter().map(|choice| choice.balance).sum::<f64>() / choices.len() as f64;
        for (master, choice) in choices.iter_mut().enumerate() {
            if !choice.is_recovered && (choice.balance - mean).abs() > ALIKE {
                *choice =
                    choose(&self.runs[master], tolerance(master), Some(mean)).unwrap_or(*choice);
            }
        }
        Some(self.measured(choices.iter().map(|choice| choice.fit).collect(), limit))
    }

    /// The former name of [`natural_within`](Self::natural_within).
    ///
    /// # Errors
    ///
    /// The [`Miss`] that says which limit could not be met.
    pub fn finest(&self, tolerances: &[f64], drift: f64) -> Result<FamilyFit, Miss> {
        self.natural_within(tolerances, drift)
    }

    /// Like [`quadratics`](crate::quadratics), with handles that correspond between the masters.
    pub fn quadratics(&self, count: usize) -> impl Iterator<Item = QuadraticFit> {
        let spacing = KnotSpacing::new(&self.runs);
        self.runs.iter().map(move |run| fit_spline(run, &spacing, count, 0.0))
    }

    /// The drift of any replacement that has the same number of segments in each master. Beyond
    /// `limit` it may be given as infinite.
    pub fn drift(&self, masters: &[Vec<PathSeg>], limit: f64) -> f64 {
        let count = masters.first().map_or(0, Vec::len);
        if masters.len() != self.runs.len() || masters.iter().any(|master| master.len() != count) {
            return f64::INFINITY;
        }
        let between = self.between.get_or_init(|| {
            let at = |weights: &Vec<f64>| {
                let cubic = |index| blend(weights, &|master| self.runs[master].cubics[index]);
                Run::of_cubics((0..self.runs[0].cubics.len()).map(cubic).collect())
            };
            self.weights.iter().map(at).collect()
        });
        let mut drift: f64 = 0.0;
        for (weights, run) in self.weights.iter().zip(between) {
            let cubic = |index| blend(weights, &|master| to_cubic(masters[master][index]));
            let precision = Precision { slack: 0.02, enough: drift, limit };
            drift = drift.max(match Run::new((0..count).map(cubic)) {
                Ok(blended) if drift <= limit => run.distance_to(blended.track(), precision),
                _ => return f64::INFINITY,
            });
        }
        drift
    }

    fn measured(&self, fits: Vec<Fit>, limit: f64) -> FamilyFit {
        if self.weights.is_empty() {
            return FamilyFit { fits, drift: 0.0 };
        }
        let cubics: Vec<_> = fits.iter().map(|fit| vec![fit.cubic.into()]).collect();
        FamilyFit { drift: self.drift(&cubics, limit), fits }
    }

    fn best(&self, alone: fn(&Run) -> Fit, refine: &dyn Fn(&Run, Arms) -> Fit) -> FamilyFit {
        /// Drift up to this multiple of the masters' own distance shows no disagreement.
        const HARMLESS: f64 = 1.05;
        let own: Vec<Fit> = self.runs.iter().map(alone).collect();
        let mut best = self.measured(own.clone(), f64::INFINITY);
        let blended = |weights: &Vec<f64>| -> f64 {
            let fits = weights.iter().zip(&own).zip(&self.runs);
            fits.map(|((weight, fit), run)| weight.abs() * (fit.distance + run.resolution())).sum()
        };
        if best.drift <= HARMLESS * self.weights.iter().map(blended).fold(0.0, f64::max) {
            return best;
        }
        for feet in self.parametrisations(&own) {
            let fits = self.runs.iter().map(|run| refine(run, seed(run, &feet))).collect();
            let found = self.measured(fits, best.cost());
            if found.cost() < best.cost() {
                best = found;
            }
        }
        best
    }

    /// The runs' own pace, and that of each good cubic of the master that is hardest to fit.
    fn parametrisations(&self, own: &[Fit]) -> impl Iterator<Item = Feet> {
        /// Samples in all. The error has about four lobes.
        const SAMPLES: usize = 16;
        /// A solution that is this many times worse than the best is no use as a guide.
        const USELESS: f64 = 8.0;
        let hardest = (0..own.len()).max_by(|&a, &b| own[a].distance.total_cmp(&own[b].distance));
        let (guide, fit) = (&self.runs[hardest.unwrap_or(0)], own[hardest.unwrap_or(0)]);
        let steps = SAMPLES.div_ceil(guide.cubics.len());
        let places = move || (0..steps).map(move |step| (step as f64 + 0.5) / steps as f64);
        let mut paced = Feet::new();
        let mut start = 0.0;
        for (index, duration) in durations(&self.runs).into_iter().enumerate() {
            paced.extend(places().map(|t| (index as f64 + t, start + t * duration)));
            start += duration;
        }
        let others = std::iter::once_with(move || fit_candidates(guide, Metric::Frechet)).flatten();
        let useful = others.filter(move |other| other.distance < USELESS * fit.distance).take(3);
        let samples = paced.clone();
        let projected = std::iter::once(fit).chain(useful).map(move |fit| {
            let (single, from) = (CubicTrack::new(&fit.cubic), guide.track());
            let onto = single.track();
            let foot = |&(at, _): &(f64, f64)| {
                let share = from.length_to(at) / from.length().max(f64::MIN_POSITIVE);
                (at, onto.project(from.at(at), onto.at_length(share * onto.length()), 0.0, 1.0).0)
            };
            samples.iter().map(foot).collect()
        });
        std::iter::once(paced).chain(projected)
    }
}

fn blend(weights: &[f64], cubic: &dyn Fn(usize) -> CubicBez) -> CubicBez {
    let mut sum = [Point::ZERO; 4];
    for (master, weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
        for (sum, point) in sum.iter_mut().zip(control_points(&cubic(master))) {
            *sum += *weight * point.to_vec2();
        }
    }
    CubicBez::new(sum[0], sum[1], sum[2], sum[3])
}

/// The arms with which a cubic passes the run's samples at the given parameters, in least squares.
fn seed(run: &Run, feet: &Feet) -> Arms {
    /// How much a miss along the run counts: enough to hold on to the parametrisation.
    const GRIP: f64 = 0.05;
    let [start, end] = run.tangents;
    let mut system = LeastSquares::new(2);
    for &(at, t) in feet {
        let [_, first, second, last] = bernstein(t);
        let rest = run.track().at(at) - run.start().lerp(run.end(), second + last);
        let velocity = run.track().velocity(at);
        let along: Vec2 = velocity / length(velocity).max(f64::MIN_POSITIVE);
        for (axis, weight) in [(along.turn_90(), 1.0), (along, GRIP)] {
            system.add(
                0,
                &[first * axis.dot(start), -second * axis.dot(end)],
                axis.dot(rest),
                weight,
            );
        }
    }
    let arms = system.solve();
    [arms[0], arms[1]].map(|arm| arm.clamp(0.0, LONGEST_ARM * run.size()))
}

/// The seed if it is close enough, or else the bottom of its valley.
fn descend(run: &Run, seed: Arms, enough: f64) -> Fit {
    let seed = admissible(run, seed);
    let cubic = run.cubic(seed);
    let start = Fit { cubic, distance: run.distance_to_cubic(&cubic, f64::INFINITY) };
    if start.distance <= enough.max(run.resolution()) || run.size() <= run.resolution() {
        return start;
    }
    let bottom = Descent::new(run).from(seed, 0.9 * enough, start.distance);
    bottom.filter(|bottom| bottom.distance < start.distance).unwrap_or(start)
}
