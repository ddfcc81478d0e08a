//! Pieces of segments that never turn back in x or y.
//!
//! Such a piece lies in the box of its ends, cannot cross itself, and meets a horizontal, vertical or
//! opposing diagonal line once, so every question about it is one bracketed root.

use arrayvec::ArrayVec;
use kurbo::{CubicBez, PathSeg, Point, Rect, Vec2};

/// A part of a curve, with the range that it covers of that curve's parameter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MonotonePiece {
    pub curve: CubicBez,
    pub t0: f64,
    pub t1: f64,
}

impl MonotonePiece {
    pub fn whole(curve: CubicBez) -> Self {
        Self { curve, t0: 0.0, t1: 1.0 }
    }

    pub fn part(&self, from: f64, to: f64) -> Self {
        Self { curve: part(&self.curve, from, to), t0: self.outer(from), t1: self.outer(to) }
    }

    /// The whole curve's parameter at this one of the piece. The ends map exactly.
    pub fn outer(&self, t: f64) -> f64 {
        if t == 1.0 { self.t1 } else { self.t0 + t * (self.t1 - self.t0) }
    }
}

/// Interpolates so that a coordinate which does not change keeps its bits, as horizontal lines must.
#[inline]
pub(crate) fn mix(a: Point, b: Point, t: f64) -> Point {
    a + (b - a) * t
}

/// The cubic with the same shape and parameter.
#[inline]
pub(crate) fn raised(segment: PathSeg) -> CubicBez {
    /// Multiplying is faster than dividing.
    const THIRD: f64 = 1.0 / 3.0;
    match segment {
        PathSeg::Line(l) => {
            CubicBez::new(l.p0, mix(l.p0, l.p1, THIRD), mix(l.p1, l.p0, THIRD), l.p1)
        }
        PathSeg::Quad(q) => {
            CubicBez::new(q.p0, mix(q.p1, q.p0, THIRD), mix(q.p1, q.p2, THIRD), q.p2)
        }
        PathSeg::Cubic(cubic) => cubic,
    }
}

/// The curve between two parameters, backwards if they descend. An end at 0 or 1 keeps its bits.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(crate) fn part(c: &CubicBez, from: f64, to: f64) -> CubicBez {
    let inner = |t: f64| {
        if t == 1.0 {
            return (c.p2, c.p3);
        }
        let middle = mix(c.p1, c.p2, t);
        (mix(mix(c.p0, c.p1, t), middle, t), mix(middle, mix(c.p2, c.p3, t), t))
    };
    let along = |(a, b): (Point, Point), t: f64| if t == 1.0 { b } else { mix(a, b, t) };
    let (start, end) = (inner(from), inner(to));
    CubicBez::new(along(start, from), along(start, to), along(end, from), along(end, to))
}

#[inline]
pub(crate) fn point_at(c: &CubicBez, t: f64) -> Point {
    part(c, t, t).p0
}

#[inline]
pub(crate) fn bounds(c: &CubicBez) -> Rect {
    let span = |a: f64, b: f64| if a < b { (a, b) } else { (b, a) };
    let ((x0, x1), (y0, y1)) = (span(c.p0.x, c.p3.x), span(c.p0.y, c.p3.y));
    Rect::new(x0, y0, x1, y1)
}

/// A length that needs no root: from 1 to √2 times the true one.
#[inline]
pub(crate) fn taxicab(v: Vec2) -> f64 {
    v.x.abs() + v.y.abs()
}

#[inline]
pub(crate) fn size(c: &CubicBez) -> f64 {
    taxicab(c.p3 - c.p0)
}

/// The diagonal along which a piece with this chord advances.
#[inline]
pub(crate) fn diagonal(chord: Vec2) -> Vec2 {
    Vec2::new(1f64.copysign(chord.x), 1f64.copysign(chord.y))
}

/// Hands over the monotone pieces of a segment. A turn within `tiny` of an end makes no piece.
#[inline]
pub(crate) fn split(segment: PathSeg, tiny: f64, mut take: impl FnMut(MonotonePiece)) {
    let c = raised(segment);
    let (u, v, w) = (c.p1 - c.p0, c.p2 - c.p1, c.p3 - c.p2);
    let (x, y) = ([u.x, v.x, w.x], [u.y, v.y, w.y]);
    if matches!(segment, PathSeg::Line(_)) || (keeps_sign(x) & keeps_sign(y)) {
        take(MonotonePiece::whole(c));
    } else {
        split_at_turns(&c, [x, y], tiny).into_iter().for_each(take);
    }
}

#[inline]
fn keeps_sign([a, b, c]: [f64; 3]) -> bool {
    (a * b >= 0.0) & (b * c >= 0.0) & (a * c >= 0.0)
}

/// `legs` are those of the control polygon, in x and in y.
fn split_at_turns(c: &CubicBez, legs: [[f64; 3]; 2], tiny: f64) -> ArrayVec<MonotonePiece, 5> {
    let (whole, mut turns, mut pieces) =
        (MonotonePiece::whole(*c), ArrayVec::new(), ArrayVec::new());
    legs.into_iter().for_each(|legs| add_sign_changes(legs, &mut turns));
    fit_core::sort_by(&mut turns, f64::total_cmp);
    let mut from = 0.0;
    for turn in turns {
        let (piece, rest) = (whole.part(from, turn), part(c, turn, 1.0));
        let rest_size = size(&rest) + taxicab(rest.p1 - rest.p0) + taxicab(rest.p2 - rest.p0);
        if size(&piece.curve) > tiny && rest_size > tiny {
            pieces.push(piece);
            from = turn;
        }
    }
    pieces.push(whole.part(from, 1.0));
    pieces
}

/// The roots inside (0, 1) of the quadratic with these Bernstein coefficients.
fn add_sign_changes([a, b, c]: [f64; 3], roots: &mut ArrayVec<f64, 4>) {
    if keeps_sign([a, b, c]) {
        return;
    }
    let discriminant = b * b - a * c;
    if discriminant > 0.0 {
        // The form without cancellation, which also serves when the leading term vanishes.
        let q = (a - b) + discriminant.sqrt().copysign(a - b);
        roots.extend([a / q, q / (a - 2.0 * b + c)].into_iter().filter(|t| 0.0 < *t && *t < 1.0));
    }
}

/// The parameter at which a piece that advances along `axis` is as far along it as `target`.
pub(crate) fn reach_along(c: &CubicBez, axis: Vec2, target: Point) -> f64 {
    /// Bisection alone gets to the last bit in fewer steps.
    const MAX_STEPS: usize = 64;
    /// Newton's next step would be the square of this, below the parameter's last bit.
    const CONVERGED: f64 = 1e-9;
    let [d0, d1, d2, d3] = [c.p0, c.p1, c.p2, c.p3].map(|p| (p - target).dot(axis));
    if d0 >= 0.0 {
        return 0.0;
    } else if d3 <= 0.0 {
        return 1.0;
    }
    let (k1, k2, k3) = (3.0 * (d1 - d0), 3.0 * (d2 - 2.0 * d1 + d0), d3 - d0 + 3.0 * (d1 - d2));
    let (mut low, mut high, mut t) = (0.0, 1.0, d0 / (d0 - d3));
    for _ in 0..MAX_STEPS {
        let value = d0 + t * (k1 + t * (k2 + t * k3));
        let step = value / (k1 + t * (2.0 * k2 + t * 3.0 * k3));
        if step.abs() < CONVERGED {
            return (t - step).clamp(0.0, 1.0);
        }
        *(if value < 0.0 { &mut low } else { &mut high }) = t;
        t -= step;
        if !(low < t && t < high) {
            t = 0.5 * (low + high);
        }
    }
    t
}

/// The place on a piece across the diagonal from a point: at most √2 times as far as the nearest.
pub(crate) fn across_from(c: &CubicBez, point: Point) -> f64 {
    reach_along(c, diagonal(c.p3 - c.p0), point)
}

/// Where a piece passes within `radius` of a point. Its ends are preferred.
pub(crate) fn locate(c: &CubicBez, point: Point, radius: f64) -> Option<f64> {
    let b = bounds(c).inflate(radius, radius);
    if point.x < b.x0 || point.x > b.x1 || point.y < b.y0 || point.y > b.y1 {
        return None;
    }
    end_near(c, point, radius).or_else(|| {
        let t = across_from(c, point);
        ((point_at(c, t) - point).hypot2() <= radius * radius).then_some(t)
    })
}

/// The parameter of the nearer end, if it is within `radius` of a point.
pub(crate) fn end_near(c: &CubicBez, point: Point, radius: f64) -> Option<f64> {
    let (start, end) = ((c.p0 - point).hypot2(), (c.p3 - point).hypot2());
    (start.min(end) <= radius * radius).then_some(if start <= end { 0.0 } else { 1.0 })
}

/// Whether no direction of one piece is a direction of the other, bar a shared tangent, and their
/// chords clearly differ. Such pieces meet at most once: a second meeting would share a secant.
#[inline]
pub(crate) fn diverge(a: &CubicBez, b: &CubicBez) -> bool {
    /// Directions that differ by less are one tangent, computed twice.
    const NOISE: f64 = 1e-12;
    let (turn, scale) = ((a.p3 - a.p0).cross(b.p3 - b.p0), size(a) * size(b));
    if turn.abs() <= CLEAR_ANGLE * scale {
        return false;
    }
    let sign = 1f64.copysign(turn);
    let mut diverges = true;
    for u in [a.p1 - a.p0, a.p2 - a.p1, a.p3 - a.p2] {
        for v in [b.p1 - b.p0, b.p2 - b.p1, b.p3 - b.p2] {
            diverges &= sign * u.cross(v) >= -NOISE * scale;
        }
    }
    diverges
}

/// Curves that cross at a larger angle, in radians, are close for so short a way that the crossing
/// counts as a point.
pub(crate) const CLEAR_ANGLE: f64 = 0.01;
