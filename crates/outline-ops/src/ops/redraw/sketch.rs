//! A first drawing of a trace, from the corners, long sides and extrema of its polygon.
//!
//! It only has to be near enough for the search to find its way.

use fit_core::vector::{angle, length, unit};
use kurbo::Vec2;

use super::node::{Node, straighten_lines};
use super::trace::Trace;

/// The length of the chords that give the directions at a point: beyond the trace's noise, and
/// within its smallest features.
const CHORD: f64 = 1.5;
/// These chords meet at this angle, 29°, on a circle so small that a corner can stand for it.
const SHARP: f64 = 0.5;
/// A curve that the polygon follows turns by less than this over the length of a side.
const BEND: f64 = 7.0;
/// A side of the polygon that is this many times as long as the next is no chord of the same curve.
const LONGER: f64 = 1.5;

/// What the sketch knows of a node, in every master.
#[derive(Clone, Copy)]
struct Mark {
    index: usize,
    is_corner: bool,
    starts_line: bool,
    lock: Option<Vec2>,
    pin: Option<usize>,
}

/// The nodes of each master, in the order of their indices, which the first master decides.
/// `pins` are the segments whose first points stay. A contour that is all noise has none.
pub(super) fn sketch(traces: &[Trace], pins: &[usize]) -> Option<Vec<Vec<Node>>> {
    let trace = Some(&traces[0]).filter(|trace| {
        trace.polygon.len() > 2 + usize::from(trace.is_closed)
            || !trace.is_closed && trace.count() > 1
    })?;
    let mut marks = corners_and_lines(trace);
    let plain = |index| Mark { index, is_corner: false, starts_line: false, lock: None, pin: None };
    for (index, way) in extrema(trace) {
        let place = marks.partition_point(|mark| mark.index <= index);
        let beside =
            [place + marks.len().max(1) - 1, place].map(|at| marks.get(at % marks.len().max(1)));
        let is_near =
            |mark: &Mark| length(trace.point(mark.index) - trace.point(index)) < 2.0 * CHORD;
        if !beside[0].is_some_and(|mark| mark.starts_line)
            && !beside.into_iter().flatten().any(is_near)
        {
            marks.insert(place, Mark { lock: Some(way), ..plain(index) });
        }
    }
    // A closed contour needs three nodes to enclose anything, whatever its segments are.
    let thirds = (0..3).filter(|_| trace.is_closed && marks.len() < 3);
    let spare: Vec<_> = thirds.map(|third| (third * trace.count() / 3, None)).collect();
    let pinned = pins.iter().map(|&pin| (trace.joints[pin] % trace.count(), Some(pin)));
    for (index, pin) in spare.into_iter().chain(pinned) {
        match marks.binary_search_by_key(&index, |mark| mark.index) {
            Ok(place) => marks[place].pin = pin,
            Err(place) => {
                let before = place.checked_sub(1).map_or(marks.last(), |before| marks.get(before));
                let starts_line = before.is_some_and(|mark| mark.starts_line);
                marks.insert(place, Mark { pin, starts_line, ..plain(index) });
            }
        }
    }
    Some(
        traces
            .iter()
            .enumerate()
            .map(|(master, trace)| nodes(trace, &marks, master == 0))
            .collect(),
    )
}

fn corners_and_lines(trace: &Trace) -> Vec<Mark> {
    let (polygon, sides) = (&trace.polygon, trace.polygon.len() - 1);
    let side = |at: usize| trace.point(polygon[at % sides + 1]) - trace.point(polygon[at % sides]);
    let is_corner = |at: usize| {
        if !trace.is_closed && (at == 0 || at == sides) {
            return true;
        }
        let ([before, after], [first, second]) =
            (chords(trace, polygon[at]), [side(at + sides - 1), side(at)]);
        angle(before, after) > SHARP
            || angle(first, second) * length(first).min(length(second)) > BEND
    };
    let corners: Vec<bool> = (0..=sides).map(is_corner).collect();
    let is_line = |at: usize| {
        let is_end =
            |corner: bool, other| corner || length(side(at)) > LONGER * length(side(other));
        at < sides && is_end(corners[at], at + sides - 1) && is_end(corners[at + 1], at + 1)
    };
    let mut marks: Vec<Mark> = (0..sides + usize::from(!trace.is_closed))
        .filter(|&at| corners[at] || is_line(at) || is_line((at + sides - 1) % sides))
        .map(|at| Mark {
            index: polygon[at] % trace.count(),
            is_corner: corners[at],
            starts_line: is_line(at),
            lock: None,
            pin: None,
        })
        .collect();
    fit_core::sort_by_key(&mut marks, |mark| mark.index);
    marks
}

fn chords(trace: &Trace, index: usize) -> [Vec2; 2] {
    let [before, after] = [false, true].map(|is_after| trace.point_beside(index, is_after, CHORD));
    [trace.point(index) - before, after - trace.point(index)]
}

/// Where the trace turns back in x or y by more than its noise, and its direction there.
fn extrema(trace: &Trace) -> Vec<(usize, Vec2)> {
    /// A wave of less than this height is noise.
    const DEPTH: f64 = 0.7;
    /// The points within this height of a peak are its top, in whose middle the extremum lies.
    const TOP: f64 = 0.3;
    let mut found = Vec::new();
    for up in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(Vec2::from) {
        let height = |index: usize| up.dot(trace.point(index).to_vec2());
        let lowest = (0..trace.count()).min_by(|&a, &b| height(a).total_cmp(&height(b)));
        let first = lowest.filter(|_| trace.is_closed).unwrap_or(0);
        let (mut low, mut peak) = (height(first), None::<usize>);
        for index in first..=first + trace.count() {
            match peak {
                Some(top) if height(index) < height(top) - DEPTH => {
                    let is_below = |other: &usize| height(*other) < height(top) - TOP;
                    let from = (first..top).rev().find(is_below).unwrap_or(first);
                    let to = (top..index).find(is_below).unwrap_or(index);
                    let across = up.turn_90();
                    let way = across * across.dot(trace.point(to) - trace.point(from)).signum();
                    found.push((from.midpoint(to) % trace.count(), way));
                    (low, peak) = (height(index), None);
                }
                Some(top) if height(index) > height(top) => peak = Some(index),
                None if height(index) > low + DEPTH => peak = Some(index),
                None => low = low.min(height(index)),
                Some(_) => {}
            }
        }
    }
    found
}

/// One master's nodes. A closed contour's first comes again at the end.
fn nodes(trace: &Trace, marks: &[Mark], is_marked: bool) -> Vec<Node> {
    /// A handle's share of the chord, between those of a straight line and a quarter circle.
    const ARM: f64 = 0.37;
    /// Another master shares the first one's extremum if its direction is within 10° of it.
    const SHARED: f64 = 0.17;
    let node = |mark: &Mark| {
        let arms = chords(trace, mark.index);
        let lock = mark.lock.filter(|&way| is_marked || angle(way, arms[0] + arms[1]) < SHARED);
        Node {
            arms,
            locks: [lock; 2],
            is_smooth: !mark.is_corner,
            starts_line: mark.starts_line,
            pin: mark.pin,
            ..Node::corner(trace.point(mark.index), mark.index)
        }
    };
    let mut nodes: Vec<Node> = marks.iter().map(node).collect();
    let count = nodes.len();
    if trace.is_closed {
        nodes.push(Node { index: nodes[0].index + trace.count(), ..nodes[0] });
    }
    for index in 1..nodes.len() {
        let arm = ARM * length(nodes[index].at - nodes[index - 1].at);
        nodes[index - 1].arms[1] = arm * unit(nodes[index - 1].arms[1]);
        nodes[index].arms[0] = arm * unit(nodes[index].arms[0]);
    }
    straighten_lines(&mut nodes);
    nodes[0].arms[0] = nodes.get(count).unwrap_or(&nodes[0]).arms[0];
    nodes.truncate(count);
    for index in 0..count {
        let ends_line = nodes[(index + count - 1) % count].starts_line;
        nodes[index].align(ends_line);
    }
    nodes
}
