//! Measuring a result whose segments no longer correspond to its draft's, and saying so if it is
//! further off than it should be.

use kurbo::{PathSeg, Point};

use super::grid::LIMIT;
use super::round::coarsest_step;
use crate::arrangement::Source;
use crate::geometry::departure::{Departure, departure};
use crate::masters::boundary::Operands;
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;
use crate::{Note, NoteKind, Report};

/// By how much a measured distance may be too large: a fiftieth of a step of the grid, which leaves
/// it below what rounding may cost.
const PRECISION_IN_STEPS: f64 = 0.02;
/// The same where the grid is fine or there is none, for 1,000 units per em: three decimals.
const FINEST_PRECISION: f64 = 0.001;

fn precision(job: &Job, masters: &EditMasters) -> f64 {
    (PRECISION_IN_STEPS * coarsest_step(job, masters)).max(job.settings.scaled(FINEST_PRECISION))
}

pub(crate) fn curves_of(contours: &[EditContour]) -> Vec<PathSeg> {
    contours.iter().flat_map(EditContour::curves).collect()
}

/// Adds to the report how far the result is from its reference, and at least `least`. That counts
/// whatever was dropped on the way.
pub(crate) fn count_departure(
    job: &Job,
    reference: &[Source],
    result: &Operands,
    least: f64,
    tolerance: Option<f64>,
    report: &mut Report,
) {
    let precision = precision(job, &result.masters);
    let of_master =
        |(a, b): (&Source, Source)| departure(a.all_curves(), b.all_curves(), precision);
    let each = reference.iter().zip(result.sources()).map(of_master);
    let (master, found) = Departure::furthest(each);
    report.distance += found.distance.max(least);
    note_excess(job, &result.masters, tolerance, found.at.map(|at| (master, at)), report);
}

/// Adds a note, once, if the report's distance is more than the tolerance and rounding account for.
/// An operation without a tolerance may be off by one step of the grid.
pub(crate) fn note_excess(
    job: &Job,
    masters: &EditMasters,
    tolerance: Option<f64>,
    place: Option<(usize, Point)>,
    report: &mut Report,
) {
    if tolerance.is_some_and(|tolerance| report.distance <= tolerance)
        || report.notes.iter().any(|note| note.kind == NoteKind::BeyondTolerance)
    {
        return;
    }
    let step = coarsest_step(job, masters);
    let limit = tolerance.map_or(step, |tolerance| tolerance + LIMIT * step);
    if report.distance > limit + job.settings.scaled(FINEST_PRECISION) {
        let message = format!(
            "the result is up to {:.2} units from the true shape, as a part of that is too fine \
             for the {}",
            report.distance,
            if step > 0.0 && tolerance.is_none_or(|t| t < step) { "grid" } else { "tolerance" },
        );
        let (master, at) = place.unzip();
        let note = Note::new(NoteKind::BeyondTolerance, at, message);
        report.notes.push(note.in_master(master.unwrap_or(0)));
    }
}
