//! The points and stretches that two monotone pieces share.

use fit_core::curve::PowerCubic;
use kurbo::{CubicBez, Line, Point};

use super::clip::{Exhausted, Hit, find_hits};
use super::monotone::{
    CLEAR_ANGLE, across_from, diagonal, locate, point_at, raised, reach_along, taxicab,
};

/// In merge radii: a hundredth of a unit in a glyph of 1,000. Along a shorter hit, one point serves.
const SHORT: f64 = 1e4;

/// A point on two pieces, with its parameter on each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meeting {
    pub a: f64,
    pub b: f64,
    pub at: Point,
}

/// What the last pair of pieces shares. Its buffers serve every pair in turn.
#[derive(Default)]
pub(crate) struct Pair {
    /// Each hit holds at least one of these: an end of a piece if it can, else a new point.
    pub meetings: Vec<Meeting>,
    pub hits: Vec<Hit>,
}

impl Pair {
    /// Finds what two pieces share when points within `radius` are one. Returns the steps taken.
    pub fn examine(&mut self, a: &CubicBez, b: &CubicBez, radius: f64) -> Result<u32, Exhausted> {
        self.meetings.clear();
        if let Some(plain) = plain_meeting(a, b, radius) {
            self.hits.clear();
            self.hits.extend(plain.map(|Meeting { a, b, .. }| Hit { a: (a, a), b: (b, b) }));
            self.meetings.extend(plain);
            return Ok(1);
        }
        // A hit is up to about three reaches wide, and every end inside one must be merged.
        let steps = find_hits(a, b, radius / 4.0, &mut self.hits)?;
        if self.hits.is_empty() {
            return Ok(steps);
        }
        for (end, at) in [(0.0, a.p0), (1.0, a.p3)] {
            self.meetings.extend(locate(b, at, radius).map(|t| Meeting { a: end, b: t, at }));
        }
        for (end, at) in [(0.0, b.p0), (1.0, b.p3)] {
            if let Some(s) = locate(a, at, radius)
                && !self.meetings.iter().any(|known| (known.a, known.b) == (s, end))
            {
                self.meetings.push(Meeting { a: s, b: end, at });
            }
        }
        for &hit in &self.hits {
            let (from, to) = hit.a;
            let meeting = |s: f64| {
                let at = point_at(a, s);
                let t = if hit.b.0 == hit.b.1 { hit.b.0 } else { across_from(b, at) };
                Meeting { a: s, b: t, at: on_axis_aligned_line(b, at) }
            };
            if from < to && taxicab(point_at(a, to) - point_at(a, from)) > SHORT * radius {
                crossings_within(a, b, hit.a, radius, |s| {
                    let new = meeting(s);
                    if self.meetings.iter().all(|old| taxicab(old.at - new.at) > SHORT * radius) {
                        self.meetings.push(new);
                    }
                });
            }
            let is_inside = |known: &Meeting| {
                taxicab(point_at(a, known.a.clamp(from, to)) - known.at) <= 2.0 * radius
            };
            if !self.meetings.iter().any(is_inside) {
                self.meetings.push(meeting(0.5 * (from + to)));
            }
        }
        Ok(steps)
    }

    /// Where a hairline becomes measurable, if the pieces leave a meeting too slowly for the
    /// numbers to tell them apart. Up to there it is a spike to whoever reads the result.
    pub fn hairline_end(&self, a: &CubicBez, b: &CubicBez, radius: f64) -> Option<Meeting> {
        /// In merge radii: the gap that the last few digits of a coordinate make.
        const UNSEEN: f64 = 2e-4;
        /// In merge radii. Curves whose curvatures differ at all part sooner.
        const PROBE: f64 = 3.0 * SHORT;
        /// The gap grows by at most the sixth power of this, so an eighth of a merge radius stays in one.
        const GROWTH: f64 = 1.4;
        if self.meetings.is_empty() {
            return None;
        }
        let is_clean_crossing = |m: &Meeting| {
            [m.a, m.b].iter().all(|&t| 0.0 < t && t < 1.0) && self.hits[0].a.0 == self.hits[0].a.1
        };
        let axis = diagonal(a.p3 - a.p0);
        let follow = |from: Point, way: f64| {
            let (mut length, mut limit) = (PROBE * radius, UNSEEN * radius);
            loop {
                let s = reach_along(a, axis, from + 0.5 * way * length * axis);
                let at = Some(s).filter(|&s| 0.0 < s && s < 1.0).map(|s| point_at(a, s))?;
                let t = locate(b, at, radius).filter(|&t| 0.0 < t && t < 1.0)?;
                if taxicab(point_at(b, t) - at) > limit {
                    return (length > PROBE * radius).then_some(Meeting { a: s, b: t, at });
                }
                (length, limit) = (GROWTH * length, radius / 8.0);
            }
        };
        // Horizontal and vertical lines, the commonest contact, cannot part slowly.
        let is_line = |c: &CubicBez| c.p0.x == c.p3.x || c.p0.y == c.p3.y;
        let doubtful =
            self.meetings.iter().filter(|m| !(is_clean_crossing(m) || (is_line(a) && is_line(b))));
        let mut ends = doubtful.flat_map(|m| [1.0, -1.0].map(|way| follow(m.at, way))).flatten();
        ends.find(|end| self.meetings.iter().all(|old| taxicab(old.at - end.at) > SHORT * radius))
    }
}

/// The meeting of a line and a piece, or that they have none, if that is clear at a glance. Most
/// pairs in a letter are of this kind.
#[inline]
fn plain_meeting(a: &CubicBez, b: &CubicBez, radius: f64) -> Option<Option<Meeting>> {
    let is_line = |c: &CubicBez| *c == raised(Line::new(c.p0, c.p3).into());
    let is_swapped = !is_line(a);
    let (line, curve) = if is_swapped { (Some(b).filter(|b| is_line(b))?, a) } else { (a, b) };
    let axis = line.p3 - line.p0;
    // An end that is this far from the other piece has no part in a meeting.
    let margin = SHORT * radius * taxicab(axis);
    let sign = 1f64.copysign(axis.cross(curve.p3 - line.p0));
    let height = |at: Point| sign * axis.cross(at - line.p0);
    let [d0, d1, d2, d3] = [height(curve.p0), height(curve.p1), height(curve.p2), height(curve.p3)];
    if (d0 > margin) & (d1 > margin) & (d2 > margin) & (d3 > margin) {
        return Some(None);
    } else if !((d0 < -margin) & (d0 <= d1) & (d1 <= d2) & (d2 <= d3) & (d3 > margin)) {
        return None;
    }
    let t = reach_along(curve, sign * axis.turn_90(), line.p0);
    let (at, velocity) = PowerCubic::new(curve).motion(t);
    let (along, length) = (axis.dot(at - line.p0), axis.hypot2());
    if axis.cross(velocity).abs() <= CLEAR_ANGLE * taxicab(axis) * taxicab(velocity)
        || along.abs().min((length - along).abs()) <= margin
    {
        return None;
    }
    let (on_a, on_b) = if is_swapped { (t, along / length) } else { (along / length, t) };
    let at = || on_axis_aligned_line(b, point_at(a, on_a));
    Some((0.0..length).contains(&along).then(|| Meeting { a: on_a, b: on_b, at: at() }))
}

/// Reports where curves that are within the merge radius along a range change sides.
///
/// One vertex would do for the graph. But the hairline between such curves may widen further on
/// and be kept, and then it must end where it truly does.
fn crossings_within(
    a: &CubicBez,
    b: &CubicBez,
    range: (f64, f64),
    radius: f64,
    mut report: impl FnMut(f64),
) {
    /// The gap is a polynomial of low degree to a good approximation, so it turns only a few times.
    const SAMPLES: u8 = 12;
    /// Enough to place a crossing within `SHORT` merge radii on a piece of the drawing's whole size.
    const BISECTIONS: usize = 20;
    /// In merge radii. A smaller gap is the rounding of two copies of one curve, and has no side.
    const NOISE: f64 = 1e-5;
    let axis = diagonal(b.p3 - b.p0);
    let gap = |s: f64| {
        let at = point_at(a, s);
        axis.cross(point_at(b, across_from(b, at)) - at)
    };
    let mut last: Option<(f64, bool)> = None;
    for sample in 0..=SAMPLES {
        let s = range.0 + (range.1 - range.0) * f64::from(sample) / f64::from(SAMPLES);
        let here = gap(s);
        if here.abs() > NOISE * radius
            && let Some((mut low, side)) = last.replace((s, here > 0.0))
            && side != (here > 0.0)
        {
            let mut high = s;
            for _ in 0..BISECTIONS {
                let middle = 0.5 * (low + high);
                *(if (gap(middle) > 0.0) == side { &mut low } else { &mut high }) = middle;
            }
            report(0.5 * (low + high));
        }
    }
}

/// A crossing with a horizontal or vertical line gets that line's coordinate exactly.
fn on_axis_aligned_line(c: &CubicBez, at: Point) -> Point {
    let exact = |start: f64, end: f64, computed: f64| if start == end { start } else { computed };
    Point::new(exact(c.p0.x, c.p3.x, at.x), exact(c.p0.y, c.p3.y, at.y))
}
