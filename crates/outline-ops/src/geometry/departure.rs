//! The Hausdorff distance between two outlines, whose contours and segments need not correspond.
//!
//! It is found by branch and bound. The middle of a piece of one outline gives a lower bound. Its
//! control points, against those of the piece beside it on the other outline, give an upper bound.
//! A piece is halved while its upper bound is above the best lower bound.

use std::collections::VecDeque;

use fit_core::to_cubic;
use fit_core::vector::length;
use kurbo::{CubicBez, ParamCurve, PathSeg, Point};

use super::nearby::control_box;
use super::segment_index::SegmentIndex;

/// The share by which a large distance may be overstated, where an absolute precision would take
/// thousands of pieces.
const SLACK: f64 = 0.01;
/// The most pieces for each segment, on average. Outlines need about ten. Beyond the limit the
/// result is still an upper bound, but a looser one.
const PIECES_PER_SEGMENT: usize = 512;

/// How far two outlines are apart.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Departure {
    /// No point of either outline is further than this from the other.
    pub distance: f64,
    /// A point of one of them that is about that far.
    pub at: Option<Point>,
}

impl Departure {
    /// The largest of these, with its index.
    pub fn furthest(all: impl IntoIterator<Item = Self>) -> (usize, Self) {
        let further =
            |a: (usize, Self), b: (usize, Self)| if b.1.distance > a.1.distance { b } else { a };
        all.into_iter().enumerate().fold((0, Self::default()), further)
    }

    pub fn max(self, other: Self) -> Self {
        if other.distance > self.distance { other } else { self }
    }
}

/// The distance both ways, overstated by at most `precision` and a hundredth. An outline is as far
/// from an empty one as it is large.
pub(crate) fn departure(a: &[PathSeg], b: &[PathSeg], precision: f64) -> Departure {
    reach(a, b, precision).max(reach(b, a, precision))
}

/// The distance one way: of the points of `from` to `to`.
pub(crate) fn reach(from: &[PathSeg], to: &[PathSeg], precision: f64) -> Departure {
    if to.is_empty() {
        let extent = from.iter().copied().map(control_box).reduce(|a, b| a.union(b));
        let distance = extent.map_or(0.0, |extent| length(extent.size().to_vec2()));
        return Departure { distance, at: extent.map(|extent| extent.center()) };
    }
    let index = SegmentIndex::new(to);
    // Breadth first, so that the lower bound is large before any piece is cut finely.
    let mut pieces: VecDeque<CubicBez> = from.iter().copied().map(to_cubic).collect();
    let mut budget = PIECES_PER_SEGMENT * from.len();
    let (mut lower, mut upper) = (Departure::default(), 0.0_f64);
    while let Some(piece) = pieces.pop_front() {
        let middle = piece.eval(0.5);
        let Some((foot, segment)) = index.nearest(middle) else { continue };
        lower = lower.max(Departure { distance: foot.distance, at: Some(middle) });
        let t_beside = |end| fit_core::nearest(to[segment], end).map_or(foot.t, |found| found.t);
        let beside = to_cubic(to[segment]).subsegment(t_beside(piece.p0)..t_beside(piece.p3));
        let only_foot = CubicBez::new(foot.point, foot.point, foot.point, foot.point);
        let [a, b] = [beside, only_foot].map(|other| farthest_squared(displacement(piece, other)));
        let bound = a.min(b).sqrt();
        if bound <= (1.0 + SLACK) * lower.distance + precision || budget == 0 {
            upper = upper.max(bound);
        } else {
            budget -= 1;
            pieces.extend(<[CubicBez; 2]>::from(piece.subdivide()));
        }
    }
    Departure { distance: upper, ..lower }
}

/// For each parameter, the way from one curve to the other.
#[inline]
pub(crate) fn displacement(from: CubicBez, to: CubicBez) -> CubicBez {
    let way = |from: Point, to: Point| (to - from).to_point();
    CubicBez::new(
        way(from.p0, to.p0),
        way(from.p1, to.p1),
        way(from.p2, to.p2),
        way(from.p3, to.p3),
    )
}

/// A bound on the square of a displacement's length: each half lies within its control points.
#[inline]
pub(crate) fn farthest_squared(CubicBez { p0, p1, p2, p3 }: CubicBez) -> f64 {
    let (first, middle, last) = (p0.midpoint(p1), p1.midpoint(p2), p2.midpoint(p3));
    let points = [p0, first, first.midpoint(middle), middle.midpoint(last), last, p3];
    let squares = points.iter().map(|point| point.to_vec2().hypot2());
    squares.fold(0.0, |most, square| if square > most { square } else { most })
}
