//! The steps of the finish, in order.

use kurbo::Point;

use super::crossings::Crossings;
use super::cut_out::{cut_out, keeps_drawn_points};
use super::draft::{Overlaps, Rules};
use super::measure::count_departure;
use super::{round, slivers};
use crate::masters::boundary::Operands;
use crate::masters::{EditMasters, Job};
use crate::{Error, Note, NoteKind, Report};

/// Puts a draft on the grid, repairs what that spoils, and adds to the report how far it moved.
/// Returns the new crossings that are left, for which the report has a note.
pub(crate) fn onto_grid(
    job: &Job,
    operands: &mut Operands,
    rules: Rules,
    report: &mut Report,
) -> Result<Vec<Point>, Error> {
    let thinned = rules.finest.map(|finest| slivers::drop_finest(job, operands, finest));
    let slivers::Dropped { mut reference, mut moved } = thinned.unwrap_or_default();
    operands.masters.update_implied_points();
    let ideal = round::has_grid(job.settings).then(|| operands.masters.clone());
    let rounding =
        ideal.as_ref().map_or(0.0, |from| round::masters(job, from, &mut operands.masters));
    let is_verified = matches!(rules.overlaps, Overlaps::Nowhere | Overlaps::AsDrafted);
    let mut crossings = Crossings::default();
    if !is_verified || moved + rounding > 0.0 {
        crossings = Crossings::find(job, operands, ideal.as_ref(), rules.overlaps)?;
    }
    let nudged =
        ideal.as_ref().map_or(0.0, |from| crossings.avoid(job, from, operands, rules.overlaps));
    moved += rounding.max(nudged);
    if let Some(ideal) = ideal.as_ref().filter(|_| !rules.keeps_segments) {
        slivers::drop_collapsed(&mut operands.masters, ideal);
    }
    if rules.cuts_crossings && !rules.keeps_segments && crossings.can_be_cut_out() {
        let masters = ideal.unwrap_or_else(|| operands.masters.clone());
        let drafted = Operands { masters, roles: operands.roles.clone(), ..*operands }.sources();
        match cut_out(job, operands, &mut report.tier)? {
            Some(cut)
                if rules.overlaps == Overlaps::Nowhere
                    || keeps_drawn_points(job, operands, &cut) =>
            {
                (*operands, crossings) = (cut, Crossings::default());
                reference.get_or_insert(drafted);
            }
            None if rules.overlaps == Overlaps::Nowhere && job.outlines.len() == 1 => {
                return Err(Error::unsolved(
                    "rounding keeps making new crossings; use a finer grid",
                ));
            }
            _ => {}
        }
    }
    match reference {
        Some(reference) => {
            count_departure(job, &reference, operands, moved, rules.tolerance, report)
        }
        None => report.distance += moved,
    }
    let (left, is_requested) = crossings.left(job, rules.overlaps);
    let message = match is_requested {
        true => "the edit makes the outline cross itself",
        false => "the new points make the outline cross itself; a finer grid would avoid that",
    };
    let note = |at: &Point| Note::new(NoteKind::NewCrossing, Some(*at), message);
    report.notes.extend(left.first().map(|at| note(at).in_master(crossings.first_master())));
    Ok(left)
}

/// [`onto_grid`] for masters of which every contour takes part.
pub(crate) fn masters_onto_grid(
    job: &Job,
    masters: EditMasters,
    rules: Rules,
    report: &mut Report,
) -> Result<EditMasters, Error> {
    let mut operands = Operands::subjects(masters);
    onto_grid(job, &mut operands, rules, report)?;
    Ok(operands.masters)
}
