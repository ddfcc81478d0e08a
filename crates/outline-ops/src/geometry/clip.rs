//! Where two monotone pieces come close, by fat-line clipping (Sederberg and Nishita, 1990).
//!
//! Every place at which they are within `reach` lies in a hit, or next to a hit that is a point.
//! Within a hit they are no more than a few times `reach` apart. The gap between the two bounds
//! is what lets the search end on curves that run alongside each other at any distance.

use kurbo::{CubicBez, Point, Vec2};

use super::monotone::{
    CLEAR_ANGLE, MonotonePiece, bounds, diverge, locate, point_at, reach_along, size, taxicab,
};

/// Steps for one pair of pieces. The closest pairs of a million degenerate glyphs need far fewer.
const BUDGET: u32 = 20_000;
/// A clip that keeps more than this share has stalled, and a piece is halved.
const STALLED: f64 = 0.8;

/// The ranges of two pieces that are close to each other. Both ascend; a crossing has no length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hit {
    pub a: (f64, f64),
    pub b: (f64, f64),
}

/// The search used up its steps. That never means that there is no crossing.
#[derive(Debug)]
pub(crate) struct Exhausted;

/// Replaces `hits` by those of two pieces, in order along the first. Returns the steps taken.
pub(crate) fn find_hits(
    a: &CubicBez,
    b: &CubicBez,
    reach: f64,
    hits: &mut Vec<Hit>,
) -> Result<u32, Exhausted> {
    hits.clear();
    let mut search = Search { reach, steps: 0, hits };
    search.narrow(MonotonePiece::whole(*a), MonotonePiece::whole(*b))?;
    let steps = search.steps;
    if hits.len() > 1 {
        fit_core::sort_by(hits, |x, y| x.a.0.total_cmp(&y.a.0));
        hits.dedup_by(|next, hit| {
            let joins = next.a.0 <= hit.a.1
                || taxicab(point_at(a, next.a.0) - point_at(a, hit.a.1)) <= 4.0 * reach;
            if joins {
                hit.a.1 = hit.a.1.max(next.a.1);
                hit.b = (hit.b.0.min(next.b.0), hit.b.1.max(next.b.1));
            }
            joins
        });
    }
    Ok(steps)
}

struct Search<'a> {
    reach: f64,
    steps: u32,
    hits: &'a mut Vec<Hit>,
}

impl Search<'_> {
    fn narrow(&mut self, mut a: MonotonePiece, mut b: MonotonePiece) -> Result<(), Exhausted> {
        let reach = self.reach;
        loop {
            self.steps += 1;
            if self.steps > BUDGET {
                return Err(Exhausted);
            }
            if !bounds(&a.curve).inflate(reach, reach).overlaps(bounds(&b.curve)) {
                return Ok(());
            }
            let Some(on_b) = clip(&b.curve, &a.curve, reach) else { return Ok(()) };
            let Some(on_a) = clip(&a.curve, &b.curve, reach) else { return Ok(()) };
            if size(&a.curve).max(size(&b.curve)) <= 2.0 * reach {
                self.record(&a, &b);
                return Ok(());
            }
            if let Some((s, t)) = only_meeting(&a.curve, &b.curve, on_a, on_b, reach) {
                let (s, t) = (a.outer(s), b.outer(t));
                self.hits.push(Hit { a: (s, s), b: (t, t) });
                return Ok(());
            }
            (a, b) = (a.part(on_a.0, on_a.1), b.part(on_b.0, on_b.1));
            if on_a.1 - on_a.0 < STALLED || on_b.1 - on_b.0 < STALLED {
                continue;
            }
            match alongside(&a, &b, reach) {
                Alongside::Apart => return Ok(()),
                Alongside::Together(a, b) => {
                    self.record(&a, &b);
                    return Ok(());
                }
                Alongside::Narrowed(near_a, near_b) => (a, b) = (near_a, near_b),
                Alongside::Unknown if size(&a.curve) >= size(&b.curve) => {
                    self.narrow(a.part(0.0, 0.5), b)?;
                    a = a.part(0.5, 1.0);
                }
                Alongside::Unknown => {
                    self.narrow(a, b.part(0.0, 0.5))?;
                    b = b.part(0.5, 1.0);
                }
            }
        }
    }

    fn record(&mut self, a: &MonotonePiece, b: &MonotonePiece) {
        let range = |piece: &MonotonePiece| (piece.t0.min(piece.t1), piece.t0.max(piece.t1));
        self.hits.push(Hit { a: range(a), b: range(b) });
    }
}

/// The larger of two numbers that are not NaN, in one instruction.
#[inline]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The range of `curve` inside the fat line of `by` and the strip across it, both padded.
#[inline]
fn clip(curve: &CubicBez, by: &CubicBez, reach: f64) -> Option<(f64, f64)> {
    let chord = by.p3 - by.p0;
    let axis = if chord == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { chord };
    let pad = reach * taxicab(axis);
    let (d1, d2) = (axis.cross(by.p1 - by.p0), axis.cross(by.p2 - by.p0));
    // Sederberg and Nishita's bounds on how far a cubic follows its handles.
    let share = if d1 * d2 > 0.0 { 0.75 } else { 4.0 / 9.0 };
    let (below, above) = (larger(larger(-d1, -d2), 0.0), larger(larger(d1, d2), 0.0));
    let offsets = [curve.p0, curve.p1, curve.p2, curve.p3].map(|p| p - by.p0);
    let across = within(offsets.map(|v| axis.cross(v)), -share * below - pad, share * above + pad)?;
    let along = within(offsets.map(|v| axis.dot(v)), -pad, axis.dot(chord) + pad)?;
    let (from, to) = (larger(across.0, along.0), -larger(-across.1, -along.1));
    (from <= to).then_some((from, to))
}

/// A range outside which the cubic with these Bernstein coefficients is not between the limits.
#[inline]
fn within(d: [f64; 4], low: f64, high: f64) -> Option<(f64, f64)> {
    if d.iter().fold(true, |all, &v| all & (v < low))
        | d.iter().fold(true, |all, &v| all & (v > high))
    {
        return None;
    }
    // From an end outside the band, the curve approaches no faster than its hull's steepest side.
    let entry = |[end, a, b, c]: [f64; 4]| {
        let (gap, sign) = match end {
            _ if end < low => (low - end, 1.0),
            _ if end > high => (end - high, -1.0),
            _ => return 0.0,
        };
        gap / larger(larger(3.0 * sign * (a - end), 1.5 * sign * (b - end)), sign * (c - end))
    };
    let (from, to) = (entry(d), 1.0 - entry([d[3], d[2], d[1], d[0]]));
    (from <= to).then_some((from, to))
}

/// The meeting of pieces that can have only one, if it is found quickly: at an end, or by Newton's
/// method from the middle of the clipped ranges.
fn only_meeting(
    a: &CubicBez,
    b: &CubicBez,
    on_a: (f64, f64),
    on_b: (f64, f64),
    reach: f64,
) -> Option<(f64, f64)> {
    /// Newton's method doubles its digits, so one that needs more steps is not converging.
    const MAX_STEPS: usize = 8;
    if !diverge(a, b) {
        return None;
    }
    for (end, point, kept) in [(0.0, a.p0, on_a.0), (1.0, a.p3, on_a.1)] {
        if kept == end
            && let Some(t) = locate(b, point, reach)
        {
            return Some((end, t));
        }
    }
    for (end, point, kept) in [(0.0, b.p0, on_b.0), (1.0, b.p3, on_b.1)] {
        if kept == end
            && let Some(s) = locate(a, point, reach)
        {
            return Some((s, end));
        }
    }
    let (power_a, power_b) = (Power::new(a, a.p0), Power::new(b, a.p0));
    let (mut s, mut t) = (0.5 * (on_a.0 + on_a.1), 0.5 * (on_b.0 + on_b.1));
    for _ in 0..MAX_STEPS {
        let ((p, u), (q, v)) = (power_a.at(s), power_b.at(t));
        let (gap, turn) = (q - p, u.cross(v));
        if turn.abs() <= CLEAR_ANGLE * taxicab(u) * taxicab(v) {
            return None;
        }
        (s, t) = (s + gap.cross(v) / turn, t + gap.cross(u) / turn);
        if !((0.0..=1.0).contains(&s) && (0.0..=1.0).contains(&t)) {
            return None;
        } else if taxicab(gap) <= reach * CLEAR_ANGLE {
            return Some((s, t));
        }
    }
    None
}

/// A cubic in the power basis, for repeated evaluation.
struct Power([Vec2; 4]);

impl Power {
    fn new(c: &CubicBez, origin: Point) -> Self {
        let (u, v, w) = (c.p1 - c.p0, c.p2 - c.p1, c.p3 - c.p2);
        Self([c.p0 - origin, 3.0 * u, 3.0 * (v - u), (w - v) - (v - u)])
    }

    /// The position and the derivative.
    fn at(&self, t: f64) -> (Vec2, Vec2) {
        let [k0, k1, k2, k3] = self.0;
        (k0 + t * (k1 + t * (k2 + t * k3)), k1 + t * (2.0 * k2 + t * 3.0 * k3))
    }
}

enum Alongside {
    Apart,
    Together(MonotonePiece, MonotonePiece),
    Narrowed(MonotonePiece, MonotonePiece),
    Unknown,
}

/// Compares nearly parallel pieces by the difference of their control points.
///
/// A fat line separates two curves only once their bulge is below their distance, which takes
/// thousands of pieces for a copy that was nudged by a millionth. Here both are cut to the same
/// stretch of one axis. The gap across the axis is then the difference of the two cubics, give or
/// take their slope times their difference along it; and for a copy that term is tiny at once.
fn alongside(a: &MonotonePiece, b: &MonotonePiece, reach: f64) -> Alongside {
    let chord = a.curve.p3 - a.curve.p0;
    if size(&a.curve).min(size(&b.curve)) <= reach {
        return Alongside::Unknown;
    }
    let axis = chord / chord.hypot2().sqrt();
    let b = if axis.dot(b.curve.p3 - b.curve.p0) < 0.0 { b.part(1.0, 0.0) } else { *b };
    let Some(slope) = steepest(&a.curve, &b.curve, axis, reach) else { return Alongside::Unknown };
    let shared = |piece: &MonotonePiece, other: &CubicBez| {
        let [from, to] = [other.p0, other.p3].map(|end| reach_along(&piece.curve, axis, end));
        piece.part(from, to)
    };
    let (a, b) = (shared(a, &b.curve), shared(&b, &a.curve));
    let (p, q) = (&a.curve, &b.curve);
    let differences = [q.p0 - p.p0, q.p1 - p.p1, q.p2 - p.p2, q.p3 - p.p3];
    let doubt = slope * differences.iter().fold(0.0, |most, v| larger(most, axis.dot(*v).abs()));
    let gaps = differences.map(|v| axis.cross(v));
    if gaps.iter().all(|gap| gap.abs() + doubt <= 2.0 * reach) {
        return Alongside::Together(a, b);
    }
    // At a slope of at most 1, curves within `reach` have a gap of at most √2 times that.
    let band = doubt + std::f64::consts::SQRT_2 * reach;
    match within(gaps, -band, band) {
        None => Alongside::Apart,
        Some((from, to)) if to - from < STALLED => {
            Alongside::Narrowed(a.part(from, to), b.part(from, to))
        }
        Some(_) => Alongside::Unknown,
    }
}

/// A bound on the slope of both curves against a unit axis, if it is at most 1.
fn steepest(a: &CubicBez, b: &CubicBez, axis: Vec2, reach: f64) -> Option<f64> {
    // What is left of a retracted handle or a cusp has a direction that means nothing.
    let negligible = 1e-3 * reach;
    let mut slope = 0.0;
    for c in [a, b] {
        for leg in [c.p1 - c.p0, c.p2 - c.p1, c.p3 - c.p2] {
            let (run, rise) = (axis.dot(leg), axis.cross(leg).abs());
            if run.abs() + rise > negligible {
                if rise > run {
                    return None;
                }
                slope = larger(slope, rise / run);
            }
        }
    }
    Some(slope)
}
