//! The TrueType overlap flags of a run that sets them.

use font_io::Master;
use outline_ops::{Operation, RemoveOverlap, glyph};
use rayon::prelude::*;

use crate::context::FontContext;
use crate::joined::is_static;
use crate::report::{FindingState, GlyphReport, Status};
use crate::revised::drawings;
use crate::task::Action;

/// Whether the run sets flags. An edit adds none to a source, unless it may add masters too.
pub fn are_set(context: &FontContext) -> bool {
    let has_flags = context.family.info().writes_truetype || context.adds_masters();
    match &context.action {
        Action::Edit(operation) => {
            has_flags
                && glyph::finds_component_overlaps(operation)
                && glyph::removes_overlaps(operation)
        }
        other => matches!(other, Action::FlagOverlaps),
    }
}

/// Works out whether a glyph overlaps after its edit, unless its report shows that it does not.
pub fn judge(
    context: &FontContext,
    glyph: usize,
    masters: &[Master],
    report: &GlyphReport,
) -> bool {
    let is_thorough = match &*context.action_for(glyph) {
        Action::Edit(Operation::RemoveOverlap(options)) => *options == RemoveOverlap::default(),
        Action::Edit(operation) => glyph::removes_overlaps(operation),
        _ => false,
    };
    let is_done = report.notes.is_empty()
        && report.findings.iter().all(|finding| finding.state == FindingState::Mended);
    let is_clear = is_thorough && is_done && is_static(context.family);
    *context.overlaps[glyph].get_or_init(|| !is_clear && overlaps(context, glyph, masters))
}

/// A flag that is set without need costs a little time, so it is set in case of doubt.
fn overlaps(context: &FontContext, glyph: usize, masters: &[Master]) -> bool {
    context.editor(glyph).overlaps(&drawings(masters)).unwrap_or(true)
}

/// Flags the chosen glyphs that overlap, by themselves or within a base glyph, and clears the others.
pub fn stage_all(context: &FontContext, reports: &mut [Option<GlyphReport>]) {
    if !are_set(context) {
        return;
    }
    let has_failed =
        |glyph: usize| reports[glyph].as_ref().is_some_and(|own| own.status == Status::Failed);
    let chosen = Vec::from_iter((0..context.chosen.len()).filter(|&glyph| context.chosen[glyph]));
    let is_needed = context.survey.marked_users(context.chosen);
    let judged = |glyph: usize| {
        let unedited =
            || context.family.read(glyph).map_or(true, |own| overlaps(context, glyph, &own));
        is_needed[glyph].is_some()
            && if has_failed(glyph) {
                unedited()
            } else {
                *context.overlaps[glyph].get_or_init(unedited)
            }
    };
    let own: Vec<bool> = (0..context.chosen.len()).into_par_iter().map(judged).collect();
    let is_flat = |glyph: usize| reports[glyph].as_ref().is_some_and(|own| own.decomposed);
    let flags = context.survey.through_components(&own, &is_flat);
    let chosen = Vec::from_iter(chosen.into_iter().filter(|&glyph| !has_failed(glyph)));
    for glyph in chosen {
        let staged = context.family.stage_overlap_flag(glyph, flags[glyph]);
        if staged != Ok(false) {
            let report = reports[glyph].get_or_insert_with(|| {
                GlyphReport::new(
                    context.name(glyph),
                    &context.family.read(glyph).unwrap_or_default(),
                )
            });
            match staged {
                Err(error) => report.error = Some(error),
                Ok(_) => report.overlap_flag = Some(flags[glyph]),
            }
            if matches!(context.action, Action::FlagOverlaps) {
                report.status =
                    if report.error.is_some() { Status::Failed } else { Status::Changed };
            }
        }
    }
}
