//! The search for points to remove, which `simplify` and `clean` share.
//!
//! A *bridge* is one segment in the place of several. The search keeps the fewest points between
//! which bridges can be built, and of equally few those with the least errors.

use std::ops::Range;

use fit_core::{Family, Miss, fewest_spans};
use kurbo::Point;

use crate::masters::{ContourMasters, Replacement, SegmentRange};

/// One contour, and how far its bridges may be from it.
#[derive(Clone, Copy)]
pub(super) struct Removal<'a> {
    pub sketch: &'a ContourMasters<'a>,
    /// By master and segment of the source.
    pub tolerance: &'a dyn Fn(usize, usize) -> f64,
    pub drift: f64,
}

/// What a search leaves.
pub(super) struct Kept {
    pub points: Vec<usize>,
    /// One of them that only the drift keeps.
    pub held: Option<Point>,
}

/// The span between two points.
pub(super) fn whole(segments: Range<usize>) -> SegmentRange {
    segments.start as f64..segments.end as f64
}

impl Removal<'_> {
    /// The fewest of these points, with the first and the last, that leave only spans for which
    /// `bridge` gives a distance.
    pub fn fewest(
        &self,
        points: &[usize],
        bridge: &mut dyn FnMut(SegmentRange) -> Result<f64, Miss>,
    ) -> Kept {
        let mut drifting = Vec::new();
        let breaks = fewest_spans(points.len() - 1, &mut |from, to| {
            let found = bridge(whole(points[from]..points[to]));
            drifting.extend((found == Err(Miss::Drift)).then_some(from + 1..to));
            found.ok()
        });
        // A span that only the drift forbade, and that would have saved a segment.
        let saves = |inner: &Range<usize>| {
            [inner.start - 1, inner.end].iter().all(|end| breaks.binary_search(end).is_ok())
        };
        let mut saving = drifting.into_iter().filter(saves);
        let held = saving.find_map(|inner| breaks.iter().find(|at| inner.contains(at)));
        Kept {
            held: held.map(|&at| self.sketch.point(0, points[at] as f64)),
            points: breaks.iter().map(|&at| points[at]).collect(),
        }
    }

    /// The tolerance of a span in each master.
    fn bounds(&self, span: &SegmentRange) -> Vec<f64> {
        let segments = ContourMasters::segments(span)
            .map(|segment| self.sketch.source_segments[segment % self.sketch.count()]);
        let least = |master: usize| {
            segments.clone().map(|own| (self.tolerance)(master, own)).fold(f64::MAX, f64::min)
        };
        self.masters().map(least).collect()
    }

    pub fn masters(&self) -> Range<usize> {
        0..self.sketch.contours.len()
    }

    /// The change, if it is within the tolerance and the drift.
    pub fn judged(&self, change: Replacement) -> Result<Replacement, Miss> {
        let mut masters = change.distances.iter().zip(self.bounds(&change.span));
        if !masters.all(|(found, bound)| *found <= bound) {
            Err(Miss::Tolerance)
        } else if change.drift <= self.drift {
            Ok(change)
        } else {
            Err(Miss::Drift)
        }
    }

    pub fn line(&self, span: SegmentRange) -> Result<Replacement, Miss> {
        self.judged(self.sketch.line(span).map_err(|_| Miss::Tolerance)?)
    }

    /// The first cubic that is found for a span's runs. It is quick, and shows that there is one.
    pub fn any_cubic(&self, span: SegmentRange, runs: &Family) -> Result<Replacement, Miss> {
        let found = runs.within(&self.bounds(&span), self.drift)?;
        Ok(Replacement::cubics(span, &found))
    }

    /// The cubic that a designer would draw for a span's runs.
    pub fn natural_cubic(&self, span: SegmentRange, runs: &Family) -> Result<Replacement, Miss> {
        let found = runs.natural_within(&self.bounds(&span), self.drift)?;
        Ok(Replacement::cubics(span, &found))
    }
}
