//! Points of a run, and how their distances from a cubic change with its arms.

use kurbo::{CubicBez, Point};
use wide::f64x4;

use crate::Run;
use crate::curve::PowerCubic;
use crate::minimax::Row;
use crate::run::Arms;
use crate::track::CubicTrack;

/// The samples that are measured at once.
const LANES: usize = 4;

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
        /// The feet of the last measurement are near, and mostly need one step or two.
        const STEPS: usize = 4;
        let size = run.size();
        let curve = PowerCubic::new(&run.cubic(arms.map(|arm| arm * size)));
        let [start, end] = run.tangents;
        let (lanes, mut largest) = (Lanes::new(&curve), 0.0);
        let (low, high) = (f64x4::splat(INSIDE), f64x4::splat(1.0 - INSIDE));
        let chunks = self.0.chunks(LANES).zip(feet.chunks_mut(LANES)).zip(rows.chunks_mut(LANES));
        for ((samples, feet), rows) in chunks {
            // The last sample fills the lanes that are left over.
            let [a, b, c, d] = [0, 1.min(feet.len() - 1), 2.min(feet.len() - 1), feet.len() - 1];
            let [p, q, r, s] = [samples[a].0, samples[b].0, samples[c].0, samples[d].0];
            let point = [f64x4::from([p.x, q.x, r.x, s.x]), f64x4::from([p.y, q.y, r.y, s.y])];
            let mut t = f64x4::from([feet[a], feet[b], feet[c], feet[d]]);
            let mut leash = lanes.leash(point, t);
            for _ in 0..STEPS {
                if leash.slips() == 0 {
                    break;
                }
                t = (t + leash.step()).fast_max(low).fast_min(high);
                leash = lanes.leash(point, t);
            }
            // What has not settled lies by a tight turn or an end, and needs more care.
            let slips = leash.slips();
            if slips != 0 {
                let mut careful = t.to_array();
                for lane in (0..samples.len()).filter(|lane| slips >> lane & 1 == 1) {
                    careful[lane] =
                        curve.project(samples[lane].0, careful[lane], INSIDE, 1.0 - INSIDE).0;
                }
                (t, leash) = (careful.into(), lanes.leash(point, careful.into()));
            }
            let Leash { gap: [x, y], velocity: [u, v], speed, .. } = leash;
            let errors = ((x * x + y * y).sqrt() * size.recip()).copysign(u * y - v * x).to_array();
            let weight = 3.0 * t * (1.0 - t) / speed.sqrt();
            let first = (weight * (1.0 - t) * (u * start.y - v * start.x)).to_array();
            let second = (weight * t * (v * end.x - u * end.y)).to_array();
            for (lane, (foot, row)) in feet.iter_mut().zip(rows).enumerate() {
                (*foot, *row) = (t.as_array()[lane], [errors[lane], first[lane], second[lane]]);
                largest = if errors[lane].abs() > largest { errors[lane].abs() } else { largest };
            }
        }
        largest
    }
}

/// A cubic's powers for x and y, each in every lane.
struct Lanes([[f64x4; 4]; 2]);

/// From several points to their feet on a cubic.
#[derive(Clone, Copy)]
struct Leash {
    gap: [f64x4; 2],
    velocity: [f64x4; 2],
    /// The square of the velocity, and its product with the gap.
    speed: f64x4,
    slope: f64x4,
}

impl Lanes {
    #[inline]
    fn new(&PowerCubic([a, b, c, d]): &PowerCubic) -> Self {
        let all = f64x4::splat;
        Self([[all(a.x), all(b.x), all(c.x), all(d.x)], [all(a.y), all(b.y), all(c.y), all(d.y)]])
    }

    #[inline(always)]
    fn leash(&self, point: [f64x4; 2], t: f64x4) -> Leash {
        let motion = |axis: usize| {
            let [a, b, c, d] = self.0[axis];
            let inner = c + t * d;
            let outer = b + t * inner;
            (a + t * outer - point[axis], outer + t * (inner + t * d))
        };
        let ((x, u), (y, v)) = (motion(0), motion(1));
        Leash {
            gap: [x, y],
            velocity: [u, v],
            speed: u * u + v * v + f64::MIN_POSITIVE,
            slope: x * u + y * v,
        }
    }
}

impl Leash {
    /// One bit for each foot that is not yet abreast of its point.
    #[inline(always)]
    fn slips(&self) -> u32 {
        /// The squared share of the distance that may remain along the curve. It adds 0.02%.
        const SLIP: f64 = 4e-4;
        let [x, y] = self.gap;
        (self.slope * self.slope).simd_gt(SLIP * (x * x + y * y) * self.speed).to_bitmask()
    }

    /// A Gauss–Newton step of the parameters.
    #[inline(always)]
    fn step(&self) -> f64x4 {
        /// A longer step could jump to another branch of the curve.
        const LONGEST: f64 = 0.05;
        (-self.slope / self.speed).fast_max(f64x4::splat(-LONGEST)).fast_min(f64x4::splat(LONGEST))
    }
}
