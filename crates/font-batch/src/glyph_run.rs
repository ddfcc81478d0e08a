//! One glyph's way through a run: read, edit or check, mind the hints, stage.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;

use font_io::{Error, Master};
use outline_ops::glyph::{self, Edit};
use outline_ops::{NoteKind, Operation};

use crate::context::FontContext;
use crate::report::{FindingState, GlyphReport, NoteReport, Status, Topic};
use crate::revised::drawings;
use crate::task::Action;
use crate::{amounts, flags, points};

pub fn run(context: &FontContext, glyph: usize) -> GlyphReport {
    let family = context.family;
    // A fault of ours in one glyph must not cost the user the others.
    let result = catch_unwind(AssertUnwindSafe(|| attempt(context, glyph)));
    let result = result.unwrap_or_else(|_| {
        Err(Error::new("outline-ops failed on it").advise("please report this"))
    });
    let failed =
        |error: Error| GlyphReport::failed(context.name(glyph), error.in_file(&family.info().path));
    result.unwrap_or_else(failed)
}

fn attempt(context: &FontContext, glyph: usize) -> Result<GlyphReport, Error> {
    let family = context.family;
    let before = family.read(glyph)?;
    let mut report = GlyphReport::new(context.name(glyph), &before);
    let mut after = None;
    match &*context.action_for(glyph) {
        Action::Check(options) => {
            let found = context.editor(glyph).check(&drawings(&before), options);
            let found = found.map_err(|error| located(context, &before, error))?;
            report.absorb(found, FindingState::Found, family, &before);
        }
        Action::Edit(operation) => {
            let mut edit = edit(context, glyph, &before, operation)?;
            report.absorb(std::mem::take(&mut edit.report), FindingState::Mended, family, &before);
            if !edit.is_unchanged() || !edit.added.is_empty() {
                after = accept(context, glyph, &before, edit, &mut report)?;
            }
        }
        Action::FlagOverlaps => {}
    }
    if after.is_none() && flags::are_set(context) {
        flags::judge(context, glyph, &before, &report);
    }
    // A run may hold a report for each of 65,535 glyphs.
    report.notes.shrink_to_fit();
    Ok(report)
}

/// The error with the file of the master at fault.
fn located(context: &FontContext, masters: &[Master], error: glyph::Error) -> Error {
    match error.master.and_then(|index| masters.get(index)) {
        Some(master) => Error::from(error).in_file(&context.family.file(master)),
        None => error.into(),
    }
}

/// Completes the operation for this glyph, and runs it.
fn edit(
    context: &FontContext,
    glyph: usize,
    masters: &[Master],
    operation: &Operation,
) -> Result<Edit, Error> {
    let (request, family) = (context.request, context.family);
    let mut operation = amounts::filled_in(operation, request.task, family, masters)?;
    if let Some(operands) = &request.operands
        && let Operation::Combine(options) = operation.to_mut()
    {
        let each = masters.iter().map(|master| operands.of(family, master));
        options.operands = each.collect::<Result<_, _>>()?;
    }
    let editor = context.editor(glyph);
    let with_points = |group: &[glyph::Master]| {
        let mut operation = Operation::clone(&operation);
        let points = glyph::points_mut(&mut operation)?;
        points.extend(points::find(request.task, group, masters));
        let has_points = !points.is_empty();
        request.has_found_points.fetch_or(has_points, Ordering::Relaxed);
        has_points.then_some(operation)
    };
    let edit = match request.task.seeks_points() {
        true => editor.edit_with(&drawings(masters), &operation, with_points),
        false => editor.edit(&drawings(masters), &operation),
    };
    edit.map_err(|error| located(context, masters, error))
}

/// Hands an edit to the family and returns the new masters, unless something protects the glyph.
fn accept(
    context: &FontContext,
    glyph: usize,
    before: &[Master],
    edit: Edit,
    report: &mut GlyphReport,
) -> Result<Option<Vec<Master>>, Error> {
    if let Some(owner) = context.protector(glyph) {
        let is_part = context.survey.hint_owners[glyph].is_none();
        report.skip(context.name(owner), is_part);
        return Ok(None);
    }
    if context.family.info().color_layers.contains(&glyph)
        && edit.changes.iter().flatten().any(|change| change.glyph.is_empty())
    {
        let message = "it was left: the edit would empty a layer of a colour glyph";
        report.take_back(NoteReport::new(Topic::Edit(NoteKind::LeftOut), message));
        return Ok(None);
    }
    stage(context, glyph, before, edit, report).map(Some)
}

fn stage(
    context: &FontContext,
    glyph: usize,
    before: &[Master],
    Edit { changes, added, .. }: Edit,
    report: &mut GlyphReport,
) -> Result<Vec<Master>, Error> {
    let is_binary = context.family.info().format.is_binary();
    let (mut after, mut had_hints) = (before.to_vec(), false);
    for (master, change) in after.iter_mut().zip(changes) {
        // In a source each master has hints of its own, which stay if neither it nor a base changes.
        if is_binary || change.is_some() || !master.glyph.components.is_empty() {
            had_hints |= std::mem::take(&mut master.glyph.hinted);
        }
        if let Some(change) = change {
            master.glyph.set_drawing(change.glyph);
        }
    }
    for new in added {
        let mut master = after[0].clone();
        (master.location, master.support) = (new.location, new.support);
        master.glyph.set_drawing(new.glyph);
        after.push(master);
    }
    if flags::are_set(context) {
        // This spares a TTF its own search.
        context.family.stage_overlap_flag(glyph, flags::judge(context, glyph, &after, report))?;
    }
    report.distance += context.family.stage(glyph, &after)?;
    report.masters_added = after.len() - before.len();
    report.status = Status::Changed;
    report.points_after =
        after[..before.len()].iter().map(|master| master.glyph.point_count()).sum();
    let has_components =
        |masters: &[Master]| masters.iter().any(|m| !m.glyph.components.is_empty());
    report.decomposed = has_components(before) && !has_components(&after);
    let loses_hinted_parts =
        is_binary && report.decomposed && context.survey.hinted_bases[glyph].is_some();
    if had_hints || loses_hinted_parts {
        report.notes.push(NoteReport::new(Topic::HintsDropped, "its hints were dropped"));
    }
    Ok(after)
}

/// Drops the hints of a composite that is itself unchanged, but whose base glyph is not.
pub fn drop_hints(context: &FontContext, glyph: usize, base: usize) -> Result<NoteReport, Error> {
    let mut masters = context.family.read(glyph)?;
    masters.iter_mut().for_each(|master| master.glyph.hinted = false);
    context.family.stage(glyph, &masters)?;
    let message = format!("its hints were dropped, as {} changed", context.name(base));
    Ok(NoteReport::new(Topic::HintsDropped, message))
}
