//! The curves that a contour's points describe.

use kurbo::{CubicBez, Line, PathSeg, QuadBez};

use crate::{Contour, ContourPoint, PointKind};

/// One line, quadratic or cubic of a contour.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Segment {
    /// Its shape.
    pub curve: PathSeg,
    /// The index of the point at which it starts, unless that point is implied.
    pub start: Option<usize>,
    /// The index of the point at which it ends, unless that point is implied.
    pub end: Option<usize>,
    /// The index of its first handle; of its end, for a line.
    pub(crate) handle: usize,
}

impl Contour {
    /// Its segments, from the first on-curve point on, or from before the first handle if there
    /// is none. A lone point has no segment.
    #[inline]
    pub fn segments(&self) -> impl Iterator<Item = Segment> + '_ {
        let first = self.first_on_curve();
        let next = first.map_or(0, |first| first + 1);
        let stop = match self.points.len() {
            0 | 1 => 0,
            count if self.is_closed() => next + count,
            count => count,
        };
        Segments { points: &self.points, start: first, next, stop }
    }
}

struct Segments<'a> {
    points: &'a [ContourPoint],
    start: Option<usize>,
    /// The first point that no segment has used. It counts on past the last, up to `stop`.
    next: usize,
    stop: usize,
}

impl Iterator for Segments<'_> {
    type Item = Segment;

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn next(&mut self) -> Option<Segment> {
        if self.next >= self.stop {
            return None;
        }
        let (points, count) = (self.points, self.points.len());
        let wrap = |index: usize| if index >= count { index - count } else { index };
        let handle = wrap(self.next);
        let after = wrap(handle + 1);
        let last = wrap(after + 1);
        let (a, b) = (&points[handle], &points[after]);
        let from = match self.start {
            Some(index) => points[index].at,
            None => points[wrap(handle + count - 1)].at.midpoint(a.at),
        };
        let (curve, end, used) = if a.is_on_curve() {
            (Line::new(from, a.at).into(), Some(handle), 1)
        } else if b.is_on_curve() {
            (QuadBez::new(from, a.at, b.at).into(), Some(after), 2)
        } else if points[last].kind == PointKind::Cubic {
            (CubicBez::new(from, a.at, b.at, points[last].at).into(), Some(last), 3)
        } else {
            (QuadBez::new(from, a.at, a.at.midpoint(b.at)).into(), None, 1)
        };
        self.next += used;
        Some(Segment { curve, start: std::mem::replace(&mut self.start, end), end, handle })
    }
}
