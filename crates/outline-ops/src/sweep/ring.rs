//! The raw offset of one contour: short pieces in a ring, from which loops can be cut.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::{length, unit};
use kurbo::{Line, ParamCurve, PathSeg, Point, Vec2};

use super::spine::Slot;

/// The share of the tolerance that snapping ends together may use up; the rest is left for the fit.
pub(crate) const MOST_SLACK: f64 = 0.5;

/// What a piece stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CurveRole {
    /// A part of the parallel curve or of a join, which may end up on the outline.
    Edge,
    /// A chord that runs backwards inside the ink, to keep the ring closed.
    Back,
    /// The same, to be drawn by way of a point of the source.
    BackVia(Point),
    /// The same, for the [`Fold`](super::folds::Fold) of this index.
    Fold(usize),
    /// A chord back along an edge that the next or last edge has been extended to meet.
    Overhang,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RingCurve {
    pub curve: PathSeg,
    pub role: CurveRole,
    pub slot: Slot,
    /// Whether it runs on smoothly from the last piece, so that one segment may cover both.
    pub continues: bool,
    /// How far snapping its ends has moved it from the true curve.
    pub slack: f64,
}

impl RingCurve {
    pub fn new(curve: PathSeg, role: CurveRole, slot: Slot) -> Self {
        Self { curve, role, slot, continues: false, slack: 0.0 }
    }

    pub fn line(from: Point, to: Point, role: CurveRole, slot: Slot) -> Self {
        Self::new(Line::new(from, to).into(), role, slot)
    }

    pub fn is_edge(&self) -> bool {
        self.role == CurveRole::Edge
    }

    pub fn tangents(&self) -> [Vec2; 2] {
        [unit(start_arm(self.curve)), unit(end_arm(self.curve))]
    }

    /// The slack after moving one end by `step`; infinite if that would turn the piece round.
    fn slack_after(&self, step: Vec2, outwards: f64) -> f64 {
        let chord = self.curve.end() - self.curve.start();
        match self.tangents().map(|tangent| tangent.cross(step).abs()) {
            _ if !self.is_edge() => 0.0,
            _ if outwards * step.dot(chord) < -0.5 * chord.hypot2() => f64::INFINITY,
            [start, end] => self.slack + start.max(end),
        }
    }
}

/// The curve with its start somewhere else. The handle follows, so that its direction stays.
pub(crate) fn starting_at(curve: PathSeg, at: Point) -> PathSeg {
    match curve {
        PathSeg::Line(line) => Line::new(at, line.p1).into(),
        _ => {
            let mut cubic = curve.to_cubic();
            (cubic.p0, cubic.p1) = (at, at + (cubic.p1 - cubic.p0));
            cubic.into()
        }
    }
}

pub(crate) fn ending_at(curve: PathSeg, at: Point) -> PathSeg {
    starting_at(curve.reverse(), at).reverse()
}

/// A doubly linked ring. Pieces keep their indices when others come and go.
#[derive(Default)]
pub(crate) struct Ring {
    pub pieces: Vec<RingCurve>,
    /// The neighbours before and after each piece; `None` once it is removed.
    neighbours: Vec<Option<[usize; 2]>>,
}

impl Ring {
    pub fn new(pieces: Vec<RingCurve>) -> Self {
        let count = pieces.len();
        let around = |index: usize| Some([(index + count - 1) % count, (index + 1) % count]);
        Self { pieces, neighbours: (0..count).map(around).collect() }
    }

    pub fn has(&self, index: usize) -> bool {
        self.neighbours[index].is_some()
    }

    pub fn before(&self, index: usize) -> usize {
        self.neighbours[index].map_or(index, |[before, _]| before)
    }

    pub fn after(&self, index: usize) -> usize {
        self.neighbours[index].map_or(index, |[_, after]| after)
    }

    /// The indices once round, from this one on.
    pub fn walk(&self, first: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        std::iter::successors(Some(first), move |&i| Some(self.after(i)).filter(|&i| i != first))
    }

    fn connect(&mut self, before: usize, after: usize) {
        self.neighbours[before] = Some([self.before(before), after]);
        self.neighbours[after] = Some([before, self.after(after)]);
    }

    /// Puts a piece just before the one at `next`.
    pub fn insert(&mut self, next: usize, piece: RingCurve) {
        let (before, index) = (self.before(next), self.pieces.len());
        self.pieces.push(piece);
        self.neighbours.push(None);
        self.connect(before, index);
        self.connect(index, next);
    }

    /// Removes all that lies between two pieces.
    pub fn remove_between(&mut self, before: usize, after: usize) {
        let mut index = self.after(before);
        while index != after {
            let next = self.after(index);
            self.neighbours[index] = None;
            self.pieces[after].continues = false;
            index = next;
        }
        self.connect(before, after);
    }

    /// A place near `near` where two pieces can meet, such that a horizontal or vertical end stays so.
    /// There is none if both are horizontal, or both vertical, and out of line.
    pub fn meeting_point(&self, before: usize, after: usize, near: Point) -> Option<Point> {
        /// A share of a coordinate: what two ways of computing it may differ by.
        const ROUNDING: f64 = 1e-12;
        let (a, b) = (&self.pieces[before], &self.pieces[after]);
        let (arms, ends) =
            ([end_arm(a.curve), start_arm(b.curve)], [a.curve.end(), b.curve.start()]);
        let coordinate = |of: fn(Vec2) -> f64| {
            let fixed = |i: usize| {
                let is_edge = [a, b][i].is_edge();
                (is_edge && of(arms[i]) == 0.0 && arms[i] != Vec2::ZERO)
                    .then(|| of(ends[i].to_vec2()))
            };
            match (fixed(0), fixed(1)) {
                (Some(a), Some(b)) if (a - b).abs() > ROUNDING * (1.0 + a.abs()) => None,
                (a, b) => Some(a.or(b).unwrap_or(of(near.to_vec2()))),
            }
        };
        Some(Point::new(coordinate(|v| v.x)?, coordinate(|v| v.y)?))
    }

    /// Makes two pieces neighbours that meet at a point.
    pub fn attach(&mut self, before: usize, after: usize, at: Point) {
        self.remove_between(before, after);
        self.pieces[before].curve = ending_at(self.pieces[before].curve, at);
        self.pieces[after].curve = starting_at(self.pieces[after].curve, at);
    }

    /// Attaches two pieces near a point, unless that would take either too far from the true curve.
    /// `lost` is how far what lies between them is from that point.
    pub fn snap_ends(
        &mut self,
        [before, after]: [usize; 2],
        near: Point,
        lost: f64,
        tolerance: f64,
    ) -> bool {
        let Some(at) = self.meeting_point(before, after, near) else { return false };
        let (a, b) = (&self.pieces[before], &self.pieces[after]);
        let lost = if lost > 0.0 { lost + length(at - near) } else { 0.0 };
        let slacks =
            [a.slack_after(at - a.curve.end(), 1.0), b.slack_after(at - b.curve.start(), -1.0)];
        let slacks = slacks.map(|slack| slack.max(lost));
        let is_allowed = slacks.iter().all(|slack| *slack <= MOST_SLACK * tolerance);
        if is_allowed {
            self.attach(before, after, at);
            [self.pieces[before].slack, self.pieces[after].slack] = slacks;
        }
        is_allowed
    }
}
