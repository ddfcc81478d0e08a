//! The lines of a contour that stand for a curve, as tracing and pencil tools leave them.

use fit_core::Polyline;
use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::angle;
use kurbo::{PathSeg, Point, Vec2};

use crate::masters::{ContourMasters, Replacement};
use crate::outline::{EditContour, Handles};

/// Fewer lines than this between two corners were drawn as lines.
const LEAST_FACETS: usize = 4;
/// Within 20° of a curve that it joins, a polyline goes on in that curve's direction.
const CONTINUES: f64 = 0.35;

#[derive(Default)]
pub(super) struct Facets {
    /// For each unbroken series of lines, its polyline in every master.
    polylines: Vec<Vec<Polyline>>,
    /// For each segment that is a facet, the index of its polylines and of its edge in them.
    edges: Vec<Option<(usize, usize)>>,
    /// By master and segment: the direction at its start, if that is an extremum.
    extrema: Vec<Vec<Option<Vec2>>>,
}

impl Facets {
    pub fn find(sketch: &ContourMasters, tolerance: f64) -> Self {
        let count = sketch.count();
        let mut facets = Self { edges: vec![None; count], ..Self::default() };
        let is_line = |segment: &usize| sketch.segment(*segment).handles == Handles::None;
        let curve = (0..count).find(|segment| !is_line(segment));
        let is_ring = sketch.is_closed() && curve.is_none();
        let first = curve.filter(|_| sketch.is_closed()).unwrap_or(0);
        let segments: Vec<usize> = (first..first + count).collect();
        for series in
            segments.split(|segment| !is_line(segment)).filter(|s| s.len() >= LEAST_FACETS)
        {
            let polyline = |master: usize| {
                let points = series[0]..series[0] + series.len() + usize::from(!is_ring);
                Polyline::new(
                    points.map(|point| sketch.point(master, point as f64)).collect(),
                    is_ring,
                    tolerance,
                )
            };
            if let Ok(polylines) = (0..sketch.contours.len()).map(polyline).collect() {
                facets.add(sketch, series, polylines, tolerance);
            }
        }
        facets
    }

    fn add(
        &mut self,
        sketch: &ContourMasters,
        series: &[usize],
        polylines: Vec<Polyline>,
        tolerance: f64,
    ) {
        let is_straight = |edge: usize| polylines.iter().any(|line| line.is_straight(edge));
        let is_cut = |edge: usize| {
            let before = (edge + series.len() - 1) % series.len();
            is_straight(before)
                || is_straight(edge)
                || polylines.iter().any(|line| line.is_corner(edge))
        };
        let first = (0..series.len()).find(|&edge| is_cut(edge));
        let edges: Vec<usize> =
            (first.unwrap_or(0)..series.len()).chain(0..first.unwrap_or(0)).collect();
        for curve in edges.chunk_by(|_, &next| !is_cut(next)).filter(|c| c.len() >= LEAST_FACETS) {
            let segment = |edge: usize| series[edge] % sketch.count();
            for &edge in curve {
                self.edges[segment(edge)] = Some((self.polylines.len(), edge));
            }
            self.extrema.resize(polylines.len(), vec![None; sketch.count()]);
            // A ring without corners is walked twice, to see what lies across its start.
            let walk = curve.repeat(if first.is_none() { 2 } else { 1 });
            for (master, line) in polylines.iter().enumerate() {
                let last = series[walk[walk.len() - 1]] + 1;
                let vertices = walk.iter().map(|&edge| series[edge]).chain([last]);
                let points: Vec<Point> =
                    vertices.map(|point| sketch.point(master, point as f64)).collect();
                let tangent =
                    |index: usize| line.tangents(walk[index]).map_or(Vec2::ZERO, |both| both[1]);
                for axis in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] {
                    for index in extrema(&points, axis, tolerance, &tangent) {
                        let along = axis.turn_90();
                        self.extrema[master][segment(walk[index])] =
                            Some(along * along.dot(tangent(index)).signum());
                    }
                }
            }
        }
        self.polylines.push(polylines);
    }

    pub fn includes(&self, segment: usize) -> bool {
        self.edges[segment].is_some()
    }

    /// Whether a facet starts at a corner in any master.
    pub fn is_corner(&self, segment: usize) -> bool {
        self.edges[segment].is_some_and(|(series, edge)| {
            self.polylines[series].iter().any(|line| line.is_corner(edge))
        })
    }

    /// Whether a facet starts at an extremum in any master.
    pub fn is_extremum(&self, segment: usize) -> bool {
        self.extrema.iter().any(|by_segment| by_segment[segment].is_some())
    }

    /// The direction of the curve at the start of a facet, or at its end.
    pub fn tangent(
        &self,
        contour: &EditContour,
        master: usize,
        segment: usize,
        at_end: bool,
    ) -> Vec2 {
        let count = self.edges.len();
        let Some((series, edge)) = self.edges[segment % count] else { return Vec2::ZERO };
        let (line, point) =
            (&self.polylines[series][master], (segment + usize::from(at_end)) % count);
        let both = line.tangents(edge + usize::from(at_end)).or_else(|| line.tangents(0));
        let own = both.map_or(Vec2::ZERO, |both| both[usize::from(!at_end)]);
        let neighbour = contour.before(point).map(|before| if at_end { point } else { before });
        match neighbour.filter(|&segment| contour.segments[segment].handles != Handles::None) {
            Some(segment) => {
                let theirs = if at_end { start_arm } else { end_arm }(contour.curve(segment));
                if angle(own, theirs) < CONTINUES { theirs } else { own }
            }
            None => self.extrema[master][point].unwrap_or(own),
        }
    }

    /// Flags the vertices at which two new curves meet without a corner.
    pub fn mark_smooth(&self, sketch: &mut ContourMasters, changes: &[Replacement]) {
        let is_curve = |change: &Replacement| !matches!(change.curves[0][0], PathSeg::Line(_));
        for (before, change) in changes.iter().zip(changes.iter().cycle().skip(1)) {
            let [end, start] =
                [before.span.end, change.span.start].map(|at| at as usize % self.edges.len());
            if end == start
                && self.includes(start)
                && !self.is_corner(start)
                && is_curve(before)
                && is_curve(change)
            {
                sketch
                    .contours
                    .iter_mut()
                    .for_each(|contour| contour.segments[start].start.smooth = true);
            }
        }
    }
}

/// The inner points at which a polyline turns back along an axis by more than its noise. Of those
/// within the tolerance of each peak, it is the one where the curve runs most nearly across.
fn extrema(
    points: &[Point],
    axis: Vec2,
    tolerance: f64,
    tangent: &dyn Fn(usize) -> Vec2,
) -> Vec<usize> {
    /// Further from a peak than this many vertices, the extremum is not sought.
    const REACH: usize = 32;
    let mut found = Vec::new();
    for way in [axis, -axis] {
        let height = |index: usize| way.dot(points[index].to_vec2());
        let (mut low, mut peak) = (height(0), None::<usize>);
        for index in 1..points.len() {
            match peak {
                Some(top) if height(index) < height(top) - 2.0 * tolerance => {
                    let is_near = |other: &usize| height(*other) >= height(top) - tolerance;
                    let before = (1..top).rev().take(REACH).take_while(is_near);
                    let near = (top..index).take(REACH).take_while(is_near).chain(before);
                    let slope = |index: &usize| tangent(*index).dot(axis).abs();
                    found.extend(near.min_by(|a, b| slope(a).total_cmp(&slope(b))));
                    (low, peak) = (height(index), None);
                }
                Some(top) if height(index) > height(top) => peak = Some(index),
                None if height(index) > low + 2.0 * tolerance => peak = Some(index),
                None => low = low.min(height(index)),
                Some(_) => {}
            }
        }
    }
    found
}
