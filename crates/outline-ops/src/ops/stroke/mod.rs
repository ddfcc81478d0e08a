//! Drawing along contours with a nib.

mod options;
mod spines;

use super::selection::on_contours;
use crate::sweep::amounts::edit_by_amounts;
use crate::{Edit, Error, Masters, Settings};
pub use options::{Side, Stroke, WidthAt};

/// Replaces each contour, open or closed, by the ink that a nib leaves along it.
///
/// Strokes that overlap are united. Lone points pass through, and a width of zero changes nothing.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for a width
/// or a nib out of range, [`Error::TooComplex`] beyond a stated limit, and [`Error::Unsolved`] if
/// no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Outline, Settings, Stroke, kurbo::BezPath, stroke};
///
/// let drawn = |path| Outline::from(&BezPath::from_svg(path).unwrap());
/// let (dash, settings) = (drawn("M0,0 H100"), Settings::default());
/// let edit = stroke(&dash, &Stroke::of_width(20.0), &settings)?;
/// assert_eq!(edit.outline(), Some(&drawn("M0,-10 H100 V10 H0 Z")));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn stroke<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Stroke,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    edit_by_amounts(masters.into(), settings, &|job, amounts| {
        on_contours(job, options.contours.as_deref(), &|job| spines::run(job, options, amounts))
    })
}
