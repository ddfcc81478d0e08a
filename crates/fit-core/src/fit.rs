//! The cubic that has a run's ends, tangents, area and moment.

use kurbo::CubicBez;

use crate::arms::{Equations, LONGEST_ARM};
use crate::curve::PowerCubic;
use crate::moments::GAUSS;
use crate::run::{Arms, durations};
use crate::vector::length;
use crate::{Run, nearest};

/// A solution that is further off than this share of the run's length may be the one with a loop,
/// or no good at all, so that cubics that only have the area are worth measuring too.
const POOR: f64 = 0.02;

/// A cubic and its distance from the run that it was fitted to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The cubic. Its end points are the run's, bit for bit.
    pub cubic: CubicBez,
    /// An upper bound on the Fréchet distance, unless another [`Metric`] was asked for.
    pub distance: f64,
}

/// A way to measure how far two curves are apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The shortest leash with which both can be walked from start to end.
    #[default]
    Frechet,
    /// The root of the mean squared distance from each to the other, by arc length.
    L2,
}

/// The cubic with the run's end points, tangents, signed area and moment along the chord.
///
/// There are up to four such cubics, and near misses besides. The closest one is returned. A run
/// that traces a cubic gets that cubic back, with its loop or cusp. Where no cubic with these
/// tangents has the area, the result is a best effort, and its distance says how good.
pub fn fit(run: &Run) -> Fit {
    let mut best = Fit { cubic: run.cubic([0.0; 2]), distance: f64::INFINITY };
    try_candidates(run, &mut |arms| {
        let cubic = run.cubic(arms);
        let distance = run.distance_to_cubic(&cubic, best.distance);
        if distance < best.distance {
            best = Fit { cubic, distance };
        }
        best.distance
    });
    best
}

/// All the cubics among which [`fit`] chooses, the closest by the given metric first. There is at
/// least one.
pub fn fit_candidates(run: &Run, metric: Metric) -> Vec<Fit> {
    let mut fits = Vec::new();
    let mut best = f64::INFINITY;
    try_candidates(run, &mut |arms| {
        let cubic = run.cubic(arms);
        let frechet = run.distance_to_cubic(&cubic, f64::INFINITY);
        let distance = if metric == Metric::L2 { mean_distance(run, &cubic) } else { frechet };
        let place = fits.partition_point(|fit: &Fit| fit.distance <= distance);
        fits.insert(place, Fit { cubic, distance });
        best = best.min(frechet);
        best
    });
    fits
}

/// Offers arms, in the run's units, to a judge that answers with the best distance so far.
pub(crate) fn try_candidates(run: &Run, judge: &mut dyn FnMut(Arms) -> f64) {
    let size = run.size();
    if size <= run.resolution() {
        judge([0.0; 2]);
        return;
    }
    let equations = Equations::new(run);
    let mut offer = |arms: Arms| judge(arms.map(|arm| arm * size));
    let thirds = [1.0 / 3.0; 2];
    // On a straight run any arms have the area and the moment, and the roots are only rounding.
    let is_straight = [thirds, [0.5, 0.0], [0.0, 0.5]].iter().all(|&a| equations.keeps_area(a));
    let mut best = None;
    if !is_straight {
        for arms in equations.solutions() {
            // Distance cannot rank what is this close, and the order of the solutions can.
            if *best.insert(offer(arms)) <= run.resolution() {
                return;
            }
        }
        if best.is_none_or(|distance| distance > POOR * size) {
            best = equations.area_only_fits().map(&mut offer).last().or(best);
        }
    }
    if best.is_none() && offer(thirds) > run.resolution() {
        offer(paced_arms(run, &durations(std::slice::from_ref(run))).map(|arm| arm / size));
    }
}

/// The arms with which a cubic leaves and arrives at the run's own speed.
pub(crate) fn paced_arms(run: &Run, durations: &[f64]) -> Arms {
    let last = durations.len() - 1;
    let a = length(run.cubics[0].p1 - run.start()) / durations[0];
    let b = length(run.end() - run.cubics[last].p2) / durations[last];
    [a, b].map(|arm| arm.min(LONGEST_ARM * run.size()))
}

/// See [`Metric::L2`].
fn mean_distance(run: &Run, cubic: &CubicBez) -> f64 {
    /// Pieces of the quadrature along each curve. The error has about six lobes.
    const PIECES: usize = 12;
    let (mut sum, mut total) = (0.0, f64::MIN_POSITIVE);
    for (from, to) in [(&run.cubics[..], &[*cubic][..]), (&[*cubic][..], &run.cubics[..])] {
        let pieces = PIECES.div_ceil(from.len());
        for curve in from.iter().map(PowerCubic::new) {
            for (piece, (node, weight)) in (0..pieces).flat_map(|piece| GAUSS.map(|g| (piece, g))) {
                let t = (piece as f64 + node) / pieces as f64;
                let gaps = to.iter().filter_map(|other| nearest(*other, curve.at(t)).ok());
                let gap = gaps.map(|found| found.distance).fold(f64::INFINITY, f64::min);
                let weight = weight * length(curve.velocity(t)) / pieces as f64;
                sum += weight * gap * gap;
                total += weight;
            }
        }
    }
    (sum / total).sqrt()
}
