//! The shapes between the masters, at which an edit's drift is measured.

use std::f64::consts::FRAC_1_SQRT_2;

use fit_core::{Family, Fit, Miss, Run};
use kurbo::{CubicBez, Line, PathSeg, Point, QuadBez, Vec2};

use super::{Job, VariationModel};
use crate::outline::chain::{Chain, Handles};
use crate::round;

/// The weights of the masters at each place to check. Empty for a single master.
///
/// The places are halfway from the default to each other master, halfway between neighbours, and
/// the middle of all. If the locations make no model, every pair of masters are neighbours.
pub(crate) fn between(job: &Job) -> Vec<Vec<f64>> {
    let count = job.outlines.len();
    if count < 2 {
        return Vec::new();
    }
    let pairs = (1..count).flat_map(|b| (0..b).map(move |a| (a, b)));
    let located = job.locations.and_then(|at| Some((at, VariationModel::new(at).ok()?)));
    let Some((locations, model)) = located else {
        let halfway =
            |(a, b)| (0..count).map(|m| if m == a || m == b { 0.5 } else { 0.0 }).collect();
        let middle = (count > 2).then(|| vec![1.0 / count as f64; count]);
        return pairs.map(halfway).chain(middle).collect();
    };
    let axes = 0..locations[0].len();
    let is_default = |master: usize| locations[master].iter().all(|x| *x == 0.0);
    let are_neighbours = |a: usize, b: usize| {
        let (from, to) = (&locations[a], &locations[b]);
        let is_within =
            |at: &Vec<f64>| axes.clone().all(|i| (at[i] - from[i]) * (at[i] - to[i]) <= 0.0);
        locations.iter().filter(|at| is_within(at)).count() == 2
    };
    let mut places: Vec<Vec<f64>> = pairs
        .filter(|&(a, b)| is_default(a) || is_default(b) || are_neighbours(a, b))
        .map(|(a, b)| axes.clone().map(|i| (locations[a][i] + locations[b][i]) / 2.0).collect())
        .collect();
    let mean = |axis: usize| locations.iter().map(|at| at[axis]).sum::<f64>() / count as f64;
    places.push(axes.map(mean).collect());
    let is_new = |&i: &usize| !places[..i].contains(&places[i]) && !locations.contains(&places[i]);
    (0..places.len()).filter(is_new).map(|place| model.weights(&places[place])).collect()
}

/// One point of every master, blended. A coordinate that all masters share keeps its bits.
pub(crate) fn blend_point(weights: &[f64], point: impl Fn(usize) -> Point) -> Point {
    let mut used = weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
    let base = point(used.next().map_or(0, |(master, _)| master));
    base + used.fold(Vec2::ZERO, |sum, (master, weight)| sum + *weight * (point(master) - base))
}

/// One curve of every master, blended. They should be of one degree.
pub(crate) fn blend_curve(weights: &[f64], curve: &dyn Fn(usize) -> PathSeg) -> PathSeg {
    let control = |index: usize| {
        blend_point(weights, |master| match curve(master) {
            PathSeg::Line(line) => [line.p0, line.p1, line.p1, line.p1][index],
            PathSeg::Quad(quad) => [quad.p0, quad.p1, quad.p2, quad.p2][index],
            PathSeg::Cubic(cubic) => [cubic.p0, cubic.p1, cubic.p2, cubic.p3][index],
        })
    };
    match curve(0) {
        PathSeg::Line(_) => Line::new(control(0), control(1)).into(),
        PathSeg::Quad(_) => QuadBez::new(control(0), control(1), control(2)).into(),
        PathSeg::Cubic(_) => CubicBez::new(control(0), control(1), control(2), control(3)).into(),
    }
}

/// The chains of compatible masters, blended. Tags and origins are the first master's.
pub(crate) fn blend_chains(weights: &[f64], masters: &[Vec<Chain>]) -> Vec<Chain> {
    let mut blended = masters[0].clone();
    for (c, chain) in blended.iter_mut().enumerate() {
        for (l, link) in chain.links.iter_mut().enumerate() {
            let handle = |last: bool| {
                blend_point(weights, |master| match masters[master][c].links[l].handles {
                    Handles::Two(_, b) if last => b.at,
                    Handles::One(a) | Handles::Two(a, _) => a.at,
                    Handles::None => masters[master][c].links[l].start.at,
                })
            };
            link.start.at = blend_point(weights, |master| masters[master][c].links[l].start.at);
            match &mut link.handles {
                Handles::None => {}
                Handles::One(a) => a.at = handle(false),
                Handles::Two(a, b) => (a.at, b.at) = (handle(false), handle(true)),
            }
        }
        if let Some(end) = &mut chain.end {
            let first = *end;
            end.at = blend_point(weights, |master| masters[master][c].end.unwrap_or(first).at);
        }
    }
    blended
}

/// Whether, at each of these places, the runs of `after` stay within `limit` of those of `before`.
/// Each holds one run for each master.
pub(crate) fn stays_within(
    places: &[Vec<f64>],
    before: &[Vec<PathSeg>],
    after: &[Vec<PathSeg>],
    limit: f64,
) -> bool {
    places.iter().all(|weights| {
        let blend = |runs: &[Vec<PathSeg>]| -> Vec<PathSeg> {
            (0..runs[0].len())
                .map(|link| blend_curve(weights, &|master| runs[master][link]))
                .collect()
        };
        fit_core::within(&blend(before), &blend(after), limit)
    })
}

/// The drift that is left for an edit of this contour, once its rounding is allowed for.
pub(crate) fn before_rounding(job: &Job, chain: &Chain) -> f64 {
    let limit = job.settings.drift_limit();
    let step = round::step(chain, &job.outlines[0], job.settings).unwrap_or(0.0);
    // On a grid as coarse as the drift, rounding alone may exceed it; the edit still gets half.
    (limit - FRAC_1_SQRT_2 * step).max(limit / 2.0)
}

/// For each master's run the closest cubic, if all are within their tolerances and the drift.
pub(crate) fn one_cubic(
    places: &[Vec<f64>],
    runs: &[Vec<PathSeg>],
    tolerances: &[f64],
    drift: f64,
) -> Result<Vec<Fit>, Miss> {
    let runs: Result<Vec<Run>, _> = runs.iter().map(|run| Run::new(run.iter().copied())).collect();
    let family = runs.and_then(|runs| Family::new(runs, places)).map_err(|_| Miss::Tolerance)?;
    let (passable, best) = (family.within(tolerances, drift)?, family.closest());
    let passes = best.drift <= drift
        && best.fits.iter().zip(tolerances).all(|(fit, most)| fit.distance <= *most);
    Ok(if passes { best.fits } else { passable.fits })
}
