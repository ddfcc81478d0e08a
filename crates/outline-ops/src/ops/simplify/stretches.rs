//! The points that must stay, and the stretches between them.

use std::ops::Range;

use kurbo::ParamCurve;

use super::facets::Facets;
use crate::geometry::nearby::{control_box, is_point};
use crate::geometry::tangents::{is_extremum, is_smooth};
use crate::masters::ContourMasters;
use crate::outline::{EditContour, Handles};
use crate::{Degree, Settings};

/// What the segments of a stretch are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StretchKind {
    Lines,
    /// Lines that stand for a curve.
    Facets,
    Quadratics,
    /// Cubics, and quadratics among them if all is to be cubic.
    Cubics,
}

/// Segments between two points that stay. On a closed contour they count on past the start.
pub(super) struct Stretch {
    pub segments: Range<usize>,
    pub kind: StretchKind,
}

/// Takes out the segments that are a mere point in every master, as a pencil that rests leaves them.
pub(super) fn drop_repeated_points(sketch: &mut ContourMasters) {
    let is_needless = |segment: usize| {
        let is_implied = sketch.segment(segment).implied || sketch.segment(segment + 1).implied;
        !is_implied && sketch.contours.iter().all(|contour| is_point(contour.curve(segment)))
    };
    let wanted: Vec<bool> = (0..sketch.count()).map(is_needless).collect();
    if wanted.contains(&false) {
        sketch.collapse(&wanted);
    }
}

pub(super) fn cut(
    sketch: &ContourMasters,
    facets: &Facets,
    settings: &Settings,
    free: bool,
    to: Option<Degree>,
) -> Vec<Stretch> {
    let count = sketch.count();
    let kind = |segment: usize| match sketch.segment(segment).handles {
        Handles::None if facets.includes(segment % count) => StretchKind::Facets,
        Handles::None => StretchKind::Lines,
        Handles::One(_) if to != Some(Degree::Cubic) => StretchKind::Quadratics,
        _ => StretchKind::Cubics,
    };
    let stays = |&segment: &usize| {
        let Some(before) = sketch.contours[0].before(segment) else { return true };
        let is_named = |contour: &EditContour| {
            let [before, segment] = [before, segment].map(|segment| &contour.segments[segment]);
            segment.start.named || segment.has_named_handle() || before.has_named_handle()
        };
        let is_landmark = |contour: &EditContour| match kind(segment) {
            StretchKind::Facets => {
                facets.is_corner(segment) || !free && facets.is_extremum(segment)
            }
            StretchKind::Lines => {
                !is_smooth(contour, segment, settings)
                    || !free && turns_back(contour, before, segment)
            }
            _ => {
                !is_smooth(contour, segment, settings)
                    || !free
                        && is_extremum(contour.curve(before), contour.curve(segment))
                        && !is_straight(contour, before, segment)
            }
        };
        kind(before) != kind(segment)
            || sketch.contours.iter().any(|contour| is_named(contour) || is_landmark(contour))
    };
    let mut ends: Vec<usize> = (0..count).filter(stays).collect();
    if ends.is_empty() && count > 0 {
        ends.push(0);
    }
    ends.extend(ends.first().map(|first| first + count));
    ends.windows(2)
        .map(|pair| Stretch { segments: pair[0]..pair[1], kind: kind(pair[0]) })
        .collect()
}

/// Whether two lines lead opposite ways in x or in y.
fn turns_back(contour: &EditContour, before: usize, segment: usize) -> bool {
    let [a, b] = [before, segment]
        .map(|segment| contour.curve(segment).end() - contour.curve(segment).start());
    a.x * b.x < 0.0 || a.y * b.y < 0.0
}

/// Whether two curves lie on one horizontal or vertical line, where no point is more extreme than another.
fn is_straight(contour: &EditContour, before: usize, segment: usize) -> bool {
    /// A box this thin is a line, and the noise of arithmetic.
    const FLAT: f64 = 1e-9;
    let size = control_box(contour.curve(before)).union(control_box(contour.curve(segment))).size();
    size.min_side() <= FLAT * size.max_side()
}
