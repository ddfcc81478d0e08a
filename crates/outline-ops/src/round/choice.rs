//! Choosing among the grid points near each new point.
//!
//! The choice starts from the nearest grid points. It then visits each joint, an on-curve point
//! with the handles on both sides, and takes the cheapest combination for the three. Costs are in
//! squared steps; a choice that would move a segment too far costs infinity.

use std::f64::consts::FRAC_1_SQRT_2;

use arrayvec::ArrayVec;
use fit_core::to_cubic;
use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, Point, Vec2};

use super::grid::{Grid, Slot, is_implied};
use crate::outline::chain::{Chain, Handles};
use crate::smooth::{end_arm, start_arm};

use crate::{Outline, Settings};

/// In steps, how far the shape may move: half a cell's diagonal, and a hair for the bias of ties.
const LIMIT: f64 = FRAC_1_SQRT_2 + 1e-8;
/// A curve follows a handle by less than half of its move, so a handle may go twice as far.
const HANDLE_REACH: f64 = 2.0 * LIMIT;
/// Sliding along the curve hardly changes the shape, so it only breaks ties.
const SLIDE_COST: f64 = 0.01;
/// For each squared radian of kink. One degree then costs as much as 0.14 steps of distance.
const KINK_COST: f64 = 65.0;
/// For tilting a level arm or folding a tip over. Dearer than any distance and a 20° kink.
const FAULT_COST: f64 = 10.0;
/// Arms that run against each other within 30° form a tip: its cosine.
const TIP: f64 = -0.866;
/// In steps. An arm is level if its ends differ by no more than the noise of a split.
const LEVEL: f64 = 1e-7;
/// Where on a segment the distance counts.
const SAMPLES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// A choice at one joint can open a better one at the joint before; further passes gain nothing.
const PASSES: usize = 2;

/// A link before rounding.
struct Ideal {
    curve: CubicBez,
    normals: [Vec2; SAMPLES.len()],
    /// The cosine and sine of the turn at its start.
    turn: Vec2,
    is_smooth: bool,
    is_implied: bool,
}

/// A chain on its way onto the grid.
pub(super) struct Choice<'a> {
    pub chain: &'a mut Chain,
    draft: &'a Chain,
    source: &'a Outline,
    grid: Grid,
    ideals: Vec<Ideal>,
}

/// A place for a handle, the cost of its side of the joint there, and the arm that it gives.
type Offer = (Option<Point>, f64, Vec2);

impl<'a> Choice<'a> {
    /// `chain` is `draft`, or a rounding of it.
    pub fn new(
        chain: &'a mut Chain,
        draft: &'a Chain,
        source: &'a Outline,
        grid: Grid,
        settings: &Settings,
    ) -> Self {
        let least_cosine = settings.smooth_angle.to_radians().cos();
        let ideal = |link: usize| {
            let curve = to_cubic(draft.curve(link));
            let (first, last) = (start_arm(curve.into()), end_arm(curve.into()));
            let tangent = |t: f64| match t {
                0.0 => first,
                1.0 => last,
                _ => curve.deriv().eval(t).to_vec2(),
            };
            let arriving = draft.before(link).map_or(Vec2::ZERO, |b| end_arm(draft.curve(b)));
            let turn = turn_between(arriving, first);
            Ideal {
                curve,
                normals: SAMPLES.map(|t| unit(tangent(t)).turn_90()),
                turn,
                is_smooth: turn.x >= least_cosine
                    || (draft.links[link].start.smooth && turn.x > 0.0),
                is_implied: is_implied(draft, link),
            }
        };
        Self { chain, draft, source, grid, ideals: (0..draft.links.len()).map(ideal).collect() }
    }

    pub fn settle(&mut self) {
        for slot in Slot::all(self.draft) {
            if let Some(node) = slot.new_node(self.draft, self.source) {
                self.put(slot, self.grid.nearest(node.at));
            }
        }
        let joints = self.ideals.len() + usize::from(self.draft.end.is_some());
        for _ in 0..PASSES {
            if (0..joints).filter(|&joint| self.improve(joint)).count() == 0 {
                break;
            }
        }
    }

    /// The grid points open to a slot. None if its point is not new, or was on the grid already.
    pub fn candidates(&self, slot: Slot) -> ArrayVec<Point, 9> {
        let reach = if matches!(slot, Slot::Start(_)) { LIMIT } else { HANDLE_REACH };
        match slot.new_node(self.draft, self.source) {
            Some(node) if self.grid.nearest(node.at) != node.at => {
                self.grid.around(node.at, reach).collect()
            }
            _ => ArrayVec::new(),
        }
    }

    /// Moves a point, and the implied points that follow it. Returns where it was.
    pub fn put(&mut self, slot: Slot, at: Point) -> Point {
        let was = slot.position(self.chain).map_or(at, |position| std::mem::replace(position, at));
        if let Slot::FirstHandle(link) | Slot::LastHandle(link) = slot {
            for link in [link, self.after(link)] {
                if self.is_implied(link)
                    && let Some(before) = self.draft.before(link)
                    && let Handles::One(a) = self.chain.links[before].handles
                    && let Handles::One(b) = self.chain.links[link].handles
                {
                    self.chain.links[link].start.at = a.at.midpoint(b.at);
                }
            }
        }
        was
    }

    /// Whether the segments that a slot shapes are within the limit.
    pub fn is_within_limit(&self, slot: Slot) -> bool {
        let (Slot::Start(link) | Slot::FirstHandle(link) | Slot::LastHandle(link)) = slot;
        self.joint_cost(link).is_finite()
    }

    /// The joint at which a link ends.
    fn after(&self, link: usize) -> usize {
        if link + 1 == self.ideals.len() && self.draft.end.is_none() { 0 } else { link + 1 }
    }

    fn is_implied(&self, joint: usize) -> bool {
        self.ideals.get(joint).is_some_and(|ideal| ideal.is_implied)
    }

    /// The links that end and start at a joint.
    fn sides(&self, joint: usize) -> [Option<usize>; 2] {
        [self.draft.before(joint), (joint < self.ideals.len()).then_some(joint)]
    }

    /// Takes the best combination for one joint, and says whether that changed anything.
    fn improve(&mut self, joint: usize) -> bool {
        let [before, after] = self.sides(joint);
        // The handle before an implied point has its turn at the joint before.
        let before_handle = before.filter(|_| !self.is_implied(joint)).map(Slot::LastHandle);
        let slots = [Some(Slot::Start(joint)), before_handle, after.map(Slot::FirstHandle)];
        let candidates =
            slots.map(|slot| slot.map(|slot| self.candidates(slot)).unwrap_or_default());
        if candidates.iter().all(|points| points.len() < 2) {
            return false;
        }
        let cost = self.joint_cost(joint);
        let mut best = (cost, [None; 3]);
        for index in 0..candidates[0].len().max(1) {
            let node = candidates[0].get(index).copied();
            let was = node.map(|at| self.put(Slot::Start(joint), at));
            let arriving = self.offers(joint, false, &candidates[1], best.0);
            let leaving = self.offers(joint, true, &candidates[2], best.0);
            for (first, first_cost, first_arm) in &arriving {
                for (second, second_cost, second_arm) in &leaving {
                    let sides = first_cost + second_cost;
                    if sides < best.0 {
                        let total = sides + self.turn_cost(joint, *first_arm, *second_arm);
                        if total < best.0 {
                            best = (total, [node, *first, *second]);
                        }
                    }
                }
            }
            was.map(|at| self.put(Slot::Start(joint), at));
        }
        // The sides were priced apart, which is wrong where they share a segment or an implied point.
        let were = self.put_all(slots, best.1);
        let is_better = were != best.1 && self.joint_cost(joint) < cost;
        if !is_better {
            self.put_all(slots, were);
        }
        is_better
    }

    fn put_all(
        &mut self,
        slots: [Option<Slot>; 3],
        points: [Option<Point>; 3],
    ) -> [Option<Point>; 3] {
        [0, 1, 2].map(|index| Some(self.put(slots[index]?, points[index]?)))
    }

    /// Prices one side of a joint for each place of its handle, leaving out those above `most`.
    fn offers(
        &mut self,
        joint: usize,
        leaving: bool,
        places: &[Point],
        most: f64,
    ) -> ArrayVec<Offer, 9> {
        let Some(link) = self.sides(joint)[usize::from(leaving)] else {
            return ArrayVec::from_iter([(None, 0.0, Vec2::ZERO)]);
        };
        let slot = if leaving { Slot::FirstHandle(link) } else { Slot::LastHandle(link) };
        let mut offers = ArrayVec::new();
        for index in 0..places.len().max(1) {
            let place = places.get(index).copied();
            let was = place.map(|at| self.put(slot, at));
            let cost = match (self.is_implied(joint), leaving) {
                (true, true) => self.joint_cost(joint),
                (true, false) => 0.0,
                (false, _) => self.side_cost(link, leaving),
            };
            if cost < most {
                let arm = if leaving { start_arm } else { end_arm };
                offers.push((place, cost, arm(self.chain.curve(link))));
            }
            was.map(|at| self.put(slot, at));
        }
        offers
    }

    /// Everything that the three points of a joint have a part in.
    fn joint_cost(&self, joint: usize) -> f64 {
        let [before, after] = self.sides(joint);
        before.map_or(0.0, |link| self.side_cost(link, false))
            + after.map_or(0.0, |link| self.side_cost(link, true))
            + self.actual_turn_cost(joint)
    }

    /// A link, and what lies at its far end: a line or a quadratic sets the tangent there too.
    fn side_cost(&self, link: usize, leaving: bool) -> f64 {
        let own = self.link_cost(link);
        if own.is_infinite() || matches!(self.draft.links[link].handles, Handles::Two(..)) {
            return own;
        }
        let far = if leaving { self.after(link) } else { link };
        match self.sides(far)[usize::from(leaving)] {
            Some(beyond) if self.is_implied(far) => own + self.link_cost(beyond),
            _ => own + self.actual_turn_cost(far),
        }
    }

    fn link_cost(&self, link: usize) -> f64 {
        let Ideal { curve: ideal, normals, .. } = &self.ideals[link];
        let curve = to_cubic(self.chain.curve(link));
        let error = displacement(*ideal, curve);
        let area = self.grid.step.powi(2);
        if farthest_squared(error) > LIMIT * LIMIT * area {
            return f64::INFINITY;
        }
        let squared = |(t, normal): (&f64, &Vec2)| {
            let moved = error.eval(*t).to_vec2();
            moved.dot(*normal).powi(2) + SLIDE_COST * moved.hypot2()
        };
        let distance = SAMPLES.iter().zip(normals).map(squared).sum::<f64>() / SAMPLES.len() as f64;
        distance / area
            + self.arm_cost(ideal.p1 - ideal.p0, curve.p1 - curve.p0)
            + self.arm_cost(ideal.p3 - ideal.p2, curve.p3 - curve.p2)
    }

    /// An arm that was level or upright must stay so, and none may turn round.
    fn arm_cost(&self, ideal: Vec2, arm: Vec2) -> f64 {
        let is_nil = |length: f64| length.abs() <= LEVEL * self.grid.step;
        let tilts = (is_nil(ideal.x) && !is_nil(arm.x)) || (is_nil(ideal.y) && !is_nil(arm.y));
        if tilts || ideal.dot(arm) < 0.0 { FAULT_COST } else { 0.0 }
    }

    fn actual_turn_cost(&self, joint: usize) -> f64 {
        let [Some(before), Some(after)] = self.sides(joint) else { return 0.0 };
        self.turn_cost(joint, end_arm(self.chain.curve(before)), start_arm(self.chain.curve(after)))
    }

    fn turn_cost(&self, joint: usize, arriving: Vec2, leaving: Vec2) -> f64 {
        let Some(ideal) = self.ideals.get(joint).filter(|ideal| !ideal.is_implied) else {
            return 0.0;
        };
        let turn = Vec2::new(arriving.dot(leaving), arriving.cross(leaving));
        if ideal.is_smooth {
            let is_ahead = turn.dot(ideal.turn) > 0.0;
            KINK_COST * if is_ahead { turn.cross(ideal.turn).powi(2) / turn.hypot2() } else { 1.0 }
        } else if ideal.turn.x < TIP && ideal.turn.y != 0.0 && ideal.turn.y * turn.y <= 0.0 {
            FAULT_COST
        } else {
            0.0
        }
    }
}

fn unit(direction: Vec2) -> Vec2 {
    if direction.hypot2() > 0.0 { direction / direction.hypot2().sqrt() } else { Vec2::ZERO }
}

fn turn_between(from: Vec2, to: Vec2) -> Vec2 {
    unit(Vec2::new(from.dot(to), from.cross(to)))
}

/// For each parameter, the way from one curve to the other.
pub(super) fn displacement(from: CubicBez, to: CubicBez) -> CubicBez {
    let way = |from: Point, to: Point| (to - from).to_point();
    CubicBez::new(
        way(from.p0, to.p0),
        way(from.p1, to.p1),
        way(from.p2, to.p2),
        way(from.p3, to.p3),
    )
}

/// A bound on the square of a displacement's length: each half lies within its control points.
pub(super) fn farthest_squared(displacement: CubicBez) -> f64 {
    let (a, b) = displacement.subdivide();
    [a.p0, a.p1, a.p2, b.p1, b.p2, b.p3].iter().map(|p| p.to_vec2().hypot2()).fold(0.0, f64::max)
}
