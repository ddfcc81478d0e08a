//! The shapes between the masters, at which an edit's drift is measured.

use kurbo::{CubicBez, Line, ParamCurve, PathSeg, QuadBez, Vec2};

use super::job::Job;
use crate::outline::{EditContour, EditPoint, EditSegment};
use crate::{Contour, Outline};

/// The most pairs of masters to check between, for each master. Up to nine masters get all pairs.
const PAIRS_PER_MASTER: usize = 4;

/// The weights of the masters at each place to check. Empty for a single master.
///
/// The places are halfway from the default to each other master, the middle of all, halfway between
/// any other two, and the corners that two masters on different axes span. Of these last two kinds
/// a large family gets an even sample. Without a model, only the pairs and the middle count.
pub(crate) fn between(job: &Job) -> Vec<Vec<f64>> {
    let count = job.outlines.len();
    if count < 2 {
        return Vec::new();
    }
    match job.locations.zip(job.model()) {
        Some((locations, model)) => places(locations).iter().map(|at| model.weights(at)).collect(),
        // With an axis for each master, a place is its own weights.
        None => {
            let corner = |master| (0..count).map(|m| f64::from(u8::from(m == master))).collect();
            places(&(0..count).map(corner).collect::<Vec<_>>())
        }
    }
}

fn places(locations: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let default = locations.iter().find(|at| at.iter().all(|x| *x == 0.0));
    let sum = |a: &[f64], b: &[f64], share: f64| -> Vec<f64> {
        a.iter().zip(b).map(|(a, b)| share * (a + b)).collect()
    };
    let mean =
        |axis| locations.iter().map(|at: &Vec<f64>| at[axis]).sum::<f64>() / locations.len() as f64;
    let mut places: Vec<Vec<f64>> = Vec::new();
    let add = |places: &mut Vec<Vec<f64>>, at: Vec<f64>| {
        if !places.contains(&at) && !locations.contains(&at) {
            places.push(at);
        }
    };
    for at in locations {
        add(&mut places, sum(default.unwrap_or(&locations[0]), at, 0.5));
    }
    add(&mut places, (0..locations[0].len()).map(mean).collect());
    let pairs = (1..locations.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    let stride = (locations.len() - 1).div_ceil(2 * PAIRS_PER_MASTER);
    for (a, b) in pairs.step_by(stride).map(|(a, b)| (&locations[a], &locations[b])) {
        add(&mut places, sum(a, b, 0.5));
        if default.is_some() && a.iter().zip(b).all(|(a, b)| *a == 0.0 || *b == 0.0) {
            add(&mut places, sum(a, b, 1.0));
        }
    }
    places
}

/// One curve of every master, blended. They should be of one degree. A coordinate that all masters
/// share keeps its bits.
pub(crate) fn blend_curve(weights: &[f64], curve: &impl Fn(usize) -> PathSeg) -> PathSeg {
    let controls = |curve: PathSeg| match curve {
        PathSeg::Line(line) => [line.p0, line.p1, line.p1, line.p1],
        PathSeg::Quad(quad) => [quad.p0, quad.p1, quad.p2, quad.p2],
        PathSeg::Cubic(cubic) => [cubic.p0, cubic.p1, cubic.p2, cubic.p3],
    };
    let mut used = weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
    let first = curve(used.next().map_or(0, |(master, _)| master));
    let (base, mut sums) = (controls(first), [Vec2::ZERO; 4]);
    for (master, weight) in used {
        for ((sum, point), base) in sums.iter_mut().zip(controls(curve(master))).zip(base) {
            *sum += *weight * (point - base);
        }
    }
    let [a, b, c, d] = [0, 1, 2, 3].map(|index| base[index] + sums[index]);
    match first {
        PathSeg::Line(_) => Line::new(a, b).into(),
        PathSeg::Quad(_) => QuadBez::new(a, b, c).into(),
        PathSeg::Cubic(_) => CubicBez::new(a, b, c, d).into(),
    }
}

/// Compatible outlines, blended. All but the coordinates is the first one's, and a coordinate that
/// all share keeps its bits.
pub(crate) fn blend_outlines(weights: &[f64], masters: &[&Outline]) -> Outline {
    let start = |contour: &Contour| contour.first_on_curve().unwrap_or(0);
    let mut blended = masters[0].clone();
    for (master, &weight) in masters.iter().zip(weights).skip(1).filter(|(_, w)| **w != 0.0) {
        let contours = blended.contours.iter_mut().zip(&masters[0].contours).zip(&master.contours);
        for ((sum, base), own) in contours {
            // Compilers start a contour at its first on-curve point.
            let moved = own.points.iter().cycle().skip(own.points.len() + start(own) - start(base));
            for ((sum, base), own) in sum.points.iter_mut().zip(&base.points).zip(moved) {
                sum.at += weight * (own.at - base.at);
            }
        }
    }
    blended
}

/// The shapes of compatible masters' closed contours, blended. An open contour comes back empty.
pub(crate) fn blend_contours(weights: &[f64], masters: &[Vec<EditContour>]) -> Vec<EditContour> {
    let blend = |(index, first): (usize, &EditContour)| {
        let segments = (0..first.segments.len()).filter(|_| first.is_closed()).map(|segment| {
            let curve = blend_curve(weights, &|master| masters[master][index].curve(segment));
            EditSegment::new(EditPoint::new(curve.start()), curve)
        });
        EditContour::closed(segments.collect())
    };
    masters[0].iter().enumerate().map(blend).collect()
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
                .map(|segment| blend_curve(weights, &|master| runs[master][segment]))
                .collect()
        };
        fit_core::within(&blend(before), &blend(after), limit)
    })
}
