//! What a drawing costs beside its errors: its points, and what a designer would redraw.
//!
//! Errors cost their squares, so the cheapest drawing is the shortest description of the trace
//! (Rissanen, 1978). The prices were tuned on traces of text faces, to get their points back.

use std::ops::Range;

use fit_core::curve::{end_arm, legs, start_arm};
use fit_core::tension::{is_lopsided, reaches};
use fit_core::to_cubic;
use fit_core::vector::{angle, length, unit};
use kurbo::{CubicBez, ParamCurve, PathSeg, Vec2};

use super::node::{Node, nearest_axis, segments};
use crate::geometry::extrema::extrema;

/// A line: a little less than a curve, so that it wins where both fit.
const LINE: f64 = 0.6;
/// A curve: about what the noise of a trace adds up to along one.
const CURVE: f64 = 0.65;
/// A line that is not held to an axis or the italic angle.
const OBLIQUE_LINE: f64 = 0.25;
/// The same for a smooth point between curves.
const OBLIQUE: f64 = 0.4;
/// The same for the handle of a corner, which designers set freely.
const OBLIQUE_AT_CORNER: f64 = 0.05;
/// A corner beside a curve, whose handle is one more thing to say.
const CORNER: f64 = 0.5;
/// A corner between lines that hardly turns, where one line or a curve is more likely.
const SHALLOW_CORNER: f64 = 0.6;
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
/// `slant` is the direction of italic stems.
pub(super) fn of_shapes(nodes: &[Node], slant: Option<Vec2>) -> f64 {
    let segments = segments(nodes);
    let own = |(index, &segment): (usize, &PathSeg)| match segment {
        PathSeg::Cubic(cubic) => of_flatness(&cubic) + of_leaning(segment, slant),
        _ => of_line(&nodes[index], &nodes[index + 1]) + of_leaning(segment, slant),
    };
    let is_shallow =
        |pair: &&[Node]| pair[0].starts_line && pair[1].starts_line && pair[1].turn() < KINK.end;
    FLAW * flaws(&segments, slant) as f64
        + SHALLOW_CORNER * nodes[..nodes.len() - 1].windows(2).filter(is_shallow).count() as f64
        + segments.iter().enumerate().map(own).sum::<f64>()
}

/// The price of a line that is more likely the flat end of a curve, as a tracer leaves it.
fn of_line(start: &Node, end: &Node) -> f64 {
    /// A short line that joins two curves smoothly may be a flattened extremum.
    const FLAT_SPOT: f64 = 0.3;
    /// At this length that costs half as much. Longer ones are the sides of squarish bowls.
    const SHORT: f64 = 20.0;
    /// One that is nearly on an axis and goes on smoothly has taken over the start of its curve.
    const TILTED: f64 = 2.0;
    /// At this angle to the axis, 4.6°, that costs half as much. Italic stems lean further.
    const TILT: f64 = 0.08;
    let (chord, mut price) = (end.at - start.at, 0.0);
    if start.is_smooth && end.is_smooth {
        price += FLAT_SPOT / (1.0 + (length(chord) / SHORT).powi(2));
    }
    if (start.is_smooth || end.is_smooth) && start.locks[1].is_none() {
        price += TILTED / (1.0 + (angle(chord, nearest_axis(chord)) / TILT).powi(4));
    }
    price
}

/// The price of a segment that [`leans`]: what the errors of turning it can add up to.
fn of_leaning(segment: PathSeg, slant: Option<Vec2>) -> f64 {
    /// For each tolerance of its length: the mean squared error of a rise of 1.2, at every fourth.
    const PRICE: f64 = 0.03;
    if leans(segment, slant) { PRICE * length(segment.end() - segment.start()) } else { 0.0 }
}

/// The number of things in a row of segments that a designer would redraw.
pub(super) fn flaws(segments: &[PathSeg], slant: Option<Vec2>) -> usize {
    let own = |&segment: &PathSeg| match segment {
        PathSeg::Line(_) => usize::from(leans(segment, slant)),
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
    /// For each tolerance of its length, so that a flat curve as long as a stem costs two more.
    const PRICE: f64 = 0.01;
    /// The turn, in radians, at which that is halved.
    const FLAT: f64 = 0.3;
    let [first, middle, last] = legs(cubic);
    let turn = angle(first, middle) + angle(middle, last);
    PRICE * length(cubic.p3 - cubic.p0) / (1.0 + (turn / FLAT).powi(2))
}

/// Whether a segment is straight, and almost horizontal, vertical or at the italic angle.
fn leans(segment: PathSeg, slant: Option<Vec2>) -> bool {
    /// About 2°: a little more than for the `almost-level` finding, as rounding is still to come.
    const SLOPE: f64 = 1.0 / 28.0;
    /// From what is left of a rise once a line is held, to one tolerance and what rounding adds.
    const RISE: Range<f64> = 0.01..1.2;
    /// The grid alone puts an italic stem this far off its angle.
    const ITALIC_RISE: Range<f64> = 0.25..RISE.end;
    /// A curve whose handles are this near to its chord looks like a line.
    const STRAIGHT: f64 = 0.5;
    let chord = segment.end() - segment.start();
    let is_near = |way: Vec2, rises: Range<f64>| {
        let rise = way.cross(chord).abs();
        rises.contains(&rise) && rise <= SLOPE * way.dot(chord).abs()
    };
    (is_near(nearest_axis(chord), RISE) || slant.is_some_and(|slant| is_near(slant, ITALIC_RISE)))
        && [start_arm(segment), end_arm(segment)]
            .iter()
            .all(|arm| unit(chord).cross(*arm).abs() < STRAIGHT)
}

/// How far a cubic's handles are from those that a designer would draw, as errors to be squared:
/// uneven tension, an unusual scale, and a handle that is too long or too short.
pub(super) fn of_handles(cubic: &CubicBez) -> [f64; 3] {
    /// Tensions of 2 to 1 then cost about as much as a point.
    const UNEVEN: f64 = 2.0;
    /// For handles that are longer or shorter than a circle's: enough to decide where the shape does
    /// not, as where a curve fades into a line.
    const OFF_SCALE: f64 = 1.5;
    /// The handles that designers use, as multiples of a circle's.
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
    [UNEVEN * (a - b) / (a + b), OFF_SCALE * (a.midpoint(b) - 1.0), UNUSUAL * beyond]
}
