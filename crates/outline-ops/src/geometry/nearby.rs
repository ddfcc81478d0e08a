//! Which curves come close enough to each other to need a second look.

use std::convert::Infallible;

use kurbo::{PathSeg, Rect};

use super::boxes::BoxTree;
use crate::outline::EditContour;

/// The box of a curve's control points.
pub(crate) fn control_box(curve: PathSeg) -> Rect {
    match curve {
        PathSeg::Line(line) => Rect::from_points(line.p0, line.p1),
        PathSeg::Quad(quad) => Rect::from_points(quad.p0, quad.p2).union_pt(quad.p1),
        PathSeg::Cubic(c) => Rect::from_points(c.p0, c.p3).union_pt(c.p1).union_pt(c.p2),
    }
}

/// Whether all of a curve's control points coincide.
pub(crate) fn is_point(curve: PathSeg) -> bool {
    match curve {
        PathSeg::Line(line) => line.p0 == line.p1,
        PathSeg::Quad(quad) => [quad.p1, quad.p2] == [quad.p0; 2],
        PathSeg::Cubic(c) => [c.p1, c.p2, c.p3] == [c.p0; 3],
    }
}

/// Visits, once, each pair of boxes that are at most `reach` apart in both x and y, and perhaps
/// some that just miss.
pub(crate) fn close_pairs(boxes: &[Rect], reach: f64, visit: &mut dyn FnMut(usize, usize)) {
    let grown = boxes.iter().map(|rect| rect.inflate(reach / 2.0, reach / 2.0));
    let extent = grown.clone().reduce(|a, b| a.union(b)).unwrap_or_default();
    let Ok(()) = BoxTree::new(grown, extent).pairs(|a, b| {
        visit(a, b);
        Ok::<(), Infallible>(())
    });
}

/// The box of a contour's control points.
pub(crate) fn hull(contour: &EditContour) -> Rect {
    contour.curves().map(control_box).reduce(|a, b| a.union(b)).unwrap_or_default()
}
