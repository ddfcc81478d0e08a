//! Overlap removal as a step of other operations.

use kurbo::Point;

use super::partial::within_drift;
use super::resolver::Resolver;
use crate::arrangement::{Ink, Role, overlap_places, source_of_contours};
use crate::masters::Job;
use crate::masters::boundary::Operands;
use crate::outline::EditContour;
use crate::{Error, Outline, Report};

pub(crate) const TOO_LARGE: Error =
    Error::unsolved("the masters have too many segments to be matched");

/// For each master, its contours.
type Drafts = Vec<Vec<EditContour>>;

/// Redraws contours as the boundary of their ink, unrounded; `None` if they are that already.
/// [`Ink::Positive`] runs counter-clockwise.
pub(crate) fn resolve(
    contours: &[EditContour],
    ink: Ink,
) -> Result<Option<Vec<EditContour>>, Error> {
    let resolver = Resolver::draft(ink);
    let sources = [source_of_contours(contours, |_| Role::Subject)];
    let result = resolver.solve(&sources)?.and_then(|solutions| {
        let operands = Operands::of_drafts(&[contours.to_vec()]);
        resolver.redraw(&operands, &sources, &solutions, &mut Report::default())
    });
    Ok(result.and_then(|mut operands| operands.masters.pop()))
}

/// [`resolve`] for compatible masters, which stay so whatever the drift: a segment or contour that
/// only some masters need has no length in the others.
pub(crate) fn resolve_together(
    _job: &Job,
    drafts: &[Vec<EditContour>],
    ink: Ink,
) -> Result<(Drafts, Report), Error> {
    let (operands, mut report) = (Operands::of_drafts(drafts), Report::default());
    let result = resolve_with(&Resolver::draft(ink), &operands, &mut report)?;
    Ok((result.unwrap_or(operands).masters, report))
}

/// As much of [`resolve_together`] as keeps the shapes between the masters within the drift. A note
/// says what is left.
pub(crate) fn resolve_within_drift(
    job: &Job,
    drafts: &[Vec<EditContour>],
    ink: Ink,
) -> Result<(Drafts, Report), Error> {
    let (operands, mut report) = (Operands::of_drafts(drafts), Report::default());
    let result = within_drift(&Resolver::draft(ink), job, &operands, &mut report)?;
    Ok((result.unwrap_or(operands).masters, report))
}

/// What [`remove_overlap`] does, on drafts: rounded, within the drift, and `None` if unchanged.
pub(crate) fn remove_rounded(
    job: &Job,
    drafts: &[Vec<EditContour>],
) -> Result<(Option<Drafts>, Report), Error> {
    let resolver = Resolver::rounded(Ink::NonZero, job.outlines, job.settings);
    let (operands, mut report) = (Operands::of_drafts(drafts), Report::default());
    let result = match drafts {
        [_] => resolve_with(&resolver, &operands, &mut report)?,
        _ => within_drift(&resolver, job, &operands, &mut report)?,
    };
    Ok((result.map(|operands| operands.masters), report))
}

fn resolve_with(
    resolver: &Resolver,
    operands: &Operands,
    report: &mut Report,
) -> Result<Option<Operands>, Error> {
    let sources = operands.sources();
    let Some(solutions) = resolver.solve(&sources)? else { return Ok(None) };
    let result = resolver.redraw(operands, &sources, &solutions, report).ok_or(TOO_LARGE)?;
    resolver.finished(result, &solutions, report).map(Some)
}

/// The places at which parts of a glyph, such as its own contours and its components, overlap each
/// other. Overlaps within one part do not count.
pub fn parts_overlap(parts: &[Outline]) -> Result<Vec<Point>, Error> {
    let mut contours = Vec::new();
    for part in parts {
        part.validate()?;
        let own = EditContour::all(part);
        contours.extend(resolve(&own, Ink::NonZero)?.unwrap_or(own));
    }
    overlap_places(&contours)
}
