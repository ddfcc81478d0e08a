//! Overlap removal and the boolean operations.
//!
//! `engine` finds the boundary of one master's ink as ranges of source segments, `family` gives the
//! masters' boundaries one structure, `emit` cuts them from the source, and `onto_grid` rounds them.

mod drawing;
mod emit;
mod engine;
mod family;
mod onto_grid;
mod operations;
mod options;
mod queries;
mod task;

use crate::family::Job;
use crate::outline::chain::Chain;
use crate::{Error, Report};
use drawing::Drawing;
pub(crate) use engine::{Ink, Nesting, signed_area, winding_at};
pub use operations::{combine, knife, remove_overlap};
pub use options::{BooleanOp, Combine, FillRule, Knife, RemoveOverlap};
pub(crate) use queries::{nesting, overlap_places, overlap_places_among};
pub use queries::{overlaps, parts_overlap};
use task::Task;

const TOO_LARGE: Error =
    Error::Unsolved { cause: "the masters have too many segments to be matched" };

/// For each master, its chains.
type Drafts = Vec<Vec<Chain>>;

/// Redraws chains as the boundary of their ink, unrounded; `None` if they are that already.
/// [`Ink::Positive`] runs counter-clockwise.
pub(crate) fn resolve(chains: &[Chain], ink: Ink) -> Result<Option<Vec<Chain>>, Error> {
    let task = Task::draft(ink);
    let sources = [drawing::source(chains, |_| engine::Role::Subject)];
    let result = task.solve(&sources)?.and_then(|solutions| {
        let drawing = Drawing::of_drafts(&[chains.to_vec()]);
        task.redraw(&drawing, &sources, &solutions, &mut Report::default())
    });
    Ok(result.and_then(|mut drawing| drawing.masters.pop()))
}

/// [`resolve`] for compatible masters, which stay so whatever the drift: a segment or contour that
/// only some masters need has no length in the others.
pub(crate) fn resolve_together(
    _job: &Job,
    drafts: &[Vec<Chain>],
    ink: Ink,
) -> Result<(Drafts, Report), Error> {
    let (drawing, mut report) = (Drawing::of_drafts(drafts), Report::default());
    let result = resolve_with(&Task::draft(ink), &drawing, &mut report)?;
    Ok((result.unwrap_or(drawing).masters, report))
}

/// As much of [`resolve_together`] as keeps the shapes between the masters within the drift. A note
/// says what is left.
pub(crate) fn resolve_within_drift(
    job: &Job,
    drafts: &[Vec<Chain>],
    ink: Ink,
) -> Result<(Drafts, Report), Error> {
    let (drawing, mut report) = (Drawing::of_drafts(drafts), Report::default());
    let result = family::within_drift(&Task::draft(ink), job, &drawing, &mut report)?;
    Ok((result.unwrap_or(drawing).masters, report))
}

/// What [`remove_overlap`] does, on drafts: rounded, within the drift, and `None` if unchanged.
pub(crate) fn remove_rounded(
    job: &Job,
    drafts: &[Vec<Chain>],
) -> Result<(Option<Drafts>, Report), Error> {
    let task = Task::rounded(Ink::NonZero, job.outlines, job.settings);
    let (drawing, mut report) = (Drawing::of_drafts(drafts), Report::default());
    let result = match drafts {
        [_] => resolve_with(&task, &drawing, &mut report)?,
        _ => family::within_drift(&task, job, &drawing, &mut report)?,
    };
    Ok((result.map(|drawing| drawing.masters), report))
}

fn resolve_with(
    task: &Task,
    drawing: &Drawing,
    report: &mut Report,
) -> Result<Option<Drawing>, Error> {
    let sources = drawing.sources();
    let Some(solutions) = task.solve(&sources)? else { return Ok(None) };
    let result = task.redraw(drawing, &sources, &solutions, report).ok_or(TOO_LARGE)?;
    task.finished(result, &solutions, report).map(Some)
}
