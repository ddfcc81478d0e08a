//! The changes of structure that the search tries.

use fit_core::ruler::inflections;
use fit_core::vector::{angle, length, unit};
use kurbo::{ParamCurve, ParamCurveArclen, Vec2};

use super::node::{Node, nearest_axis};
use super::price::EXTREMUM_DEPTH;
use super::window::FitWindow;
use crate::geometry::extrema::extrema;

/// A change to a node or to the segment that leaves it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Move {
    /// Takes the node out, and leaves a line or a curve.
    Remove { leaves_line: bool },
    /// Makes the node smooth or a corner.
    Join { is_smooth: bool },
    /// Holds one arm of the node to the nearest usual direction, or sets it free.
    Lock { side: usize, is_held: bool },
    /// Opens the node into a short line, or a corner into a small curve.
    Open,
    /// Makes the segment a line.
    Straighten,
    /// Makes the line a curve.
    Bend,
    /// Shrinks the segment to a node.
    Collapse { is_smooth: bool },
    /// Puts a node on the segment.
    Split { t: f64, is_smooth: bool },
    /// Makes a line of the part of the curve between these parameters.
    Flatten { from: f64, to: f64 },
}

/// A turn of up to 50° may be the trace's view of a tight smooth point.
const MAY_BE_SMOOTH: f64 = 0.87;

/// The moves that may pay at a node of a window. `slant` is the direction of italic stems.
pub(super) fn proposals(window: &FitWindow, at: usize, slant: Option<Vec2>) -> Vec<Move> {
    /// A longer segment is no rounded or doubled corner.
    const SHORT: f64 = 12.0;
    /// A curve whose handles are further from its chord is no line.
    const FLAT: f64 = 3.0;
    /// Errors that cost less cannot pay for a change that adds to the structure.
    const ROUGH: f64 = 0.45;
    /// A part of a curve that turns by more than 17° is no line.
    const STRAIGHT: f64 = 0.3;
    /// A longer curve may hide a line, however well it fits.
    const LONG: f64 = 30.0;
    /// The parts of a curve that may be a line which the sketch missed.
    const PARTS: [(f64, f64); 5] = [(0.0, 0.25), (0.75, 1.0), (0.0, 0.6), (0.4, 1.0), (0.35, 0.65)];
    /// Splits whose parameters differ by less slide to the same place.
    const APART: f64 = 0.2;
    let (nodes, errors) = (&window.nodes, window.errors[at]);
    let (node, next) = (&nodes[at], &nodes[at + 1]);
    let (cubic, is_rough) = (node.cubic_to(next), errors.cost > ROUGH);
    let chord = cubic.p3 - cubic.p0;
    let mut moves = Vec::new();
    let mut offer = |is_due: bool, change: Move| moves.extend(is_due.then_some(change));
    if at > 0 {
        let before = &nodes[at - 1];
        let is_rough = errors.cost + window.errors[at - 1].cost > ROUGH;
        let (span, is_between_lines) =
            (next.at - before.at, before.starts_line && node.starts_line);
        let is_short = length(chord).min(length(node.at - before.at)) < SHORT / 3.0;
        offer(
            unit(span).cross(node.at - before.at).abs() < FLAT / 2.0,
            Move::Remove { leaves_line: true },
        );
        offer(node.turn() < MAY_BE_SMOOTH || is_short, Move::Remove { leaves_line: false });
        offer(node.is_smooth && is_rough, Move::Join { is_smooth: false });
        offer(
            !node.is_smooth && !is_between_lines && node.turn() < MAY_BE_SMOOTH,
            Move::Join { is_smooth: true },
        );
        offer(
            is_rough && !(node.is_smooth && (before.starts_line || node.starts_line)),
            Move::Open,
        );
        for side in 0..2 {
            let is_own = match side {
                0 => !before.starts_line && !node.is_smooth,
                _ => node.starts_line || !(node.is_smooth && before.starts_line),
            };
            let is_held = node.locks[side].is_none();
            let is_due = if is_held { usual_way(node, side, slant).is_some() } else { is_rough };
            offer(is_own && is_due, Move::Lock { side, is_held });
        }
    }
    let aside = [node.arms[1], next.arms[0]].map(|arm| unit(chord).cross(arm).abs());
    offer(!node.starts_line && aside[0].max(aside[1]) < FLAT, Move::Straighten);
    offer(node.starts_line, Move::Bend);
    if at > 0 && at + 2 < nodes.len() {
        let are_curves = !nodes[at - 1].starts_line && !next.starts_line;
        let turn = angle(node.arms[0], next.arms[1]);
        let is_short = length(chord) < SHORT;
        offer(is_short, Move::Collapse { is_smooth: false });
        offer(
            (are_curves || is_short)
                && turn < if is_short { 2.0 * MAY_BE_SMOOTH } else { MAY_BE_SMOOTH },
            Move::Collapse { is_smooth: true },
        );
        for (from, to) in
            PARTS.into_iter().filter(|_| (is_rough || length(chord) > LONG) && !node.starts_line)
        {
            let turn = |part: kurbo::CubicBez| angle(part.p1 - part.p0, part.p3 - part.p2);
            let goes_on = from == 0.0 && node.is_smooth && nodes[at - 1].starts_line
                || to == 1.0 && next.is_smooth && next.starts_line;
            offer(
                !goes_on && turn(cubic.subsegment(from..to)) < STRAIGHT,
                Move::Flatten { from, to },
            );
        }
    }
    let worst = errors.worst.clamp(APART / 2.0, 1.0 - APART / 2.0);
    offer(is_rough, Move::Split { t: worst, is_smooth: false });
    if !node.starts_line {
        for extremum in extrema(cubic.into()) {
            offer(
                extremum.depth > EXTREMUM_DEPTH || is_rough,
                Move::Split { t: extremum.t, is_smooth: true },
            );
        }
        let inflections = inflections(cubic).unwrap_or_default();
        let middle =
            inflections.into_iter().find(|t| (APART..1.0 - APART).contains(t)).unwrap_or(0.5);
        offer(
            is_rough || fit_core::tension::is_lopsided(&cubic),
            Move::Split { t: middle, is_smooth: true },
        );
        offer(
            is_rough && (worst - middle).abs() > APART,
            Move::Split { t: worst, is_smooth: true },
        );
    }
    moves
}

/// The horizontal, vertical or italic direction that an arm nearly has.
fn usual_way(node: &Node, side: usize, slant: Option<Vec2>) -> Option<Vec2> {
    /// A smooth point that is 25° off can still slide to its extremum.
    const SLIDE: f64 = 0.44;
    /// A line or a corner's handle may turn by 6°. More is a diagonal, in any trace.
    const TURN: f64 = 0.1;
    /// A short one may turn until its end has moved this far, which is a trace's noise.
    const ASIDE: f64 = 0.6;
    let arm = node.arms[side];
    if node.is_smooth && !node.starts_line {
        return Some(nearest_axis(arm)).filter(|&way| angle(way, arm) < SLIDE);
    }
    let italic = slant.map(|slant| slant * slant.dot(arm).signum());
    let ways = [nearest_axis(arm)].into_iter().chain(italic);
    let nearest = ways.min_by(|&a, &b| angle(a, arm).total_cmp(&angle(b, arm)));
    nearest.filter(|&way| angle(way, arm) < TURN.max(ASIDE / length(arm)).min(SLIDE))
}

impl Move {
    /// The nodes after the move, unless it would take out one that must stay.
    pub fn apply(self, nodes: &[Node], at: usize, slant: Option<Vec2>) -> Option<Vec<Node>> {
        let (node, next, mut nodes) = (nodes[at], nodes[at + 1], nodes.to_vec());
        match self {
            Self::Remove { leaves_line } => {
                node.pin.is_none().then(|| nodes.remove(at))?;
                let spans = [node.at - nodes[at - 1].at, next.at - node.at].map(length);
                rejoin(&mut nodes, at - 1, spans, leaves_line, slant)?;
            }
            Self::Join { is_smooth } => nodes[at].is_smooth = is_smooth,
            Self::Lock { side, is_held } => {
                let way = usual_way(&node, side, slant).filter(|_| is_held);
                nodes[at].locks[side] = way;
                if node.is_smooth && !node.starts_line {
                    nodes[at].locks = [way; 2];
                }
            }
            Self::Open => node.pin.is_none().then(|| open(&mut nodes, at))?,
            Self::Straighten => straighten(&mut nodes, at, slant),
            Self::Bend => {
                (nodes[at].starts_line, nodes[at].locks[1]) = (false, None);
                for end in &mut nodes[at..at + 2] {
                    end.is_smooth |= end.pin.is_none() && end.turn() < MAY_BE_SMOOTH / 2.0;
                }
            }
            Self::Collapse { is_smooth } => {
                node.pin.or(next.pin).is_none().then(|| nodes.remove(at))?;
                nodes[at] = collapsed(node, next, is_smooth);
            }
            Self::Split { t, is_smooth } => {
                split(&mut nodes, at, t);
                nodes[at + 1].is_smooth = is_smooth;
                let way = nodes[at + 1].arms[1];
                nodes[at + 1].locks = [axis_of_extremum(way).filter(|_| is_smooth); 2];
                nodes[at].locks[1] = node.locks[1].filter(|_| !node.starts_line);
            }
            Self::Flatten { from, to } => {
                if to < 1.0 {
                    split(&mut nodes, at, to);
                }
                if from > 0.0 {
                    split(&mut nodes, at, from / to);
                }
                straighten(&mut nodes, at + usize::from(from > 0.0), slant);
            }
        }
        Some(nodes)
    }
}

/// The axis that a new smooth node is held to, if its direction is within 9° of one.
fn axis_of_extremum(way: Vec2) -> Option<Vec2> {
    /// From further off, sliding to the extremum is a move of its own.
    const NEAR: f64 = 0.15;
    Some(nearest_axis(way)).filter(|&axis| angle(axis, way) < NEAR)
}

/// Makes one segment of two, whose chords had these lengths and whose joint is gone.
fn rejoin(
    nodes: &mut [Node],
    at: usize,
    spans: [f64; 2],
    is_line: bool,
    slant: Option<Vec2>,
) -> Option<()> {
    let was_line = std::mem::replace(&mut nodes[at].starts_line, false);
    if is_line {
        // The joins at a window's ends are not its to change.
        let is_free = |end: usize| end > 0 && end + 1 < nodes.len() || !nodes[end].is_smooth;
        return (is_free(at) && is_free(at + 1)).then(|| straighten(nodes, at, slant));
    }
    if was_line && !nodes[at].is_smooth {
        nodes[at].locks[1] = None;
    }
    for (end, span) in spans.into_iter().enumerate() {
        let arm = &mut nodes[at + end].arms[1 - end];
        *arm *= (spans[0] + spans[1]) / span.max(f64::MIN_POSITIVE);
    }
    Some(())
}

/// Makes a segment a line, which is held if it is within 2° of a usual direction.
fn straighten(nodes: &mut [Node], at: usize, slant: Option<Vec2>) {
    /// Beyond this, holding it is a move of its own.
    const NEAR: f64 = 0.035;
    let chord = nodes[at + 1].at - nodes[at].at;
    let given = [(at, 1), (at + 1, 0)]
        .into_iter()
        .find_map(|(end, side)| nodes[end].locks[side].filter(|_| nodes[end].is_smooth));
    (nodes[at].starts_line, nodes[at].arms[1]) = (true, chord / 3.0);
    let is_near = |way: &Vec2| given == Some(*way) || angle(*way, chord) < NEAR;
    nodes[at].locks[1] = usual_way(&nodes[at], 1, slant).filter(is_near);
    nodes[at + 1].locks[0] = None;
}

fn split(nodes: &mut Vec<Node>, at: usize, t: f64) {
    let (node, next) = (nodes[at], nodes[at + 1]);
    let cubic = node.cubic_to(&next);
    let (first, second) = (cubic.subsegment(0.0..t), cubic.subsegment(t..1.0));
    let lengths = [first, second].map(|part| part.arclen(0.1));
    let share = lengths[0] / (lengths[0] + lengths[1]).max(f64::MIN_POSITIVE);
    let index = node.index + (share * (next.index - node.index) as f64) as usize;
    (nodes[at].arms[1], nodes[at + 1].arms[0]) = (first.p1 - first.p0, second.p3 - second.p2);
    let arms = [first.p3 - first.p2, second.p1 - second.p0];
    let (is_smooth, starts_line) = (true, node.starts_line);
    nodes.insert(at + 1, Node { arms, is_smooth, starts_line, ..Node::corner(first.p3, index) });
}

fn open(nodes: &mut Vec<Node>, at: usize) {
    /// The share of each handle that a line takes.
    const SHARE: f64 = 0.25;
    /// How far from a corner its curve starts, at most.
    const RADIUS: f64 = 3.0;
    /// A handle's share of that, about as on a circle.
    const ARM: f64 = 0.6;
    let node = nodes[at];
    let cuts = node.arms.map(|arm| match node.is_smooth {
        true => SHARE * arm,
        false => unit(arm) * RADIUS.min(length(node.arms[0]).min(length(node.arms[1]))),
    });
    let first = Node {
        at: node.at - cuts[0],
        arms: [node.arms[0] - ARM * cuts[0], ARM * cuts[0]],
        locks: [node.locks[0]; 2],
        is_smooth: true,
        starts_line: node.is_smooth,
        ..node
    };
    let arms = [ARM * cuts[1], node.arms[1] - ARM * cuts[1]];
    nodes[at] =
        Node { at: node.at + cuts[1], arms, locks: [None, node.locks[1]], is_smooth: true, ..node };
    nodes.insert(at, first);
}

/// The node that stands for two. A corner goes where their outer tangents meet, if that is near.
fn collapsed(node: Node, next: Node, is_smooth: bool) -> Node {
    /// A tip that is further from the segment would be beyond the limit.
    const NEAR: f64 = 2.0;
    /// The share of the segment that each handle beside it takes over.
    const GROWTH: f64 = 0.3;
    let (chord, [before, after]) = (next.at - node.at, [node.arms[0], next.arms[1]].map(unit));
    let tip = node.at + before * (chord.cross(after) / before.cross(after));
    let middle = node.cubic_to(&next).eval(0.5);
    let is_near = length(tip - middle) < NEAR && angle(before, after) > MAY_BE_SMOOTH / 2.0;
    let at = if is_near && !is_smooth { tip } else { middle };
    let grown = |arm: Vec2, way: Vec2| arm + GROWTH * length(chord) * way;
    let mut locks = [
        node.locks[0].filter(|_| !node.is_smooth),
        next.locks[1].filter(|_| next.starts_line || !next.is_smooth),
    ];
    if is_smooth && !next.starts_line {
        locks = [axis_of_extremum(chord); 2];
    }
    let arms = [grown(node.arms[0], before), grown(next.arms[1], after)];
    Node { at, arms, locks, is_smooth, index: node.index.midpoint(next.index), ..next }
}
