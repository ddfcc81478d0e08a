//! Distances to whole outlines.

use fit_core::Nearest;
use kurbo::{ParamCurve, PathSeg, Point, Rect};

use super::spine::length;
use crate::Origin;
use crate::geometry::boxes::BoxTree;
use crate::geometry::nearby::control_box;
use crate::outline::EditContour;

/// The segments of some contours, ready to be searched.
pub(crate) struct SegmentIndex {
    /// Each with its contour and its number there.
    curves: Vec<(PathSeg, [usize; 2])>,
    boxes: BoxTree,
    extent: Rect,
}

impl SegmentIndex {
    pub fn new(contours: &[EditContour]) -> Self {
        let mut curves =
            Vec::with_capacity(contours.iter().map(|contour| contour.segments.len()).sum());
        for (index, contour) in contours.iter().enumerate() {
            curves.extend(
                contour.curves().enumerate().map(|(segment, curve)| (curve, [index, segment])),
            );
        }
        let boxes = curves.iter().map(|(curve, _)| control_box(*curve));
        let extent = boxes.clone().reduce(|a, b| a.union(b)).unwrap_or_default();
        Self { boxes: BoxTree::new(boxes, extent), curves, extent }
    }

    /// The nearest point, with its contour and segment.
    fn nearest(&self, to: Point) -> Option<(Nearest, [usize; 2])> {
        let size = self.extent.size().max_side();
        let mut reach = gap(self.extent, to).max(size / self.curves.len().max(64) as f64);
        let mut best: Option<(Nearest, _)> = None;
        loop {
            let [low, high] = [-reach, reach].map(|step| clamped(to + (step, step), self.extent));
            self.boxes.query(Rect::from_points(low, high), |index| {
                let (curve, place) = self.curves[index];
                let bound = best.map_or(f64::INFINITY, |(best, _)| best.distance);
                if gap(control_box(curve), to) < bound
                    && let Ok(found) = fit_core::nearest(curve, to)
                    && found.distance < bound
                {
                    best = Some((found, place));
                }
            });
            match best {
                Some((found, _)) if found.distance > reach => reach = found.distance,
                None if reach < gap(self.extent, to) + size => reach *= 4.0,
                _ => return best,
            }
        }
    }

    /// Gives each new on-curve point the nearest place on these segments as its origin.
    pub fn adopt(&self, contours: &mut [EditContour]) {
        for point in contours
            .iter_mut()
            .flat_map(|contour| &mut contour.segments)
            .map(|segment| &mut segment.start)
        {
            if !matches!(point.origin, Origin::Point(_))
                && let Some((Nearest { t, .. }, [contour, segment])) = self.nearest(point.at)
            {
                point.origin = Origin::Segment { contour, segment, t };
            }
        }
    }

    /// The largest distance of a sample of these segments from the others.
    fn reach_from(&self, others: &Self) -> f64 {
        /// Samples to a segment. An error with two lobes is found to 2%.
        const SAMPLES: u32 = 16;
        let samples = self.curves.iter().flat_map(|(curve, _)| {
            (0..SAMPLES).map(|step| curve.eval(f64::from(step) / f64::from(SAMPLES)))
        });
        let distance =
            |at: Point| others.nearest(at).map_or(f64::INFINITY, |(found, _)| found.distance);
        samples.map(distance).fold(0.0, f64::max)
    }
}

fn clamped(at: Point, extent: Rect) -> Point {
    Point::new(at.x.clamp(extent.x0, extent.x1), at.y.clamp(extent.y0, extent.y1))
}

/// The distance from a box to a point.
fn gap(extent: Rect, to: Point) -> f64 {
    length(to - clamped(to, extent))
}

/// How far two outlines are apart at most. It is infinite if only one has any segments.
pub(crate) fn departure(a: &[EditContour], b: &[EditContour]) -> f64 {
    let (a, b) = (SegmentIndex::new(a), SegmentIndex::new(b));
    a.reach_from(&b).max(b.reach_from(&a))
}
