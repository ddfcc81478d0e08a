//! Which curves come close enough to each other to need a second look.

use std::convert::Infallible;

use kurbo::{PathSeg, Point, Rect};

use super::boxes::BoxTree;
use super::monotone::raised;
use crate::outline::EditContour;

/// The box of a curve's control points.
#[inline]
pub(crate) fn control_box(curve: PathSeg) -> Rect {
    let spot = |Point { x, y }: Point| Rect::new(x, y, x, y);
    match curve {
        PathSeg::Line(line) => grown(spot(line.p0), line.p1),
        PathSeg::Quad(quad) => grown(grown(spot(quad.p0), quad.p1), quad.p2),
        PathSeg::Cubic(c) => grown(grown(grown(spot(c.p0), c.p1), c.p2), c.p3),
    }
}

/// Like [`Rect::union_pt`], which is several times as slow because it minds NaN.
#[inline]
pub(crate) fn grown(rect: Rect, Point { x, y }: Point) -> Rect {
    let less = |a: f64, b: f64| if a < b { a } else { b };
    let more = |a: f64, b: f64| if a > b { a } else { b };
    Rect::new(less(x, rect.x0), less(y, rect.y0), more(x, rect.x1), more(y, rect.y1))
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
    visit_pairs(&BoxTree::new(grown, extent), visit);
}

/// Like [`close_pairs`] for curves in these boxes, of which it may leave out those that are further
/// than `reach` apart.
pub(crate) fn close_curves(
    curves: &[PathSeg],
    boxes: &[Rect],
    reach: f64,
    visit: &mut dyn FnMut(usize, usize),
) {
    let extent = boxes.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
    let cubics = curves.iter().copied().map(raised);
    visit_pairs(&BoxTree::of_curves(boxes.iter().copied(), cubics, reach / 2.0, extent), visit);
}

fn visit_pairs(tree: &BoxTree, visit: &mut dyn FnMut(usize, usize)) {
    let Ok(()) = tree.pairs(|a, b| {
        visit(a, b);
        Ok::<(), Infallible>(())
    });
}

/// The box of a contour's control points.
pub(crate) fn hull(contour: &EditContour) -> Rect {
    contour.curves().map(control_box).reduce(|a, b| a.union(b)).unwrap_or_default()
}
