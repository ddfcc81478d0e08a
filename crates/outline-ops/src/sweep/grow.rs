//! Moving every edge of the ink with a pen: what `offset` and `embolden` share.

use kurbo::{ParamCurve, ParamCurveDeriv, Rect};

use super::pen::Pen;
use super::pipeline::{Part, RESERVE, Resolve, Sweep};
use super::spine::{Spine, extent};
use crate::arrangement::{Ink, Role, source_of_contours, windings_beside};
use crate::finish::slivers::is_sliver;
use crate::geometry::area::signed_area;
use crate::geometry::lengths::polygon_length;
use crate::masters::EditMasters;
use crate::outline::EditContour;
use crate::{Error, Report};

/// The contours of the ink, each with its master's pen.
pub(crate) fn plan_spines(
    sweep: &Sweep,
    resolver: Resolve,
    pens: &[Pen],
) -> Result<(Vec<Part>, Report), Error> {
    let (masters, report) = boundaries(sweep, resolver)?;
    Ok((parts(sweep, masters, pens), report))
}

/// The masters without overlaps, and with their ink on the left of every contour.
pub(crate) fn boundaries(sweep: &Sweep, resolver: Resolve) -> Result<(EditMasters, Report), Error> {
    let (mut masters, report) =
        resolver(sweep.job, EditMasters::of(sweep.job.outlines), Ink::NonZero)?;
    let sides: Vec<Vec<Option<bool>>> =
        masters.iter().map(|contours| ink_on_left(contours)).collect();
    for index in 0..sides[0].len() {
        let mut sides = sides.iter().filter_map(|sides| sides[index]);
        let is_left = sides.next().unwrap_or(true);
        if sides.any(|side| side != is_left) {
            return Err(Error::unsolved("a contour runs different ways in the masters"));
        }
        if !is_left {
            masters.reverse(index);
        }
    }
    Ok((masters, report))
}

/// For each contour that encloses anything, whether the ink is on its left.
pub(crate) fn ink_on_left(contours: &[EditContour]) -> Vec<Option<bool>> {
    /// How far inside a segment the winding is taken, as a share of its length: above
    /// rounding, and below the gap that the boolean engine leaves between two contours.
    const INSIDE: f64 = 1e-11;
    /// Where on it: not the middle, where a symmetric drawing may touch.
    const ALONG: f64 = 0.47;
    let area = |own: &EditContour| if own.is_closed() { signed_area(own.curves()) } else { 0.0 };
    let areas: Vec<f64> = contours.iter().map(area).collect();
    let inside = |(contour, &area): (&EditContour, &f64)| {
        let sized = contour.curves().filter(|_| area != 0.0).map(|own| (polygon_length(own), own));
        let curve = fit_core::to_cubic(sized.max_by(|a, b| a.0.total_cmp(&b.0))?.1);
        let inward = area.signum() * curve.deriv().eval(ALONG).to_vec2().turn_90();
        Some(curve.eval(ALONG) + INSIDE * inward)
    };
    let around = match contours {
        [_] => vec![0],
        _ => {
            let points: Vec<_> = contours.iter().zip(&areas).map(inside).collect();
            windings_beside(&source_of_contours(contours, |_| Role::Subject), &points)
        }
    };
    let side =
        |(area, around): (f64, i32)| (area != 0.0).then_some(around >= i32::from(area < 0.0));
    areas.into_iter().zip(around).map(side).collect()
}

/// Each closed contour of [`boundaries`], with its master's pen.
pub(crate) fn parts(sweep: &Sweep, masters: EditMasters, pens: &[Pen]) -> Vec<Part> {
    let kind = |index: usize| match masters[0][index].is_closed() {
        false => Part::Kept(Vec::new()),
        true if masters.across(index).all(|contour| is_pinhole(contour, sweep.tolerance.fit)) => {
            Part::Pinhole(Vec::new())
        }
        true => Part::Swept(Vec::new()),
    };
    let mut parts: Vec<Part> = masters.contours().map(kind).collect();
    for (contours, &pen) in masters.into_masters().into_iter().zip(pens) {
        let tolerances = sweep.tolerances(&contours, pen.size());
        for ((part, contour), tolerance) in parts.iter_mut().zip(contours).zip(tolerances) {
            match part {
                Part::Kept(contours) => contours.push(contour),
                Part::Swept(spines) | Part::Pinhole(spines) => {
                    let is_swallowed = is_swallowed(&contour, pen, 1.0);
                    spines.push(Spine { is_swallowed, ..Spine::new(contour, pen, tolerance) });
                }
            }
        }
    }
    parts.retain(|part| !matches!(part, Part::Pinhole(all) if all.iter().all(|s| s.is_swallowed)));
    parts
}

/// Whether a contour, with the ink on its left, is a counter too small to see, left by a curl: an
/// edge that crosses itself once. A gap between several edges is real, however small.
fn is_pinhole(contour: &EditContour, tolerance: f64) -> bool {
    contour.segments.iter().filter(|segment| !segment.start.is_drawn()).count() == 1
        && contour.curves().map(polygon_length).sum::<f64>() <= 2.0 * tolerance
        && signed_area(contour.curves()) <= 0.0
        && is_sliver(contour.curves(), RESERVE * tolerance)
}

/// Whether the pen moves inward on a contour that is too narrow for it.
///
/// The winding number of a raw offset counts the pieces of ink under the pen, less the counters
/// that lie wholly under it. Without such counters, it is positive just where the pen meets ink.
pub(crate) fn is_swallowed(contour: &EditContour, pen: Pen, scale: f64) -> bool {
    let inward = -2.0 * scale * signed_area(contour.curves()).signum();
    let [wide, high] = [(1.0, 0.0), (0.0, 1.0)].map(|normal| inward * pen.depth(normal.into()));
    let is_narrow = |extent: Rect| extent.width() <= wide || extent.height() <= high;
    let first = Rect::from_points(contour.segments[0].start.at, contour.segments[0].start.at);
    wide.max(high) > 0.0
        && is_narrow(
            contour.segments.iter().fold(first, |all, segment| all.union_pt(segment.start.at)),
        )
        && extent([contour]).is_some_and(is_narrow)
}
