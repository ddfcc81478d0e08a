//! A guaranteed bound on the Fréchet distance (Alt and Godau, 1995).
//!
//! Any way of walking two curves forwards together bounds the distance from above. The walk is
//! pinned at points that project onto each other. Between two pins it is a polynomial, so that the
//! leash is a Bézier curve itself, and no longer than its longest control point. Pins are added
//! until that bound is close to the longest leash at a pin.

use kurbo::{CubicBez, PathSeg, Point, Vec2};

use crate::Run;
use crate::curve::{PowerCubic, control_points};
use crate::run::durations;
use crate::track::{CubicTrack, Track};
use crate::vector::length;

/// How closely a distance is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Precision {
    /// The share by which the bound may exceed the distance.
    pub slack: f64,
    /// A bound this small needs no refining.
    pub enough: f64,
    /// Beyond this, the distance is of no interest and is given as infinite.
    pub limit: f64,
}

/// An upper bound on the Fréchet distance between two runs of segments.
///
/// No point of either run is further than this from the other. For curves that run side by side
/// the bound is at most 0.2% too large, or a billionth of their length. Runs that are empty or
/// not finite are infinitely far from everything.
///
/// ```
/// use fit_core::{distance, kurbo::{Line, QuadBez}};
///
/// let arch = QuadBez::new((0.0, 0.0), (50.0, 20.0), (100.0, 0.0));
/// let found = distance(&[arch.into()], &[Line::new(arch.p0, arch.p2).into()]);
/// assert!((10.0..10.02).contains(&found));
/// ```
pub fn distance(a: &[PathSeg], b: &[PathSeg]) -> f64 {
    between(a, b, Precision { slack: 1e-3, enough: 0.0, limit: f64::INFINITY })
}

/// Whether [`distance`] is certainly at most `limit`. It stops as soon as that is decided.
pub fn within(a: &[PathSeg], b: &[PathSeg], limit: f64) -> bool {
    between(a, b, Precision { slack: 0.0, enough: limit, limit }) <= limit
}

fn between(a: &[PathSeg], b: &[PathSeg], precision: Precision) -> f64 {
    match (Run::new(a.iter().copied()), Run::new(b.iter().copied())) {
        _ if a == b && !a.is_empty() && a.iter().all(PathSeg::is_finite) => 0.0,
        (Ok(a), Ok(b)) => a.distance_to(b.track(), precision),
        _ => f64::INFINITY,
    }
}

impl Run {
    pub(crate) fn distance_to(&self, other: Track, precision: Precision) -> f64 {
        let enough = precision.enough.max(self.resolution().min(precision.limit));
        bound([self.track(), other], Precision { enough, ..precision })
    }

    /// The distance of a cubic from the run, if it is at most `limit`; otherwise more than that.
    pub(crate) fn distance_to_cubic(&self, cubic: &CubicBez, limit: f64) -> f64 {
        let precision = Precision { slack: 5e-3, enough: 0.0, limit };
        let single = CubicTrack::new(cubic);
        let projected = self.distance_to(single.track(), precision);
        if projected <= self.resolution() {
            return projected;
        }
        // Round the tip of a cusp projection loses its way, and a walk at an even pace does not.
        let (mut from, mut paced) = (0.0, 0.0_f64);
        for (own, duration) in self.cubics.iter().zip(durations(std::slice::from_ref(self))) {
            let part = single.track().curves[0].part(from, from + duration);
            let gaps = control_points(own).into_iter().zip(part).map(|(a, b)| (a - b).hypot2());
            (from, paced) = (from + duration, gaps.fold(paced, f64::max));
        }
        projected.min(paced.sqrt())
    }
}

/// The range of each track between two pins.
type Cell = [[f64; 2]; 2];

fn bound(tracks: [Track; 2], precision: Precision) -> f64 {
    let [a, b] = tracks;
    let ends = (a.at(0.0) - b.at(0.0)).hypot2().max((a.at(a.end()) - b.at(b.end())).hypot2());
    // All of these are squared.
    let (mut longest, mut proven) = (ends, ends);
    let (enough, limit) = (precision.enough.powi(2), precision.limit.powi(2));
    let slack = (1.0 + precision.slack).powi(2);
    // Past this many cells the bounds stand as they are: still true, but loose.
    let budget = 2048 + 64 * (a.curves.len() + b.curves.len());
    let mut cells: Vec<Cell> = Vec::with_capacity(32);
    cells.push([[0.0, a.end()], [0.0, b.end()]]);
    let mut next = 0;
    while let Some(&cell) = cells.get(next) {
        next += 1;
        let joint = (0..2).find_map(|side| Some((side, inner_joint(cell[side])?)));
        let pieces = joint.is_none().then(|| [0, 1].map(|side| piece(tracks[side], cell[side])));
        let (pin, gap) = match pieces.as_ref().and_then(pin_halfway) {
            Some((shares, gap)) => ([0, 1].map(|side| lerp(cell[side], shares[side])), gap),
            None => pin(tracks, cell, joint),
        };
        longest = longest.max(gap);
        if longest > limit {
            return f64::INFINITY;
        }
        if let Some(pieces) = pieces {
            let wanted = (longest * slack).min(limit).max(enough);
            let halfway = [0, 1].map(|side| {
                let [from, to] = cell[side];
                if to > from { (pin[side] - from) / (to - from) } else { 0.5 }
            });
            let leash = longest_leash(pieces, halfway, wanted);
            if leash <= wanted || cells.len() > budget {
                proven = proven.max(leash);
                continue;
            }
        }
        cells.push([[cell[0][0], pin[0]], [cell[1][0], pin[1]]]);
        cells.push([[pin[0], cell[0][1]], [pin[1], cell[1][1]]]);
    }
    proven.sqrt()
}

/// The middle one of the joints strictly inside a range.
fn inner_joint([from, to]: [f64; 2]) -> Option<f64> {
    let first = f64::from(from as u32 + 1);
    (first < to).then(|| f64::from((0.5 * (first + to - 0.5)) as u32).max(first))
}

/// Pins a joint, or the middle of the longer range, to the other track. Returns the parameters
/// on both, and the squared leash.
fn pin(tracks: [Track; 2], cell: Cell, joint: Option<(usize, f64)>) -> ([f64; 2], f64) {
    /// A pin between opposite directions counts as this share of the cell further off.
    const WRONG_WAY: f64 = 0.01;
    let starts = [0, 1].map(|side| tracks[side].length_to(cell[side][0]));
    let lengths = [0, 1].map(|side| tracks[side].length_to(cell[side][1]) - starts[side]);
    let (side, at) = joint.unwrap_or_else(|| {
        let side = usize::from(lengths[1] > lengths[0]);
        (side, 0.5 * (cell[side][0] + cell[side][1]))
    });
    let other = 1 - side;
    let share = (tracks[side].length_to(at) - starts[side]) / lengths[side].max(f64::MIN_POSITIVE);
    let guess = tracks[other].at_length(starts[other] + share * lengths[other]);
    let [low, high] = cell[other];
    let (point, heading) = (tracks[side].at(at), tracks[side].velocity(at));
    let mut best = tracks[other].project(point, guess, low, high);
    let agrees = |at: f64| are_abreast(tracks[other].velocity(at), heading);
    if !agrees(best.0) {
        // Near a hairpin the guess may have led to the wrong branch, or stuck at the tip.
        let detour = (WRONG_WAY * lengths[side]).powi(2);
        let cost = |(at, gap): (f64, f64)| if agrees(at) { gap } else { gap + detour };
        for share in [0.03, 0.2, 0.4, 0.6, 0.8, 0.97] {
            let found = tracks[other].project(point, low + share * (high - low), low, high);
            if cost(found) < cost(best) {
                best = found;
            }
        }
    }
    let (found, gap) = best;
    (if side == 0 { [at, found] } else { [found, at] }, gap)
}

/// The control points of a range without joints.
fn piece(track: Track, [from, to]: [f64; 2]) -> [Point; 4] {
    let index = track.index(from);
    track.curves[index].part(from - index as f64, to - index as f64)
}

fn lerp([from, to]: [f64; 2], share: f64) -> f64 {
    from + share * (to - from)
}

/// Like [`pin`] for two pieces that run side by side at much the same pace, as nearly all do. It
/// returns the shares of both.
fn pin_halfway([a, b]: &[[Point; 4]; 2]) -> Option<([f64; 2], f64)> {
    /// Two steps are too few for a foot that is further from the middle.
    const FURTHEST: f64 = 0.2;
    /// The squared share of the leash that may remain along the curve. It adds 0.02%.
    const SLIP: f64 = 4e-4;
    // In powers of the parameter's distance from the middle.
    let centred = |&[p0, p1, p2, p3]: &[Point; 4]| {
        let (bend, twist) = (1.5 * ((p3 - p2) - (p1 - p0)), (p3 - p0) - 3.0 * (p2 - p1));
        PowerCubic([p0.midpoint(p3).to_vec2() - 0.25 * bend, (p3 - p0) - 0.25 * twist, bend, twist])
    };
    // Round a tight turn, the outer curve projects onto the inner and not the other way.
    let is_swapped = (b[3] - b[0]).hypot2() > 1.1 * (a[3] - a[0]).hypot2();
    let (a, b) = if is_swapped { (b, a) } else { (a, b) };
    let ([point, heading, ..], mut other) = (centred(a).0, centred(b));
    other.0[0] -= point;
    let (mut foot, mut leash, mut velocity) = (0.0, other.0[0], other.0[1]);
    for _ in 0..2 {
        foot -= leash.dot(velocity) / (velocity.hypot2() + 2.0 * leash.dot(other.0[2]));
        (leash, velocity) = (other.at(foot).to_vec2(), other.velocity(foot));
        if leash.dot(velocity).powi(2) <= SLIP * leash.hypot2() * velocity.hypot2() {
            let is_sound = foot.abs() < FURTHEST && are_abreast(velocity, heading);
            let shares = if is_swapped { [0.5 + foot, 0.5] } else { [0.5, 0.5 + foot] };
            return is_sound.then_some((shares, leash.hypot2()));
        }
    }
    None
}

/// Whether two directions agree within 45°.
fn are_abreast(a: Vec2, b: Vec2) -> bool {
    a.dot(b) * a.dot(b).abs() >= 0.5 * a.hypot2() * b.hypot2()
}

/// A bound on the squared leash between two pieces, on a walk that passes these shares of them
/// together.
fn longest_leash(pieces: [[Point; 4]; 2], halfway: [f64; 2], wanted: f64) -> f64 {
    /// Halving the leash is unlikely to save a bound that is more than this many times too large.
    const WORTH_HALVING: f64 = 2.0;
    let [a, b] = [0, 1].map(|side| paced(pieces[side], halfway[side]));
    let mut leash: [Vec2; 7] = std::array::from_fn(|index| a[index] - b[index]);
    let longer =
        |most: f64, leash: &Vec2| if leash.hypot2() > most { leash.hypot2() } else { most };
    let whole = leash.iter().fold(0.0, longer);
    if whole <= wanted {
        return whole;
    }
    if whole > WORTH_HALVING * wanted {
        return whole.min(leash_along_chord(pieces));
    }
    let mut halved = [leash[0], leash[6]].iter().fold(0.0, longer);
    for last in (0..6).rev() {
        for index in 0..=last {
            leash[index] = 0.5 * (leash[index] + leash[index + 1]);
        }
        halved = [leash[0], leash[last]].iter().fold(halved, longer);
    }
    halved
}

/// The control points of a cubic whose parameter is a rising quadratic, chosen to pass through
/// `halfway` at one half if it can.
fn paced(points: [Point; 4], halfway: f64) -> [Point; 7] {
    let m = (2.0 * halfway - 0.5).clamp(0.0, 1.0);
    let [p0, p1, p2, p3] = points;
    let (q0, q1, q2) = (p0.lerp(p1, m), p1.lerp(p2, m), p2.lerp(p3, m));
    let (r0, r1) = (q0.lerp(q1, m), q1.lerp(q2, m));
    [p0, q0, p1.lerp(r0, 0.8), q1.lerp(r0.lerp(r1, m), 0.4), p2.lerp(r1, 0.8), q2, p3]
}

/// The squared leash of a walk that keeps abreast along the chord. It decides straight curves at
/// once, however differently they are paced.
fn leash_along_chord([a, b]: [[Point; 4]; 2]) -> f64 {
    let chord = a[3] - a[0];
    let along = chord / length(chord);
    let advances = |p: &[Point; 4]| p.windows(2).all(|pair| (pair[1] - pair[0]).dot(along) >= 0.0);
    if !(advances(&a) && advances(&b)) {
        return f64::INFINITY;
    }
    let band = |points: [Point; 4]| {
        let heights = points.map(|p| along.cross(p - a[0]));
        heights.iter().fold((heights[0], heights[0]), |(low, high), &h| (low.min(h), high.max(h)))
    };
    let ((low_a, high_a), (low_b, high_b)) = (band(a), band(b));
    let slip = (b[0] - a[0]).dot(along).abs().max((b[3] - a[3]).dot(along).abs());
    Vec2::new(slip, (high_a - low_b).max(high_b - low_a)).hypot2()
}
