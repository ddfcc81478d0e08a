//! Which curves come close enough to each other to need a second look.

use kurbo::{PathSeg, Rect};

/// The box of a curve's control points.
pub(crate) fn control_box(curve: PathSeg) -> Rect {
    match curve {
        PathSeg::Line(line) => Rect::from_points(line.p0, line.p1),
        PathSeg::Quad(quad) => Rect::from_points(quad.p0, quad.p2).union_pt(quad.p1),
        PathSeg::Cubic(c) => Rect::from_points(c.p0, c.p3).union_pt(c.p1).union_pt(c.p2),
    }
}

/// Visits, once, each pair of boxes that are at most `reach` apart in both x and y.
pub(crate) fn close_pairs(boxes: &[Rect], reach: f64, visit: &mut dyn FnMut(usize, usize)) {
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.sort_unstable_by(|&a, &b| boxes[a].x0.total_cmp(&boxes[b].x0).then(a.cmp(&b)));
    for (rank, &a) in order.iter().enumerate() {
        let grown = boxes[a].inflate(reach, reach);
        for &b in order[rank + 1..].iter().take_while(|&&b| boxes[b].x0 <= grown.x1) {
            if boxes[b].y0 <= grown.y1 && grown.y0 <= boxes[b].y1 {
                visit(a, b);
            }
        }
    }
}
