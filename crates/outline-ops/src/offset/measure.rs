//! Distances to whole outlines.

use fit_core::Nearest;
use kurbo::{ParamCurve, PathSeg, Point, Rect};

use crate::Origin;
use crate::nearby::control_box;
use crate::outline::chain::Chain;

/// The segments of some chains, ready to be searched.
pub(super) struct Segments(Vec<(Rect, PathSeg, [usize; 2])>);

impl Segments {
    pub fn new(chains: &[Chain]) -> Self {
        let of_chain = |(contour, chain): (usize, &Chain)| -> Vec<_> {
            let entry = |(segment, curve)| (control_box(curve), curve, [contour, segment]);
            chain.curves().enumerate().map(entry).collect()
        };
        Self(chains.iter().enumerate().flat_map(of_chain).collect())
    }

    /// The nearest point, with its contour and segment.
    fn nearest(&self, to: Point) -> Option<(Nearest, [usize; 2])> {
        let starts = self.0.iter().map(|(_, curve, _)| curve.start().distance_squared(to));
        let mut bound = starts.fold(f64::INFINITY, f64::min);
        let mut best: Option<(Nearest, _)> = None;
        for (extent, curve, place) in &self.0 {
            let corner =
                Point::new(to.x.clamp(extent.x0, extent.x1), to.y.clamp(extent.y0, extent.y1));
            if corner.distance_squared(to) <= bound
                && let Ok(found) = fit_core::nearest(*curve, to)
                && best.is_none_or(|(best, _)| found.distance < best.distance)
            {
                bound = bound.min(found.distance * found.distance);
                best = Some((found, *place));
            }
        }
        best
    }

    /// Gives each new on-curve point the nearest place on these segments as its origin.
    pub fn adopt(&self, chains: &mut [Chain]) {
        for node in chains.iter_mut().flat_map(|chain| &mut chain.links).map(|link| &mut link.start)
        {
            if !matches!(node.origin, Origin::Point(_))
                && let Some((Nearest { t, .. }, [contour, segment])) = self.nearest(node.at)
            {
                node.origin = Origin::Segment { contour, segment, t };
            }
        }
    }

    /// The largest distance of a sample of these segments from the others.
    fn reach_from(&self, others: &Self) -> f64 {
        /// Samples to a segment. An error with two lobes is found to 2%.
        const SAMPLES: u32 = 16;
        let samples = self.0.iter().flat_map(|(_, curve, _)| {
            (0..SAMPLES).map(|step| curve.eval(f64::from(step) / f64::from(SAMPLES)))
        });
        let distance =
            |at: Point| others.nearest(at).map_or(f64::INFINITY, |(found, _)| found.distance);
        samples.map(distance).fold(0.0, f64::max)
    }
}

/// How far two outlines are apart at most. It is infinite if only one has any segments.
pub(super) fn departure(a: &[Chain], b: &[Chain]) -> f64 {
    let (a, b) = (Segments::new(a), Segments::new(b));
    a.reach_from(&b).max(b.reach_from(&a))
}
