//! How far a fit may stray: the user's tolerance as given, or a default that suits the drawing.

use std::f64::consts::FRAC_1_SQRT_2;

use fit_core::curve::{PowerCubic, legs};
use fit_core::to_cubic;
use fit_core::vector::length;
use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, PathSeg, Point, Rect, Vec2};

use crate::error::positive;
use crate::geometry::boxes::BoxTree;
use crate::geometry::nearby::{close_curves, control_box};
use crate::outline::EditContour;
use crate::{Error, Note, NoteKind, Rounding, Settings};

/// The share of a stroke's thickness by which a default lets one of its sides move.
const HAIRLINE_SHARE: f64 = 0.1;
/// A default shrinks no further than this share of itself. Sides closer than that implies are a
/// seam or the tip of a taper, where a tolerance of nothing would forbid every fit.
const LEAST_SHARE: f64 = 0.02;
/// Two sides form a stroke if they run against each other within 30°: its cosine.
const OPPOSED: f64 = 0.866;
/// A segment is measured across at its ends and at even steps between them.
const STEPS: u32 = 8;
/// In steps of the grid, the least tolerance that leaves a fit any room beside the rounding.
const LEAST_IN_TRUETYPE: f64 = 0.75;
/// The share of a bound that is left after a crossing. A cubic then needs about one quadratic more.
const TIGHTER: f64 = 0.35;

/// How far a fit may stray before it is rounded.
#[derive(Clone, Debug)]
pub(crate) struct Tolerance {
    /// The bound where the drawing has no hairline.
    pub fit: f64,
    /// What the report must say, if the user's tolerance was raised.
    pub note: Option<Note>,
    is_default: bool,
    /// For each time that it was tightened, the boxes round the places.
    tightened: Vec<Vec<Rect>>,
}

impl Tolerance {
    /// From the user's option, or else from a default stated for 1,000 units per em.
    pub fn new(given: Option<f64>, default: f64, settings: &Settings) -> Result<Self, Error> {
        let mut fit = positive("tolerance", given.unwrap_or(settings.scaled(default)))?;
        let mut note = None;
        if settings.truetype {
            let step = match settings.round {
                Rounding::Grid(step) => step.round().max(1.0),
                _ => 1.0,
            };
            if fit < LEAST_IN_TRUETYPE * step {
                note = given.map(|given| {
                    let message = format!(
                        "a tolerance of {given} is less than rounding allows, so {step} was used"
                    );
                    Note::new(NoteKind::ToleranceRaised, None, message)
                });
                fit = step;
            }
            fit -= FRAC_1_SQRT_2 * step;
        }
        Ok(Self { fit, note, is_default: given.is_none(), tightened: Vec::new() })
    }

    /// Shrinks the bounds of the segments that may have made these crossings.
    pub(super) fn tighten(&mut self, places: Vec<Point>, step: f64) {
        let reach = self.fit + step;
        let around = |at: Point| Rect::from_points(at, at).inflate(reach, reach);
        self.tightened.push(places.into_iter().map(around).collect());
    }

    /// Whether a fit with the plain bounds made a crossing.
    pub fn is_tightened(&self) -> bool {
        !self.tightened.is_empty()
    }

    /// The bound for each segment of each contour of one master. A run of segments takes their least.
    ///
    /// A default shrinks beside a thin stroke, and beside a thin gap, which is as easily spoilt.
    pub fn by_segment(&self, contours: &[EditContour]) -> Vec<Vec<f64>> {
        let curves: Vec<PathSeg> = contours.iter().flat_map(EditContour::curves).collect();
        let mut bounds = vec![self.fit; curves.len()];
        if self.is_default {
            let reach = self.fit / HAIRLINE_SHARE;
            let boxes: Vec<Rect> = curves.iter().copied().map(control_box).collect();
            close_curves(&curves, &boxes, reach, &mut |a, b| {
                if !may_be_opposed(curves[a], curves[b]) {
                    return;
                }
                for (from, to) in [(a, b), (b, a)] {
                    let near = boxes[to].inflate(reach, reach);
                    let bound = HAIRLINE_SHARE * thickness(curves[from], curves[to], near, reach);
                    for side in [a, b] {
                        bounds[side] = bounds[side].min(bound);
                    }
                }
            });
        }
        for places in &self.tightened {
            let extent = places.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
            let places = BoxTree::new(places.iter().copied(), extent);
            for (bound, &curve) in bounds.iter_mut().zip(&curves) {
                let mut is_near = false;
                places.query(control_box(curve), |_| is_near = true);
                *bound *= if is_near { TIGHTER } else { 1.0 };
            }
        }
        let mut bounds = bounds.into_iter();
        contours
            .iter()
            .map(|contour| bounds.by_ref().take(contour.segments.len()).collect())
            .collect()
    }
}

fn is_opposed(a: Vec2, b: Vec2) -> bool {
    a.dot(b) < 0.0 && a.dot(b).powi(2) > OPPOSED * OPPOSED * a.hypot2() * b.hypot2()
}

/// A curve runs only in directions between its legs, so most neighbours need no measuring.
fn may_be_opposed(a: PathSeg, b: PathSeg) -> bool {
    if let (PathSeg::Line(a), PathSeg::Line(b)) = (a, b) {
        return is_opposed(a.p1 - a.p0, b.p1 - b.p0);
    }
    // Directions that are opposed within 30° are still opposed after either turns by 60°.
    let (sine, cosine) = (OPPOSED, 0.5);
    let (ours, theirs) = (legs(&to_cubic(a)), legs(&to_cubic(b)));
    [sine, -sine].into_iter().all(|sine| {
        ours.iter().any(|u| theirs.iter().any(|v| cosine * u.dot(*v) + sine * u.cross(*v) < 0.0))
    })
}

/// The least distance straight across from `side` to where `other` runs against it, or infinity.
/// Only the part of `side` within `near` is measured.
fn thickness(side: PathSeg, other: PathSeg, near: Rect, reach: f64) -> f64 {
    let (side, other) = (to_cubic(side), to_cubic(other));
    let legs = legs(&other);
    // `other` lies in a band along its chord, which most of `side` is far from.
    let chord = other.p3 - other.p0;
    let beside = |at: Point| chord.cross(at - other.p0);
    let (a, b, margin) = (beside(other.p1), beside(other.p2), reach * length(chord));
    let band = a.min(b).min(0.0) - margin..=a.max(b).max(0.0) + margin;
    let (powers, mut least) = (PowerCubic::new(&side), f64::INFINITY);
    for t in (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS)) {
        let at = if t < 1.0 { powers.motion(t).0 } else { side.p3 };
        // Where the two join, there is no thickness to measure.
        if !near.contains(at) || !band.contains(&beside(at)) || at == other.p0 || at == other.p3 {
            continue;
        }
        let along = side.deriv().eval(t).to_vec2();
        if legs.iter().all(|leg| leg.dot(along) >= 0.0) {
            continue;
        }
        for hit in abreast(other, at, along) {
            let against = other.deriv().eval(hit).to_vec2();
            let across = other.eval(hit).distance(at);
            if is_opposed(against, along) && across >= LEAST_SHARE * reach {
                least = least.min(across);
            }
        }
    }
    least
}

/// The parameters at which a curve meets the line through `at` that is square to `along`.
fn abreast(curve: CubicBez, at: Point, along: Vec2) -> impl Iterator<Item = f64> {
    /// The sides of a stroke often end exactly abreast of each other.
    const BEYOND: f64 = 1e-6;
    let [a, b, c, d] = [curve.p0, curve.p1, curve.p2, curve.p3].map(|p| (p - at).dot(along));
    let powers = [a, 3.0 * (b - a), 3.0 * (a - 2.0 * b + c), d - a + 3.0 * (b - c)];
    // Most lines miss the hull, by more than the curve can gain beyond its ends.
    let (low, high) = (a.min(b).min(c).min(d), a.max(b).max(c).max(d));
    if low.max(-high) > 4.0 * BEYOND * (high - low) {
        return arrayvec::ArrayVec::new().into_iter();
    }
    polycool::Cubic::new(powers).roots_between(-BEYOND, 1.0 + BEYOND, BEYOND).into_iter()
}

#[cfg(test)]
mod tests {
    use kurbo::BezPath;

    use super::*;
    use crate::Outline;

    fn bounds(path: &str, given: Option<f64>) -> Vec<f64> {
        let contours = EditContour::all(&Outline::from(&BezPath::from_svg(path).unwrap()));
        let bounds =
            Tolerance::new(given, 1.0, &Settings::default()).unwrap().by_segment(&contours);
        bounds.concat().iter().map(|bound| (bound * 1e3).round() / 1e3).collect()
    }

    #[test]
    fn only_a_default_shrinks_along_a_hairline() {
        assert_eq!(bounds("M0,0 H300 V4 H0 Z", None), [0.4, 1.0, 0.4, 1.0]);
        assert_eq!(bounds("M0,0 H300 V4 H0 Z", Some(1.0)), [1.0; 4]);
        assert_eq!(bounds("M0,0 H300 L0,300 Z", None), [1.0; 3]);
    }

    #[test]
    fn in_truetype_the_tolerance_covers_rounding() {
        let settings = Settings { truetype: true, ..Settings::default() };
        let wide = Tolerance::new(Some(2.0), 1.0, &settings).unwrap();
        assert_eq!((wide.fit, wide.note), (2.0 - FRAC_1_SQRT_2, None));
        let narrow = Tolerance::new(Some(0.1), 1.0, &settings).unwrap();
        assert_eq!(narrow.fit, 1.0 - FRAC_1_SQRT_2);
        assert_eq!(narrow.note.unwrap().kind, NoteKind::ToleranceRaised);
    }
}
