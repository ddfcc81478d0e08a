//! Finding and fixing faults.

mod advice;
mod also;
mod between;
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
use crate::{Edit, Error, Kind, Masters, Report, Settings};
pub use check::check;
pub(crate) use check::{check_drawings, check_matching};
use inspection::{Criteria, Inspection};
pub use options::{Check, Clean};
use rounds::{Purpose, fix_all};

/// A fix on request can expose another fault, but real glyphs settle in three rounds.
const MOST_ROUNDS: usize = 8;

/// Fixes every [`Kind`] of fault that needs no designer's eye, and lists them in the report.
///
/// Corners, extrema, named points and open contours stay, and a second run changes nothing. In a
/// family, a point goes only if it can go in every master.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for a
/// tolerance that is not positive or a kind in `also` that has no fix, [`Error::TooComplex`] beyond a stated limit, and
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
    let Clean { tolerance, only, skip, direction, also } = options;
    let criteria =
        Criteria { tolerance: *tolerance, only: only.as_deref(), skip, direction: *direction };
    if let Some(kind) = also.iter().find(|kind| !also::KINDS.contains(kind)) {
        let names = also::KINDS.map(Kind::name).join(", ");
        return Err(Error::option("also", format!("takes {names}, but not {kind}")));
    }
    let also: Vec<Kind> = also.iter().copied().filter(|kind| !skip.contains(kind)).collect();
    masters.into().edit(settings, |job| {
        let inspection = Inspection::new(job, &criteria)?;
        let mut drafts = EditMasters::of(job.outlines);
        let (changed, mut report) = fix_all(&inspection, &mut drafts, Purpose::Fix)?;
        let is_redrawn =
            !also.is_empty() && fix_also(&inspection, &also, &mut drafts, &mut report)?;
        if !changed && !is_redrawn {
            return Ok(Edit::unchanged(report));
        }
        report.notes.extend(inspection.tolerance.note.clone());
        Ok(write(job, &drafts, report, Some(inspection.tolerance.fit).filter(|_| !is_redrawn)))
    })
}

/// Makes the fixes on request, and cleans up after them, until a second run would find nothing.
fn fix_also(
    inspection: &Inspection,
    kinds: &[Kind],
    drafts: &mut EditMasters,
    report: &mut Report,
) -> Result<bool, Error> {
    let (before, mut further) = (drafts.clone(), Report::default());
    for _ in 0..MOST_ROUNDS {
        let cleaned = drafts.clone();
        if !also::fix(inspection, kinds, drafts, &mut further)? {
            break;
        }
        report.distance += also::distance(inspection, &cleaned, drafts);
        let (_, cleaned) = fix_all(inspection, drafts, Purpose::Fix)?;
        report.distance += cleaned.distance;
        further.findings.extend(cleaned.findings);
    }
    report.findings.extend(further.findings);
    for note in further.notes {
        report.notes.extend((!report.notes.contains(&note)).then_some(note));
    }
    Ok(*drafts != before)
}
