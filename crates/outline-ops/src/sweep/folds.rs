//! Where a contour bends more tightly than the pen, and the ink lacks a part of the pen.
//!
//! The parallel curve runs backwards there, and takes a fan of ink away: the one between it and the
//! evolute. Where the whole pen is ink, the edges on both sides cover that. Beside a butt end or a
//! bevel they need not, so the fan is drawn the right way round (Nehab, "Converting stroked
//! primitives to filled primitives", 2020).

use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::smooth_run::SmoothRun;
use super::spine::Slot;

/// A part of a parallel curve that runs backwards.
#[derive(Clone, Default)]
pub(crate) struct Fold {
    pub curves: Vec<PathSeg>,
    /// Points of the evolute, in the same order.
    pub pivots: Vec<Point>,
}

impl Fold {
    /// From one end to the other by way of the evolute, back along the curve, and by the evolute again.
    pub fn runs(&self, [start, end]: [Point; 2], slot: Slot, tolerance: f64) -> Vec<SmoothRun> {
        /// The share of the tolerance by which the evolute's lines may miss its points.
        const CLOSE: f64 = 0.3;
        let mut way = vec![start];
        let points: Vec<Point> = self.pivots.iter().copied().chain([end]).collect();
        let mut first = 0;
        for (index, &point) in points.iter().enumerate().skip(1) {
            let chord = Line::new(way[way.len() - 1], point);
            let strays = |at: &Point| {
                fit_core::nearest(chord, *at).is_ok_and(|own| own.distance > CLOSE * tolerance)
            };
            if points[first..index].iter().any(strays) {
                way.push(points[index - 1]);
                first = index;
            }
        }
        way.push(end);
        let line = |pair: &[Point]| SmoothRun {
            is_back: true,
            slack: CLOSE * tolerance,
            ..SmoothRun::new(slot, Line::new(pair[0], pair[1]).into())
        };
        let mut curves: Vec<PathSeg> = self.curves.iter().rev().map(PathSeg::reverse).collect();
        let last = curves.len() - 1;
        curves[0] = super::ring::starting_at(curves[0], end);
        curves[last] = super::ring::ending_at(curves[last], start);
        let slack =
            self.curves[0].start().distance(start).max(self.curves[last].end().distance(end));
        let back =
            SmoothRun { slot, curves, slack: slack.min(0.5 * tolerance), ..SmoothRun::default() };
        let lines = || way.windows(2).map(line);
        lines().chain([back]).chain(lines()).collect()
    }
}
