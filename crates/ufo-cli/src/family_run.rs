//! All chosen glyphs of one family, in parallel.

use std::collections::BTreeMap;

use font_io::{Error, Family, Format};
use indicatif::ProgressBar;
use rayon::prelude::*;

use crate::arguments::{Common, Decompose};
use crate::glyph_run;
use crate::report::{FontReport, GlyphReport, Status};
use crate::survey::Survey;
use crate::task::{Scene, Task};

pub fn run(
    family: &dyn Family,
    chosen: Vec<bool>,
    task: &dyn Task,
    options: &Common,
    progress: &ProgressBar,
) -> Result<FontReport, Error> {
    let info = family.info();
    let by_default = match info.format != Format::Source && task.removes_overlaps() {
        true => Decompose::Overlapping,
        false => Decompose::Never,
    };
    let scene = Scene {
        family,
        survey: Survey::new(family, task.needs_direction()),
        settings: options.settings(info),
        chosen,
        decompose: options.decompose.unwrap_or(by_default),
        independent: options.independent,
        drop_hints: options.drop_hints,
        has_proof: options.proof.is_some(),
    };
    task.prepare(&scene)?;

    let glyphs: Vec<usize> = (0..scene.chosen.len()).filter(|&glyph| scene.chosen[glyph]).collect();
    let work = |&glyph: &usize| {
        let report = glyph_run::run(&scene, task, glyph);
        progress.inc(1);
        report.is_noteworthy().then_some((glyph, report))
    };
    // Small batches, since one glyph may take a thousand times as long as another.
    let mut reports: BTreeMap<_, _> = glyphs.par_iter().with_max_len(16).filter_map(work).collect();
    if options.drop_hints {
        drop_users_hints(&scene, &mut reports)?;
    }
    Ok(FontReport {
        path: info.path.display().to_string(),
        units_per_em: info.units_per_em,
        glyph_count: glyphs.len(),
        glyphs: reports.into_values().collect(),
    })
}

/// A composite's hints refer to the points of its bases.
fn drop_users_hints(
    scene: &Scene,
    reports: &mut BTreeMap<usize, GlyphReport>,
) -> Result<(), Error> {
    let is_changed = |glyph| reports.get(&glyph).is_some_and(|r| r.status == Status::Changed);
    let changed: Vec<bool> = (0..scene.chosen.len()).map(is_changed).collect();
    for (glyph, base) in scene.survey.marked_bases(&changed).into_iter().enumerate() {
        let Some(base) = base.filter(|_| scene.survey.hinted[glyph] && !changed[glyph]) else {
            continue;
        };
        let note = glyph_run::drop_hints(scene, glyph, base)?;
        let new = || GlyphReport::new(&scene.family.glyph_names()[glyph], &[], Default::default());
        reports.entry(glyph).or_insert_with(new).outcome.notes.push(note);
    }
    Ok(())
}
