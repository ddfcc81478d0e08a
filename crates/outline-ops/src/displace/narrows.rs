//! The places at which a stroke or a gap is narrowest.
//!
//! A narrow is a pair of points whose distance no small step along the outline shortens. The walls of
//! a notch are none, since its tip just slides when they move.

use fit_core::vector::{length, unit};
use kurbo::{CubicBez, ParamCurve, Point, Rect, Vec2};

use super::edge::{Edge, direction};
use super::overlaps::Place;
use super::polygon::{Polygon, Side};
use crate::geometry::nearby::close_pairs;

/// Walls are parallel within 8°: its sine. The polygon's own sides are off by up to 6°.
const PARALLEL: f64 = 0.14;
/// Walls that meet at less than 25° form a tip, near which they look parallel: its cosine.
const SHARP: f64 = 0.9;
/// For 1,000 units per em, how far from a tip that can be so. Beyond that it is a tapering stroke.
const TIP_LENGTH: f64 = 150.0;

pub(super) struct Narrow {
    pub places: [Place; 2],
    /// The unit direction from the first to the second.
    pub across: Vec2,
    pub width: f64,
}

/// The narrows of these curves that are at most `reach` wide. `unit_length` is a thousandth of the em.
pub(super) fn narrows(
    edges: &[Edge],
    curves: &[CubicBez],
    reach: f64,
    unit_length: f64,
) -> Vec<Narrow> {
    let polygon = Polygon::new(edges, curves);
    let sides = &polygon.sides;
    let turns_back = |side: &&Side| side.along.dot(sides[side.neighbours[0]].along) < -SHARP;
    let mut tips: Vec<Point> = sides.iter().filter(turns_back).map(|side| side.line.p0).collect();
    let mut found: Vec<(&Side, &Side, f64)> = Vec::new();
    let boxes: Vec<Rect> =
        sides.iter().map(|side| Rect::from_points(side.line.p0, side.line.p1)).collect();
    close_pairs(&boxes, reach, &mut |a, b| {
        for (own, other) in
            [(a, b), (b, a)].into_iter().filter(|&(a, b)| sides[a].neighbours[0] != b)
        {
            let (own, other) = (&sides[own], &sides[other]);
            found.extend(foot(sides, own, other, reach).map(|share| (own, other, share)));
        }
        let (a, b) = (&sides[a], &sides[b]);
        let met =
            (a.normal.dot(b.normal) < -SHARP).then(|| b.met_by(a.line.p0, a.line.p1 - a.line.p0));
        tips.extend(
            met.flatten().filter(|met| (0.0..=1.0).contains(&met.0)).map(|met| a.line.eval(met.0)),
        );
    });
    let narrow = |(own, other, share): (&Side, &Side, f64)| {
        let (from, to) = (own.line.p0, other.line.eval(share));
        let (way, width) = (unit(to - from), length(to - from));
        let is_in_tip = |tip: &Point| {
            let (aside, far) = ((*tip - from).dot(way).abs(), length(*tip - from));
            far < TIP_LENGTH * unit_length && width < 0.3 * far && aside < width + 0.2 * far
        };
        // Beside a notch, only the line between its walls leads out of the ink.
        let out_of = |side: &Side| unit(sides[side.neighbours[0]].normal + side.normal);
        let beyond = if share == 0.0 { out_of(other) } else { way };
        let outside = [from + polygon.beside * out_of(own), to + polygon.beside * beyond];
        let is_open = || match way.dot(other.normal) > 0.0 {
            true => outside.iter().all(|at| !polygon.is_ink(*at)),
            false => !polygon.is_ink(from.midpoint(to)),
        };
        if width <= polygon.beside || tips.iter().any(is_in_tip) || !is_open() {
            return None;
        }
        let places = [(own.edge, own.range[0]), (other.edge, other.parameter(share))];
        let normal = direction(&curves[other.edge], places[1].1).turn_90();
        let across =
            if share > 0.0 && share < 1.0 { normal * normal.dot(way).signum() } else { way };
        let [from, to] = places.map(|(edge, t)| curves[edge].eval(t));
        Some(Narrow { places, across, width: across.dot(to - from) }).filter(|own| own.width > 0.0)
    };
    let buried = buried_corners(&polygon, curves, reach);
    found.into_iter().filter_map(narrow).chain(buried).collect()
}

/// The share of `other` that forms a narrow with the start of `own`, if one does.
fn foot(sides: &[Side], own: &Side, other: &Side, reach: f64) -> Option<f64> {
    let span = other.line.p1 - other.line.p0;
    let share = ((own.line.p0 - other.line.p0).dot(span) / span.hypot2()).clamp(0.0, 1.0);
    let gap = other.line.eval(share) - own.line.p0;
    // Most pairs fail on their own side, which takes no root to see.
    let slant = (-gap.dot(sides[own.neighbours[0]].along)).max(gap.dot(own.along)).max(0.0);
    let is_slanted = slant * slant > PARALLEL * PARALLEL * gap.hypot2();
    // The next side's start stands for this one's end.
    if (share == 1.0) | (gap.hypot2() > reach * reach) | is_slanted {
        return None;
    }
    let way = unit(gap);
    let faces = |side: &Side, way: Vec2| {
        let before = &sides[side.neighbours[0]];
        let is_nearest = way.dot(before.along) >= -PARALLEL && way.dot(side.along) <= PARALLEL;
        is_nearest.then(|| way.dot(before.normal + side.normal))
    };
    let theirs = if share == 0.0 { faces(other, -way)? } else { -way.dot(other.normal) };
    (faces(own, way)? * theirs > 0.0).then_some(share)
}

/// From each corner that lies in other ink to the edges near it. It must stay behind them, or a stroke
/// would come loose from its stem or show through it.
fn buried_corners(polygon: &Polygon, curves: &[CubicBez], reach: f64) -> Vec<Narrow> {
    /// A corner turns by more than 15°: its sine.
    const CORNER: f64 = 0.26;
    let mut found = Vec::new();
    for own in polygon.sides.iter().filter(|side| side.range[0] == 0.0) {
        let (before, at) = (&polygon.sides[own.neighbours[0]], own.line.p0);
        let is_convex = before.normal.dot(own.along) < -CORNER;
        if !is_convex || !polygon.is_ink(at + polygon.beside * (before.normal + own.normal)) {
            continue;
        }
        for side in
            polygon.sides.iter().filter(|side| ![before.edge, own.edge].contains(&side.edge))
        {
            if let Some((far, share)) = side.met_by(at, side.normal)
                && (polygon.beside..reach).contains(&far)
            {
                let t = side.parameter(share);
                let width = side.normal.dot(curves[side.edge].eval(t) - at);
                found.push(Narrow {
                    places: [(own.edge, 0.0), (side.edge, t)],
                    across: side.normal,
                    width,
                });
            }
        }
    }
    found
}
