//! The edges that a designer's overlaps hide, and what each of them follows.

use fit_core::vector::length;
use kurbo::{CubicBez, ParamCurve, Vec2};

use super::edge::{Edge, direction};
use super::polygon::{Polygon, Side};

/// The shares of a line at which it must be hidden. A curve has its sides' middles.
const PROBES: [f64; 7] = [0.02, 0.15, 0.3, 0.5, 0.7, 0.85, 0.98];
/// An open corner's lines cross within this share of their lengths. A triangle's do at their ends.
const OVERSHOOT: f64 = 0.7;

/// A place on an edge.
pub(super) type Place = (usize, f64);

#[derive(Clone)]
pub(super) enum Role {
    /// At least a part of it is an edge of the ink.
    Visible,
    /// It lies in other ink, and keeps its place there.
    Hidden(Vec<Cover>),
    /// It has no length, or it closes the loop of an open corner. Its ends move as one.
    Rigid,
}

/// The ink across a point of a hidden edge.
#[derive(Clone)]
pub(super) struct Cover {
    pub t: f64,
    pub normal: Vec2,
    /// Where that ink ends behind the edge and ahead of it, each with the share in which the point
    /// follows it.
    pub ends: [(Place, f64); 2],
}

pub(super) fn roles(edges: &[Edge], has_overlaps: bool) -> Vec<Role> {
    let curves: Vec<CubicBez> = edges.iter().map(|edge| edge.model).collect();
    let polygon = has_overlaps.then(|| Polygon::new(edges, &curves));
    let role = |(index, edge): (usize, &Edge)| match &polygon {
        _ if edge.is_point() => Role::Rigid,
        Some(_) if closes_open_corner(edges, edge) => Role::Rigid,
        Some(polygon) => covers(polygon, index, edge).map_or(Role::Visible, Role::Hidden),
        None => Role::Visible,
    };
    edges.iter().enumerate().map(role).collect()
}

/// Whether the edges before and after a line run past each other to reach it.
fn closes_open_corner(edges: &[Edge], edge: &Edge) -> bool {
    let (before, after) = (&edges[edge.previous], &edges[edge.nodes[1]]);
    let (a, b, gap) = (before.tangents[1], after.tangents[0], edge.model.p3 - edge.model.p0);
    let pasts = [-gap.cross(b), -a.cross(gap)].map(|past| past / a.cross(b));
    let is_short = |(past, own): (f64, &Edge)| {
        past > 0.0 && past < OVERSHOOT * length(own.model.p3 - own.model.p0)
    };
    edge.is_line() && pasts.into_iter().zip([before, after]).all(is_short)
}

/// `None` if any part of the edge shows.
fn covers(polygon: &Polygon, index: usize, edge: &Edge) -> Option<Vec<Cover>> {
    let first = polygon.sides.partition_point(|side| side.edge < index);
    let mut own = polygon.sides[first..].iter().take_while(|side| side.edge == index);
    let shares = if edge.is_line() { &PROBES[..] } else { &[0.5] };
    if !own.all(|side| shares.iter().all(|&share| polygon.is_hidden(side, share))) {
        return None;
    }
    let cover = |t: f64| {
        let (at, normal) = (edge.model.eval(t), edge.normal(direction(&edge.model, t)));
        let shows = |side: &Side, share: f64| side.edge != index && !polygon.is_hidden(side, share);
        let ahead = polygon.exit(at, normal, shows)?;
        let behind = polygon.exit(at, -normal, |side, _| side.edge != index)?;
        let share = (behind.0 / (behind.0 + ahead.0)).clamp(0.0, 1.0);
        let place = |(_, side, share): (f64, &Side, f64)| (side.edge, side.parameter(share));
        share.is_finite().then(|| Cover {
            t,
            normal,
            ends: [(place(behind), 1.0 - share), (place(ahead), share)],
        })
    };
    Some([0.1, 0.5, 0.9].into_iter().filter_map(cover).collect())
}
