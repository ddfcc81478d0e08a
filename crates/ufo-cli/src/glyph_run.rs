//! One glyph's way through a command: read, group, decompose, apply, mind the hints, stage.

use std::panic::{AssertUnwindSafe, catch_unwind};

use font_io::{Error, Format, Master};
use outline_ops::{Kind, NoteKind, Outline};

use crate::arguments::Decompose;
use crate::decompose::{self, Verdict};
use crate::groups::{Group, Grouping};
use crate::parts;
use crate::proof::Sketch;
use crate::report::{FindingReport, FindingState, GlyphReport, Outcome, Remark, Status, Topic};
use crate::task::{Job, Scene, Task};

pub fn run(scene: &Scene, task: &dyn Task, glyph: usize) -> GlyphReport {
    let name = &scene.family.glyph_names()[glyph];
    // A fault of ours in one glyph must not cost the user the others.
    let result = catch_unwind(AssertUnwindSafe(|| attempt(scene, task, glyph)));
    let result = result
        .unwrap_or_else(|_| Err(Error::new("ufo-cli failed on it").advise("please report this")));
    result.unwrap_or_else(|error| {
        let mut report = GlyphReport::failed(name, error.in_file(&scene.family.info().path));
        let masters = || scene.family.read(glyph).unwrap_or_default();
        report.sketch = scene.has_proof.then(|| Sketch::new(scene.family, &masters(), None).into());
        report
    })
}

fn attempt(scene: &Scene, task: &dyn Task, glyph: usize) -> Result<GlyphReport, Error> {
    let family = scene.family;
    let before = family.read(glyph)?;
    let mut after = before.clone();
    let grouping = grouping(scene, &before);
    let mut outcome = Outcome::default();
    for group in &grouping.groups {
        let take = |&index: &usize| std::mem::take(&mut after[index]);
        let mut masters: Vec<Master> = group.members.iter().map(take).collect();
        let part = run_group(scene, task, glyph, group, &mut masters);
        outcome.absorb(part.map_err(|error| error.in_file(&family.file(&masters[0])))?);
        group.members.iter().zip(masters).for_each(|(&index, master)| after[index] = master);
    }
    if let Some((first, other)) = grouping.mismatch {
        outcome.absorb(task.incompatible(scene, &before[first], &before[other]));
    }

    let mut report = GlyphReport::new(&family.glyph_names()[glyph], &before, outcome);
    if task.edits() && after != before {
        match scene.survey.hint_owners[glyph] {
            Some(owner) if !scene.drop_hints => report.skip(&family.glyph_names()[owner]),
            _ => stage(scene, glyph, &before, &mut after, &mut report)?,
        }
    }
    if task.reports_component_overlaps() && task.removes_overlaps() {
        family.review_overlap_flag(glyph);
    }
    if task.finds_every_overlap() && !report.is_noteworthy() {
        family.vouch_for_no_overlap(glyph);
    }
    if scene.has_proof && report.is_noteworthy() {
        let after = (report.status == Status::Changed).then_some(&after[..]);
        report.sketch = Some(Sketch::new(family, &before, after).into());
    }
    Ok(report)
}

pub fn grouping(scene: &Scene, masters: &[Master]) -> Grouping {
    match scene.independent || masters.len() < 2 {
        true => Grouping::independent(masters),
        false => Grouping::new(scene.family, masters),
    }
}

fn run_group(
    scene: &Scene,
    task: &dyn Task,
    glyph: usize,
    group: &Group,
    masters: &mut [Master],
) -> Result<Outcome, Error> {
    let mut components = components(scene, glyph, masters)?;
    let mut outcome = Outcome::default();
    let (mut is_decomposed, mut rounding) = (false, 0.0);
    let locations = group.locations.as_deref();
    let composite = Job { scene, glyph, locations, components: &components, is_decomposed };
    let needs_contours = || task.needs_contours(&composite, masters);
    match decompose::decide(scene, glyph, masters, &components, needs_contours)? {
        Verdict::Keep => {}
        Verdict::LeaveOut(why) => {
            outcome.notes.push(Remark::left_out(None, format!("its components stay: {why}")));
        }
        Verdict::Decomposed(glyphs, moved) => {
            masters.iter_mut().zip(glyphs).for_each(|(master, glyph)| master.glyph = glyph);
            components.iter_mut().for_each(Vec::clear);
            (is_decomposed, rounding) = (true, moved);
        }
    }
    let job = Job { scene, glyph, locations, components: &components, is_decomposed };
    outcome.absorb(task.apply(&job, masters)?);
    outcome.distance += rounding;
    if is_decomposed && scene.settings.truetype && task.removes_overlaps() {
        decompose::make_clockwise(&job, masters)?;
    }

    if task.reports_component_overlaps() {
        for (master, components) in masters.iter().zip(&components) {
            // The edit is sound whether or not this can be told.
            for at in parts::overlaps(&master.glyph.outline, components).unwrap_or_default() {
                outcome.findings.push(FindingReport {
                    kind: Kind::ComponentOverlap,
                    master: scene.family.master_name(master),
                    x: at.x,
                    y: at.y,
                    state: FindingState::Left,
                    message: "a component overlaps another part of the glyph".into(),
                });
            }
        }
    }
    Ok(outcome)
}

/// Resolving them also shows cycles and missing bases. A base that cannot be read is that glyph's
/// failure, and this one's only if it may have to be decomposed.
fn components(scene: &Scene, glyph: usize, masters: &[Master]) -> Result<Vec<Vec<Outline>>, Error> {
    let is_unknown = scene.survey.unreadable[glyph] || scene.family.info().is_lone_glyph;
    if is_unknown && scene.decompose == Decompose::Never {
        return Ok(vec![Vec::new(); masters.len()]);
    }
    decompose::components(scene, masters)
}

fn stage(
    scene: &Scene,
    glyph: usize,
    before: &[Master],
    after: &mut [Master],
    report: &mut GlyphReport,
) -> Result<(), Error> {
    // In a source each master has hints of its own, which stay if neither it nor a base changes.
    let is_source = scene.family.info().format == Format::Source;
    let mut had_hints = false;
    for (old, new) in before.iter().zip(after.iter_mut()) {
        if !is_source || old != new || !new.glyph.components.is_empty() {
            had_hints |= std::mem::take(&mut new.glyph.hinted);
        }
    }
    report.outcome.distance += scene.family.stage(glyph, after)?;
    report.status = Status::Changed;
    report.points_after = after.iter().map(|master| master.glyph.point_count()).sum();
    let has_components =
        |masters: &[Master]| masters.iter().any(|m| !m.glyph.components.is_empty());
    report.decomposed = has_components(before) && !has_components(after);
    if has_components(after) {
        report.outcome.notes.retain(|note| note.kind != Topic::Edit(NoteKind::Empty));
    }
    if had_hints {
        report.outcome.notes.push(Remark::new(Topic::HintsDropped, "its hints were dropped"));
    }
    Ok(())
}

/// Drops the hints of a composite that is itself unchanged, but whose base glyph is not.
pub fn drop_hints(scene: &Scene, glyph: usize, base: usize) -> Result<Remark, Error> {
    let mut masters = scene.family.read(glyph)?;
    masters.iter_mut().for_each(|master| master.glyph.hinted = false);
    scene.family.stage(glyph, &masters)?;
    let base = &scene.family.glyph_names()[base];
    Ok(Remark::new(Topic::HintsDropped, format!("its hints were dropped, as {base} changed")))
}
