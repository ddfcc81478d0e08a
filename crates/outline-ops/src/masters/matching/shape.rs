//! A contour as matching sees it, and the cost of letting one run of segments become another.
//!
//! The cost is the elastic distance of square-root velocities (Srivastava, Klassen, Joshi and Jermyn,
//! "Shape analysis of elastic curves in Euclidean spaces", 2011). For edges of lengths `a` and `b` at
//! an angle `θ` it is `a + b − 2·√(ab)·cos θ`. Stretching is cheap and turning is dear, and cutting
//! both edges alike does not change it. All costs are lengths, for 1,000 units per em.

use std::ops::Range;

use fit_core::curve::{PowerCubic, end_arm, start_arm};
use fit_core::vector::{length, unit};
use kurbo::{CubicBez, ParamCurveArea, Point, Rect, Vec2};

/// The chords of a curve. With six, two ways of cutting a quarter circle cost under 1% of it.
const CHORDS: u32 = 6;
/// The cost of tangents that differ by 60° at one end of a run. It keeps corners with corners where
/// the edges are too short to decide.
const TANGENT: f64 = 20.0;
/// On a shorter run the tangents count for less, since the grid chooses them.
const SURE_TANGENT: f64 = 4.0;
/// The cost of a line that has to become a curve.
const LINE_TO_CURVE: f64 = 20.0;
/// The cost of each unit between two points that are matched. It only decides between equals.
const TRAVEL: f64 = 0.05;

#[derive(Clone, Copy)]
struct Chord {
    /// The length of the contour up to its end.
    along: f64,
    direction: Vec2,
}

/// An on-curve point, and the segment that it starts.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub at: Point,
    /// The length of the contour up to here.
    pub along: f64,
    pub incoming: Vec2,
    pub outgoing: Vec2,
    /// The share of the masters in which the segment is a line.
    straightness: f64,
    first_chord: usize,
}

/// A closed contour is listed twice over, so that a run may pass its start.
pub(super) struct Shape {
    chords: Vec<Chord>,
    pub nodes: Vec<Node>,
    /// The number of segments.
    pub count: usize,
    pub is_closed: bool,
    pub area: f64,
    pub bounds: Rect,
}

impl Shape {
    /// Each segment comes with its straightness. `end` is the last point of an open contour.
    pub fn new(segments: &[(CubicBez, f64)], end: Option<Point>) -> Self {
        let count = segments.len();
        let first = end.or(segments.first().map(|(curve, _)| curve.p0)).unwrap_or_default();
        let mut chords = Vec::with_capacity(2 * CHORDS as usize * count);
        let mut nodes = Vec::with_capacity(2 * count + 1);
        let (mut along, mut area, mut bounds) = (0.0, 0.0, Rect::from_points(first, first));
        let last = segments.last().filter(|_| end.is_none());
        let mut incoming = last.map_or(Vec2::ZERO, |&(curve, _)| unit(end_arm(curve.into())));
        for &(curve, straightness) in segments {
            let (outgoing, first_chord) = (unit(start_arm(curve.into())), chords.len());
            nodes.push(Node { at: curve.p0, along, incoming, outgoing, straightness, first_chord });
            let steps = if straightness == 1.0 { 1 } else { CHORDS };
            let (power, mut from) = (PowerCubic::new(&curve), curve.p0);
            for step in 1..=steps {
                let to = power.at(f64::from(step) / f64::from(steps));
                along += length(to - from);
                chords.push(Chord { along, direction: unit(to - from) });
                (bounds, from) = (bounds.union_pt(from), to);
            }
            area += curve.signed_area();
            incoming = unit(end_arm(curve.into()));
        }
        let (outgoing, first_chord) = (Vec2::ZERO, chords.len());
        let last = Node { at: first, along, incoming, outgoing, straightness: 1.0, first_chord };
        let is_closed = end.is_none() && count > 0;
        if is_closed {
            chords.extend_from_within(..);
            chords[first_chord..].iter_mut().for_each(|chord| chord.along += along);
            nodes.extend_from_within(..);
        }
        nodes.push(last);
        for node in nodes[count..].iter_mut().filter(|_| is_closed) {
            node.along += along;
            node.first_chord += first_chord;
        }
        Self { chords, nodes, count, is_closed, area: if is_closed { area } else { 0.0 }, bounds }
    }

    pub fn length(&self, run: &Range<usize>) -> f64 {
        self.nodes[run.end].along - self.nodes[run.start].along
    }

    pub fn perimeter(&self) -> f64 {
        self.nodes[self.count].along
    }

    /// The place at this share of a run's length: the index of a segment, plus a parameter on it.
    pub fn place(&self, run: &Range<usize>, share: f64) -> f64 {
        let along = self.nodes[run.start].along + share * self.length(run);
        let is_there = |&segment: &usize| self.nodes[segment + 1].along > along;
        let Some(segment) = run.clone().find(is_there) else { return run.end as f64 };
        let chords = self.chords(&(segment..segment + 1));
        let index = chords.iter().position(|chord| chord.along > along).unwrap_or(chords.len() - 1);
        let from = index.checked_sub(1).map_or(self.nodes[segment].along, |i| chords[i].along);
        let on_chord = ((along - from) / (chords[index].along - from)).clamp(0.0, 1.0);
        segment as f64 + (index as f64 + on_chord) / chords.len() as f64
    }

    fn chords(&self, run: &Range<usize>) -> &[Chord] {
        &self.chords[self.nodes[run.start].first_chord..self.nodes[run.end].first_chord]
    }

    fn straightness(&self, run: &Range<usize>) -> f64 {
        self.nodes[run.clone()].iter().fold(1.0, |least, node| node.straightness.min(least))
    }
}

/// The part of the cost that comes from the lengths alone, and so a lower bound.
pub(super) fn stretch(a: f64, b: f64) -> f64 {
    (a + b - 2.0 * (a * b).sqrt()).max(0.0)
}

/// How unlike two points are, if a matching were to start from them.
pub(super) fn node_cost(a: &Node, b: &Node) -> f64 {
    let tangents = length(a.incoming - b.incoming) + length(a.outgoing - b.outgoing);
    // The place counts for more than in a run, as nothing else tells two like corners apart.
    TANGENT * tangents + 4.0 * TRAVEL * length(a.at - b.at)
}

/// The cost of two runs that are paired by shares of their lengths. Either may have no segments.
/// From `limit` on it may be understated.
pub(super) fn run_cost(
    (a, ours): (&Shape, &Range<usize>),
    (b, theirs): (&Shape, &Range<usize>),
    limit: f64,
) -> f64 {
    let lengths = [a.length(ours), b.length(theirs)];
    let starts = [&a.nodes[ours.start], &b.nodes[theirs.start]];
    let ends = [&a.nodes[ours.end], &b.nodes[theirs.end]];
    let shorter = lengths[0].min(lengths[1]);
    let mut cost = stretch(lengths[0], lengths[1]) + TRAVEL * length(ends[0].at - ends[1].at);
    if shorter <= 0.0 || cost >= limit {
        return cost;
    }
    let tangents = length(starts[0].outgoing - starts[1].outgoing)
        + length(ends[0].incoming - ends[1].incoming);
    cost += TANGENT * tangents * (shorter / SURE_TANGENT).min(1.0);
    cost += LINE_TO_CURVE * (a.straightness(ours) - b.straightness(theirs)).abs();
    if cost >= limit {
        return cost;
    }
    let (mut ours, mut theirs) = (a.chords(ours), b.chords(theirs));
    let scales = lengths.map(f64::recip);
    let (mut done, mut agreement) = (0.0, 0.0);
    while let ([p, ..], [q, ..]) = (ours, theirs) {
        let (s, t) =
            ((p.along - starts[0].along) * scales[0], (q.along - starts[1].along) * scales[1]);
        agreement += (s.min(t) - done) * p.direction.dot(q.direction);
        done = s.min(t);
        if s <= t { ours = &ours[1..] } else { theirs = &theirs[1..] }
    }
    cost + 2.0 * (lengths[0] * lengths[1]).sqrt() * (1.0 - agreement).max(0.0)
}
