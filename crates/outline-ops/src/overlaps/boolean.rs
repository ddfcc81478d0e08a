//! What overlap removal and the four booleans share.

use super::partial::within_drift;
use super::stage::Stage;
use crate::arrangement::{Ink, Role, solve, source_of};
use crate::finish::write;
use crate::masters::boundary::Operands;
use crate::masters::{EditMasters, Job};
use crate::{Edit, Error, Outline, Report};

pub(crate) fn run_boolean(
    job: &Job,
    inputs: &[Outline],
    roles: Vec<Role>,
    ink: Ink,
) -> Result<Edit, Error> {
    let mut report = Report::default();
    let operands =
        |roles| Operands { masters: EditMasters::of(inputs), roles, keeps_source_indices: true };
    // Most glyphs have no overlap, so the engine reads the outlines before any contour is built.
    let mut changed = None;
    for (master, outline) in inputs.iter().enumerate() {
        let source = source_of(outline, |contour| roles[contour]);
        let solution = solve(&source, ink).map_err(|error| error.with_master(Some(master)))?;
        if !solution.is_source(&source, ink) {
            changed = Some(([source], [solution]));
            break;
        }
        // An operand's hairline may have been merged away.
        if roles.contains(&Role::Operand) {
            report.distance = report.distance.max(solution.distance);
        }
    }
    let Some((sources, solutions)) = changed else {
        return Ok(Edit::unchanged(report));
    };
    let (operands, with_operands) = (operands(roles), job.with_outlines(inputs));
    let stage = Stage::Font(&with_operands);
    let mut result;
    if inputs.len() == 1 {
        result = stage.resolver(ink).redraw(&operands, &sources, &solutions, &mut report);
        result.iter_mut().try_for_each(|result| stage.finish(result, &solutions, &mut report))?;
    } else {
        result = within_drift(stage, ink, job, &operands, &mut report)?;
    }
    Ok(match result {
        Some(result) => write(job, &result.masters, report, None),
        None => Edit::unchanged(report),
    })
}
