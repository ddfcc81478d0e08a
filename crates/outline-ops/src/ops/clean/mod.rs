//! Finding and fixing faults.

mod advice;
mod check;
mod degenerate;
mod deletions;
mod direction;
mod flaws;
mod inspection;
mod options;
mod partners;
mod rounds;
mod stretch;

use crate::finish::write;
use crate::masters::EditMasters;
use crate::{Edit, Error, Masters, Settings};
pub use check::check;
use inspection::{Criteria, Inspection};
pub use options::{Check, Clean};
use rounds::{Purpose, fix_all};

/// Fixes every [`Kind`](crate::Kind) of fault that needs no designer's eye, and lists them in the report.
///
/// Corners, extrema, named points and open contours stay, and a second run changes nothing. In a
/// family, a point goes only if it can go in every master.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for a
/// tolerance that is not positive, [`Error::TooComplex`] beyond a stated limit, and
/// [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Clean, Kind, Outline, Settings, clean, kurbo::BezPath};
///
/// let square = Outline::from(&BezPath::from_svg("M0,0 H40 H100 V100 H0 Z").unwrap());
/// let edit = clean(&square, &Clean::default(), &Settings::default())?;
/// assert_eq!(edit.outline().unwrap().contours[0].points.len(), 4);
/// assert_eq!(edit.report().findings[0].kind, Kind::CollinearPoint);
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn clean<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Clean,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let Clean { tolerance, only, skip, direction } = options;
    let criteria =
        Criteria { tolerance: *tolerance, only: only.as_deref(), skip, direction: *direction };
    masters.into().edit(settings, |job| {
        let inspection = Inspection::new(job, &criteria)?;
        let mut drafts = EditMasters::of(job.outlines);
        let (changed, mut report) = fix_all(&inspection, &mut drafts, Purpose::Fix)?;
        if !changed {
            return Ok(Edit::unchanged(report));
        }
        report.notes.extend(inspection.tolerance.note.clone());
        Ok(write(job, &drafts, report, Some(inspection.tolerance.fit)))
    })
}
