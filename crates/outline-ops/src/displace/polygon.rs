//! The outline as a polygon, on which it is quick to see what is ink and what faces what.

use std::cell::OnceCell;

use fit_core::vector::unit;
use kurbo::{CubicBez, Line, ParamCurve, Point, Rect, Vec2};

use super::edge::Edge;
use crate::geometry::boxes::BoxTree;
use crate::geometry::monotone::raised;

/// The sides of a curve. A quarter circle then turns by 11° at each vertex.
const SIDES: u32 = 8;
/// A point beside a side lies this share of the outline's size from it: above the rounding of
/// arithmetic, and below any gap that was drawn.
const BESIDE: f64 = 1e-6;

/// Narrower bands would cost more to fill than they save.
const SIDES_PER_BAND: usize = 48;
/// A long side is listed in every band, so this bounds the memory.
const MOST_BANDS: usize = 64;

pub(super) struct Side {
    pub line: Line,
    /// Its unit direction and its outward normal.
    pub along: Vec2,
    pub normal: Vec2,
    pub edge: usize,
    /// The parameters of its ends on that edge.
    pub range: [f64; 2],
    /// The sides before and after it.
    pub neighbours: [usize; 2],
}

impl Side {
    pub fn parameter(&self, share: f64) -> f64 {
        self.range[0] + share * (self.range[1] - self.range[0])
    }

    /// How far along a ray it is met, in lengths of `way`, and at which share of itself.
    pub fn met_by(&self, from: Point, way: Vec2) -> Option<(f64, f64)> {
        let (gap, own) = (self.line.p0 - from, self.line.p1 - self.line.p0);
        let share = gap.cross(way) / way.cross(own);
        (0.0..=1.0).contains(&share).then(|| (gap.cross(own) / way.cross(own), share))
    }
}

pub(super) struct Polygon {
    pub sides: Vec<Side>,
    /// The distance that is just off a side.
    pub beside: f64,
    /// Horizontal bands of equal height, each with the sides that reach into it.
    bands: Vec<Vec<u32>>,
    heights: [f64; 2],
    tree: OnceCell<BoxTree>,
}

impl Polygon {
    /// The edges, each drawn as its curve.
    pub fn new(edges: &[Edge], curves: &[CubicBez]) -> Self {
        let mut sides: Vec<Side> = Vec::with_capacity(SIDES as usize * edges.len());
        let mut first = 0;
        for (index, (edge, curve)) in edges.iter().zip(curves).enumerate() {
            // A slot or a hairline between two lines has its narrow in the middle, not at a corner.
            let count = if edge.is_line() { 2 } else { SIDES };
            for step in 0..count {
                let range = [step, step + 1].map(|step| f64::from(step) / f64::from(count));
                let line = Line::new(curve.eval(range[0]), curve.eval(range[1]));
                let (along, own) = (unit(line.p1 - line.p0), sides.len());
                let neighbours = [own.wrapping_sub(1), own + 1];
                let side = Side {
                    line,
                    along,
                    normal: edge.normal(along),
                    edge: index,
                    range,
                    neighbours,
                };
                sides.extend((along != Vec2::ZERO).then_some(side));
            }
            if edge.nodes[1] <= index && first < sides.len() {
                let last = sides.len() - 1;
                (sides[first].neighbours[0], sides[last].neighbours[1]) = (last, first);
                first = sides.len();
            }
        }
        let size =
            sides.iter().map(|side| side.line.p0.to_vec2().hypot2()).fold(0.0, f64::max).sqrt();
        let ys = sides.iter().map(|side| side.line.p0.y);
        let heights = [ys.clone().fold(f64::MAX, f64::min), ys.fold(f64::MIN, f64::max)];
        let bands = vec![Vec::new(); (sides.len() / SIDES_PER_BAND).clamp(1, MOST_BANDS)];
        let mut polygon = Self {
            sides: Vec::new(),
            beside: BESIDE * size,
            bands,
            heights,
            tree: OnceCell::new(),
        };
        for (side, index) in sides.iter().zip(0..) {
            let (a, b) = (polygon.band(side.line.p0.y), polygon.band(side.line.p1.y));
            polygon.bands[a.min(b)..=a.max(b)].iter_mut().for_each(|band| band.push(index));
        }
        Self { sides, ..polygon }
    }

    fn band(&self, y: f64) -> usize {
        let ([low, high], count) = (self.heights, self.bands.len());
        (((y - low) / (high - low) * count as f64) as usize).min(count - 1)
    }

    pub fn is_ink(&self, at: Point) -> bool {
        let crossing = |&side: &u32| {
            let Line { p0, p1 } = self.sides[side as usize].line;
            let is_left = (p1 - p0).cross(at - p0) > 0.0;
            i32::from((p0.y <= at.y) & (at.y < p1.y) & is_left)
                - i32::from((p1.y <= at.y) & (at.y < p0.y) & !is_left)
        };
        self.bands[self.band(at.y)].iter().map(crossing).sum::<i32>() != 0
    }

    /// Whether there is ink outside a side too.
    pub fn is_hidden(&self, side: &Side, share: f64) -> bool {
        self.is_ink(side.line.eval(share) + self.beside * side.normal)
    }

    /// The first side through which a ray leaves a contour's ink, of those that `counts`: how far
    /// along the ray, and at which share of the side.
    pub fn exit(
        &self,
        from: Point,
        way: Vec2,
        counts: impl Fn(&Side, f64) -> bool,
    ) -> Option<(f64, &Side, f64)> {
        /// The first stretch of the ray that is searched, in lengths of `beside`: about a stem.
        const FIRST: f64 = 1e5;
        /// No side is further from the origin than this, nor the start of a ray.
        const LAST: f64 = 4.0 / BESIDE;
        let tree = self.tree.get_or_init(|| {
            let lines = || self.sides.iter().map(|side| side.line);
            let boxes = lines().map(|line| Rect::from_points(line.p0, line.p1));
            let extent = boxes.clone().reduce(|a, b| a.union(b)).unwrap_or_default();
            BoxTree::of_curves(boxes, lines().map(|line| raised(line.into())), self.beside, extent)
        });
        // Many sides leave less room between them.
        let (mut near, mut far) = (-1.0, FIRST / (1 + self.sides.len() / 256) as f64);
        while near < LAST {
            let (range, mut met) = (near * self.beside..=far * self.beside, Vec::new());
            tree.query(
                Rect::from_points(from + *range.start() * way, from + *range.end() * way),
                |index| {
                    let side = &self.sides[index];
                    let own = side
                        .met_by(from, way)
                        .filter(|own| side.normal.dot(way) > 0.0 && range.contains(&own.0));
                    met.extend(own.map(|(far, share)| (far, index, share)));
                },
            );
            fit_core::sort_by(&mut met, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            let mut met =
                met.into_iter().map(|(far, index, share)| (far, &self.sides[index], share));
            if let Some(first) = met.find(|&(_, side, share)| counts(side, share)) {
                return Some(first);
            }
            (near, far) = (far, 3.0 * far);
        }
        None
    }
}
