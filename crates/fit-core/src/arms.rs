//! The lengths of the two handles for which a cubic has a run's area and moment.
//!
//! ```text
//!        p1 ─ ─ ─ ─ p2          The chord lies on the x-axis, and the run's length is 1.
//!     a ╱             ╲ b       `sin` and `cos` are of the inner angles at p0 and p3.
//!      p0 ─── chord ── p3
//! ```
//!
//! The cubics with the right area lie on a hyperbola in `(a, b)`. Along it, the moment about the
//! chord's middle gives a quartic in either arm (Levien, "Fitting cubic Bézier curves", 2021).

use arrayvec::ArrayVec;
use kurbo::Vec2;
use polycool::Poly;

use crate::Run;
use crate::roots::roots;
use crate::run::Arms;
use crate::vector::length;

/// No arm is longer than this many times the curve: Markov's inequality gives 6 for a straight
/// cubic that runs back and forth, and that is three times as long as it is wide.
pub(crate) const LONGEST_ARM: f64 = 4.0;

/// An arm that is negative by less than this is one of no length, and rounding.
const BELOW_ZERO: f64 = 1e-7;

/// Four singular places, and four roots and three turning points from either end.
const MOST_SOLUTIONS: usize = 18;

/// The conditions on the arms.
#[derive(Clone, Copy)]
pub(crate) struct Equations {
    chord: f64,
    sin: [f64; 2],
    cos: [f64; 2],
    /// The sine of the sum of the angles.
    turn: f64,
    /// The area under the curve, times 20/3.
    area: f64,
    /// The moment along the chord about its middle, times 280.
    along: f64,
    /// The moment across the chord, times 280/3.
    across: f64,
    /// What the rounding of the run's coordinates does to an area.
    noise: f64,
}

/// Arms, and by how much they miss the area and both moments.
#[derive(Clone, Copy)]
struct Candidate {
    arms: Arms,
    miss: f64,
}

/// What the moment's miss does at a place on the hyperbola.
#[derive(Clone, Copy, PartialEq)]
enum SolutionKind {
    Root,
    /// It comes closest to zero without getting there.
    NearMiss,
    /// It is furthest from zero, which matters if rounding has split a double root.
    BetweenRoots,
}

impl Equations {
    /// The run must have a length.
    pub fn new(run: &Run) -> Self {
        let (chord, size) = (run.end() - run.start(), run.size());
        let span = length(chord);
        let x = if span > run.noise { chord / span } else { run.tangents[0] };
        let [start, end] = run.tangents;
        let (sin, cos) = ([x.cross(start), end.cross(x)], [x.dot(start), x.dot(end)]);
        let (chord, area) = (span / size, -run.moments.area / (size * size));
        let moment = -run.moments.moment / (size * size * size);
        Self {
            chord,
            sin,
            cos,
            turn: sin[0] * cos[1] + cos[0] * sin[1],
            area: area * (20.0 / 3.0),
            along: 280.0 * (x.dot(moment) - 0.5 * chord * area),
            across: (280.0 / 3.0) * x.cross(moment),
            noise: run.noise / size + f64::EPSILON,
        }
    }

    /// The same conditions seen from the other end.
    fn mirrored(&self) -> Self {
        let ([s0, s1], [c0, c1]) = (self.sin, self.cos);
        Self { sin: [s1, s0], cos: [c1, c0], along: -self.along, ..*self }
    }

    fn area_miss(&self, [a, b]: Arms) -> f64 {
        2.0 * self.chord * (a * self.sin[0] + b * self.sin[1]) - a * b * self.turn - self.area
    }

    fn area_slope(&self, [a, b]: Arms) -> Vec2 {
        let twice = 2.0 * self.chord;
        Vec2::new(twice * self.sin[0] - b * self.turn, twice * self.sin[1] - a * self.turn)
    }

    /// The coefficients of a², b², ab, a and b in the moment along the chord, given the area.
    fn conic(&self) -> [f64; 5] {
        let Self { chord, sin: [s0, s1], cos: [c0, c1], area, .. } = *self;
        [
            -3.0 * chord * s0 * c0,
            3.0 * chord * s1 * c1,
            6.0 * chord * (s0 * c1 - c0 * s1),
            9.0 * area * c0 - 8.0 * chord * chord * s0,
            8.0 * chord * chord * s1 - 9.0 * area * c1,
        ]
    }

    /// The misses of the area and the two moments, scaled so that rounding affects them alike.
    fn misses(&self, arms @ [a, b]: Arms) -> [f64; 3] {
        let [aa, bb, ab, a1, b1] = self.conic();
        let along = (aa * a + ab * b + a1) * a + (bb * b + b1) * b - self.along;
        let (y1, y2, x1, x2) = (a * self.sin[0], b * self.sin[1], a * self.cos[0], b * self.cos[1]);
        let c = self.chord;
        let across = y1 * y1 * (5.0 * c - 3.0 * x2)
            + y1 * y2 * (8.0 * c - 3.0 * (x1 + x2))
            + y2 * y2 * (5.0 * c - 3.0 * x1);
        let height = self.sin[0].abs() + self.sin[1].abs() + self.area.abs() + self.noise;
        [self.area_miss(arms) / 2.0, along / 8.0, (across - self.across) / (4.0 * height)]
    }

    fn candidate(&self, arms: Arms) -> Candidate {
        Candidate { arms, miss: self.misses(arms).iter().map(|miss| miss.abs()).sum() }
    }

    /// The second arm that gives the area with this first one.
    fn partner(&self, a: f64) -> f64 {
        -self.area_miss([a, 0.0]) / self.area_slope([a, 0.0]).y
    }

    /// The places at which the moment is right or turns, found by the quartic in the first arm.
    /// The arms are measured from `origin`, near which the most digits are kept.
    fn places(
        &self,
        origin @ [a0, b0]: Arms,
    ) -> impl Iterator<Item = (Arms, SolutionKind)> + use<> {
        let [aa, bb, ab, a1, b1] = self.conic();
        let constant = (aa * a0 + ab * b0 + a1) * a0 + (bb * b0 + b1) * b0 - self.along;
        let (a1, b1) = (a1 + 2.0 * aa * a0 + ab * b0, b1 + 2.0 * bb * b0 + ab * a0);
        // The second arm is (n0 + n1 a) / (d0 + d1 a).
        let (n0, n1) = (-self.area_miss(origin), -self.area_slope(origin).x);
        let (d0, d1) = (self.area_slope(origin).y, -self.turn);
        let dd = [d0 * d0, 2.0 * d0 * d1, d1 * d1];
        let nd = [n0 * d0, n0 * d1 + n1 * d0, n1 * d1];
        let nn = [n0 * n0, 2.0 * n0 * n1, n1 * n1];
        let mut terms = [0.0; 5];
        for power in 0..3 {
            terms[power] += bb * nn[power] + b1 * nd[power] + constant * dd[power];
            terms[power + 1] += ab * nd[power] + a1 * dd[power];
            terms[power + 2] += aa * dd[power];
        }
        let quartic = Poly::new(terms);
        let (slope, range) = (quartic.deriv(), [-BELOW_ZERO - a0, LONGEST_ARM - a0]);
        let bend = slope.deriv();
        let mut inflections = bend.roots();
        inflections.retain(|a| (range[0]..range[1]).contains(a));
        let turns = roots(&slope, &inflections, range);
        let crossings = roots(&quartic, &turns, range).into_iter();
        let mut found: ArrayVec<_, 7> = crossings.map(|a| (a, SolutionKind::Root)).collect();
        for turn in turns {
            if quartic.eval(turn) * bend.eval(turn) < 0.0 {
                found.push((turn, SolutionKind::BetweenRoots));
                continue;
            }
            // The moment is the quartic over the denominator squared, and turns a little aside.
            let step = |a: f64| {
                let (d, rise) = (d0 + d1 * a, slope.eval(a));
                a - (rise * d - 2.0 * d1 * quartic.eval(a)) / (bend.eval(a) * d - d1 * rise)
            };
            let moved = step(step(step(turn)));
            let has_converged = (step(moved) - moved).abs() < 1e-4;
            found.push((if has_converged { moved } else { turn }, SolutionKind::NearMiss));
        }
        found
            .into_iter()
            .map(move |(a, place)| ([a0 + a, b0 + (n0 + n1 * a) / (d0 + d1 * a)], place))
    }

    /// Arms that reach this multiple of the way to where the tangents meet.
    fn towards_apex(&self, multiple: f64) -> Arms {
        [self.sin[1], self.sin[0]].map(|sin| multiple * self.chord * sin / self.turn)
    }

    /// Gauss–Newton on all three conditions. Where they can be met together, the third restores
    /// the digits that a double root of the quartic loses.
    fn polished(&self, start: Candidate) -> Candidate {
        /// The conditions are at most quadratic in each arm, so central differences are exact.
        const STEP: f64 = 0.25;
        let mut best = start;
        for _ in 0..4 {
            let [a, b] = best.arms;
            let slope = |da: f64, db: f64| {
                let (more, less) = (self.misses([a + da, b + db]), self.misses([a - da, b - db]));
                [0, 1, 2].map(|row| (more[row] - less[row]) / (2.0 * STEP))
            };
            let dot = |u: [f64; 3], v: [f64; 3]| u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
            let (by_a, by_b, miss) = (slope(STEP, 0.0), slope(0.0, STEP), self.misses(best.arms));
            // Orthogonalising keeps the digits that normal equations would square away.
            let shared = dot(by_a, by_b) / dot(by_a, by_a);
            let own = [0, 1, 2].map(|row| by_b[row] - shared * by_a[row]);
            let db = dot(own, miss) / dot(own, own);
            let da = dot(by_a, miss) / dot(by_a, by_a) - shared * db;
            let next = self.candidate([a - da, b - db]);
            if next.miss < 0.5 * best.miss {
                best = next;
            } else {
                break;
            }
        }
        if best.miss < self.rounding() { best } else { start }
    }

    /// The largest miss that rounding explains. A short handle magnifies it in the tangent.
    fn rounding(&self) -> f64 {
        128.0 * self.noise
    }

    /// Whether the arms give the area, as closely as anyone can tell.
    pub fn keeps_area(&self, arms: Arms) -> bool {
        self.area_miss(arms).abs() < 1e-10 + self.rounding()
    }

    /// The roots and near misses, those that come closest to the other moment first.
    pub fn solutions(&self) -> ArrayVec<Arms, MOST_SOLUTIONS> {
        /// A miss below this may be an exact solution that has lost digits.
        const PROMISING: f64 = 1e-5;
        /// An arm is solved for only where it fixes the other one at least this firmly.
        const FIRMNESS: f64 = 0.1;
        /// With a miss below this at the cusp, all four roots may crowd round it.
        const NEAR_CUSP: f64 = 1e-3;
        /// Arms that differ by less are one solution, found from both ends.
        const SAME: f64 = 1e-7;
        let improved = |start: Candidate| {
            let has_lost_digits = (self.noise..PROMISING).contains(&start.miss);
            if has_lost_digits { self.polished(start) } else { start }
        };
        // Each with its rank: the lower, the likelier it is where distance cannot tell.
        let mut found: ArrayVec<(Arms, f64), MOST_SOLUTIONS> = ArrayVec::new();
        // At a raised quadratic, a cusp in the middle and a handle of no length, roots are multiple
        // and would keep a half or a third of their digits. These places have closed forms.
        let (quadratic, cusp) = (self.towards_apex(2.0 / 3.0), self.towards_apex(2.0));
        let [no_start, no_end] = self.with_one_arm(0.0);
        for arms in [quadratic, cusp, no_start, no_end] {
            let singular = self.candidate(arms);
            if singular.miss < self.rounding() {
                found.push((arms, 0.0));
            } else if arms == cusp && singular.miss < PROMISING && self.keeps_area(arms) {
                // The hyperbola shrinks to a cross here, and neither arm fixes the other.
                found.push((arms, singular.miss));
            }
        }
        let apart = |a: Arms, b: Arms| (a[0] - b[0]).abs() + (a[1] - b[1]).abs();
        let origin = if self.candidate(cusp).miss < NEAR_CUSP { cusp } else { [0.0; 2] };
        for (side, equations) in [*self, self.mirrored()].iter().enumerate() {
            for ([first, second], place) in equations.places([origin[side], origin[1 - side]]) {
                let slope = equations.area_slope([first, second]);
                if slope.y.abs() < FIRMNESS * slope.x.abs() {
                    continue;
                }
                let raw = self.candidate([[first, second], [second, first]][side]);
                if place != SolutionKind::Root && raw.miss < self.rounding() {
                    // A double root, as every cubic with a cusp is, keeps its digits here.
                    found.push((raw.arms, raw.miss / 128.0));
                } else if place != SolutionKind::BetweenRoots {
                    // Of three roots round a rounded quadratic, the outer two are further from it
                    // by a square root.
                    let Candidate { arms, miss } = improved(raw);
                    let remoteness = 1.0 + (1e5 * apart(arms, quadratic)).min(32.0);
                    found.push((arms, miss + self.noise * remoteness));
                }
            }
        }
        found.retain(|(arms, _)| arms.iter().all(|arm| (-BELOW_ZERO..LONGEST_ARM).contains(arm)));
        crate::sort_by(&mut found, |a, b| a.1.total_cmp(&b.1));
        let mut distinct = ArrayVec::new();
        for (arms, _) in found {
            if distinct.iter().all(|&known| apart(known, arms) > SAME) {
                distinct.push(arms.map(|arm| arm.max(0.0)));
            }
        }
        distinct
    }

    /// The arms that give the area if the first has this length, and if the second has.
    pub fn with_one_arm(&self, arm: f64) -> [Arms; 2] {
        [[arm, self.partner(arm)], [self.mirrored().partner(arm), arm]]
    }

    /// Arms that give the area but ignore the moment: equal ones, and one of them alone.
    pub fn area_only_fits(&self) -> impl Iterator<Item = Arms> {
        let rise = 2.0 * self.chord * (self.sin[0] + self.sin[1]);
        let equal = Poly::new([-self.area, rise, -self.turn]).roots().into_iter().map(|a| [a, a]);
        equal
            .chain(self.with_one_arm(0.0))
            .filter(|arms| arms.iter().all(|arm| (0.0..LONGEST_ARM).contains(arm)))
    }

    /// Takes a step, bent to follow the hyperbolas of equal area along which fits are alike.
    pub fn stepped(&self, [a, b]: Arms, [da, db]: Arms) -> Arms {
        let slope = self.area_slope([a + da, b + db]);
        let fix = slope * (da * db * self.turn / slope.hypot2());
        let fix = if fix.hypot2() < da * da + db * db { fix } else { Vec2::ZERO };
        [a + da + fix.x, b + db + fix.y].map(|arm| arm.clamp(0.0, LONGEST_ARM))
    }
}
