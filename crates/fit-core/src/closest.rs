//! The closest cubic with a run's ends and tangents.
//!
//! The distance has up to three valleys in the arms, and each solution of the area and moment
//! lies in one. From each, linear programs lower the largest distance of samples of the run.

use arrayvec::ArrayVec;
use kurbo::Point;

use crate::arms::{Arms, Equations, LONGEST_ARM};
use crate::curve::{Curve, bernstein, length};
use crate::fit::try_candidates;
use crate::minimax::{Row, minimax};
use crate::track::Single;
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
    let thirds = [run.size() / 3.0; 2];
    if limit.is_infinite() || starts.is_empty() {
        // Where the area leads astray, as it can on an S, even arms are a better start.
        starts.push((thirds, 0.0));
    }
    let mut descent = None;
    for (arms, distance) in starts {
        if best.distance > enough && distance <= MOST_GAIN * best.distance.min(limit) {
            let goal = best.distance.min(limit);
            let descent = descent.get_or_insert_with(|| Descent::new(run));
            let (arms, sampled) = descent.from(arms, 0.9 * enough, goal);
            if sampled < goal {
                let cubic = run.cubic(arms);
                let distance = run.distance_to_cubic(&cubic, goal);
                if distance < best.distance {
                    best = Fit { cubic, distance };
                }
            }
        }
    }
    best
}

/// Whether the cubic has a loop or a cusp, although the run turns too little for one.
fn has_foreign_knot(run: &Run, arms: Arms) -> bool {
    Curve::new(&run.cubic(arms)).is_knotted() && run.turning() <= std::f64::consts::PI + 1e-6
}

/// Lowers the largest distance from samples of a run to a cubic.
pub(crate) struct Descent<'a> {
    run: &'a Run,
    equations: Equations,
    /// Points of the run, each with the share of its length that lies before.
    samples: Vec<(Point, f64)>,
    /// The bottoms of the valleys that are known, so that none is descended twice.
    bottoms: Vec<(Arms, f64)>,
}

impl<'a> Descent<'a> {
    pub fn new(run: &'a Run) -> Self {
        /// Samples spread by length, and as many again by segment. The error has about four
        /// lobes, whose peaks this finds to 2%.
        const SAMPLES: f64 = 16.0;
        /// A run of more segments than this is sampled at some of its joints only.
        const MOST_JOINTS: usize = 96;
        let (track, size) = (run.track(), run.size());
        let stride = run.cubics.len().div_ceil(MOST_JOINTS);
        let mut samples = Vec::with_capacity(40);
        for index in (0..run.cubics.len()).step_by(stride) {
            let first = index as f64;
            let share = (track.length_to(first + 1.0) - track.length_to(first)) / size;
            let count = (SAMPLES * (share + 1.0 / track.end())).ceil();
            for step in usize::from(index == 0)..count as usize {
                let at = first + step as f64 / count;
                samples.push((track.at(at), track.length_to(at) / size));
            }
        }
        Self { run, equations: Equations::new(run), samples, bottoms: Vec::new() }
    }

    /// Slides the feet to the nearest points of a cubic, and fills in each sample's signed
    /// distance and its slopes. Returns the largest. All is in units of the run's length.
    fn measure(&self, arms: Arms, feet: &mut [f64], rows: &mut [Row]) -> f64 {
        let size = self.run.size();
        let curve = Curve::new(&self.run.cubic(arms.map(|arm| arm * size)));
        let [start, end] = self.run.tangents;
        let mut largest: f64 = 0.0;
        for ((&(point, _), foot), row) in self.samples.iter().zip(feet).zip(rows) {
            // Just short of the ends, where a handle of no length leaves no direction.
            *foot = curve.project(point, *foot, 1e-6, 1.0 - 1e-6).0;
            let (offset, velocity) = (curve.at(*foot) - point, curve.velocity(*foot));
            let along = velocity / length(velocity).max(f64::MIN_POSITIVE);
            let [_, first, second, _] = bernstein(*foot);
            let error = (length(offset) / size).copysign(along.cross(offset));
            *row = [error, first * along.cross(start), -second * along.cross(end)];
            largest = largest.max(error.abs());
        }
        largest
    }

    /// The bottom of the valley in which these arms lie, and its sampled distance. It stops at a
    /// distance of `enough`, and where it is plain that `goal` is out of reach.
    pub fn from(&mut self, start: Arms, enough: f64, goal: f64) -> (Arms, f64) {
        /// The first step's limit. The valleys are about twice this apart.
        const FIRST_REACH: f64 = 0.08;
        /// A step that promises less than this share is not worth taking.
        const LEAST_GAIN: f64 = 0.002;
        /// Arms this near to a known bottom are on their way to it.
        const SAME_VALLEY: f64 = 0.01;
        let size = self.run.size();
        let single = Single::new(&self.run.cubic(start));
        let track = single.track();
        let guess = |&(_, share): &(Point, f64)| track.at_length(share * track.length());
        let mut feet: Vec<f64> = self.samples.iter().map(guess).collect();
        let mut rows = vec![[0.0; 3]; feet.len()];
        let (mut new_feet, mut new_rows) = (feet.clone(), rows.clone());
        let mut arms = start.map(|arm| arm / size);
        let mut error = self.measure(arms, &mut feet, &mut rows);
        let mut reach = FIRST_REACH;
        for _ in 0..24 {
            let is_known = |&(bottom, depth): &(Arms, f64)| {
                depth <= error && (0..2).all(|k| (bottom[k] - arms[k]).abs() < SAME_VALLEY)
            };
            if error * size <= enough || self.bottoms.iter().any(is_known) {
                break;
            }
            let low = arms.map(|arm| -reach.min(arm));
            let high = arms.map(|arm| reach.min(LONGEST_ARM - arm).max(0.0));
            let (step, promised) = minimax(&rows, low, high);
            let stride = step[0].abs().max(step[1].abs());
            let is_hopeless = stride < 0.9 * reach && promised * size > 1.3 * goal;
            if promised > (1.0 - LEAST_GAIN) * error || is_hopeless {
                break;
            }
            let next = self.equations.stepped(arms, step);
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
        (arms.map(|arm| arm * size), error * size)
    }
}
