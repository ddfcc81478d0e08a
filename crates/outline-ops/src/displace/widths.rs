//! How wide the ink is straight across from each edge, which limits how far the edge may thin it.

use kurbo::{CubicBez, ParamCurve};

use super::edge::{Edge, direction};
use super::polygon::{Polygon, Side};

/// The parameters at which an edge is measured. Its very ends would see their own corners.
const PROBES: [f64; 7] = [0.03, 0.2, 0.35, 0.5, 0.65, 0.8, 0.97];
/// The other side of a stroke runs against this one within 50°: its cosine.
const OPPOSED: f64 = 0.64;
/// A line bounds a wedge if its widths at both ends differ by this ratio,
const WEDGE: f64 = 1.5;
/// and that in its middle is within this share of their mean.
const STRAIGHT: f64 = 0.35;

/// The widths at the start, in the middle and at the end of each edge. They are infinite where no
/// other side of a stroke lies across.
pub(super) fn widths(edges: &[Edge]) -> Vec<[f64; 3]> {
    let curves: Vec<CubicBez> = edges.iter().map(|edge| edge.model).collect();
    let polygon = Polygon::new(edges, &curves);
    let width = |index: usize, t: f64| {
        let edge = &edges[index];
        let (at, inward) = (edge.model.eval(t), -edge.normal(direction(&edge.model, t)));
        let first = polygon.sides.partition_point(|side| side.edge < index);
        let own =
            polygon.sides[first..].iter().find(|side| side.edge == index && side.range[1] >= t)?;
        // A stroke that runs on into other ink is as wide there as its own contour.
        let is_hidden = polygon.is_hidden(own, (t - own.range[0]) / (own.range[1] - own.range[0]));
        let counts = |side: &Side, share: f64| match is_hidden {
            true => edges[side.edge].contour == edge.contour,
            false => !polygon.is_hidden(side, share),
        };
        let (far, side, _) = polygon.exit(at, inward, counts)?;
        (side.normal.dot(inward) > OPPOSED).then_some(far)
    };
    let of_edge = |index: usize| {
        let at = |t: f64| width(index, t).unwrap_or(f64::INFINITY);
        if !edges[index].is_line() {
            return [PROBES[0], 0.5, PROBES[6]].map(at);
        }
        let mut all = PROBES.map(at);
        let [start, middle, end] = [all[0], all[3], all[6]];
        let is_straight = (middle - start.midpoint(end)).abs() < STRAIGHT * middle;
        if is_straight && start.max(end) > WEDGE * start.min(end) {
            return [start, start.midpoint(end), end];
        }
        // A stem is one width, whatever joins it.
        fit_core::sort_by(&mut all, f64::total_cmp);
        [all[3]; 3]
    };
    (0..edges.len()).map(of_edge).collect()
}
