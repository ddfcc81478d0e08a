//! The points that a designer sees as a pair: across a stroke, or in a mirror image.
//!
//! One of a pair goes only if the other does.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::unit;
use kurbo::{ParamCurve, ParamCurveArea, Point, Rect, Vec2};

use crate::Settings;
use crate::geometry::tangents::{is_extremum, is_smooth};
use crate::outline::{EditContour, Handles};

/// A glyph with more segments was not drawn point by point, and has no pairs that anyone chose.
const MOST_SEGMENTS: usize = 1000;
/// For 1,000 units per em, the thickest stroke: that of a black weight.
const THICKEST: f64 = 250.0;
/// The two sides of a stroke run against each other within 10°: its cosine.
const OPPOSED: f64 = 0.985;
/// A partner lies straight across the stroke within 20°: its cosine.
const ACROSS: f64 = 0.94;
/// For 1,000 units per em, how far from its exact place a mirror image may be.
const MIRRORED: f64 = 1.0;

/// A point, by its contour and the segment that it starts.
pub(super) type OnCurveId = (usize, usize);

/// The smooth points between curves that are no extrema, in one master.
pub(super) struct Partners {
    points: Vec<(OnCurveId, Point, Vec2)>,
    centre: Point,
    /// 1 if the ink lies to the left of the contours, and −1 if to the right.
    ink_side: f64,
    thickest: f64,
    mirrored: f64,
}

impl Partners {
    pub fn new(contours: &[EditContour], settings: &Settings) -> Self {
        let curves = || contours.iter().flat_map(EditContour::curves);
        let mut points = Vec::new();
        let is_drawn = curves().count() <= MOST_SEGMENTS;
        for (index, contour) in contours.iter().enumerate().filter(|_| is_drawn) {
            for (segment, own) in
                contour.segments.iter().enumerate().filter(|(_, own)| !own.implied)
            {
                if let Some(before) = contour.before(segment)
                    && ![own.handles, contour.segments[before].handles].contains(&Handles::None)
                    && is_smooth(contour, segment, settings)
                    && !is_extremum(contour.curve(before), contour.curve(segment))
                {
                    let way =
                        unit(end_arm(contour.curve(before)) + start_arm(contour.curve(segment)));
                    points.push(((index, segment), own.start.at, way));
                }
            }
        }
        let boxes = curves().map(|curve| Rect::from_points(curve.start(), curve.end()));
        Self {
            points,
            centre: boxes.reduce(|a, b| a.union(b)).unwrap_or_default().center(),
            ink_side: curves().map(|curve| curve.signed_area()).sum::<f64>().signum(),
            thickest: settings.scaled(THICKEST),
            mirrored: settings.scaled(MIRRORED),
        }
    }

    /// The partners of a point: the nearest one across the stroke, and its images.
    pub fn of(&self, id: OnCurveId) -> Vec<OnCurveId> {
        let Ok(own) = self.points.binary_search_by_key(&id, |point| point.0) else {
            return Vec::new();
        };
        let (_, at, way) = self.points[own];
        let is_across = |&&(_, other, its_way): &&(OnCurveId, Point, Vec2)| {
            way.dot(its_way) < -OPPOSED
                && at.distance(other) <= self.thickest
                && self.ink_side * way.cross(unit(other - at)) > ACROSS
        };
        let across = self
            .points
            .iter()
            .filter(is_across)
            .min_by(|a, b| at.distance(a.1).total_cmp(&at.distance(b.1)));
        let from_centre = at - self.centre;
        let images = [(-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)]
            .map(|(x, y)| self.centre + Vec2::new(x * from_centre.x, y * from_centre.y));
        let is_image = |point: &&(OnCurveId, Point, Vec2)| {
            images.iter().any(|image| image.distance(point.1) <= self.mirrored)
        };
        self.points.iter().filter(is_image).chain(across).map(|point| point.0).collect()
    }
}
