//! From a draft to an [`Edit`].

use super::draft::{Draft, Rules};
use super::measure::note_excess;
use super::round::coarsest_step;
use super::steps::{masters_onto_grid, onto_grid};
use super::tolerance::Tolerance;
use crate::masters::boundary::Operands;
use crate::masters::{EditMasters, Job};
use crate::{Change, Edit, Error, Note, NoteKind, Outline, Report};

/// How often a refit is tried again with a tighter tolerance near its crossings. By then the
/// tolerance there is a seventieth, and only the grid can be at fault.
const RETRIES: usize = 4;

/// Rounds, verifies, repairs, measures and writes a draft.
pub(crate) fn finish(job: &Job, draft: Draft) -> Result<Edit, Error> {
    let Draft { masters, mut report, rules } = draft;
    let masters = masters_onto_grid(job, masters, rules, &mut report)?;
    Ok(write(job, &masters, report, rules.tolerance))
}

/// Finishes an operation that draws the source again within a tolerance.
///
/// Where the result gets a crossing that the source has not, `draw` is called again with a
/// tolerance that is tighter there. That keeps a hairline whole, where cutting the crossing out
/// would break it. If no tolerance helps, the first draft is finished as any other.
pub(crate) fn refit(
    job: &Job,
    tolerance: &Tolerance,
    draw: impl Fn(&Tolerance) -> Result<Draft, Error>,
) -> Result<Edit, Error> {
    let drafted = |tolerance: &Tolerance, cuts_crossings: bool| {
        let mut draft = draw(tolerance)?;
        draft.rules = Rules { cuts_crossings, tolerance: Some(tolerance.fit), ..draft.rules };
        draft.report.notes.splice(..0, tolerance.note.clone());
        Ok::<Draft, Error>(draft)
    };
    let mut tighter = tolerance.clone();
    for _ in 0..=RETRIES {
        let Draft { masters, mut report, rules } = drafted(&tighter, false)?;
        if masters.is_as_in(job.outlines) {
            return Ok(Edit::unchanged(report));
        }
        let mut operands = Operands::subjects(masters);
        let crossings = onto_grid(job, &mut operands, rules, &mut report)?;
        if crossings.is_empty() {
            return Ok(write(job, &operands.masters, report, rules.tolerance));
        }
        tighter.tighten(crossings, coarsest_step(job, &operands.masters));
    }
    finish(job, drafted(tolerance, true)?)
}

/// Writes masters that have been through [`onto_grid`]. One that equals its source is unchanged.
pub(crate) fn write(
    job: &Job,
    masters: &EditMasters,
    mut report: Report,
    tolerance: Option<f64>,
) -> Edit {
    let if_changed =
        |(change, source): (Change, &Outline)| (change.outline != *source).then_some(change);
    let written = masters.write(&job.outlines[0]);
    let changes: Vec<_> = written.into_iter().zip(job.outlines).map(if_changed).collect();
    if changes.iter().flatten().any(|change| change.outline.contours.is_empty()) {
        report.notes.push(Note::new(NoteKind::Empty, None, "no contour is left"));
    }
    if tolerance.is_some() {
        note_excess(job, masters, tolerance, None, &mut report);
    }
    Edit { changes, report }
}
