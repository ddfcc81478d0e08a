//! From the segments of one contour to its drawing, within a distance that is proven.

use fit_core::vector::is_on_axis;
use kurbo::{Affine, ParamCurve, ParamCurveArea, PathSeg, Point, Vec2};

use super::node::{Node, segments, straighten_lines};
use super::price;
use super::search::DrawingSearch;
use super::sketch::sketch;
use super::trace::Trace;
use crate::finish::slivers::is_sliver;
use crate::geometry::departure::departure;
use crate::geometry::segment_index::SegmentIndex;

/// The share of the tolerance by which a measured distance may be too large.
pub(super) const PRECISION: f64 = 0.01;

/// The shares of the limit to which the search is held, one after the other. It sees only samples,
/// between which an error may peak. From the second failure on, the source keeps its points there.
const ATTEMPTS: [f64; 7] = [1.0, 0.85, 0.85, 0.85, 0.85, 0.6, 0.35];
/// Below this share, an attempt also looks closer, at features that the others took for noise.
const CLOSER: f64 = 0.75;

/// One contour to redraw.
pub(super) struct TracedContour {
    /// By master; at least one segment.
    pub curves: Vec<Vec<PathSeg>>,
    pub is_closed: bool,
    /// The segments whose first points stay. The end of an open contour counts as one more.
    pub pins: Vec<usize>,
    /// The size of what counts as noise.
    pub tolerance: f64,
    /// How far the drawing may be from the curves.
    pub limit: f64,
    /// The direction of italic stems.
    pub slant: Option<Vec2>,
}

/// The nodes of each master, and their distance from the source.
pub(super) struct Drawing {
    /// By master. A closed contour's first comes again at the end.
    pub nodes: Vec<Vec<Node>>,
    pub distance: f64,
}

impl TracedContour {
    /// The cheapest drawing that the search finds within the limit, if it finds one.
    pub fn drawing(&self) -> Option<Drawing> {
        let mut pins = self.pins.clone();
        for (attempt, share) in ATTEMPTS.into_iter().enumerate() {
            let unit = self.tolerance * if share < CLOSER { share } else { 1.0 };
            let Some(nodes) = self.searched(&pins, unit, share * self.limit) else { continue };
            let (mut distance, mut keeps_ink) = (0.0_f64, true);
            for (row, curves) in nodes.iter().zip(&self.curves) {
                let drawn = segments(row);
                let found = departure(curves, &drawn, PRECISION * unit);
                distance = distance.max(found.distance);
                if attempt > 0 && found.distance > self.limit {
                    pins.extend(self.points_beside_misses(curves, &drawn, found.at));
                }
                keeps_ink &= !self.is_closed || self.keeps_ink(curves, &drawn);
            }
            if distance <= self.limit && keeps_ink {
                return Some(Drawing { nodes, distance });
            }
        }
        None
    }

    /// A speck or a hairline is within the tolerance of shapes that have quite another area.
    fn keeps_ink(&self, curves: &[PathSeg], drawn: &[PathSeg]) -> bool {
        /// A change of this share shows as another weight.
        const VISIBLE: f64 = 0.25;
        let [old, new] =
            [curves, drawn].map(|all| all.iter().map(PathSeg::signed_area).sum::<f64>());
        (new - old).abs() <= VISIBLE * old.abs()
            || !is_sliver(curves.iter().copied(), 2.0 * self.tolerance)
    }

    /// The ends of the source's segments where a drawing is beyond the limit, or at its `worst`.
    fn points_beside_misses(
        &self,
        curves: &[PathSeg],
        drawn: &[PathSeg],
        worst: Option<Point>,
    ) -> Vec<usize> {
        /// The places on each segment that are measured. A miss between them is found next time.
        const STEPS: u32 = 8;
        let [source, drawing] = [curves, drawn].map(SegmentIndex::new);
        let mut misses = Vec::from_iter(worst);
        for (from, to) in [(curves, &drawing), (drawn, &source)] {
            let places = from.iter().flat_map(|curve| {
                (0..STEPS).map(|step| curve.eval(f64::from(step) / f64::from(STEPS)))
            });
            let is_far =
                |at: &Point| to.nearest(*at).is_some_and(|(foot, _)| foot.distance > self.limit);
            misses.extend(places.filter(is_far));
        }
        let count = curves.len() + usize::from(!self.is_closed);
        let beside = misses.into_iter().filter_map(|at| source.nearest(at));
        beside.flat_map(|(_, segment)| [segment, (segment + 1) % count]).collect()
    }

    /// The nodes of each master that a search finds, which takes what is below `unit` for noise.
    fn searched(&self, pins: &[usize], unit: f64, limit: f64) -> Option<Vec<Vec<Node>>> {
        let shrunk = |curves: &Vec<PathSeg>| {
            curves.iter().map(|&curve| Affine::scale(unit.recip()) * curve).collect()
        };
        let traces =
            Trace::of_masters(&Vec::from_iter(self.curves.iter().map(shrunk)), self.is_closed);
        let (nodes, limit) = (sketch(&traces, pins)?, limit / unit);
        let mut search = DrawingSearch { traces: &traces, nodes, limit, slant: self.slant };
        search.run();
        for (row, curves) in search.nodes.iter_mut().zip(&self.curves) {
            row.extend(self.is_closed.then_some(row[0]));
            self.make_exact(row, curves, unit);
        }
        Some(search.nodes)
    }

    /// Whether it has nothing that a designer would redraw, except perhaps too many points.
    pub fn is_flawless(&self) -> bool {
        self.curves.iter().all(|curves| {
            let shrunk = |&curve: &PathSeg| Affine::scale(self.tolerance.recip()) * curve;
            let once_more = curves.first().filter(|_| self.is_closed);
            price::flaws(&Vec::from_iter(curves.iter().chain(once_more).map(shrunk)), self.slant)
                == 0
        })
    }

    /// Brings nodes back to the font's units, with pins, axes and smooth joins true to the last bit.
    fn make_exact(&self, row: &mut [Node], curves: &[PathSeg], unit: f64) {
        let last = row.len() - 1;
        for node in row.iter_mut() {
            let pinned =
                |pin: usize| curves.get(pin).map_or(curves[curves.len() - 1].end(), PathSeg::start);
            node.at = node.pin.map_or((unit * node.at.to_vec2()).to_point(), pinned);
            node.arms = node.arms.map(|arm| unit * arm);
        }
        for index in 0..last {
            let next = if self.is_closed && index + 1 == last { 0 } else { index + 1 };
            let is_held = |way: &Vec2| row[index].starts_line && is_on_axis(*way);
            let Some(way) = row[index].locks[1].filter(is_held) else { continue };
            let (free, fixed) = if row[next].pin.is_some() { (index, next) } else { (next, index) };
            let (at, other) = (row[free].at, row[fixed].at);
            if row[free].pin.is_none() {
                row[free].at = if way.x == 0.0 { (other.x, at.y) } else { (at.x, other.y) }.into();
            }
        }
        if self.is_closed {
            row[last].at = row[0].at;
        }
        straighten_lines(row);
        if self.is_closed {
            row[0].arms[0] = row[last].arms[0];
        }
        for index in usize::from(!self.is_closed)..last {
            let ends_line = row[(index + last - 1) % last].starts_line;
            row[index].align(ends_line);
        }
        if self.is_closed {
            row[last] = row[0];
        }
    }
}
