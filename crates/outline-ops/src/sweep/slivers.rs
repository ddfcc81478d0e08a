//! Removing what the boolean engine leaves and no designer would draw.

use kurbo::{ParamCurve, ParamCurveDeriv, PathSeg};

use super::spine::{arc_length, length, polygon_length, unit};
use crate::Origin;
use crate::arrangement::winding_at;
use crate::geometry::area::signed_area;
use crate::outline::{EditContour, Handles};

/// The share of the tolerance that is kept back from the fit, for segments that are dropped here.
pub(crate) const RESERVE: f64 = 0.08;

/// Drops the contours that are thinner than `sliver` and the segments that are all but points, and
/// joins lines that run straight on, where that holds in every master. Returns how far the rest
/// has moved.
pub(crate) fn tidy(drafts: &mut [Vec<EditContour>], tolerance: f64, sliver: f64) -> f64 {
    let mut moved: f64 = 0.0;
    for index in (0..drafts[0].len()).rev() {
        if !drafts[0][index].is_closed() {
            continue;
        }
        if drafts.iter().all(|contours| is_sliver(&contours[index], sliver)) {
            drafts.iter_mut().for_each(|contours| _ = contours.remove(index));
            continue;
        }
        // What has been dropped just after the segment in hand, so that specks in a row add up.
        let mut dropped = 0.0;
        for segment in (0..drafts[0][index].segments.len()).rev() {
            let sizes =
                drafts.iter().map(|contours| polygon_length(contours[index].curve(segment)));
            let size = sizes.fold(dropped, f64::max);
            let is_speck = size <= RESERVE * tolerance;
            dropped = if is_speck { size } else { 0.0 };
            if drafts[0][index].segments.len() <= 2 {
                break;
            } else if is_speck {
                moved = moved.max(size);
                drafts.iter_mut().for_each(|contours| drop_segment(&mut contours[index], segment));
            } else if drafts.iter().all(|contours| starts_needlessly(&contours[index], segment)) {
                drafts.iter_mut().for_each(|contours| _ = contours[index].segments.remove(segment));
            }
        }
    }
    moved
}

/// Whether a contour, with the ink on its left, is a counter too small to see, left by a curl: an
/// edge that crosses itself once. It is a slip of a handle, which an inward offset would open into
/// a hole. A gap between several edges is real, however small.
pub(crate) fn is_pinhole(contour: &EditContour, tolerance: f64) -> bool {
    let crossings =
        contour.segments.iter().filter(|segment| !matches!(segment.start.origin, Origin::Point(_)));
    contour.is_closed()
        && crossings.count() == 1
        && contour.curves().map(polygon_length).sum::<f64>() <= 2.0 * tolerance
        && signed_area(contour.curves()) <= 0.0
        && is_sliver(contour, RESERVE * tolerance)
}

/// Whether no disc of this diameter fits into a contour.
fn is_sliver(contour: &EditContour, thickness: f64) -> bool {
    let area = signed_area(contour.curves());
    let is_thin = |size: fn(PathSeg) -> f64| {
        2.0 * area.abs() <= thickness * contour.curves().map(size).sum::<f64>()
    };
    // Thin on average; it may still have a head on a long tail.
    is_thin(polygon_length)
        && is_thin(arc_length)
        && contour.curves().map(fit_core::to_cubic).all(|curve| {
            [0.1, 0.3, 0.5, 0.7, 0.9].into_iter().all(|t| {
                let along = thickness * unit(curve.deriv().eval(t).to_vec2());
                let (at, across) = (curve.eval(t), area.signum() * along.turn_90());
                // The far side of a disc that touches here, and nearly its two flanks.
                let rim = [across, 0.5 * across + 0.4 * along, 0.5 * across - 0.4 * along];
                along.hypot2() == 0.0
                    || rim.into_iter().any(|step| winding_at(contour.curves(), at + step) == 0)
            })
        })
}

/// Removes a segment that is all but a point. Of its ends a drawn one stays, where it keeps the arms
/// on both sides horizontal or vertical.
fn drop_segment(contour: &mut EditContour, segment: usize) {
    let before = contour.curve(contour.before(segment).unwrap_or(segment));
    let gone = contour.segments.remove(segment).start;
    let count = contour.segments.len();
    let next = &mut contour.segments[segment % count];
    let (arm, mut at) = (crate::geometry::tangents::end_arm(before), next.start.at);
    if arm.x == 0.0 {
        at.x = gone.at.x;
    } else if arm.y == 0.0 {
        at.y = gone.at.y;
    }
    let kept = if matches!(next.start.origin, Origin::Point(_)) { next.start } else { gone };
    let smooth = gone.smooth && next.start.smooth;
    next.start = kept.moved(at);
    (next.start.smooth, next.implied) = (smooth, false);
}

/// Whether a segment starts at a new point in the middle of a straight line.
fn starts_needlessly(contour: &EditContour, segment: usize) -> bool {
    /// The sine of a turn that is only rounding.
    const STRAIGHT: f64 = 1e-10;
    let before = &contour.segments[contour.before(segment).unwrap_or(segment)];
    let here = &contour.segments[segment];
    let (into, out_of) =
        (here.start.at - before.start.at, contour.end_of(segment).at - here.start.at);
    !matches!(here.start.origin, Origin::Point(_))
        && [before.handles, here.handles] == [Handles::None; 2]
        && into.dot(out_of) > 0.0
        && into.cross(out_of).abs() <= STRAIGHT * length(into) * length(out_of)
}
