//! How far rounding moved a shape. Points that slid along the outline did not move it.
//!
//! Any part of a curve and any part of its rounding are no further apart than their control points.
//! So both are cut at points that lie abreast, until that bound is close to the gap at a cut.

use fit_core::curve::PowerCubic;
use fit_core::to_cubic;
use kurbo::{CubicBez, Point, Vec2};

use crate::geometry::departure::{displacement, farthest_squared};
use crate::outline::EditContour;

/// The share of a segment's plain bound by which the result may exceed the distance: a twentieth of
/// a step at most.
const SLACK: f64 = 0.07;
/// The halvings of a segment. The tangential error falls to a quarter with each.
const DEEPEST: u8 = 3;

/// The larger of `least` and a close upper bound on the distance between a contour and its rounding.
pub(super) fn distance(draft: &EditContour, rounded: &EditContour, least: f64) -> f64 {
    if let (true, Some(from), Some(to)) = (draft.segments.is_empty(), draft.end, rounded.end) {
        return least.max(from.at.distance(to.at));
    }
    let curves = |segment: usize| [draft, rounded].map(|own| to_cubic(own.curve(segment)));
    of_row(draft.segments.len(), draft.is_closed(), &curves, least)
}

/// [`distance`] for segments in a row or a ring, each given before and after rounding.
pub(super) fn of_row(
    count: usize,
    is_ring: bool,
    curves: &impl Fn(usize) -> [CubicBez; 2],
    mut least: f64,
) -> f64 {
    let mut seen: f64 = 0.0;
    for index in 0..count {
        let [old, new] = curves(index);
        let plain = farthest_squared(displacement(old, new));
        if plain <= least * least {
            continue;
        }
        let (plain, own) = (plain.sqrt(), Pair([PowerCubic::new(&old), PowerCubic::new(&new)]));
        let mut walk = Walk { own: &own, known: least, slack: SLACK * plain, seen, bound: 0.0 };
        let before = index.checked_sub(1).or(is_ring.then(|| count - 1));
        let after = Some(index + 1).filter(|&next| next < count).or(is_ring.then_some(0));
        let start = walk.end(0.0, old.p0 != new.p0, || before.map(curves));
        let end = walk.end(1.0, old.p3 != new.p3, || after.map(curves));
        walk.between(&start, &end, DEEPEST);
        (seen, least) = (walk.seen, least.max(walk.bound.sqrt().min(plain)));
    }
    least
}

/// Two curves.
struct Pair([PowerCubic; 2]);

/// A place on each of two curves.
struct Cut {
    t: [f64; 2],
    at: [Point; 2],
    velocity: [Vec2; 2],
}

impl Pair {
    #[inline]
    fn cut(&self, t: [f64; 2]) -> Cut {
        let (a, b) = (self.0[0].motion(t[0]), self.0[1].motion(t[1]));
        Cut { t, at: [a.0, b.0], velocity: [a.1, b.1] }
    }
}

impl Cut {
    /// One step of the parameter of one side towards the foot of the other.
    #[inline]
    fn slide(&self, side: usize) -> f64 {
        let velocity = self.velocity[side];
        (self.at[1 - side] - self.at[side]).dot(velocity) / (velocity.hypot2() + f64::MIN_POSITIVE)
    }

    /// A bound on the squared distance between the parts from here to another cut.
    #[inline]
    fn bound_to(&self, other: &Self) -> f64 {
        let third = |side: usize| (other.t[side] - self.t[side]) * (1.0 / 3.0);
        let arm = |cut: &Self| third(1) * cut.velocity[1] - third(0) * cut.velocity[0];
        let (start, end) =
            ((self.at[1] - self.at[0]).to_point(), (other.at[1] - other.at[0]).to_point());
        farthest_squared(CubicBez::new(start, start + arm(self), end - arm(other), end))
    }
}

/// The comparison of one segment with its rounding.
struct Walk<'a> {
    own: &'a Pair,
    /// A distance that is reported anyway.
    known: f64,
    slack: f64,
    /// The largest gap at a cut.
    seen: f64,
    /// The squared bound for the parts so far.
    bound: f64,
}

impl Walk<'_> {
    /// The cut at one end. If the point has slid, one curve reaches beyond the other there. That part
    /// is compared with the other's neighbour.
    #[inline]
    fn end(&mut self, t: f64, has_moved: bool, beside: impl Fn() -> Option<[CubicBez; 2]>) -> Cut {
        /// The most of a segment that may reach beyond the other, so that both ends have room.
        const MOST: f64 = 0.5;
        let (plain, inward) = (self.own.cut([t; 2]), 1.0 - 2.0 * t);
        let Some(beside) = has_moved.then(beside).flatten() else { return plain };
        let longer = usize::from(inward * plain.slide(0) < 0.0);
        let mut abreast = [t; 2];
        abreast[longer] += inward * (inward * plain.slide(longer)).clamp(0.0, MOST);
        let onward = Pair([self.own.0[longer], PowerCubic::new(&beside[1 - longer])]);
        let (inner, tip) = (onward.cut([abreast[longer], 1.0 - t]), onward.cut([t, 1.0 - t]));
        let tip = onward.cut([t, 1.0 - t - inward * (-inward * tip.slide(1)).clamp(0.0, 1.0)]);
        self.bound = self.bound.max(inner.bound_to(&tip));
        self.own.cut(abreast)
    }

    fn between(&mut self, start: &Cut, end: &Cut, depth: u8) {
        let (bound, enough) = (start.bound_to(end), self.known.max(self.seen + self.slack));
        if depth == 0 || bound <= self.bound.max(enough * enough) {
            self.bound = self.bound.max(bound);
            return;
        }
        let [old, new] = [0, 1].map(|side| 0.5 * (start.t[side] + end.t[side]));
        let foot = (old + self.own.cut([old, new]).slide(0)).max(start.t[0]).min(end.t[0]);
        let middle = self.own.cut([foot, new]);
        let gap = |cut: &Cut| cut.at[0].distance_squared(cut.at[1]);
        self.seen = self.seen.max(gap(&middle).max(gap(start)).max(gap(end)).sqrt());
        self.between(start, &middle, depth - 1);
        self.between(&middle, end, depth - 1);
    }
}
