//! A few segments of a drawing, and the least-squares fit of their points to the trace.
//!
//! The errors are measured across the drawing only, so a node slides along the trace to where its
//! segments fit best (Wang, Pottmann and Liu, 2006). Levenberg–Marquardt steps move all control
//! points at once. Locks and smooth joins are heavy equations, and are made exact after each step.

use fit_core::curve::{PowerCubic, bernstein, control_points};
use fit_core::linear::LeastSquares;
use fit_core::vector::{length, unit};
use kurbo::{CubicBez, Point, Vec2};

use super::node::{Node, straighten_lines};
use super::price;
use super::trace::{Trace, TraceSample};

/// The weight of an equation that must hold.
const FIRM: f64 = 1e5;
/// The weight of the part of an error that is near or beyond the limit.
const BARRIER: f64 = 400.0;
/// The share of the limit at which that starts.
const NEAR_LIMIT: f64 = 0.88;
/// A shorter segment or a shorter arm would not survive rounding.
const SHORTEST: f64 = 0.4;

/// What a window is fitted to.
pub(super) struct FitTarget<'a> {
    pub trace: &'a Trace,
    pub samples: Vec<TraceSample>,
    /// The largest error that is allowed.
    pub limit: f64,
    /// The direction of italic stems.
    pub slant: Option<Vec2>,
}

/// What the errors of one segment come to.
#[derive(Clone, Copy, Default)]
pub(super) struct SegmentErrors {
    pub cost: f64,
    pub largest: f64,
    /// The parameter of the largest.
    pub worst: f64,
}

/// Nodes in a row. The first and the last stay where they are, and keep their directions if they
/// are smooth.
#[derive(Clone)]
pub(super) struct FitWindow {
    pub nodes: Vec<Node>,
    /// By segment.
    pub errors: Vec<SegmentErrors>,
    /// The largest error, of a sample or of a corner's tip.
    reach: f64,
    /// Of errors, handles, structure and flaws.
    pub cost: f64,
}

impl FitWindow {
    /// Fits these nodes. After a move, it gives up once their cost will plainly stay above `goal`.
    pub fn fitted(mut nodes: Vec<Node>, target: &FitTarget, goal: f64) -> Self {
        let structure = price::of_structure(&nodes);
        let ends = [(0, 1), (nodes.len() - 1, 0)].map(|(index, side)| {
            let node: &Node = &nodes[index];
            if node.is_smooth { Some(unit(node.arms[1 - side])) } else { None }
        });
        let mut feet = vec![(usize::MAX, 0.0); target.samples.len()];
        align(&mut nodes, ends);
        // Just after a move the errors are large, and the steep price beyond the limit would
        // throw the steps about. So the limit only counts once they are as small as they get.
        let limit = if goal.is_finite() { f64::INFINITY } else { target.limit };
        let mut best = Self::descended(nodes, ends, target, limit, goal - structure, &mut feet);
        if limit > target.limit
            && best.cost + structure < goal
            && best.reach > NEAR_LIMIT * target.limit
        {
            best = Self::descended(
                best.nodes,
                ends,
                target,
                target.limit,
                goal - structure,
                &mut feet,
            );
        }
        best.cost += structure + price::of_shapes(&best.nodes, target.slant);
        best
    }

    /// Lowers the cost of errors and handles, with errors beyond `limit` barred.
    fn descended(
        nodes: Vec<Node>,
        ends: [Option<Vec2>; 2],
        target: &FitTarget,
        limit: f64,
        goal: f64,
        feet: &mut Vec<(usize, f64)>,
    ) -> Self {
        /// A node slides a long way in as many steps.
        const MOST_STEPS: usize = 12;
        /// A gain that decides nothing.
        const SETTLED: f64 = 0.01;
        /// The steps that are left gain at most this many times as much as the last.
        const HOPE: f64 = 4.0;
        /// The weight of staying put, at first: a slide of 100 tolerances costs about a point.
        const DAMPING: f64 = 1e-4;
        let (mut best, mut system) = Self::measured(nodes, ends, target, limit, feet);
        let mut damping = DAMPING;
        for _ in 0..MOST_STEPS {
            let mut trial_feet = feet.clone();
            let mut nodes = stepped(&best.nodes, system.clone(), damping);
            align(&mut nodes, ends);
            let (trial, next) = Self::measured(nodes, ends, target, limit, &mut trial_feet);
            let gain = best.cost - trial.cost;
            if gain > 0.0 {
                (best, system, *feet, damping) = (trial, next, trial_feet, damping / 4.0);
                if gain < SETTLED || best.cost - HOPE * gain > goal {
                    break;
                }
            } else if gain > -SETTLED {
                break;
            } else {
                damping *= 16.0;
            }
        }
        best
    }

    /// The cost of errors and handles, and the equations for a step that lowers it. `feet` holds
    /// each sample's segment and parameter.
    fn measured(
        mut nodes: Vec<Node>,
        ends: [Option<Vec2>; 2],
        target: &FitTarget,
        limit: f64,
        feet: &mut [(usize, f64)],
    ) -> (Self, LeastSquares) {
        let shares = share_out(&mut nodes, &target.samples);
        let slots = slots(&nodes);
        let mut sum =
            StepEquations { system: LeastSquares::new(2 * slots[nodes.len() - 1] + 2), cost: 0.0 };
        let mut errors = Vec::with_capacity(nodes.len());
        for (segment, pair) in nodes.windows(2).enumerate() {
            let own = shares[segment]..shares[segment + 1];
            let cubic = pair[0].cubic_to(&pair[1]);
            let samples = &target.samples[own.clone()];
            guess_feet(&cubic, segment, samples, &mut feet[own.clone()]);
            errors.push(sum.add_samples(slots[segment], pair, samples, &mut feet[own], limit));
            if length(cubic.p3 - cubic.p0) < SHORTEST {
                sum.cost += BARRIER;
            } else if !pair[0].starts_line {
                sum.add_handles(slots[segment], &cubic);
            }
        }
        let mut reach = errors.iter().map(|own| own.largest).fold(0.0, f64::max);
        for (index, node) in nodes.iter().enumerate() {
            let is_inner = index > 0 && index + 1 < nodes.len();
            if !is_inner || node.pin.is_some() {
                sum.hold(slots[index]);
            } else if !node.is_smooth {
                let before = target.samples.get(shares[index].saturating_sub(3));
                let after = target.samples.get(shares[index] + 2).or(target.samples.last());
                let near =
                    before.map_or(node.index, |s| s.index)..after.map_or(node.index, |s| s.index);
                let leash = node.at - target.trace.nearest(node.at, near);
                reach = reach.max(length(leash));
                sum.add_tip(slots[index], leash, limit);
            }
        }
        sum.add_directions(&nodes, &slots, ends);
        let cost = if sum.cost.is_finite() { sum.cost } else { f64::INFINITY };
        (Self { nodes, errors, reach, cost }, sum.system)
    }
}

/// For each node, its place among the control points.
fn slots(nodes: &[Node]) -> Vec<usize> {
    let after = |slot: &mut usize, node: &Node| {
        Some(std::mem::replace(slot, *slot + if node.starts_line { 1 } else { 3 }))
    };
    nodes.iter().scan(0, after).collect()
}

fn stepped(nodes: &[Node], mut system: LeastSquares, damping: f64) -> Vec<Node> {
    /// An arm keeps at least this share of its length in a step, so that it cannot turn round.
    const KEPT: f64 = 0.3;
    let (slots, last) = (slots(nodes), nodes.len() - 1);
    (0..2 * slots[last] + 2).for_each(|unknown| system.add(unknown, &[1.0], 0.0, damping));
    let steps = system.solve();
    let step = |slot: usize| Vec2::new(steps[2 * slot], steps[2 * slot + 1]);
    let grown = |arm: Vec2, by: Vec2| {
        arm + by * ((KEPT - 1.0) * arm.hypot2() / arm.dot(by).min(-f64::MIN_POSITIVE)).min(1.0)
    };
    let mut moved = nodes.to_vec();
    for (index, (node, &slot)) in moved.iter_mut().zip(&slots).enumerate() {
        if index > 0 {
            node.arms[0] = grown(node.arms[0], step(slot) - step(slot - 1));
        }
        if index < last {
            node.arms[1] = grown(node.arms[1], step(slot + 1) - step(slot));
        }
        if index > 0 && index < last && node.pin.is_none() {
            node.at += step(slot);
        }
    }
    moved
}

fn align(nodes: &mut [Node], ends: [Option<Vec2>; 2]) {
    straighten_lines(nodes);
    let last = nodes.len() - 1;
    for index in 1..last {
        let ends_line = nodes[index - 1].starts_line;
        nodes[index].align(ends_line);
    }
    for (way, (index, side, segment)) in ends.into_iter().zip([(0, 1, 0), (last, 0, last - 1)]) {
        if let Some(way) = way.or(nodes[index].locks[side]).filter(|_| !nodes[segment].starts_line)
        {
            nodes[index].arms[side] = length(nodes[index].arms[side]) * way;
        }
    }
}

/// For each node, the first sample that lies ahead of it. The inner nodes get its index.
fn share_out(nodes: &mut [Node], samples: &[TraceSample]) -> Vec<usize> {
    let mut shares = vec![0];
    for index in 1..nodes.len() - 1 {
        let (node, low) = (nodes[index], shares[index - 1]);
        let high = samples.partition_point(|sample| sample.index < nodes[index + 1].index).max(low);
        let mut share =
            samples.partition_point(|sample| sample.index < node.index).clamp(low, high);
        let heading = node.heading();
        let is_ahead = |sample: &TraceSample| (sample.at - node.at).dot(heading) >= 0.0;
        while share < high && !is_ahead(&samples[share]) {
            share += 1;
        }
        while share > low && is_ahead(&samples[share - 1]) {
            share -= 1;
        }
        if node.pin.is_none() {
            let own = samples.get(share).map_or(usize::MAX, |sample| sample.index);
            nodes[index].index = own.min(nodes[index + 1].index).max(nodes[index - 1].index);
        }
        shares.push(share);
    }
    shares.push(samples.len());
    shares
}

/// Puts the samples that are new to a segment as far along it as they are along the trace.
fn guess_feet(
    cubic: &CubicBez,
    segment: usize,
    samples: &[TraceSample],
    feet: &mut [(usize, f64)],
) {
    if feet.iter().all(|foot| foot.0 == segment) {
        return;
    }
    let (mut last, mut total) = (cubic.p0, 0.0);
    for (sample, foot) in samples.iter().zip(feet.iter_mut()) {
        total += length(sample.at - std::mem::replace(&mut last, sample.at));
        foot.1 = if foot.0 == segment { foot.1 } else { total };
    }
    total += length(cubic.p3 - last) + f64::MIN_POSITIVE;
    for foot in feet.iter_mut().filter(|foot| foot.0 != segment) {
        *foot = (segment, foot.1 / total);
    }
}

/// StepEquations for the steps of the control points, and the cost of taking none.
struct StepEquations {
    system: LeastSquares,
    cost: f64,
}

impl StepEquations {
    /// Asks that an error vanish, given its slopes by the control points from a slot on.
    fn add(&mut self, slot: usize, slopes: &[Vec2], error: f64, weight: f64) {
        let mut factors = [0.0; LeastSquares::WIDTH];
        for (pair, slope) in factors.chunks_exact_mut(2).zip(slopes) {
            (pair[0], pair[1]) = (slope.x, slope.y);
        }
        self.system.add(2 * slot, &factors[..2 * slopes.len()], -error, weight);
        self.cost += weight * error * error;
    }

    fn hold(&mut self, slot: usize) {
        (0..2).for_each(|axis| self.system.add(2 * slot + axis, &[1.0], 0.0, 100.0 * FIRM));
    }

    fn add_samples(
        &mut self,
        slot: usize,
        pair: &[Node],
        samples: &[TraceSample],
        feet: &mut [(usize, f64)],
        limit: f64,
    ) -> SegmentErrors {
        let (curve, before) = (PowerCubic::new(&pair[0].cubic_to(&pair[1])), self.cost);
        let mut errors = SegmentErrors::default();
        for (sample, (_, t)) in samples.iter().zip(feet) {
            *t = curve.project(sample.at, *t, 0.0, 1.0).0;
            let (at, velocity) = curve.motion(*t);
            let leash = at - sample.at;
            let across = unit(if *t > 0.0 && *t < 1.0 { velocity.turn_90() } else { leash });
            let error = length(leash).copysign(leash.dot(across));
            let (line, cubic) =
                ([1.0 - *t, *t].map(|w| w * across), bernstein(*t).map(|w| w * across));
            let slopes = if pair[0].starts_line { &line[..] } else { &cubic[..] };
            self.add(slot, slopes, error, sample.weight);
            let beyond = error.abs() - NEAR_LIMIT * limit;
            if beyond > 0.0 {
                self.add(slot, slopes, beyond.copysign(error), BARRIER);
            }
            if error.abs() > errors.largest {
                (errors.largest, errors.worst) = (error.abs(), *t);
            }
        }
        SegmentErrors { cost: self.cost - before, ..errors }
    }

    fn add_handles(&mut self, slot: usize, cubic: &CubicBez) {
        /// The step of the differences that stand in for derivatives.
        const STEP: f64 = 1e-6;
        let errors = price::of_handles(cubic);
        let moved = |point: usize, by: Vec2| {
            let mut points: [Point; 4] = control_points(cubic);
            points[point] += by;
            price::of_handles(&CubicBez::new(points[0], points[1], points[2], points[3]))
        };
        let beside =
            [0, 1, 2, 3].map(|point| [(STEP, 0.0), (0.0, STEP)].map(|by| moved(point, by.into())));
        for (which, error) in errors.into_iter().enumerate() {
            let slopes = beside.map(|[x, y]| Vec2::new(x[which] - error, y[which] - error) / STEP);
            self.add(slot, &slopes, error, 1.0);
        }
    }

    /// Keeps a corner within the limit of the trace, whose samples do not see a tip beyond them.
    fn add_tip(&mut self, slot: usize, leash: Vec2, limit: f64) {
        let beyond = length(leash) - NEAR_LIMIT * limit;
        if beyond > 0.0 {
            self.add(slot, &[unit(leash)], beyond, BARRIER);
        }
    }

    /// Holds an arm, which starts at a slot, to a direction.
    fn add_lock(&mut self, slot: usize, arm: Vec2, way: Option<Vec2>) {
        if let Some(across) = way.map(Vec2::turn_90) {
            self.add(slot, &[-across, across], arm.dot(across), FIRM);
        }
    }

    fn add_directions(&mut self, nodes: &[Node], slots: &[usize], ends: [Option<Vec2>; 2]) {
        let last = nodes.len() - 1;
        // The sides of the control polygon that arrive at a node and leave it.
        let leg = |index: usize, side: usize| {
            nodes[index].arms[side] * if nodes[index + side - 1].starts_line { 3.0 } else { 1.0 }
        };
        self.add_lock(0, leg(0, 1), ends[0]);
        self.add_lock(slots[last] - 1, leg(last, 0), ends[1]);
        for index in 0..last {
            self.add_lock(slots[index], leg(index, 1), nodes[index].locks[1]);
            self.add_lock(slots[index + 1] - 1, leg(index + 1, 0), nodes[index + 1].locks[0]);
            if index > 0 && nodes[index].is_smooth {
                let (before, after) = (leg(index, 0), leg(index, 1));
                let (across, share) =
                    (unit(before + after).turn_90(), length(before) / length(before + after));
                let slopes = [(share - 1.0) * across, across, -share * across];
                self.add(slots[index] - 1, &slopes, 0.0, FIRM);
            }
        }
    }
}
