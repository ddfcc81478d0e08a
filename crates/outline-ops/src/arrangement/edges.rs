//! Segments to monotone edges.

use std::ops::Range;

use kurbo::Rect;

use super::source::{Role, Source};
use crate::geometry::boxes::BoxTree;
use crate::geometry::monotone;
use crate::geometry::monotone::MonotonePiece;

/// A monotone piece of a source segment. It starts exactly where the edge before it ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub piece: MonotonePiece,
    pub contour: u32,
    pub segment: u32,
}

/// The edges of one source contour.
pub(super) struct ContourEdges {
    pub edges: Range<usize>,
    pub role: Role,
}

pub(super) struct Edges {
    pub all: Vec<Edge>,
    pub rings: Vec<ContourEdges>,
    pub boxes: BoxTree,
    /// Points within this distance are one. Every other tolerance is a small multiple of it.
    pub merge_radius: f64,
    pub closes_hairlines: bool,
}

impl Edges {
    pub fn new(source: &Source, extent: Rect, radius: f64) -> Self {
        // Well below the reach of the search for contacts, so that what is ignored hides none.
        let tiny = radius / 16.0;
        let mut all: Vec<Edge> = Vec::with_capacity(source.segment_count() * 5 / 4);
        for contour in 0..source.len() {
            let first = all.len();
            let mut end = None;
            for (&curve, segment) in source.curves(contour).iter().zip(0..) {
                monotone::split(curve, tiny, |mut piece| {
                    piece.curve.p0 = *end.get_or_insert(piece.curve.p0);
                    if monotone::size(&piece.curve) > tiny {
                        end = Some(piece.curve.p3);
                        all.push(Edge { piece, contour: contour as u32, segment });
                    }
                });
            }
            if let [first, .., last] = &mut all[first..] {
                last.piece.curve.p3 = first.piece.curve.p0;
            } else {
                all.truncate(first);
            }
        }
        Self::index(all, source, extent, radius)
    }

    /// From edges that come contour by contour, each contour closed.
    pub fn index(all: Vec<Edge>, source: &Source, extent: Rect, radius: f64) -> Self {
        let mut end = 0;
        let ring = |contour: usize| {
            let start = end;
            end += all[start..].partition_point(|edge| edge.contour as usize == contour);
            ContourEdges { edges: start..end, role: source.role(contour) }
        };
        let rings = (0..source.len()).map(ring).collect();
        let curves = all.iter().map(|edge| edge.piece.curve);
        let bounds = all.iter().map(|edge| monotone::bounds(&edge.piece.curve));
        let boxes = BoxTree::of_curves(bounds, curves, radius, extent);
        Self { all, rings, boxes, merge_radius: radius, closes_hairlines: source.closes_hairlines }
    }

    pub fn curve(&self, edge: usize) -> &kurbo::CubicBez {
        &self.all[edge].piece.curve
    }

    pub fn ring_of(&self, edge: usize) -> &ContourEdges {
        &self.rings[self.all[edge].contour as usize]
    }

    pub fn next(&self, edge: usize) -> usize {
        let ring = &self.ring_of(edge).edges;
        if edge + 1 == ring.end { ring.start } else { edge + 1 }
    }

    pub fn previous(&self, edge: usize) -> usize {
        let ring = &self.ring_of(edge).edges;
        if edge == ring.start { ring.end - 1 } else { edge - 1 }
    }
}
