//! Repairing masters that do not interpolate.

mod options;
mod rebuild;

use kurbo::Point;

use crate::error::positive;
use crate::finish::{Overlaps, Rules, masters_onto_grid, write};
use crate::masters::matching::{Columns, Gauge, Matching, TOLERANCE};
use crate::masters::{EditMasters, Job};
use crate::{
    Edit, Error, Finding, Kind, Masters, Note, NoteKind, Outline, Report, Settings, parts_overlap,
};
pub use options::MakeCompatible;

/// Matches each master to the default one by shape, and keeps its ink.
///
/// It orders contours, and sets their start points and directions. A point that some masters lack is
/// taken out if none needs it, and is otherwise added to them. A line that faces a curve becomes a
/// flat curve. The report's findings list the repairs.
///
/// Masters that interpolate well stay as they are. So do those that differ in kind, or that cannot
/// be matched with confidence; a note then says why.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for a
/// tolerance that is not positive, and [`Error::TooComplex`] beyond a stated limit.
///
/// # Examples
///
/// ```
/// use outline_ops::{MakeCompatible, Outline, Settings, kurbo::BezPath, make_compatible};
///
/// let drawn = |svg| Outline::from(&BezPath::from_svg(svg).unwrap());
/// let masters = [drawn("M0,0 H80 V700 H0 Z"), drawn("M160,700 H0 V0 H160 V300 Z")];
/// let edit = make_compatible(&masters[..], &MakeCompatible::default(), &Settings::default())?;
/// assert!(edit.change(0).is_none());
/// assert_eq!(edit.change(1).unwrap().outline, drawn("M0,0 H160 V700 H0 Z"));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn make_compatible<'a>(
    masters: impl Into<Masters<'a>>,
    options: &MakeCompatible,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    match match_masters(masters.into(), options, settings)? {
        Ok(edit) => Ok(edit),
        Err(Refusal { master, at, cause }) => {
            let message = format!("master {master} was not matched: {cause}");
            Ok(Edit::left_out(Note::new(NoteKind::LeftOut, at, message).in_master(master)))
        }
    }
}

/// Why masters were left as they are.
pub(crate) struct Refusal {
    /// The caller's index of the master at fault.
    pub master: usize,
    pub at: Option<Point>,
    pub cause: String,
}

/// [`make_compatible`], for a caller that has names for the masters.
pub(crate) fn match_masters(
    masters: Masters,
    options: &MakeCompatible,
    settings: &Settings,
) -> Result<Result<Edit, Refusal>, Error> {
    masters.with_job(settings, |job| {
        let tolerance =
            positive("tolerance", options.tolerance.unwrap_or(settings.scaled(TOLERANCE)))?;
        if job.outlines.len() < 2 {
            return Ok(Ok(Edit::default()));
        }
        Ok(repair(job, Gauge { settings, tolerance })?.map(|edit| job.for_caller(edit)))
    })
}

fn repair(job: &Job, gauge: Gauge) -> Result<Result<Edit, Refusal>, Error> {
    let refusal =
        |master, at, cause| Ok(Err(Refusal { master: job.caller_index(master), at, cause }));
    let matching = match Matching::new(job, gauge) {
        Ok(matching) => matching,
        Err((master, doubt)) => return refusal(master, doubt.place(), doubt.to_string()),
    };
    let mut report = Report { findings: matching.findings(), ..Report::default() };
    let mismatch = job.mismatch();
    if report.findings.is_empty() && mismatch.is_none() {
        return Ok(Ok(Edit::default()));
    }
    for master in 0..job.outlines.len() {
        if let Some(at) = ink_changes(job, &matching, master)? {
            let cause = "a contour runs the other way, and reversing it would change the ink";
            return refusal(master, Some(at), cause.into());
        }
    }

    let mut masters = vec![Vec::new(); job.outlines.len()];
    let points_differ = matching.contours.iter().any(Columns::has_gaps);
    for columns in matching.contours {
        for (master, contour) in rebuild::contours(columns, gauge, points_differ, &mut report) {
            masters[master].push(contour);
        }
    }
    let rules = Rules { keeps_segments: true, ..Rules::new(Overlaps::AsInSource) };
    let mut masters = masters_onto_grid(job, EditMasters::new(masters), rules, &mut report)?;
    // A contour that remembers its source is written from the source's first point.
    masters.move_points(|_, contours| {
        let is_moved = |contour: &&mut crate::outline::EditContour| {
            contour.is_closed() && contour.first_compiled_segment() != 0
        };
        contours.iter_mut().filter(is_moved).for_each(|contour| contour.source = None);
    });
    let mut edit = write(job, &masters, report, Some(gauge.tolerance));
    // Only the kinds of points differed.
    if edit.report.findings.is_empty() {
        let master = edit.changes.iter().position(Option::is_some).unwrap_or(0);
        let at = mismatch.and_then(|found| found.other_at).unwrap_or_default();
        edit.report.findings.push(Finding::new(Kind::Incompatible, master, at));
    }
    Ok(Ok(edit))
}

/// A place at which the contours to be reversed in a master meet the ink of those that stay.
fn ink_changes(job: &Job, matching: &Matching, master: usize) -> Result<Option<Point>, Error> {
    let mut parts = [Outline::default(), Outline::default()];
    let tracks = matching.contours.iter().flat_map(|columns| &columns.tracks);
    for drawn in tracks.filter(|track| track.master == master).map(|track| &track.drawn) {
        let source = drawn.contour.source.filter(|_| drawn.contour.is_closed());
        let contour = source.map(|index| job.outlines[master].contours[index].clone());
        parts[usize::from(drawn.is_reversed)].contours.extend(contour);
    }
    if parts.iter().any(|part| part.contours.is_empty()) {
        return Ok(None);
    }
    Ok(parts_overlap(&parts)?.first().copied())
}
