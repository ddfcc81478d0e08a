//! A change of weight that keeps the heights and side bearings.

mod grown;
mod heights;
mod options;
mod plan;
mod run;
mod shifts;
mod warp;

use crate::sweep::amounts::edit_by_amounts;
use crate::{Edit, Error, Masters, Settings};
pub(crate) use heights::{Lines, Stance};
pub use options::Embolden;

/// Makes vertical stems thicker by `x` and horizontal strokes by `y`, and keeps the baseline, the heights,
/// their overshoots and the side bearings.
///
/// Straight stems keep their angle, and strokes and gaps stay [open](Embolden::min_stroke).
///
/// The caller then adds [`Embolden::advance_change`] to the advance, and moves the anchors with
/// [`Embolden::moved_anchor`].
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for amounts
/// that are out of range or not one for each master, [`Error::TooComplex`] beyond a stated limit,
/// and [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Embolden, Outline, Settings, embolden, kurbo::BezPath};
///
/// let letter = |path| Outline::from(&BezPath::from_svg(path).unwrap());
/// let (light, options) = (letter("M50,0 H400 V30 H80 V700 H50 Z"), Embolden::by(40.0, 20.0));
/// let edit = embolden(&light, &options, &Settings::default())?;
/// assert_eq!(edit.outline(), Some(&letter("M50,0 H440 V50 H120 V700 H50 Z")));
/// assert_eq!(options.advance_change(0), 40.0);
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn embolden<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Embolden,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    edit_by_amounts(masters.into(), settings, &|job, amounts| run::run(job, options, amounts))
}
