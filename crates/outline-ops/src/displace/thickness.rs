//! How thick the stroke is that each edge bounds.
//!
//! It is the diameter of the largest disc in the ink that touches the edge, found by shrinking one
//! until nothing else reaches into it (Ma, Bae and Choi, "3D medial axis point approximation using
//! nearest neighbors and the normal field", 2012).

use fit_core::to_cubic;
use fit_core::vector::length;
use kurbo::{ParamCurve, PathSeg, Point, Vec2};

use super::edge::{along, direction};
use crate::Settings;
use crate::geometry::segment_index::SegmentIndex;
use crate::outline::EditContour;

/// The parameters at which an edge is measured.
const PROBES: [f64; 9] = [0.02, 0.13, 0.25, 0.37, 0.5, 0.63, 0.75, 0.87, 0.98];
/// For 1,000 units per em, the thickest stroke. A larger disc lies in a shape, such as a block.
const THICKEST: f64 = 400.0;
/// A disc spans a stroke if it touches the other side within 20° of straight across: its cosine.
const ACROSS: f64 = 0.94;

/// For each segment of each contour, the thickness at its start, its middle and its end.
pub(crate) struct Thickness(Vec<Vec<[f64; 3]>>);

impl Thickness {
    /// `ink` is the edge of the contours' ink, and `sides` says whether that is on each one's left.
    pub fn new(
        contours: &[EditContour],
        sides: &[Option<bool>],
        ink: &[PathSeg],
        settings: &Settings,
    ) -> Self {
        let index = SegmentIndex::new(ink);
        let of_curve = |curve: PathSeg, is_left: bool| {
            let cubic = to_cubic(curve);
            let inward = |t: f64| direction(&cubic, t).turn_90() * if is_left { 1.0 } else { -1.0 };
            let discs = PROBES.map(|t| disc(&index, cubic.eval(t), inward(t), settings));
            let mut spans: Vec<f64> =
                discs.iter().flatten().filter(|own| own.1).map(|own| own.0).collect();
            // The end of a stroke, or a bracket, is as thick as its largest disc.
            spans.extend(
                spans
                    .is_empty()
                    .then(|| discs.iter().flatten().fold(0.0, |most, own| own.0.max(most))),
            );
            if matches!(curve, PathSeg::Line(_)) {
                fit_core::sort_by(&mut spans, f64::total_cmp);
                return [spans[spans.len() / 2]; 3];
            }
            [0, spans.len() / 2, spans.len() - 1].map(|at| spans[at])
        };
        let of_contour = |(contour, side): (&EditContour, &Option<bool>)| {
            side.map_or(Vec::new(), |is_left| {
                contour.curves().map(|curve| of_curve(curve, is_left)).collect()
            })
        };
        Self(contours.iter().zip(sides).map(of_contour).collect())
    }

    pub fn at(&self, contour: usize, segment: usize, t: f64) -> f64 {
        along(self.0[contour][segment], t)
    }
}

/// The diameter of the largest disc that touches the edge of the ink at a point, and whether it spans
/// a stroke. There is none at a hidden point, or in a shape that is thicker than any stroke.
fn disc(ink: &SegmentIndex, at: Point, inward: Vec2, settings: &Settings) -> Option<(f64, bool)> {
    /// For 1,000 units per em, by how much the outline may reach into the disc.
    const SLACK: f64 = 0.05;
    /// The disc shrinks fast, unless its own curve is what stops it.
    const MOST_STEPS: usize = 16;
    let slack = settings.scaled(SLACK);
    if ink.nearest(at)?.0.distance > slack {
        return None;
    }
    let mut found: Option<(f64, bool)> = None;
    for _ in 0..MOST_STEPS {
        let radius = 0.5 * found.map_or(settings.scaled(THICKEST), |own| own.0);
        let (nearest, _) = ink.nearest(at + radius * inward)?;
        let gap = nearest.point - at;
        if nearest.distance >= radius - slack || gap.dot(inward) <= 0.0 {
            break;
        }
        found = Some((gap.hypot2() / gap.dot(inward), gap.dot(inward) >= ACROSS * length(gap)));
    }
    found
}
