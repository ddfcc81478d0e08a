//! The nearest point on any of many segments.

use fit_core::Nearest;
use fit_core::vector::length;
use kurbo::{PathSeg, Point, Rect};

use super::boxes::BoxTree;
use super::monotone::raised;
use super::nearby::control_box;

/// Segments, ready to be searched.
pub(crate) struct SegmentIndex<'a> {
    curves: &'a [PathSeg],
    boxes: BoxTree,
    extent: Rect,
}

impl<'a> SegmentIndex<'a> {
    pub fn new(curves: &'a [PathSeg]) -> Self {
        let boxes = curves.iter().copied().map(control_box);
        let extent = boxes.clone().reduce(|a, b| a.union(b)).unwrap_or_default();
        let cubics = curves.iter().copied().map(raised);
        Self { boxes: BoxTree::of_curves(boxes, cubics, 0.0, extent), curves, extent }
    }

    /// The nearest point, and the index of its segment.
    pub fn nearest(&self, to: Point) -> Option<(Nearest, usize)> {
        /// The first search reaches at most this share of the extent: about half a stem.
        const FIRST_REACH: f64 = 1.0 / 64.0;
        let size = self.extent.size().max_side();
        let share = FIRST_REACH.min((self.curves.len() as f64).recip());
        let mut reach = gap(self.extent, to).max(share * size);
        let mut best: Option<(Nearest, usize)> = None;
        loop {
            let [low, high] = [-reach, reach].map(|step| clamped(to + (step, step), self.extent));
            self.boxes.query(Rect::from_points(low, high), |index| {
                let bound = best.map_or(f64::INFINITY, |(best, _)| best.distance);
                if gap(control_box(self.curves[index]), to) < bound
                    && let Ok(found) = fit_core::nearest(self.curves[index], to)
                    && found.distance < bound
                {
                    best = Some((found, index));
                }
            });
            match best {
                Some((found, _)) if found.distance > reach => reach = found.distance,
                None if reach < gap(self.extent, to) + size => reach *= 4.0,
                _ => return best,
            }
        }
    }
}

fn clamped(at: Point, extent: Rect) -> Point {
    Point::new(at.x.clamp(extent.x0, extent.x1), at.y.clamp(extent.y0, extent.y1))
}

/// The distance from a box to a point.
fn gap(extent: Rect, to: Point) -> f64 {
    length(to - clamped(to, extent))
}
