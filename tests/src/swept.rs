//! An independent check of offsets and strokes with round joins: distances to fine polylines.
//!
//! The true offset is the set of points within the distance of the ink, so a point's distance to
//! the source says whether the result must cover it.

use fastrand::Rng;
use kurbo::{
    BezPath, Line, ParamCurve, ParamCurveDeriv, ParamCurveNearest, PathEl, Point, Rect, Shape, Vec2,
};
use outline_ops::Outline;

/// The distance between a curve and its polyline, at most.
pub const FLATNESS: f64 = 0.004;

/// Contours as short lines, in groups with their boxes.
pub struct Polylines(Vec<(Rect, Vec<Line>)>);

impl Polylines {
    /// The polylines of all contours, open ones too.
    pub fn new(outline: &Outline) -> Self {
        let segments = outline.contours.iter().flat_map(|contour| contour.segments());
        let mut lines = Vec::new();
        for curve in segments.map(|segment| segment.curve) {
            let c = curve.to_cubic();
            let bend = ((c.p2 - c.p1) - (c.p1 - c.p0))
                .length()
                .max(((c.p3 - c.p2) - (c.p2 - c.p1)).length());
            let steps = match curve.as_path_el() {
                PathEl::LineTo(_) => 1,
                _ => (0.75 * bend / FLATNESS).sqrt() as u32 + 1,
            };
            let at = |step: u32| {
                if step == steps {
                    curve.end()
                } else {
                    curve.eval(f64::from(step) / f64::from(steps))
                }
            };
            lines.extend((0..steps).map(|step| Line::new(at(step), at(step + 1))));
        }
        let group = |lines: &[Line]| {
            let extent =
                lines.iter().fold(lines[0].bounding_box(), |all, l| all.union(l.bounding_box()));
            (extent, lines.to_vec())
        };
        Self(lines.chunks(24).map(group).collect())
    }

    /// The distance from a point to the nearest line, or `limit` if that is less.
    pub fn distance(&self, to: Point, limit: f64) -> f64 {
        let near = self.0.iter().filter(|(extent, _)| extent.inflate(limit, limit).contains(to));
        let squares =
            near.flat_map(|(_, lines)| lines).map(|line| line.nearest(to, 0.0).distance_sq);
        squares.fold(limit * limit, f64::min).sqrt()
    }

    /// The winding number at a point.
    pub fn winding(&self, at: Point) -> i32 {
        let beside = self.0.iter().filter(|(extent, _)| (extent.y0..=extent.y1).contains(&at.y));
        let crossing = |line: &Line| {
            let side = (line.p1 - line.p0).cross(at - line.p0);
            i32::from(line.p0.y <= at.y && at.y < line.p1.y && side > 0.0)
                - i32::from(line.p1.y <= at.y && at.y < line.p0.y && side < 0.0)
        };
        beside.flat_map(|(_, lines)| lines).map(crossing).sum()
    }
}

/// Points of each segment, with the unit normal there.
pub fn samples(outline: &Outline, count: u32) -> impl Iterator<Item = (Point, Vec2)> + '_ {
    outline.contours.iter().flat_map(|contour| contour.segments()).flat_map(move |segment| {
        let cubic = fit_core::to_cubic(segment.curve);
        (0..count).map(move |step| {
            let t = f64::from(step) / f64::from(count);
            let along = cubic.deriv().eval(t.max(1e-6)).to_vec2();
            (cubic.eval(t), along.turn_90() / along.length().max(f64::MIN_POSITIVE))
        })
    })
}

/// Says what is wrong with a result that claims to be within `tolerance` of the points that lie
/// within `distance` of the source's contours: outside its ink if `is_filled` and the distance is
/// positive, inside if negative, and on both sides of them if it is not filled.
///
/// A filled source must have no overlaps.
pub fn check(
    source: &Outline,
    is_filled: bool,
    distance: f64,
    result: &Outline,
    tolerance: f64,
) -> Result<(), String> {
    let (edge, ink, reach) = (Polylines::new(source), Polylines::new(result), distance.abs());
    let tolerance = tolerance + 2.0 * FLATNESS;
    // How far a point lies outside the true shape.
    let excess = |at: Point| {
        let away = edge.distance(at, reach + 4.0 * tolerance);
        (if is_filled && edge.winding(at) != 0 { -away } else { away }) - distance
    };
    if let Some((at, _)) = samples(result, 16).find(|(at, _)| excess(*at).abs() > tolerance) {
        return Err(format!("the outline at {at} is {} from the true edge", excess(at)));
    }
    let (rng, extent) =
        (&mut Rng::with_seed(1), BezPath::from(source).bounding_box().inflate(reach, reach));
    let mut probes = Vec::new();
    for (at, normal) in samples(source, 4) {
        let depths = [reach + 2.0 * tolerance, reach - 2.0 * tolerance, reach * rng.f64()];
        probes.extend(
            depths.into_iter().flat_map(|depth| [at + depth * normal, at - depth * normal]),
        );
        probes.push(at + (reach - 2.0 * tolerance) * Vec2::from_angle(7.0 * rng.f64()));
        probes.push(
            extent.origin() + Vec2::new(extent.width() * rng.f64(), extent.height() * rng.f64()),
        );
    }
    let is_wrong = |at: &Point| {
        let (excess, winding) = (excess(*at), ink.winding(*at));
        excess.abs() > tolerance && winding.abs() != i32::from(excess < 0.0)
    };
    match probes.into_iter().find(is_wrong) {
        Some(at) => Err(format!(
            "winding {} at {at}, {} outside the true shape",
            ink.winding(at),
            excess(at)
        )),
        None => Ok(()),
    }
}
