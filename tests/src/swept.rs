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
        Self::of_lines(&lines)
    }

    /// Lines that need not join. Those that follow each other should lie close together.
    pub fn of_lines(lines: &[Line]) -> Self {
        let group = |lines: &[Line]| {
            let extent =
                lines.iter().fold(lines[0].bounding_box(), |all, l| all.union(l.bounding_box()));
            (extent, lines.to_vec())
        };
        Self(lines.chunks(24).map(group).collect())
    }

    /// The lines, cut into pieces of at most this length.
    pub fn pieces(&self, longest: f64) -> impl Iterator<Item = Line> + '_ {
        self.0.iter().flat_map(|(_, lines)| lines).flat_map(move |line| {
            let count = (line.length() / longest).ceil();
            let piece = move |i| line.subsegment(f64::from(i) / count..f64::from(i + 1) / count);
            (0..count as u32).map(piece)
        })
    }

    /// The distance from a point to the nearest line, or `limit` if that is less.
    pub fn distance(&self, to: Point, limit: f64) -> f64 {
        let near = self.0.iter().filter(|(extent, _)| extent.inflate(limit, limit).contains(to));
        let squares =
            near.flat_map(|(_, lines)| lines).map(|line| line.nearest(to, 0.0).distance_sq);
        squares.fold(limit * limit, f64::min).sqrt()
    }

    /// Whether no line comes within `gap` of this one, apart from itself and its neighbours.
    fn is_alone(&self, line: Line, gap: f64) -> bool {
        let around = line.bounding_box().inflate(gap, gap);
        let near = self.0.iter().filter(|(extent, _)| extent.overlaps(around));
        let ends = |a: Line, b: Line| {
            [a.p0, a.p1].into_iter().any(|end| b.nearest(end, 0.0).distance_sq < gap * gap)
        };
        let straddles = |a: Line, b: Line| {
            (b.p1 - b.p0).cross(a.p0 - b.p0) * (b.p1 - b.p0).cross(a.p1 - b.p0) < 0.0
        };
        let meets = |other: &&Line| {
            ends(line, **other)
                || ends(**other, line)
                || straddles(line, **other) && straddles(**other, line)
        };
        near.flat_map(|(_, lines)| lines).filter(meets).count() <= 3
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

/// Like [`check`] for a filled source that may overlap itself and have hairlines.
///
/// The pen spreads the ink if the distance is positive, and the paper if it is negative. Polylines
/// cannot tell a hairline from two edges that cancel, so the pen must have spread what is plainly
/// there, and may have spread from any edge but one that is plainly buried in ink.
pub fn check_unmerged(
    source: &Outline,
    distance: f64,
    result: &Outline,
    tolerance: f64,
) -> Result<(), String> {
    /// Far enough from an edge for its polyline to tell the side.
    const CLEAR: f64 = 4.0 * FLATNESS;
    /// Edges are judged in pieces this long.
    const PIECE: f64 = 4.0;
    let drawn = Polylines::of_lines(&Vec::from_iter(Polylines::new(source).pieces(PIECE)));
    let (ink, reach, tolerance) =
        (Polylines::new(result), distance.abs(), tolerance + 2.0 * FLATNESS);
    let is_spread = |lines: &Polylines, at: Point| (lines.winding(at) != 0) == (distance > 0.0);
    let beside = samples(source, 16).flat_map(|(at, n)| [at + CLEAR * n, at - CLEAR * n]);
    for at in beside.filter(|at| drawn.distance(*at, CLEAR) > 0.5 * CLEAR && is_spread(&drawn, *at))
    {
        let depth = ink.distance(at, reach);
        if !is_spread(&ink, at) || depth < reach - tolerance {
            return Err(format!("the pen did not cover {at}, or only by {depth}"));
        }
    }
    let is_buried = |piece: &Line| {
        let side = CLEAR * (piece.p1 - piece.p0).normalize().turn_90();
        let [a, b] = [side, -side].map(|side| drawn.winding(piece.midpoint() + side));
        a != 0 && b != 0 && a.abs_diff(b) == 1 && drawn.is_alone(*piece, CLEAR)
    };
    let edge = Polylines::of_lines(&Vec::from_iter(drawn.pieces(PIECE).filter(|p| !is_buried(p))));
    let is_far = |at: Point| edge.distance(at, reach + 2.0 * tolerance) > reach + tolerance;
    if let Some((at, _)) = samples(result, 16).find(|(at, _)| is_far(*at)) {
        return Err(format!("the outline at {at} is out of the pen's reach"));
    }
    let (rng, extent) =
        (&mut Rng::with_seed(1), BezPath::from(source).bounding_box().inflate(reach, reach));
    let anywhere =
        || extent.origin() + Vec2::new(extent.width() * rng.f64(), extent.height() * rng.f64());
    let mut probes = std::iter::repeat_with(anywhere).take(200).filter(|at| is_far(*at));
    match probes.find(|at| is_spread(&ink, *at) != is_spread(&drawn, *at)) {
        Some(at) => Err(format!("the ink at {at} has changed, out of the pen's reach")),
        None => Ok(()),
    }
}
