//! Evening the tension of handles.

mod options;

use kurbo::PathSeg;

use super::arms::{ArmRequest, Arms, change_arms};
use super::selection::Selection;
use crate::outline::EditContour;
use crate::{Edit, Error, Masters, Settings};
pub use options::Balance;

/// Gives both handles of each cubic the same tension, or comes as near to that as the tolerance allows.
///
/// A handle's tension is its length as a share of the way to where the two handles' lines cross.
/// Only the lengths of handles change, and the tolerance covers their rounding. A curve that is
/// nearly straight, turns nearly round, or has its handles on opposite sides stays as it is.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, and [`Error::InvalidOption`] for a
/// tolerance that is not positive and for a contour or point that does not exist.
///
/// # Examples
///
/// ```
/// use outline_ops::{Balance, Outline, Settings, balance, kurbo::BezPath};
///
/// let bowl = Outline::from(&BezPath::from_svg("M0,0 C0,75 55,100 100,100 V0 Z").unwrap());
/// let edit = balance(&bowl, &Balance::default().tolerance(3.0), &Settings::default())?;
/// assert!(BezPath::from(edit.outline().unwrap()).to_svg().starts_with("M0,0 C0,61 39,100 100,100"));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn balance<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Balance,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let selected = (options.contours.as_deref(), options.points.as_deref());
    change_arms(masters.into(), selected, options.tolerance, settings, &even_arms)
}

fn even_arms(request: &ArmRequest, selection: &Selection) -> Vec<Option<Arms>> {
    let arms = |(segment, curve): (usize, PathSeg)| match curve {
        PathSeg::Cubic(cubic) if is_selected(request.first, segment, selection) => {
            fit_core::balanced(&cubic, request.allowances[segment], request.step)
        }
        _ => None,
    };
    request.contour.curves().enumerate().map(arms).collect()
}

fn is_selected(contour: &EditContour, segment: usize, selection: &Selection) -> bool {
    let count = contour.segments.len();
    let is_marked = |segment: usize| {
        let own = &contour.segments[segment];
        own.handles.points().any(|handle| selection.holds(&handle))
            || selection.holds(&own.start) && selection.holds(contour.end_of(segment))
    };
    let after = (contour.is_closed() || segment + 1 < count).then_some((segment + 1) % count);
    let ends = [
        (&contour.segments[segment].start, contour.before(segment)),
        (contour.end_of(segment), after),
    ];
    is_marked(segment)
        || ends
            .into_iter()
            .any(|(end, beyond)| selection.holds(end) && !beyond.is_some_and(is_marked))
}
