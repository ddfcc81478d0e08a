//! What is drawn between the parallel curves of two spans: joins, caps, or a way back.

use std::f64::consts::{PI, TAU};

use fit_core::vector::{length, unit};
use kurbo::{ParamCurve, PathSeg, Point, Vec2};

use super::parallel::{Probe, around};
use super::pen::{Pen, right_of, signed_turn};
use super::ring::{CurveRole, MOST_SLACK, Ring, RingCurve};
use super::spine::{Joint, Slot, Spine, SpineSegment, Style};
use crate::{Cap, Error, Join};

/// A turn within this many radians of a half turn is a cusp, whose tangents do not tell its side.
const CUSP: f64 = 1e-3;
/// Beyond this turn in radians, the source may really turn the other way round. A round join is
/// then drawn anyway: on the inside it adds no new ink.
const DOUBTFUL_TURN: f64 = PI - 0.02;
/// The same beside a speck or a tight hook, which can hide most of a turn.
const DOUBTFUL_HIDDEN_TURN: f64 = 0.5;
/// A stroke that turns by more radians than this doubles back: 165°.
const DOUBLES_BACK: f64 = 2.88;
/// Ends closer than this share of the tolerance are one point.
const TOUCHING: f64 = 0.1;
/// The share of the tolerance by which one point may miss the join of a corner that it replaces.
const SHALLOW: f64 = 0.15;

/// One side of a corner.
pub(crate) struct Side<'a> {
    pub span: &'a SpineSegment,
    /// The end of its parallel curve.
    pub end: Probe,
    /// The piece of the ring that ends there.
    pub piece: usize,
}

pub(crate) struct Corner<'a> {
    pub spine: &'a Spine,
    pub style: &'a Style<'a>,
    pub before: Side<'a>,
    pub after: Side<'a>,
    pub slot: Slot,
}

/// How far ahead of `a` and behind `b` two lines meet, in lengths of their directions.
pub(crate) fn meeting(a: Point, along_a: Vec2, b: Point, along_b: Vec2) -> [f64; 2] {
    let (gap, across) = (b - a, along_a.cross(along_b));
    [gap.cross(along_b) / across, along_a.cross(gap) / across]
}

/// The angle by which the source turns from one span to the next. Where it doubles back, the side
/// on which it returns decides, and failing that `side`.
pub(crate) fn turn_between(before: PathSeg, after: PathSeg, along: [Vec2; 2], side: f64) -> f64 {
    /// The spans are compared this far from the corner, as a share of the shorter one.
    const AWAY: f64 = 0.05;
    let turn = signed_turn(along[0], along[1]);
    if turn.abs() < PI - CUSP {
        return turn;
    }
    let legs = [before.reverse(), after];
    let [a, b] = legs.map(|leg| length(leg.eval(0.5) - leg.start()));
    let [back, ahead] = legs.map(|leg| {
        let (mut near, mut far) = (0.0_f64, 0.5);
        for _ in 0..40 {
            let t = near.midpoint(far);
            let is_near = length(leg.eval(t) - leg.start()) < 2.0 * AWAY * a.min(b);
            *(if is_near { &mut near } else { &mut far }) = t;
        }
        unit(leg.eval(far) - leg.start())
    });
    let sense = ahead.cross(back);
    let sense = if sense.abs() > 1e-9 { sense } else { side };
    if turn * sense < 0.0 { turn - TAU.copysign(turn) } else { turn }
}

impl Corner<'_> {
    pub fn draw(&self, ring: &mut Ring) -> Result<(), Error> {
        let (a, b) = (&self.before.end, &self.after.end);
        let pieces = [self.before.piece, self.after.piece];
        let (joint, tolerance) = (self.after.span.joint, self.spine.tolerance);
        let is_line = |side: &Side| matches!(side.span.curve, PathSeg::Line(_));
        let middle = match (is_line(&self.before), is_line(&self.after)) {
            (true, false) => a.at,
            (false, true) => b.at,
            _ => a.at.midpoint(b.at),
        };
        if length(b.at - a.at) <= TOUCHING * tolerance
            && ring.snap_ends(pieces, middle, 0.0, tolerance)
        {
            let [first, second] = pieces.map(|index| ring.pieces[index]);
            ring.pieces[pieces[1]].continues = self.before.span.segment != self.after.span.segment
                && joint == Joint::Smooth
                && first.slot == second.slot
                && first.is_edge()
                && second.is_edge();
            return Ok(());
        }
        if let Joint::Cap(cap) = joint {
            return self.cap(ring, cap);
        }
        let side = self.spine.pen.depth(a.along);
        let turn =
            turn_between(self.before.span.curve, self.after.span.curve, [a.along, b.along], side);
        let hides_turn = self.before.span.hides_speck[1]
            || self.after.span.hides_speck[0]
            || self.before.span.curve.end() != self.centre()
            || a.pace.min(b.pace) < 0.0;
        let doubtful = if hides_turn { DOUBTFUL_HIDDEN_TURN } else { DOUBTFUL_TURN };
        // A miter would leave a stub there, and a cusp is no corner of the designer's.
        let turns_back =
            joint == Joint::Cusp || (self.style.join == Join::Miter && turn.abs() > DOUBLES_BACK);
        let is_round = self.style.join == Join::Round || (self.style.is_stroke && turns_back);
        // The other side of a stroke draws the outside of this turn. Two arcs would cross in many places.
        let is_left_to_other_side =
            self.style.is_stroke && !self.spine.is_one_sided && !hides_turn && turn * side < 0.0;
        if is_round
            && !is_left_to_other_side
            && (turn.abs() > doubtful || self.style.join != Join::Round)
        {
            return self
                .arc(ring, if turn * side < 0.0 { turn - TAU.copysign(turn) } else { turn });
        }
        let [ahead, behind] = match turn.abs() < PI - CUSP {
            true => meeting(a.at, a.along, b.at, b.along),
            false => [f64::INFINITY.copysign(turn * side); 2],
        };
        if ahead >= 0.0 && behind >= 0.0 {
            return self.open(ring, turn);
        }
        let apex = a.at + ahead * a.along;
        if ahead.max(behind) > 0.0 && self.is_within_limit(apex) {
            self.meet_unevenly(ring, apex, ahead > 0.0);
        } else if !(joint == Joint::Smooth && ring.snap_ends(pieces, apex, 0.0, tolerance)) {
            // A chord's lens lies within the pen, which a bevel or a butt end need not cover.
            let role = if self.spine.is_cut(self.style) {
                CurveRole::BackVia(self.centre())
            } else {
                CurveRole::Back
            };
            ring.insert(pieces[1], RingCurve::line(a.at, b.at, role, self.slot));
        }
        Ok(())
    }

    fn centre(&self) -> Point {
        self.after.span.curve.start()
    }

    fn scale(&self) -> f64 {
        self.after.span.scales[0]
    }

    fn mean_scale(&self) -> f64 {
        self.before.span.scales[1].midpoint(self.scale())
    }

    fn miter_reach(&self) -> f64 {
        self.style.miter_limit * self.spine.pen.size() * self.scale()
    }

    fn is_within_limit(&self, apex: Point) -> bool {
        length(apex - self.centre()) <= self.miter_reach()
    }

    /// The directions in which the two edges end. A changing width slants them to the source.
    fn tangents(&self) -> [Vec2; 2] {
        [&self.before, &self.after].map(|Side { span, end, .. }| {
            let is_slanted = span.scales[0] != span.scales[1] && end.pace > 0.0;
            if is_slanted { unit(end.velocity) } else { end.along }
        })
    }

    fn cap(&self, ring: &mut Ring, cap: Cap) -> Result<(), Error> {
        let along = self.before.end.along;
        match cap {
            Cap::Round => return self.arc(ring, PI),
            Cap::Butt => self.bridge(ring, self.before.end.at, self.after.end.at),
            Cap::Square => {
                self.cut_off(ring, along, self.mean_scale() * self.spine.pen.depth(along))
            }
        }
        Ok(())
    }

    /// Fills the gap on the outside of a corner.
    fn open(&self, ring: &mut Ring, turn: f64) -> Result<(), Error> {
        let (a, b) = (self.before.end.at, self.after.end.at);
        let [along_a, along_b] = self.tangents();
        let [ahead, behind] = meeting(a, along_a, b, along_b);
        let apex = a + ahead * along_a;
        let is_pointed = turn.abs() < PI - CUSP && ahead >= 0.0 && behind >= 0.0;
        let is_smooth = self.after.span.joint == Joint::Smooth;
        // A miter stands this far out of a bevel, and half as far out of an arc.
        let height = unit(b - a).cross(apex - a).abs();
        let miss = match self.style.join {
            Join::Round => 0.5 * height,
            Join::Bevel if !is_smooth => height,
            _ => 0.0,
        };
        let allowed = self.spine.tolerance * if is_smooth { MOST_SLACK } else { SHALLOW };
        let is_slight =
            height <= allowed || !matches!(self.style.join, Join::Miter | Join::MiterOrBevel);
        if is_pointed && miss <= allowed && (is_slight || self.is_within_limit(apex)) {
            let aligned = ring.meeting_point(self.before.piece, self.after.piece, apex);
            let apex = aligned.filter(|at| length(*at - apex) <= 1e-6 * allowed).unwrap_or(apex);
            self.bridge(ring, apex, apex);
            for index in [self.before.piece, self.after.piece] {
                ring.pieces[index].slack = ring.pieces[index].slack.max(miss);
            }
            return Ok(());
        }
        match self.style.join {
            Join::Round => return self.arc(ring, turn),
            Join::Miter if is_pointed || turn.abs() > 0.5 * PI => {
                let outward = unit(self.before.end.along - self.after.end.along);
                self.cut_off(ring, outward, self.miter_reach());
            }
            _ => self.bridge(ring, a, b),
        }
        Ok(())
    }

    /// Extends both edges to the line that lies `reach` from the corner, square to `outward`.
    fn cut_off(&self, ring: &mut Ring, outward: Vec2, reach: f64) {
        let [along_a, along_b] = self.tangents();
        let (a, b) = (self.before.end.at, self.after.end.at);
        // Edges that narrow to a point may meet before they get there.
        let [ahead, behind] = meeting(a, along_a, b, along_b);
        let apex = a + ahead * along_a;
        if ahead >= 0.0 && behind >= 0.0 && (apex - self.centre()).dot(outward) <= reach {
            return self.bridge(ring, apex, apex);
        }
        let extended = |from: Point, along: Vec2| {
            let run = (reach - (from - self.centre()).dot(outward)) / along.dot(outward);
            from + if run.is_finite() && run > 0.0 { run * along } else { Vec2::ZERO }
        };
        self.bridge(ring, extended(a, along_a), extended(b, -along_b));
    }

    /// An uneven pen can leave one edge short of the corner and the other beyond it.
    fn meet_unevenly(&self, ring: &mut Ring, apex: Point, is_first_short: bool) {
        let (a, b) = (self.before.end.at, self.after.end.at);
        let (from, to) = if is_first_short { (apex, b) } else { (a, apex) };
        self.connect(ring, RingCurve::line(from, to, CurveRole::Overhang, self.slot));
    }

    /// Extends the edges straight to two points, and draws a line between those.
    fn bridge(&self, ring: &mut Ring, from: Point, to: Point) {
        self.connect(ring, RingCurve::line(from, to, CurveRole::Edge, self.slot));
    }

    fn connect(&self, ring: &mut Ring, middle: RingCurve) {
        let (next, from, to) = (self.after.piece, middle.curve.start(), middle.curve.end());
        let (a, b) = (ring.pieces[self.before.piece], ring.pieces[next]);
        if from != self.before.end.at {
            let tail = RingCurve::line(self.before.end.at, from, CurveRole::Edge, a.slot);
            ring.insert(next, RingCurve { continues: a.is_edge(), ..tail });
        }
        if from != to {
            ring.insert(next, middle);
        }
        if to != self.after.end.at {
            ring.insert(next, RingCurve::line(to, self.after.end.at, CurveRole::Edge, b.slot));
            ring.pieces[next].continues = b.is_edge();
        }
    }

    fn arc(&self, ring: &mut Ring, turn: f64) -> Result<(), Error> {
        let mut pieces = Vec::with_capacity(4);
        let along = [self.before.end.along, self.after.end.along];
        // A stroke that lies on one side ends in a cap between its two edges.
        let (centre, scale) =
            match self.spine.is_one_sided && matches!(self.after.span.joint, Joint::Cap(_)) {
                false => (self.centre(), self.scale()),
                true => (self.before.end.at.midpoint(self.after.end.at), self.mean_scale()),
            };
        let pen = (self.spine.pen, scale);
        let mut sink = |curve, pivots: Option<&[Point]>| {
            push_traced(&mut pieces, 0, curve, pivots.is_some(), self.slot)
        };
        around(centre, along, turn, pen, self.spine.tolerance, &mut sink)?;
        pieces.into_iter().for_each(|piece| ring.insert(self.after.piece, piece));
        Ok(())
    }
}

/// Adds a part of the parallel curve whose pieces begin at index `first`. What runs backwards
/// lies inside the ink, and becomes chords: they meet the edges at an angle, where the true curve
/// has cusps.
pub(crate) fn push_traced(
    pieces: &mut Vec<RingCurve>,
    first: usize,
    curve: PathSeg,
    is_back: bool,
    slot: Slot,
) {
    /// A chord grows while the next part runs within 45° of it: its cosine.
    const ALIGNED: f64 = 0.7;
    let last = pieces[first..].last_mut();
    if !is_back {
        let continues = last.is_some_and(|last| last.is_edge());
        return pieces
            .push(RingCurve { continues, ..RingCurve::new(curve, CurveRole::Edge, slot) });
    }
    let heading = unit(curve.end() - curve.start());
    match last {
        Some(last) if !last.is_edge() && last.tangents()[0].dot(heading) > ALIGNED => {
            *last = RingCurve::line(last.curve.start(), curve.end(), CurveRole::Back, slot);
        }
        _ => pieces.push(RingCurve::line(curve.start(), curve.end(), CurveRole::Back, slot)),
    }
}

/// Where a miter would put a corner whose edges run in these unit directions, seen from the corner.
/// It is no further than `limit`.
pub(crate) fn miter_step(pen: Pen, [before, after]: [Vec2; 2], limit: f64) -> Vec2 {
    let [a, b] = [before, after].map(|along| pen.touch(right_of(along)).0);
    let step = match meeting(a.to_point(), before, b.to_point(), after)[0] {
        _ if before.cross(after).abs() < CUSP && before.dot(after) < 0.0 => {
            return pen.depth(before) * before;
        }
        _ if before.cross(after).abs() < 1e-9 => a,
        ahead => a + ahead * before,
    };
    let reach = limit * pen.size();
    if length(step) > reach { reach * unit(step) } else { step }
}
