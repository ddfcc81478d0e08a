//! Listing the faults of a glyph.

use super::context::Context;
use super::decompose::decompose;
use super::draft::Draft;
use super::effect::{include_former_components, is_wanted};
use super::error::Error;
use super::groups::{Grouping, interpolating};
use super::model::Master;
use super::report::{Note, Reason, Report};
use super::{directions, exported, faults};
use crate::ops::clean::{check_drawings, check_matching};
use crate::{Check, Finding, Kind};

pub(super) fn check(
    context: &Context,
    masters: &[Master],
    options: &Check,
) -> Result<Report, Error> {
    let grouping = Grouping::new(context, masters);
    let mut report = Report::default();
    for group in &grouping.groups {
        let before: Vec<&Master> = group.members.iter().map(|&index| &masters[index]).collect();
        if let Some(reason) = exported::special(&before) {
            report.note(Note::left_out(reason, None));
            continue;
        }
        let mut draft = Draft::new(masters, group);
        let checked = check_group(context, &mut draft, options.clone());
        checked.map_err(|error| error.in_group(&group.members, masters.len()))?;
        exported::explain_unknown_bases(context, &before, &mut draft.report.notes);
        report.absorb(draft.report, &group.members);
    }
    for set in &interpolating(context, masters) {
        let mut draft = Draft::new(masters, set);
        let found = draft.with_outlines(|all| check_matching(all, options, context.settings));
        let mut findings =
            found.map_err(|error| Error::from(error).in_group(&set.members, masters.len()))?;
        faults::between_masters(context, &draft, &mut findings);
        for finding in findings {
            let finding = Finding { master: set.members[finding.master], ..finding };
            if is_wanted(finding.kind, &options.only, &options.skip)
                && !report.findings.contains(&finding)
            {
                report.findings.push(finding);
            }
        }
    }
    let wants_mismatch = is_wanted(Kind::Incompatible, &options.only, &options.skip);
    if let Some(mismatch) = grouping.fault(masters).filter(|_| wants_mismatch) {
        let master = mismatch.masters[1];
        let Note { at, message, .. } = Note::mismatch(context.font, masters, mismatch, "");
        report.findings.push(Finding::saying(
            Kind::Incompatible,
            master,
            at.unwrap_or_default(),
            &message,
        ));
    }
    Ok(report)
}

fn check_group(context: &Context, draft: &mut Draft, mut options: Check) -> Result<(), Error> {
    draft.place_components(context)?;
    decompose(context, draft, None)?;
    include_former_components(draft.is_decomposed, &mut options.only, &options.skip);
    options.components.clone_from(&draft.components);
    if draft.masters[0].glyph.point_count() > 0 {
        draft.read_heights(context);
    }
    let mut findings =
        draft.with_outlines(|all| check_drawings(all, &options, context.settings))?;
    directions::excuse(context, draft, &mut findings);
    faults::in_components(context, draft, &mut findings);
    findings.retain(|finding| is_wanted(finding.kind, &options.only, &options.skip));
    fit_core::sort_by_key(&mut findings, |finding| (finding.master, finding.kind));
    draft.report.findings = findings;
    if !draft.has_placed_components() {
        draft.report.note(Note::left_out(Reason::BasesUnknown, None));
    }
    Ok(())
}
