//! Making the curvature continuous at smooth points.

mod options;
mod solve;

use fit_core::curve::{end_curvatures, legs};
use fit_core::vector::length;
use kurbo::{CubicBez, PathSeg};

use super::arms::{ArmRequest, Arms, change_arms};
use super::selection::Selection;
use crate::geometry::tangents::tangents_agree;
use crate::{Edit, Error, Masters, Settings};
pub use options::Harmonize;

/// Gives the cubics on both sides of each smooth point the same curvature there, or comes as near
/// to that as the tolerance allows.
///
/// Only the lengths of handles change, so extrema stay on their heights; the tolerance covers their
/// rounding. A point beside a line or a quadratic stays as it is, and so does an inflection.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, and [`Error::InvalidOption`] for a
/// tolerance that is not positive and for a contour or point that does not exist.
///
/// # Examples
///
/// ```
/// use outline_ops::{Harmonize, Outline, Settings, harmonize, kurbo::BezPath};
///
/// let arch = BezPath::from_svg("M0,0 C0,110 90,200 200,200 C320,200 400,110 400,0").unwrap();
/// let edit = harmonize(&Outline::from(&arch), &Harmonize::default(), &Settings::default())?;
/// assert!(edit.outline().is_some() && edit.report().distance <= 1.0);
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn harmonize<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Harmonize,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let selected = (options.contours.as_deref(), options.points.as_deref());
    change_arms(masters.into(), selected, options.tolerance, settings, &|request, selection| {
        arms(request, selection, settings)
    })
}

fn arms(request: &ArmRequest, selection: &Selection, settings: &Settings) -> Vec<Option<Arms>> {
    let ArmRequest { contour, first, .. } = request;
    let cubics: Vec<CubicBez> = contour.curves().map(fit_core::to_cubic).collect();
    let (mut joints, mut allowances) = (Vec::new(), vec![0.0; cubics.len()]);
    for after in 0..cubics.len() {
        let Some(before) = contour.before(after).filter(|&before| before != after) else {
            continue;
        };
        let (PathSeg::Cubic(a), PathSeg::Cubic(b)) = (contour.curve(before), contour.curve(after))
        else {
            continue;
        };
        let jump = (end_curvatures(&a)[1] / end_curvatures(&b)[0]).ln().abs();
        if !jump.is_finite() || !tangents_agree(a.into(), b.into(), settings) {
            continue;
        }
        let beside = [
            first.segments[before].handles.points().last(),
            first.segments[after].handles.points().next(),
        ];
        let is_selected = selection.holds(&first.segments[after].start)
            || beside.iter().flatten().any(|handle| selection.holds(handle));
        let reversed = CubicBez::new(a.p3, a.p2, a.p1, a.p0);
        let is_continuous =
            jump <= rounding_error(&reversed, request.step) + rounding_error(&b, request.step);
        // A point that is continuous must stay so when a neighbour is made so.
        if is_selected || is_continuous {
            joints.push([before, after]);
        }
        if is_selected && !is_continuous {
            [before, after]
                .into_iter()
                .for_each(|side| allowances[side] = request.allowances[side]);
        }
    }
    solve::arms(&cubics, &allowances, &joints)
}

/// The share by which rounding its handles may change the curvature at a cubic's start. That is
/// the second handle's height above the tangent, over the square of the first one's length.
fn rounding_error(cubic: &CubicBez, step: f64) -> f64 {
    /// No curvature comb shows less, on whatever grid.
    const UNSEEN: f64 = 5e-4;
    let [first, middle, _] = legs(cubic);
    let (arm, height) = (length(first), first.cross(middle).abs() / length(first));
    UNSEEN + 0.5 * step * (2.0 / arm + 1.0 / height)
}
