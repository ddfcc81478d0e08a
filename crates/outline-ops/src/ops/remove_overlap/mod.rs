//! Overlap removal.

mod options;

use crate::arrangement::Ink;
use crate::masters::boundary::select;
use crate::overlaps::run_boolean;
use crate::{BooleanOp, Edit, Error, FillRule, Masters, Settings};
pub use options::RemoveOverlap;

/// Redraws the closed contours as the edge of their ink, so that none overlaps another or itself.
///
/// New segments are cut from the source's, so the shape is true to about a billionth of the glyph's
/// size before rounding. Contours that touch nothing keep their bits. In a family, an overlap whose
/// removal would move the shapes between the masters beyond the drift stays, with a note.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for an
/// unusable selection or setting, [`Error::TooComplex`] beyond a stated limit, and
/// [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Outline, RemoveOverlap, Settings, kurbo::BezPath, remove_overlap};
///
/// let squares = BezPath::from_svg("M0,0 H1 V1 H0 Z M1,0 H2 V1 H1 Z")?;
/// let edit = remove_overlap(&Outline::from(&squares), &RemoveOverlap::default(), &Settings::default())?;
/// let rectangle = BezPath::from_svg("M0,0 H2 V1 H0 Z")?;
/// assert_eq!(edit.outline(), Some(&Outline::from(&rectangle)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn remove_overlap<'a>(
    masters: impl Into<Masters<'a>>,
    options: &RemoveOverlap,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let ink = match options.fill {
        FillRule::NonZero => Ink::NonZero,
        fill => BooleanOp::Union.ink(fill),
    };
    masters.into().edit(settings, |job| {
        let roles = select(job.outlines[0].contours.len(), options.contours.as_deref())?;
        run_boolean(job, job.outlines, roles, ink)
    })
}
