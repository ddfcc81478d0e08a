//! The contour that is to be redrawn, as points.
//!
//! All lengths of a redrawing are in tolerances, so that one set of constants serves every em.

use std::ops::Range;

use fit_core::curve::{PowerCubic, polygon_length};
use fit_core::to_cubic;
use fit_core::vector::length;
use kurbo::{Line, ParamCurveNearest, PathSeg, Point};

/// The distance between points. A chord this short is true to a tenth on any curve that matters.
const SPACING: f64 = 0.5;
/// The most points on one segment, which bounds the work where the tolerance is tiny.
const MOST_POINTS: f64 = 256.0;
/// How far the polygon may stray: just above the noise of a trace that the tolerance suits.
const POLYGON_ERROR: f64 = 0.48;

/// A point that the drawing is fitted to.
#[derive(Clone, Copy)]
pub(super) struct TraceSample {
    pub at: Point,
    /// Its index among the points.
    pub index: usize,
    /// How much its error counts. The errors along one side of the polygon are much alike, so a long
    /// side counts only as the root of its length.
    pub weight: f64,
}

/// One master's contour. An index names the same place in every master, and on a closed contour
/// it may count on past the start.
pub(super) struct Trace {
    points: Vec<Point>,
    pub is_closed: bool,
    /// The index of the first point of each segment, and that of the end.
    pub joints: Vec<usize>,
    /// The indices of the vertices of a polygon that follows it.
    pub polygon: Vec<usize>,
    /// Fewer than the points: a trace's errors are as long as the sides of its polygon.
    samples: Vec<TraceSample>,
}

impl Trace {
    /// From the segments of each master, in tolerances. There must be at least one.
    pub fn of_masters(masters: &[Vec<PathSeg>], is_closed: bool) -> Vec<Self> {
        let mut joints = vec![0];
        for segment in 0..masters[0].len() {
            let lengths = masters.iter().map(|curves| polygon_length(&to_cubic(curves[segment])));
            let count = (lengths.fold(0.0, f64::max) / SPACING).ceil().min(MOST_POINTS);
            joints.push(joints[segment] + count as usize);
        }
        masters.iter().map(|curves| Self::new(curves, joints.clone(), is_closed)).collect()
    }

    fn new(curves: &[PathSeg], joints: Vec<usize>, is_closed: bool) -> Self {
        let mut points = Vec::with_capacity(joints[curves.len()] + 1);
        for (curve, ends) in curves.iter().zip(joints.windows(2)) {
            let (curve, count) = (PowerCubic::new(&to_cubic(*curve)), ends[1] - ends[0]);
            points.extend((0..count).map(|step| curve.at(step as f64 / count as f64)));
        }
        if !is_closed || points.is_empty() {
            points.push(to_cubic(curves[curves.len() - 1]).p3);
        }
        let mut trace = Self { points, is_closed, joints, polygon: vec![], samples: vec![] };
        trace.polygon = trace.find_polygon();
        trace.samples = trace.find_samples();
        trace
    }

    pub fn count(&self) -> usize {
        self.points.len()
    }

    pub fn point(&self, index: usize) -> Point {
        self.points[if self.is_closed { index % self.count() } else { index.min(self.count() - 1) }]
    }

    /// The first point before or after one that is a distance away from it, or else the last.
    pub fn point_beside(&self, index: usize, is_after: bool, distance: f64) -> Point {
        let (count, index) = (self.count(), index % self.count());
        let most = match (self.is_closed, is_after) {
            (true, _) => count / 4,
            (false, true) => count - 1 - index,
            (false, false) => index,
        };
        let beside =
            |step| self.points[if is_after { index + step } else { index + count - step } % count];
        let is_far = |other: &Point| length(*other - self.points[index]) >= distance;
        (1..most).map(beside).find(is_far).unwrap_or_else(|| beside(most))
    }

    /// The point between two that is furthest from their chord, and how far.
    pub fn furthest(&self, Range { start, end }: Range<usize>) -> (usize, f64) {
        let chord = Line::new(self.point(start), self.point(end));
        let gaps = (start + 1..end)
            .map(|index| (index, chord.nearest(self.point(index), 0.0).distance_sq));
        let (index, gap) = gaps.fold((start, 0.0), |a, b| if b.1 > a.1 { b } else { a });
        (index, gap.sqrt())
    }

    /// The nearest place on the trace between two points.
    pub fn nearest(&self, at: Point, indices: Range<usize>) -> Point {
        let mut best = self.point(indices.start);
        for index in indices {
            let side = Line::new(self.point(index), self.point(index + 1));
            let foot = side.p0.lerp(side.p1, side.nearest(at, 0.0).t);
            if foot.distance_squared(at) < best.distance_squared(at) {
                best = foot;
            }
        }
        best
    }

    /// The samples from one index on and before another, with indices that count on like these.
    pub fn samples(&self, Range { start, end }: Range<usize>) -> Vec<TraceSample> {
        let (count, total) = (self.count(), self.samples.len());
        let first = self.samples.partition_point(|sample| sample.index < start % count);
        let sample = |place: usize| {
            let sample = self.samples[place % total];
            TraceSample { index: sample.index + (place / total + start / count) * count, ..sample }
        };
        (first..).map(sample).take_while(|sample| sample.index < end).collect()
    }

    /// Splits at the furthest point (Ramer, 1972; Douglas and Peucker, 1973), and then takes out
    /// the vertices that later splits made needless. It ends where it starts if it is closed.
    fn find_polygon(&self) -> Vec<usize> {
        let first = if self.is_closed { self.furthest(0..self.count()).0 } else { 0 };
        let mut pending = vec![first + self.count() - usize::from(!self.is_closed)];
        let mut polygon = vec![first];
        while let Some(&end) = pending.last() {
            let (index, gap) = self.furthest(polygon[polygon.len() - 1]..end);
            if gap > POLYGON_ERROR {
                pending.push(index);
                continue;
            }
            if let [.., before, _] = polygon[..]
                && self.furthest(before..end).1 <= POLYGON_ERROR
            {
                polygon.pop();
            }
            polygon.extend(pending.pop());
        }
        polygon
    }

    fn find_samples(&self) -> Vec<TraceSample> {
        /// The samples on a side of the polygon, unless it is very short or long.
        const PER_SIDE: f64 = 5.0;
        /// The longest gap between samples. No error peaks unseen within it.
        const WIDEST: f64 = 4.0;
        let mut samples = Vec::new();
        for side in self.polygon.windows(2) {
            let (points, span) =
                (side[1] - side[0], length(self.point(side[1]) - self.point(side[0])));
            let count = (PER_SIDE.max(span / WIDEST) as usize).min(points);
            let weight = (PER_SIDE / count as f64).min(1.0).sqrt();
            let indices = (0..count).map(|step| (side[0] + step * points / count) % self.count());
            samples.extend(indices.map(|index| TraceSample {
                at: self.points[index],
                index,
                weight,
            }));
        }
        if samples.is_empty() {
            samples.push(TraceSample { at: self.points[0], index: 0, weight: 1.0 });
        }
        fit_core::sort_by_key(&mut samples, |sample| sample.index);
        samples
    }
}
