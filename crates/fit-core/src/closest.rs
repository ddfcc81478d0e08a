//! The closest cubic with a run's ends and tangents.
//!
//! The distance has up to three valleys in the arms, and each solution of the area and moment
//! lies in one. The fit descends from each.

use arrayvec::ArrayVec;
use kurbo::CubicBez;

use crate::arms::{Equations, LONGEST_ARM};
use crate::descent::{Descent, admissible, has_foreign_knot};
use crate::fit::try_candidates;
use crate::run::Arms;
use crate::vector::length;
use crate::{Fit, Run};

/// Descent hardly ever divides a distance by more than this, so a start that is this much worse
/// than the goal is dropped.
const MOST_GAIN: f64 = 6.0;

/// A start that solves nothing is near the goal if it is within this many times of it.
const NEAR: f64 = 3.0;

/// A short arm, as a share of the run's length, that is clear of the valley at no length.
const NEAR_WALL: f64 = 0.15;

/// Beyond this share of the run's length, the closest cubic need not have nearly the run's area.
const FAIR: f64 = 0.005;

/// Where to start then: even arms, and long ones that keep a wavy run's tangents for longer.
/// Only the first is tried if the tangents meet ahead, or if any fit within a tolerance will do.
const FAR_FROM_THE_AREA: [Arms; 4] = [[1.0 / 3.0; 2], [0.9, 0.9], [1.2, 0.4], [0.4, 1.2]];

/// The closest cubic with the run's end points and tangents.
///
/// It has no loop or cusp unless the run turns far enough to have one.
///
/// ```
/// use fit_core::{Run, closest, fit, kurbo::CubicBez};
///
/// let run = Run::new([
///     CubicBez::new((0.0, 0.0), (0.0, 40.0), (10.0, 60.0), (30.0, 80.0)),
///     CubicBez::new((30.0, 80.0), (45.0, 95.0), (60.0, 100.0), (100.0, 100.0)),
/// ])?;
/// assert!(closest(&run).distance < fit(&run).distance);
/// # Ok::<(), fit_core::Error>(())
/// ```
pub fn closest(run: &Run) -> Fit {
    search(run, 0.0, f64::INFINITY)
}

/// A cubic with the run's end points and tangents that is within the tolerance, if there is one.
///
/// It is the first that [`closest`] comes across, and usually several times as fast to find.
pub fn fit_within(run: &Run, tolerance: f64) -> Option<Fit> {
    Some(search(run, tolerance, tolerance)).filter(|fit| fit.distance <= tolerance)
}

/// Stops at a distance of `enough`, and does not look into those beyond `limit`.
fn search(run: &Run, enough: f64, limit: f64) -> Fit {
    let enough = enough.max(run.resolution());
    let mut best = Fit { cubic: run.cubic([0.0; 2]), distance: f64::INFINITY };
    let mut starts: ArrayVec<(Arms, f64), 24> = ArrayVec::new();
    try_candidates(run, &mut |arms| {
        let arms = admissible(run, arms);
        let cubic = run.cubic(arms);
        let distance = run.distance_to_cubic(&cubic, MOST_GAIN * best.distance.min(limit));
        if distance <= run.resolution() || !has_foreign_knot(run, arms) {
            starts.push((arms, distance));
            if distance < best.distance {
                best = Fit { cubic, distance };
            }
        }
        if best.distance <= enough { 0.0 } else { best.distance }
    });
    if best.distance <= enough || run.size() <= run.resolution() {
        return best;
    }
    crate::sort_by(&mut starts, |a, b| a.1.total_cmp(&b.1));
    let mut descent = None;
    let mut descend = |best: &mut Fit, arms: Arms| {
        let descent = descent.get_or_insert_with(|| Descent::new(run));
        let found = descent.from(arms, 0.9 * enough, best.distance.min(limit));
        *best = found.filter(|found| found.distance < best.distance).unwrap_or(*best);
    };
    for &(arms, distance) in &starts {
        if best.distance > enough && distance <= MOST_GAIN * best.distance.min(limit) {
            descend(&mut best, arms);
        }
    }
    if best.distance <= enough {
        return best;
    }
    let (equations, size) = (Equations::new(run), run.size());
    // Other valleys are hardly deeper, unless the run is so flat that its area says little. So if
    // these end far from the goal, only a start that is near it is worth a descent.
    let is_far = best.distance >= 1.3 * limit;
    let mut explore = |best: &mut Fit, places: &[Arms]| {
        for arms in places.iter().filter(|arms| arms.iter().all(|a| (0.0..LONGEST_ARM).contains(a)))
        {
            let (arms, near) = (admissible(run, arms.map(|arm| arm * size)), NEAR * limit);
            let is_near = || run.distance_to_cubic(&run.cubic(arms), near) <= near;
            if best.distance > enough && (!is_far || limit.is_infinite() || is_near()) {
                descend(best, arms);
            }
        }
    };
    // One can end at the wall where an arm has no length, with no solution in it, and hide another.
    explore(&mut best, &equations.with_one_arm(0.0));
    let CubicBez { p0, p1, p2, p3 } = best.cubic;
    if length(p1 - p0).min(length(p3 - p2)) < 0.5 * NEAR_WALL * size {
        explore(&mut best, &equations.with_one_arm(NEAR_WALL));
    }
    if best.distance > (FAIR * size).min(limit) {
        let is_plain = limit.is_finite() || run.to_apex().is_some();
        explore(&mut best, &FAR_FROM_THE_AREA[..if is_plain { 1 } else { 4 }]);
    }
    best
}
