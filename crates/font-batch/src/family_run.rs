//! All chosen glyphs of one family, in parallel.

use std::sync::OnceLock;

use font_io::{Error, Family, FamilyFont, Master};
use outline_ops::{Degree, Direction, Kind, Operation, Outline, Settings};
use rayon::prelude::*;

use crate::context::{FontContext, Request};
use crate::joined::is_static;
use crate::monitor::{Event, Monitor};
use crate::report::{FontReport, GlyphReport, Status};
use crate::survey::Surveyor;
use crate::task::Action;
use crate::{amounts, flags, glyph_run};

/// Glyphs that a thread takes at once: few, since one may take a thousand times as long as another.
const BATCH: usize = 16;

/// Options that number the parts of an outline, and so can be judged only glyph by glyph.
const INDEX_OPTIONS: [&str; 5] = ["contour", "contours", "points", "segment", "widths"];

pub fn run(
    request: &Request,
    family: &dyn Family,
    surveyor: &Surveyor,
    chosen: &[bool],
    monitor: &Monitor,
    warnings: &mut Vec<String>,
) -> Result<FontReport, Error> {
    let info = family.info();
    monitor.notify(Event::Font(&info.path));
    let settings = request.options.settings(info);
    validate(request, family, &settings)?;
    let mut action = request.task.action.clone();
    let open_direction = direction_mut(&mut action).filter(|direction| direction.is_none());
    let survey = surveyor.survey(open_direction.is_some(), monitor)?;
    if let Some(direction) = open_direction {
        *direction = survey.direction;
        if survey.direction.is_none() && request.task.wants(Kind::Direction) {
            warnings.push(format!(
                "{}: most glyphs run clockwise, but compilers expect counter-clockwise; each glyph \
                 keeps its way unless you pass `direction` ccw or cw",
                info.path.display()
            ));
        }
    }
    let font = FamilyFont::new(family);
    let overlaps = chosen.iter().map(|_| OnceLock::new()).collect();
    let context = FontContext { request, family, action, survey, settings, chosen, font, overlaps };

    let work = |glyph: usize| {
        monitor.stop_if_cancelled().ok().filter(|()| chosen[glyph])?;
        let report = glyph_run::run(&context, glyph);
        monitor.notify(Event::Glyph);
        report.is_noteworthy().then_some(report)
    };
    let glyphs = (0..chosen.len()).into_par_iter();
    let mut reports: Vec<_> = glyphs.with_max_len(BATCH).map(work).collect();
    monitor.stop_if_cancelled()?;
    flags::stage_all(&context, &mut reports);
    warnings
        .extend(unmet_request(&context).map(|cause| format!("{}: {cause}", info.path.display())));
    if request.options.drop_hints {
        drop_users_hints(&context, &mut reports)?;
    }
    if let Action::Edit(Operation::Slant(slant)) = &context.action
        && slant.angle != 0.0
        // A few glyphs, or a layer, are not the font.
        && request.options.glyphs.is_empty()
        && request.options.layer.is_none()
        && info.named_glyphs.is_none()
        && !info.is_lone_glyph
        && !family.stage_italic_angle(&|before| slant.italic_angle(before))?
    {
        warnings.push(format!("{}: its italic angle is still to be set", info.path.display()));
    }
    Ok(FontReport {
        path: info.path.display().to_string(),
        units_per_em: info.units_per_em,
        is_static: is_static(family),
        glyph_count: chosen.iter().filter(|&&is_chosen| is_chosen).count(),
        glyphs: without_gaps(reports),
        sketches: Default::default(),
    })
}

/// Reports are most of a large font's memory, and unlike `flatten`, this keeps them where they are.
#[allow(clippy::filter_map_identity)]
fn without_gaps(reports: Vec<Option<GlyphReport>>) -> Vec<GlyphReport> {
    let mut reports: Vec<_> = reports.into_iter().filter_map(|report| report).collect();
    reports.shrink_to_fit();
    reports
}

/// What was asked for and has no effect on this family.
fn unmet_request(context: &FontContext) -> Option<&'static str> {
    let info = context.family.info();
    if context.request.options.add_masters && !info.takes_masters && !is_static(context.family) {
        return Some("it gets no masters; give the one designspace that holds all its sources");
    }
    let has_no_flags = info.format.is_binary() && !info.writes_truetype;
    (has_no_flags && matches!(context.action, Action::FlagOverlaps))
        .then_some("only a TTF or a source gets overlap flags")
}

fn direction_mut(action: &mut Action) -> Option<&mut Option<Direction>> {
    match action {
        Action::Check(options) => Some(&mut options.direction),
        Action::Edit(Operation::Clean(options)) => Some(&mut options.direction),
        _ => None,
    }
}

/// Refuses options with which every glyph would fail. The action runs on empty outlines for that.
fn validate(request: &Request, family: &dyn Family, settings: &Settings) -> Result<(), Error> {
    let task = request.task;
    let sources = match task.by_master.is_empty() {
        true => vec![Master::default()],
        false => amounts::sources(family),
    };
    if !task.by_master.is_empty() {
        amounts::validate(task, family, &sources)?;
    }
    let outlines = vec![Outline::default(); sources.len()];
    let trial = match &task.action {
        Action::Check(options) => outline_ops::check(&outlines, options, settings).map(drop),
        Action::FlagOverlaps => Ok(()),
        Action::Edit(operation) => {
            let mut operation = amounts::filled_in(operation, task, family, &sources)?.into_owned();
            if settings.truetype && degree(&operation) == Some(Degree::Cubic) {
                let error =
                    Error::new("a TTF cannot hold cubic curves").in_file(&family.info().path);
                return Err(error.advise("write a source with `output` NAME.ufo"));
            }
            if family.info().writes_postscript && degree(&operation) == Some(Degree::Quadratic) {
                let error =
                    Error::new("an OTF cannot hold quadratic curves").in_file(&family.info().path);
                return Err(error.advise("write a source with `output` NAME.ufo"));
            }
            if let Operation::Combine(options) = &mut operation {
                request.operands.iter().try_for_each(|operands| operands.validate(family))?;
                // Operands are judged with the glyph whose masters they are for.
                options.operands = vec![Outline::default()];
            }
            operation.run(&outlines, settings).map(drop)
        }
    };
    match trial {
        Err(outline_ops::Error::InvalidOption { option, cause, .. })
            if !INDEX_OPTIONS.contains(&option) =>
        {
            Err(Error::new(format!("`{option}` {cause}")))
        }
        _ => Ok(()),
    }
}

/// The degree that an operation is asked to give all curves.
fn degree(operation: &Operation) -> Option<Degree> {
    match operation {
        Operation::Convert(options) => Some(options.to),
        Operation::Simplify(options) => options.to,
        _ => None,
    }
}

/// A composite's hints refer to the points of its bases.
fn drop_users_hints(
    context: &FontContext,
    reports: &mut [Option<GlyphReport>],
) -> Result<(), Error> {
    let is_changed =
        |glyph: usize| reports[glyph].as_ref().is_some_and(|r| r.status == Status::Changed);
    let changed: Vec<bool> = (0..context.chosen.len()).map(is_changed).collect();
    for (glyph, base) in context.survey.marked_bases(&changed).into_iter().enumerate() {
        let Some(base) = base.filter(|_| context.survey.hinted[glyph] && !changed[glyph]) else {
            continue;
        };
        let note = glyph_run::drop_hints(context, glyph, base)?;
        let new = || GlyphReport::new(context.name(glyph), &[]);
        reports[glyph].get_or_insert_with(new).notes.push(note);
    }
    Ok(())
}
