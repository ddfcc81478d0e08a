//! Choosing among the grid points near each new point.
//!
//! The choice starts from the nearest grid points. It then visits each joint, an on-curve point
//! with the handles on both sides, and takes the cheapest combination for the three. Costs are in
//! squared steps; a choice that would move a segment too far costs infinity.

use std::f64::consts::FRAC_1_SQRT_2;

use arrayvec::ArrayVec;
use fit_core::curve::{end_arm, start_arm};
use fit_core::to_cubic;
use fit_core::vector::unit;
use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, Point, Vec2};

use super::grid::{Around, Grid, Pins, PointSlot, is_implied};
use crate::geometry::departure::{displacement, farthest_squared};
use crate::outline::{EditContour, Handles};
use crate::{Outline, Settings};

/// In steps, how far the shape may move: half a cell's diagonal, and a hair for the bias of ties.
pub(super) const LIMIT: f64 = FRAC_1_SQRT_2 + 1e-8;
/// A curve follows a handle by less than half of its move, so a handle may go twice as far.
const HANDLE_REACH: f64 = 2.0 * LIMIT;
/// Sliding along the curve hardly changes the shape, so it only breaks ties.
const SLIDE_COST: f64 = 0.01;
/// For each squared radian of kink. One degree then costs as much as 0.14 steps of distance.
const KINK_COST: f64 = 65.0;
/// For taking a point that is flagged smooth beyond the smooth angle, where `check` finds a kink.
/// As dear as the largest distance of a segment.
const NEW_KINK_COST: f64 = 0.5;
/// For tilting a horizontal arm or folding a tip over. Dearer than any distance and a 20° kink.
const FAULT_COST: f64 = 10.0;
/// Arms that run against each other within 30° form a tip: its cosine.
const TIP: f64 = -0.866;
/// In steps. An arm is horizontal or vertical if its ends differ by no more than the noise of a split.
const AXIS_ALIGNED: f64 = 1e-7;
/// Where on a segment the distance counts.
const SAMPLES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// A choice at one joint can open a better one at the joint before; further passes gain nothing.
const PASSES: usize = 2;
/// The joints on each side whose costs a choice can change, through an implied point.
const NEIGHBOURS: usize = 3;

/// A segment before rounding.
struct Ideal {
    curve: CubicBez,
    normals: [Vec2; SAMPLES.len()],
    /// The cosine and sine of the turn at its start.
    turn: Vec2,
    is_smooth: bool,
    /// The cosine of the turn that would be a new kink, or 0.
    kink: f64,
    is_implied: bool,
}

/// A contour on its way onto the grid.
pub(super) struct Choice<'a> {
    pub contour: &'a mut EditContour,
    draft: &'a EditContour,
    source: &'a Outline,
    grid: Grid,
    ideals: Vec<Ideal>,
    /// For x and y, the values off the grid that the designer's points have, in order.
    fractions: [Vec<f64>; 2],
}

/// A place for a handle, the cost of its side of the joint there, and the arm that it gives.
type Offer = (Option<Point>, f64, Vec2);
type Offers = ArrayVec<Offer, 9>;

impl<'a> Choice<'a> {
    /// `contour` is `draft`, or a rounding of it.
    pub fn new(
        contour: &'a mut EditContour,
        draft: &'a EditContour,
        source: &'a Outline,
        grid: Grid,
        settings: &Settings,
    ) -> Self {
        let least_cosine = settings.smooth_angle.to_radians().cos();
        let ideal = |segment: usize| {
            let curve = to_cubic(draft.curve(segment));
            let (first, last) = (start_arm(curve.into()), end_arm(curve.into()));
            let tangent = |t: f64| match t {
                0.0 => first,
                1.0 => last,
                _ => curve.deriv().eval(t).to_vec2(),
            };
            let arriving = draft.before(segment).map_or(Vec2::ZERO, |b| end_arm(draft.curve(b)));
            let turn = turn_between(arriving, first);
            let (is_flagged, agrees) =
                (draft.segments[segment].start.smooth, turn.x >= least_cosine);
            Ideal {
                curve,
                normals: SAMPLES.map(|t| unit(tangent(t)).turn_90()),
                turn,
                is_smooth: agrees || (is_flagged && turn.x > 0.0),
                kink: if agrees && is_flagged { least_cosine } else { 0.0 },
                is_implied: is_implied(draft, segment),
            }
        };
        Self {
            contour,
            draft,
            source,
            grid,
            fractions: fractions(draft, source, grid),
            ideals: (0..draft.segments.len()).map(ideal).collect(),
        }
    }

    pub fn optimize(&mut self) {
        for slot in PointSlot::all(self.draft) {
            if let Some(point) = slot.new_point(self.draft, self.source) {
                let (nearest, [x, y]) = (self.grid.nearest(point.at), self.pins(point.at));
                self.put(slot, Point::new(x.unwrap_or(nearest.x), y.unwrap_or(nearest.y)));
            }
        }
        let joints = self.ideals.len() + usize::from(self.draft.end.is_some());
        // A joint is looked at again only if its last choice may be out of date.
        let mut is_open = vec![true; joints];
        for joint in (0..PASSES).flat_map(|_| 0..joints) {
            if std::mem::take(&mut is_open[joint]) && self.improve(joint) {
                for near in 0..=2 * NEIGHBOURS {
                    is_open[(joint + near + NEIGHBOURS * (joints - 1)) % joints] = true;
                }
            }
        }
    }

    /// The grid points open to a slot. None if its point is not new, or was on the grid already.
    pub fn candidates(&self, slot: PointSlot) -> Around {
        let reach = if matches!(slot, PointSlot::Start(_)) { LIMIT } else { HANDLE_REACH };
        let point = slot.new_point(self.draft, self.source);
        point.map_or_else(Around::default, |point| {
            self.grid.around(point.at, reach, self.pins(point.at))
        })
    }

    /// The fractions that a new point is in line with.
    fn pins(&self, at: Point) -> Pins {
        let noise = AXIS_ALIGNED * self.grid.step;
        let pin = |values: &[f64], value: f64| {
            let next = values.partition_point(|other| *other < value - noise);
            values.get(next).copied().filter(|other| *other <= value + noise)
        };
        [pin(&self.fractions[0], at.x), pin(&self.fractions[1], at.y)]
    }

    /// Moves a point, and the implied points that follow it. Returns where it was.
    pub fn put(&mut self, slot: PointSlot, at: Point) -> Point {
        let was =
            slot.position(self.contour).map_or(at, |position| std::mem::replace(position, at));
        if let PointSlot::FirstHandle(segment) | PointSlot::LastHandle(segment) = slot {
            for segment in [segment, self.after(segment)] {
                if self.is_implied(segment)
                    && let Some(before) = self.draft.before(segment)
                    && let Handles::One(a) = self.contour.segments[before].handles
                    && let Handles::One(b) = self.contour.segments[segment].handles
                {
                    self.contour.segments[segment].start.at = a.at.midpoint(b.at);
                }
            }
        }
        was
    }

    /// Whether the segments that a slot shapes are within the limit.
    pub fn is_within_limit(&self, slot: PointSlot) -> bool {
        let (PointSlot::Start(segment)
        | PointSlot::FirstHandle(segment)
        | PointSlot::LastHandle(segment)) = slot;
        self.joint_cost(segment, f64::INFINITY).is_finite()
    }

    /// The joint at which a segment ends.
    fn after(&self, segment: usize) -> usize {
        if segment + 1 == self.ideals.len() && self.draft.end.is_none() { 0 } else { segment + 1 }
    }

    fn is_implied(&self, joint: usize) -> bool {
        self.ideals.get(joint).is_some_and(|ideal| ideal.is_implied)
    }

    /// The segments that end and start at a joint.
    fn sides(&self, joint: usize) -> [Option<usize>; 2] {
        [self.draft.before(joint), (joint < self.ideals.len()).then_some(joint)]
    }

    /// Takes the best combination for one joint, and says whether that changed anything.
    fn improve(&mut self, joint: usize) -> bool {
        let [before, after] = self.sides(joint);
        // The handle before an implied point has its turn at the joint before.
        let before_handle = before.filter(|_| !self.is_implied(joint)).map(PointSlot::LastHandle);
        let slots =
            [Some(PointSlot::Start(joint)), before_handle, after.map(PointSlot::FirstHandle)];
        let candidates =
            |slot: Option<PointSlot>| slot.map_or_else(Around::default, |s| self.candidates(s));
        let (points, lasts, firsts) =
            (candidates(slots[0]), candidates(slots[1]), candidates(slots[2]));
        if !(points.has_choice() || lasts.has_choice() || firsts.has_choice()) {
            return false;
        }
        let cost = self.joint_cost(joint, f64::INFINITY);
        let mut best = (cost, [None; 3]);
        let (mut arriving, mut leaving) = (Offers::new(), Offers::new());
        for point in points.or_stay() {
            let was = point.map(|at| self.put(PointSlot::Start(joint), at));
            self.price(joint, false, lasts, best.0, &mut arriving);
            let least = arriving.iter().fold(f64::INFINITY, |least, offer| least.min(offer.1));
            self.price(joint, true, firsts, best.0 - least, &mut leaving);
            for (first, first_cost, first_arm) in &arriving {
                for (second, second_cost, second_arm) in &leaving {
                    let sides = first_cost + second_cost;
                    if sides < best.0 {
                        let total = sides + self.turn_cost(joint, *first_arm, *second_arm);
                        if total < best.0 {
                            best = (total, [point, *first, *second]);
                        }
                    }
                }
            }
            was.map(|at| self.put(PointSlot::Start(joint), at));
        }
        // The sides were priced apart, which is wrong where they share a segment or an implied point.
        let were = self.put_all(slots, best.1);
        let is_better = were != best.1 && self.joint_cost(joint, cost) < cost;
        if !is_better {
            self.put_all(slots, were);
        }
        is_better
    }

    fn put_all(
        &mut self,
        slots: [Option<PointSlot>; 3],
        points: [Option<Point>; 3],
    ) -> [Option<Point>; 3] {
        [0, 1, 2].map(|index| Some(self.put(slots[index]?, points[index]?)))
    }

    /// Prices one side of a joint for each place of its handle, leaving out those above `most`.
    fn price(
        &mut self,
        joint: usize,
        leaving: bool,
        places: Around,
        most: f64,
        offers: &mut Offers,
    ) {
        offers.clear();
        let Some(segment) = self.sides(joint)[usize::from(leaving)] else {
            return offers.push((None, 0.0, Vec2::ZERO));
        };
        if most <= 0.0 {
            return;
        }
        let slot =
            if leaving { PointSlot::FirstHandle(segment) } else { PointSlot::LastHandle(segment) };
        let mut was = None;
        for place in places.or_stay() {
            was = was.or(place.map(|at| self.put(slot, at)));
            let cost = match (self.is_implied(joint), leaving) {
                (true, true) => self.joint_cost(joint, most),
                (true, false) => 0.0,
                (false, _) => self.side_cost(segment, leaving, most),
            };
            if cost < most {
                let curve = self.contour.curve(segment);
                offers.push((place, cost, if leaving { start_arm(curve) } else { end_arm(curve) }));
            }
        }
        was.map(|at| self.put(slot, at));
    }

    /// Everything that the three points of a joint have a part in. Here and below, a cost beyond
    /// `most` may be given as infinity.
    fn joint_cost(&self, joint: usize, most: f64) -> f64 {
        let [before, after] = self.sides(joint);
        let cost = before.map_or(0.0, |segment| self.side_cost(segment, false, most));
        if cost.is_infinite() {
            return cost;
        }
        let cost = cost + after.map_or(0.0, |segment| self.side_cost(segment, true, most - cost));
        if cost.is_infinite() { cost } else { cost + self.actual_turn_cost(joint) }
    }

    /// A segment, and what lies at its far end: a line or a quadratic sets the tangent there too.
    fn side_cost(&self, segment: usize, leaving: bool, most: f64) -> f64 {
        let own = self.segment_cost(segment, most);
        if own.is_infinite() || matches!(self.draft.segments[segment].handles, Handles::Two(..)) {
            return own;
        }
        let far = if leaving { self.after(segment) } else { segment };
        match self.sides(far)[usize::from(leaving)] {
            Some(beyond) if self.is_implied(far) => own + self.segment_cost(beyond, most - own),
            _ => own + self.actual_turn_cost(far),
        }
    }

    fn segment_cost(&self, segment: usize, most: f64) -> f64 {
        let Ideal { curve: ideal, normals, .. } = &self.ideals[segment];
        let curve = to_cubic(self.contour.curve(segment));
        let faults = self.arm_cost(ideal.p1 - ideal.p0, curve.p1 - curve.p0)
            + self.arm_cost(ideal.p3 - ideal.p2, curve.p3 - curve.p2);
        if faults > most {
            return f64::INFINITY;
        }
        let error = displacement(*ideal, curve);
        let [a, b, c, d] = [error.p0, error.p1, error.p2, error.p3].map(Point::to_vec2);
        // The error at the `SAMPLES`, spelt out because most of the time goes here.
        let middle = 0.125 * (a + d) + 0.375 * (b + c);
        let quarter =
            |a: Vec2, b: Vec2, c: Vec2, d: Vec2| (27.0 * (a + b) + 9.0 * c + d) * (1.0 / 64.0);
        let moves = [a, quarter(a, b, c, d), middle, quarter(d, c, b, a), d];
        let mut sum = 0.0;
        for (moved, normal) in moves.iter().zip(normals) {
            sum += moved.dot(*normal).powi(2) + SLIDE_COST * moved.hypot2();
        }
        let area = self.grid.step.powi(2);
        let cost = sum / (SAMPLES.len() as f64 * area) + faults;
        if cost > most || farthest_squared(error) > LIMIT * LIMIT * area {
            f64::INFINITY
        } else {
            cost
        }
    }

    /// An arm that was horizontal or vertical must stay so, and none may turn round.
    fn arm_cost(&self, ideal: Vec2, arm: Vec2) -> f64 {
        let is_nil = |length: f64| length.abs() <= AXIS_ALIGNED * self.grid.step;
        let tilts = (is_nil(ideal.x) && !is_nil(arm.x)) || (is_nil(ideal.y) && !is_nil(arm.y));
        if tilts || ideal.dot(arm) < 0.0 { FAULT_COST } else { 0.0 }
    }

    fn actual_turn_cost(&self, joint: usize) -> f64 {
        let [Some(before), Some(after)] = self.sides(joint) else { return 0.0 };
        self.turn_cost(
            joint,
            end_arm(self.contour.curve(before)),
            start_arm(self.contour.curve(after)),
        )
    }

    fn turn_cost(&self, joint: usize, arriving: Vec2, leaving: Vec2) -> f64 {
        let Some(ideal) = self.ideals.get(joint).filter(|ideal| !ideal.is_implied) else {
            return 0.0;
        };
        let turn = Vec2::new(arriving.dot(leaving), arriving.cross(leaving));
        if ideal.is_smooth {
            let is_ahead = turn.dot(ideal.turn) > 0.0;
            let change =
                if is_ahead { turn.cross(ideal.turn).powi(2) / turn.hypot2() } else { 1.0 };
            let is_new_kink = turn.x.powi(2) < ideal.kink.powi(2) * turn.hypot2();
            KINK_COST * change + if is_new_kink { NEW_KINK_COST } else { 0.0 }
        } else if ideal.turn.x < TIP && ideal.turn.y != 0.0 && ideal.turn.y * turn.y <= 0.0 {
            FAULT_COST
        } else {
            0.0
        }
    }
}

fn fractions(draft: &EditContour, source: &Outline, grid: Grid) -> [Vec<f64>; 2] {
    let mut fractions = [Vec::new(), Vec::new()];
    if grid.keeps_fractions {
        let points = draft.segments.iter().map(|segment| segment.start).chain(draft.end);
        for at in points.filter(|point| point.is_as_in(source)).map(|point| point.at) {
            let nearest = grid.nearest(at);
            fractions[0].extend((at.x != nearest.x).then_some(at.x));
            fractions[1].extend((at.y != nearest.y).then_some(at.y));
        }
        fractions.iter_mut().for_each(|values| fit_core::sort_by(values, f64::total_cmp));
    }
    fractions
}

fn turn_between(from: Vec2, to: Vec2) -> Vec2 {
    unit(Vec2::new(from.dot(to), from.cross(to)))
}
