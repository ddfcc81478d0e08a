//! Overlap removal as a step of other operations.

use kurbo::Point;

use super::partial::within_drift;
use super::shapes::Shapes;
use super::stage::Stage;
use crate::arrangement::{Ink, Role, overlap_places, source_of_contours};
use crate::masters::boundary::{Operands, Resolver};
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;
use crate::{Error, Outline, Report};

pub(crate) const TOO_LARGE: Error =
    Error::unsolved("the masters have too many segments to be matched");

/// Redraws contours as the boundary of their ink, unrounded; `None` if they are that already.
/// [`Ink::Positive`] runs counter-clockwise.
pub(crate) fn resolve(
    contours: &[EditContour],
    ink: Ink,
) -> Result<Option<Vec<EditContour>>, Error> {
    let resolver = Resolver::for_draft(ink);
    let sources = [source_of_contours(contours, |_| Role::Subject)];
    let result = resolver.solve(&sources)?.and_then(|solutions| {
        let operands = Operands::subjects(EditMasters::single(contours.to_vec()));
        resolver.redraw(&operands, &sources, &solutions, &mut Report::default())
    });
    Ok(result.map(|operands| operands.masters.into_first()))
}

/// [`resolve`] for compatible masters, which stay so whatever the drift: a segment or contour that
/// only some masters need has no length in the others.
pub(crate) fn resolve_together(
    _job: &Job,
    masters: EditMasters,
    ink: Ink,
) -> Result<(EditMasters, Report), Error> {
    let (operands, mut report) = (Operands::subjects(masters), Report::default());
    let result = resolve_whole(Stage::Draft, ink, &operands, &mut report)?;
    Ok((result.unwrap_or(operands).masters, report))
}

/// As much of [`resolve_together`] as keeps the shapes between the masters within the drift. A note
/// says what is left.
pub(crate) fn resolve_within_drift(
    job: &Job,
    masters: EditMasters,
    ink: Ink,
) -> Result<(EditMasters, Report), Error> {
    let (operands, mut report) = (Operands::subjects(masters), Report::default());
    let result = within_drift(Stage::Draft, ink, job, &operands, &mut report)?;
    Ok((result.unwrap_or(operands).masters, report))
}

/// What [`remove_overlap`](crate::remove_overlap()) does, on masters that are being edited: rounded,
/// within the drift, and `None` if unchanged.
pub(crate) fn remove_rounded(
    job: &Job,
    masters: &EditMasters,
) -> Result<(Option<EditMasters>, Report), Error> {
    let (operands, mut report) = (Operands::subjects(masters.clone()), Report::default());
    let result = match masters.len() {
        1 => resolve_whole(Stage::Font(job), Ink::NonZero, &operands, &mut report)?,
        _ => within_drift(Stage::Font(job), Ink::NonZero, job, &operands, &mut report)?,
    };
    Ok((result.map(|operands| operands.masters), report))
}

/// Whether edited masters have the ink of the job's own at these places between them.
pub(crate) fn is_within_drift(
    job: &Job,
    places: &[Vec<f64>],
    masters: &EditMasters,
) -> Result<bool, Error> {
    let [before, after] = [EditMasters::of(job.outlines), masters.clone()]
        .map(|own| Operands::subjects(own).sources());
    Ok(Shapes::new(&before, Ink::NonZero, places, job.settings.drift_limit())
        .excess(&after, 0)?
        .is_none())
}

fn resolve_whole(
    stage: Stage,
    ink: Ink,
    operands: &Operands,
    report: &mut Report,
) -> Result<Option<Operands>, Error> {
    let (resolver, sources) = (stage.resolver(ink), operands.sources());
    let Some(solutions) = resolver.solve(&sources)? else { return Ok(None) };
    let mut result = resolver.redraw(operands, &sources, &solutions, report).ok_or(TOO_LARGE)?;
    stage.finish(&mut result, &solutions, report)?;
    Ok(Some(result))
}

/// The places at which parts of a glyph, such as its own contours and its components, overlap each
/// other. Overlaps within one part do not count.
///
/// # Errors
///
/// Those of [`overlaps`](crate::overlaps()), for any part or for all together.
pub fn parts_overlap(parts: &[Outline]) -> Result<Vec<Point>, Error> {
    let mut contours = Vec::new();
    for part in parts {
        part.validate()?;
        let own = EditContour::all(part);
        contours.extend(resolve(&own, Ink::NonZero)?.unwrap_or(own));
    }
    overlap_places(&contours)
}
