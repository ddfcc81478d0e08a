//! Where components keep an edit from having its effect.

use super::context::Context;
use super::draft::Draft;
use super::effect::{Effect, finds_component_overlaps};
use super::parts;
use super::report::{Note, Reason};
use crate::{BooleanOp, Error, Finding, Kind, Operation, Outline};

/// Whether a boolean operation or a knife would change the ink of a master's components.
pub(super) fn cuts_components(
    operation: &Operation,
    master: usize,
    placed: &[Outline],
) -> Result<bool, Error> {
    let mut boxes = placed.iter().filter_map(parts::control_box);
    match operation {
        Operation::Combine(options) if options.op == BooleanOp::Intersection => {
            Ok(boxes.next().is_some())
        }
        Operation::Combine(options) => {
            match options.operands.get(master).or(options.operands.first()) {
                Some(operand) => parts::shares_ink(operand, placed),
                None => Ok(false),
            }
        }
        Operation::Knife(options) => {
            let blade = parts::control_box(&options.path);
            Ok(blade.is_some_and(|blade| boxes.any(|part| part.overlaps(blade))))
        }
        _ => Ok(false),
    }
}

/// Reports what the components that a glyph still has kept an operation from doing.
pub(super) fn report(context: &Context, draft: &mut Draft, operation: &Operation) {
    if draft.masters[0].glyph.components.is_empty() {
        return;
    }
    if finds_component_overlaps(operation) {
        draft.report.component_overlaps = component_overlaps(draft);
    }
    let at = draft.report.component_overlaps.first().map(|finding| finding.at);
    let is_known = draft.has_placed_components();
    let reason = match Effect::of(operation) {
        Effect::Redraws => None,
        Effect::Merges if is_known => at.map(|_| Reason::ComponentsOverlap),
        Effect::Merges => {
            let glyph = &draft.masters[0].glyph;
            let parts = glyph.components.len() + usize::from(!glyph.outline.contours.is_empty());
            (parts > 1 && finds_component_overlaps(operation)).then_some(Reason::BasesUnknown)
        }
        Effect::Cuts => {
            let is_cut = |(master, placed): (usize, &Vec<Outline>)| {
                cuts_components(operation, master, placed).unwrap_or(true)
            };
            let is_cut = !is_known || draft.components.iter().enumerate().any(is_cut);
            is_cut.then_some(Reason::ComponentsNotCut)
        }
        Effect::ChangesWeight if is_known => {
            let mut bases = draft.masters[0].glyph.bases().zip(&draft.components[0]);
            let is_left = |(base, placed): &(&str, &Outline)| {
                !placed.contours.is_empty() && context.font.is_edited(base) != Some(true)
            };
            bases.find(is_left).map(|(base, _)| Reason::BaseNotEdited(base.to_owned()))
        }
        Effect::ChangesWeight => Some(Reason::BasesUnknown),
    };
    if let Some(reason) = reason {
        let first = draft.report.component_overlaps.first();
        let shares = Vec::from_iter(first.map(|finding| (finding.master, 1.0)));
        draft.report.note(Note { shares, ..Note::left_out(reason, at) });
    }
}

fn component_overlaps(draft: &Draft) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (master, (glyph, placed)) in draft.parts().enumerate() {
        // The edit is sound whether or not this can be told.
        let places = parts::overlaps(&glyph.outline, placed).unwrap_or_default();
        findings
            .extend(places.into_iter().map(|at| Finding::new(Kind::ComponentOverlap, master, at)));
    }
    findings
}
