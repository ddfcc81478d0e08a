//! What overlap removal and the four booleans share.

use super::partial::within_drift;
use super::resolver::Resolver;
use crate::arrangement::{Ink, Role, solve, source_of};
use crate::finish::write;
use crate::masters::Job;
use crate::masters::boundary::Operands;
use crate::outline::EditContour;
use crate::{Edit, Error, Outline, Report};

pub(crate) fn run_boolean(
    job: &Job,
    inputs: &[Outline],
    roles: Vec<Role>,
    ink: Ink,
) -> Result<Edit, Error> {
    let resolver = Resolver::rounded(ink, inputs, job.settings);
    let mut report = Report::default();
    let operands = |roles| Operands {
        masters: inputs.iter().map(EditContour::all).collect(),
        roles,
        keeps_source_indices: true,
    };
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
        return Ok(Edit { changes: Vec::new(), report });
    };
    let operands = operands(roles);
    let result = match inputs {
        [_] => match resolver.redraw(&operands, &sources, &solutions, &mut report) {
            Some(result) => Some(resolver.finished(result, &solutions, &mut report)?),
            None => None,
        },
        _ => within_drift(&resolver, job, &operands, &mut report)?,
    };
    Ok(write(job, result.as_ref().map_or(&[], |result| &result.masters), report))
}
