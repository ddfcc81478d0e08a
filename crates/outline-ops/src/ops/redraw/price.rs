//! What a drawing costs beside its errors: its points, and what a designer would redraw.
//!
//! Errors cost their squares, so the cheapest drawing is the shortest description of the trace
//! (Rissanen, 1978). The prices were tuned on traces of text faces, to get their points back.

use std::ops::Range;

use fit_core::curve::{end_arm, legs, start_arm};
use fit_core::tension::{is_lopsided, reaches};
use fit_core::to_cubic;
use fit_core::vector::{angle, length, unit};
use kurbo::{CubicBez, PathSeg, Vec2};

use super::node::{Node, segments};
use crate::geometry::extrema::extrema;

/// A line: a little less than a curve, so that it wins where both fit.
const LINE: f64 = 0.75;
/// A curve: about what the noise of a trace adds up to along one.
const CURVE: f64 = 0.8;
/// A line that is not held to an axis or the italic angle.
const OBLIQUE_LINE: f64 = 0.25;
/// The same for a smooth point between curves.
const OBLIQUE: f64 = 0.4;
/// The same for the handle of a corner, which designers set freely.
const OBLIQUE_AT_CORNER: f64 = 0.05;
/// A corner beside a curve, whose handle is one more thing to say.
const CORNER: f64 = 0.3;
/// Lopsided handles, a kink, a missing extremum, or a line that is almost horizontal or vertical.
const FLAW: f64 = 2.5;

/// A corner that turns by 1.5° to 13° looks like a smooth point gone wrong.
const KINK: Range<f64> = 0.026..0.227;
/// A curve that turns back by more than this needs a point there.
pub(super) const EXTREMUM_DEPTH: f64 = 0.2;

/// The price of the segments between these nodes, and of the inner nodes.
pub(super) fn of_structure(nodes: &[Node]) -> f64 {
    let segment = |pair: &[Node]| match (pair[0].starts_line, pair[0].locks[1]) {
        (true, Some(_)) => LINE,
        (true, None) => LINE + OBLIQUE_LINE,
        (false, _) => CURVE,
    };
    let joint = |pair: &[Node]| {
        let (node, is_line) = (&pair[1], [pair[0].starts_line, pair[1].starts_line]);
        let free = (0..2).filter(|&side| !is_line[side] && node.locks[side].is_none()).count();
        match (node.is_smooth, is_line) {
            (true, [false, false]) if free > 0 => OBLIQUE,
            (true, _) | (false, [true, true]) => 0.0,
            (false, _) => CORNER + OBLIQUE_AT_CORNER * free as f64,
        }
    };
    let joints = nodes[..nodes.len() - 1].windows(2).map(joint);
    nodes.windows(2).map(segment).chain(joints).sum()
}

/// The price of the shapes of the segments between these nodes, and of the inner joints.
pub(super) fn of_shapes(nodes: &[Node]) -> f64 {
    let segments = segments(nodes);
    let flat = |segment: &PathSeg| {
        if let PathSeg::Cubic(cubic) = segment { of_flatness(cubic) } else { 0.0 }
    };
    FLAW * flaws(&segments) as f64 + segments.iter().map(flat).sum::<f64>()
}

/// The number of things in a row of segments that a designer would redraw.
pub(super) fn flaws(segments: &[PathSeg]) -> usize {
    let own = |&segment: &PathSeg| match segment {
        PathSeg::Line(line) => usize::from(is_almost_on_axis(line.p1 - line.p0)),
        _ => {
            let missing = extrema(segment).into_iter().filter(|found| found.depth > EXTREMUM_DEPTH);
            missing.count() + usize::from(is_lopsided(&to_cubic(segment)))
        }
    };
    let is_kink = |pair: &&[PathSeg]| {
        !matches!(pair, [PathSeg::Line(_), PathSeg::Line(_)])
            && KINK.contains(&angle(end_arm(pair[0]), start_arm(pair[1])))
    };
    segments.iter().map(own).sum::<usize>() + segments.windows(2).filter(is_kink).count()
}

/// The price of a curve that hardly bends. Much of a long one is a line to a designer.
fn of_flatness(cubic: &CubicBez) -> f64 {
    /// For each tolerance of its length, so that a flat curve as long as a stem costs a point.
    const PRICE: f64 = 0.006;
    /// The turn, in radians, at which that is halved.
    const FLAT: f64 = 0.3;
    let [first, middle, last] = legs(cubic);
    let turn = angle(first, middle) + angle(middle, last);
    PRICE * length(cubic.p3 - cubic.p0) / (1.0 + (turn / FLAT).powi(2))
}

fn is_almost_on_axis(way: Vec2) -> bool {
    /// About 2°: a little more than for the `almost-level` finding, as rounding is still to come.
    const SLOPE: f64 = 1.0 / 28.0;
    /// From what is left of a rise once a line is held, to one tolerance and what rounding adds.
    const RISE: Range<f64> = 0.01..1.2;
    let (rise, run) = (way.x.abs().min(way.y.abs()), way.x.abs().max(way.y.abs()));
    RISE.contains(&rise) && rise <= SLOPE * run
}

/// How far a cubic's handles are from those that a designer would draw, as errors to be squared:
/// uneven tension, an unusual scale, and a handle that is too long or too short.
pub(super) fn of_handles(cubic: &CubicBez) -> [f64; 3] {
    /// Tensions of 2 to 1 then cost about as much as a point.
    const UNEVEN: f64 = 2.0;
    /// Letters are a little squarer than circles: their handles are this many times as long.
    const SCALE: f64 = 1.08;
    /// Enough to decide where the shape does not, as where a curve fades into a line.
    const OFF_SCALE: f64 = 1.5;
    /// In the same unit as the scale: the handles that designers use.
    const USUAL: Range<f64> = 0.35..1.3;
    /// A fifth beyond them then costs about as much as a point.
    const UNUSUAL: f64 = 5.0;
    let (chord, arms) = (cubic.p3 - cubic.p0, [cubic.p1 - cubic.p0, cubic.p3 - cubic.p2]);
    let ways = arms.map(unit);
    let half_turn_cosine = (0.5 + 0.5 * ways[0].dot(ways[1])).max(0.0).sqrt();
    let circular = match reaches(chord, ways) {
        Some(both) => {
            both.map(|reach| reach * (4.0 / 3.0) * half_turn_cosine / (1.0 + half_turn_cosine))
        }
        None => [length(chord) * (2.0 / 3.0) / (1.0 + half_turn_cosine); 2],
    };
    let [a, b] = [0, 1].map(|end| length(arms[end]) / circular[end]);
    let beyond = (a.max(b) - USUAL.end).max(0.0) + (USUAL.start - a.min(b)).max(0.0);
    [UNEVEN * (a - b) / (a + b), OFF_SCALE * (a.midpoint(b) - SCALE), UNUSUAL * beyond]
}
