//! The closest cubic with a run's ends and tangents.
//!
//! The distance has up to three valleys in the arms, and each solution of the area and moment
//! lies in one. The fit descends from each.

use arrayvec::ArrayVec;

use crate::arms::{Arms, Equations, LONGEST_ARM};
use crate::descent::{Descent, has_foreign_knot, with_direction};
use crate::fit::{POOR, try_candidates};
use crate::{Fit, Run};

/// Descent hardly ever divides a distance by more than this, so a start that is this much worse
/// than the goal is dropped.
const MOST_GAIN: f64 = 6.0;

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
        let arms = with_direction(run, arms);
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
    starts.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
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
    // A valley can also end at the wall where an arm has no length, with no solution in it. It is
    // hardly deeper than the others, so it matters only if they come near the goal.
    if best.distance > enough && (best.distance < 1.3 * limit || starts.is_empty()) {
        let walls =
            Equations::new(run).single_arms().into_iter().filter(|arms| arms[0] + arms[1] > 0.0);
        let even =
            (starts.is_empty() || best.distance > POOR * run.size()).then_some([1.0 / 3.0; 2]);
        for arms in walls.filter(|arms| arms[0] + arms[1] < LONGEST_ARM).chain(even) {
            descend(&mut best, with_direction(run, arms.map(|arm| arm * run.size())));
        }
    }
    best
}
