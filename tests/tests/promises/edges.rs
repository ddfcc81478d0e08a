//! The true edge of a shape as short lines, found by brute force on polylines.

use std::f64::consts::TAU;

use kurbo::{Line, ParamCurve, Point, Vec2};
use outline_ops::Outline;
use workspace_tests::swept::{FLATNESS, Polylines};

/// The longest piece of an edge. A piece is kept or dropped whole, so a corner may be half this off.
pub const PIECE: f64 = 0.2;

fn normal(line: Line) -> Vec2 {
    (line.p1 - line.p0).normalize().turn_90()
}

/// The parts of the operands' contours that have ink on one side only.
pub fn of_ink(operands: [&Outline; 2], has_ink: impl Fn(i32, i32) -> bool) -> Polylines {
    let [a, b] = operands.map(Polylines::new);
    let is_edge = |piece: &Line| {
        let sides = [1e-7, -1e-7].map(|side| piece.midpoint() + side * normal(*piece));
        let [left, right] = sides.map(|at| has_ink(a.winding(at), b.winding(at)));
        left != right
    };
    Polylines::of_lines(&Vec::from_iter(a.pieces(PIECE).chain(b.pieces(PIECE)).filter(is_edge)))
}

/// The points at this distance from the contours, among those for which `is_wanted` holds of the
/// source's winding number. They lie beside a line or round a vertex, and no other line is closer.
///
/// The tips of sharp notches are left out. The least change of the distance moves them far, so no
/// offset can say where they end.
pub fn at_distance(source: &Outline, reach: f64, is_wanted: fn(i32) -> bool) -> Polylines {
    /// Where a notch is narrower than twice this, its tip begins.
    const ROOM: f64 = 0.25;
    let drawn = Polylines::new(source);
    let pieces: Vec<Line> = drawn.pieces(PIECE).collect();
    let mut lines = Vec::new();
    for side in [reach, -reach] {
        for (index, &piece) in pieces.iter().enumerate() {
            let beside = side * normal(piece);
            lines.push((Line::new(piece.p0 + beside, piece.p1 + beside), piece.midpoint(), beside));
            // The pen goes round the vertex to the next piece, or all the way at a contour's end.
            let next = pieces.get(index + 1).filter(|next| next.p0.distance(piece.p1) < 1e-9);
            let turn = next.map_or(TAU, |next| {
                normal(piece).cross(normal(*next)).atan2(normal(piece).dot(normal(*next)))
            });
            let count = (turn.abs() * reach / PIECE - 1e-6).ceil();
            let on_arc = |step: f64| -> Point {
                piece.p1 + beside.rotate_scale(Vec2::from_angle(turn * step / count))
            };
            for step in (0..count as u32).map(f64::from) {
                lines.push((
                    Line::new(on_arc(step), on_arc(step + 1.0)),
                    piece.p1,
                    on_arc(step + 0.5) - piece.p1,
                ));
            }
        }
    }
    lines.retain(|&(_, foot, way)| {
        let is_nearest = |reach: f64, slack: f64| {
            drawn.distance(foot + reach * way.normalize(), reach) > reach - slack
        };
        is_nearest(reach, 1e-7)
            && is_nearest(reach + ROOM, FLATNESS)
            && is_wanted(drawn.winding(foot + way))
    });
    Polylines::of_lines(&Vec::from_iter(lines.into_iter().map(|(line, ..)| line)))
}

/// A point of one edge whose distance from the other differs from `reach` by more than `limit`.
pub fn stray(from: &Polylines, to: &Polylines, reach: f64, limit: f64) -> Option<Point> {
    let mut points = from.pieces(PIECE).map(|piece| piece.eval(0.5));
    points.find(|at| (to.distance(*at, reach + 2.0 * limit) - reach).abs() > limit)
}

/// A point beside the outline at which contours overlap, or a part of one is inside out. A contour
/// that runs the wrong way as a whole crosses nothing.
pub fn crossing(outline: &Outline) -> Option<Point> {
    let is_only_reversed = |index: usize| {
        let mut turned = outline.clone();
        turned.contours[index] = turned.contours[index].reversed();
        wrong_winding(&turned).is_none()
    };
    wrong_winding(outline).filter(|_| !(0..outline.contours.len()).any(is_only_reversed))
}

fn wrong_winding(outline: &Outline) -> Option<Point> {
    let lines = Polylines::new(outline);
    let probes = lines.pieces(PIECE).flat_map(|piece| {
        [4.0, -4.0].map(|side| piece.midpoint() + side * FLATNESS * normal(piece))
    });
    // Every drawing here runs counter-clockwise.
    let is_clear = |at: &Point| lines.distance(*at, 4.0 * FLATNESS) > 2.0 * FLATNESS;
    probes.filter(|at| !(0..=1).contains(&lines.winding(*at))).find(is_clear)
}
