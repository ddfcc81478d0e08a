//! Points of a run, and how their distances from a cubic change with its arms.

use kurbo::{CubicBez, Point};

use crate::Run;
use crate::curve::{PowerCubic, bernstein};
use crate::minimax::Row;
use crate::run::Arms;
use crate::track::CubicTrack;
use crate::vector::length;

/// Points of a run, each with the share of the run's length that lies before it.
pub(crate) struct Samples(pub Vec<(Point, f64)>);

impl Samples {
    /// About `density` samples spread by length, and as many again by segment. A run that is
    /// reversed or mirrored gets the same ones.
    pub fn new(run: &Run, density: f64) -> Self {
        /// Two equal segments get equal counts, although their shares differ in the last bits.
        const TIE: f64 = 1e-9;
        let (track, size) = (run.track(), run.size());
        // A run of very many segments is sampled at some of its joints only.
        let stride = run.cubics.len().div_ceil(6 * density as usize);
        let mut samples = Vec::with_capacity(3 * density as usize);
        for index in (0..run.cubics.len()).step_by(stride) {
            let first = index as f64;
            let share = (track.length_to(first + 1.0) - track.length_to(first)) / size;
            let count = (density * (share + 1.0 / track.end()) - TIE).ceil();
            for step in usize::from(index == 0)..count as usize {
                let at = first + step as f64 / count;
                samples.push((track.at(at), track.length_to(at) / size));
            }
        }
        Self(samples)
    }

    /// A first guess at each sample's foot on a cubic: the parameter at the same share of length.
    pub fn feet_on(&self, cubic: &CubicBez) -> Vec<f64> {
        let table = CubicTrack::new(cubic);
        let track = table.track();
        self.0.iter().map(|(_, share)| track.at_length(share * track.length())).collect()
    }

    /// Slides the feet to the nearest points of the cubic with these arms, and fills in each
    /// sample's signed distance and its slopes. Returns the largest distance. Arms and distances
    /// are in units of the run's length.
    pub fn measure(&self, run: &Run, arms: Arms, feet: &mut [f64], rows: &mut [Row]) -> f64 {
        /// Feet stay just short of the ends, where a handle of no length leaves no direction.
        const INSIDE: f64 = 1e-6;
        let size = run.size();
        let curve = PowerCubic::new(&run.cubic(arms.map(|arm| arm * size)));
        let [start, end] = run.tangents;
        // Two steps for all feet at once, which the processor overlaps, leave little to do singly.
        for _ in 0..2 {
            for (&(point, _), foot) in self.0.iter().zip(feet.iter_mut()) {
                *foot = (*foot + curve.step_towards(point, *foot)).clamp(INSIDE, 1.0 - INSIDE);
            }
        }
        let mut largest: f64 = 0.0;
        for ((&(point, _), foot), row) in self.0.iter().zip(feet).zip(rows) {
            let (t, gap) = curve.project(point, *foot, INSIDE, 1.0 - INSIDE);
            let (at, velocity) = curve.motion(t);
            let along = velocity / length(velocity).max(f64::MIN_POSITIVE);
            let [_, first, second, _] = bernstein(t);
            let error = (gap.sqrt() / size).copysign(velocity.cross(at - point));
            (*foot, *row) = (t, [error, first * along.cross(start), -second * along.cross(end)]);
            largest = largest.max(error.abs());
        }
        largest
    }
}
