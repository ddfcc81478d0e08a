//! One run, from its fonts to its report.

use std::path::PathBuf;

use font_io::{Error, Family, Project, Written};
use outline_ops::{Operation, glyph};

use crate::context::Request;
use crate::joined::{Joined, is_static};
use crate::monitor::{Event, Monitor};
use crate::options::Options;
use crate::report::{Baseline, FontReport, Report, ReportFile};
use crate::revised::Revised;
use crate::selection::Selection;
use crate::sketch::Sketches;
use crate::survey::Surveyor;
use crate::task::{Action, Task};
use crate::{family_run, points, proof};

/// Far more threads than cores only cost memory.
const MAX_THREADS: usize = 256;

/// Runs a task on the fonts at these paths, and writes what the options ask for.
///
/// A glyph or a file that fails stays as it was, and the others are done. If nothing could be
/// done, [`Report::error`] says why.
pub fn run(paths: &[PathBuf], task: &Task, options: &Options, monitor: &Monitor) -> Report {
    let (task, options) = &with_implied(task.clone(), options.clone());
    Run::report(task, options, monitor, |run| {
        if options.as_master.is_some() && !task.operation().is_some_and(glyph::keeps_points) {
            return Err(Error::new("only embolden, scale and slant take `as_master`"));
        }
        if task.is_check() && options.writes() {
            let error = Error::new("check writes no font");
            return Err(error.advise("leave out `output` and `in_place`"));
        }
        let project = Project::open(paths, &options.open_options()?)?;
        let mut fonts: Vec<&dyn Family> = project.families().collect();
        let position = |font: &&dyn Family| paths.iter().position(|path| *path == font.info().path);
        fonts.sort_by_key(position);
        // A folder does not say which font is the first, nor that its fonts are of one family.
        let joined = joined(task, &fonts, fonts.iter().all(|font| position(font).is_some()))?;
        let mut families: Vec<&dyn Family> =
            joined.as_ref().map_or_else(|| project.families().collect(), |one| vec![one as _]);
        let written = run.edit(&families, Some(&project)).and_then(|()| project.write());
        let written = written.inspect_err(|_| run.report.keep(project.opened()))?;
        for &family in written.left_out.iter().rev().filter(|_| joined.is_none()) {
            families.remove(family);
            run.report.fonts.remove(family);
        }
        run.report.written = options.writes();
        run.conclude(&families, written);
        drop(joined);
        // Freeing every glyph takes a twentieth of a run, and nothing has to wait for it.
        std::thread::Builder::new().spawn(move || drop(project)).ok();
        Ok(())
    })
}

/// Runs a task on families that are open, and [stages](Family::stage) the changes in them.
///
/// The caller takes the changes, unless the report has an [error](Report::error). The options
/// `output`, `in_place` and `layer` concern paths, and have no effect.
pub fn run_on(
    families: &[&dyn Family],
    task: &Task,
    options: &Options,
    monitor: &Monitor,
) -> Report {
    Run::report(task, options, monitor, |run| {
        if options.as_master.is_some() {
            return Err(Error::new("`as_master` adds to files, and so needs paths"));
        }
        let joined = joined(task, families, true)?;
        let families = joined.as_ref().map_or_else(|| families.to_vec(), |one| vec![one as _]);
        run.edit(&families, None)?;
        run.conclude(&families, Written::default());
        Ok(())
    })
}

/// A new master needs its source's points. It is a copy, so dropping its hints loses nothing.
fn with_implied(mut task: Task, mut options: Options) -> (Task, Options) {
    if options.as_master.is_some() {
        options.drop_hints = true;
        if let Action::Edit(Operation::Embolden(own)) = &mut task.action {
            own.keep_points = true;
        }
    }
    (task, options)
}

/// Static fonts that are to be made compatible, as one family. They must be `in_order`.
fn joined<'a>(
    task: &Task,
    fonts: &'a [&'a dyn Family],
    in_order: bool,
) -> Result<Option<Joined<'a>>, Error> {
    let is_matching = matches!(task.operation(), Some(Operation::MakeCompatible(_)));
    if !is_matching || fonts.is_empty() || !fonts.iter().all(|&font| is_static(font)) {
        return Ok(None);
    }
    if fonts.len() < 2 || !in_order {
        let error = Error::new("there are no masters to match");
        return Err(
            error.advise("give a family, or name two or more static fonts, the model first")
        );
    }
    Joined::new(fonts).map(Some)
}

struct Run<'a> {
    task: &'a Task,
    options: &'a Options,
    monitor: &'a Monitor,
    report: Report,
    json: Option<ReportFile>,
    proof: Option<ReportFile>,
}

impl<'a> Run<'a> {
    /// Does the work, and saves its report whether or not it succeeds.
    fn report(
        task: &'a Task,
        options: &'a Options,
        monitor: &'a Monitor,
        work: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Report {
        let report = Report::new(task.name());
        let mut run = Self { task, options, monitor, report, json: None, proof: None };
        if let Err(error) = validate(task).and_then(|()| work(&mut run)) {
            run.report.fail(error);
        }
        run.report.respell(options);
        // An earlier report may be a baseline, and a run that was cancelled writes nothing.
        let is_abandoned = run.report.error.is_some() && monitor.stop_if_cancelled().is_err();
        if let Some(file) = run.json.filter(|_| !is_abandoned)
            && let Err(error) = file.save(run.report.json().as_bytes())
        {
            run.report.fail_to_save(error);
        }
        run.report
    }

    /// Takes all chosen glyphs through the task. No file has changed when it ends.
    fn edit(&mut self, families: &[&dyn Family], project: Option<&Project>) -> Result<(), Error> {
        let Self { task, options, monitor, .. } = *self;
        let baseline = task.baseline.as_deref().map(Baseline::read).transpose()?;
        if options.proof.is_some() && options.proof == options.json {
            return Err(Error::new("`proof` and `json` name the same file").advise("choose two"));
        }
        let claim = |path| ReportFile::create(path, project);
        self.json = options.json.as_deref().map(claim).transpose()?;
        self.proof = options.proof.as_deref().map(claim).transpose()?;

        let selection = Selection::new(options);
        self.report.warnings = selection.warnings(families)?;
        let chosen: Vec<Vec<bool>> =
            families.iter().map(|&family| selection.chosen(family)).collect();
        let request = Request::new(task, options)?;
        monitor
            .notify(Event::Opened(chosen.iter().flatten().filter(|&&is_chosen| is_chosen).count()));
        self.report.fonts = on_threads(options, || {
            let each = families.iter().zip(chosen);
            let warnings = &mut self.report.warnings;
            each.map(|(&family, chosen)| {
                let surveyor = Surveyor::new(family);
                let mut run = |family: &dyn Family| {
                    family_run::run(&request, family, &surveyor, &chosen, monitor, warnings)
                };
                if options.proof.is_none() {
                    return run(family);
                }
                let mut revised = Revised::new(family);
                let font = run(&revised)?;
                revised.shown = revised.take_staged();
                let survey = surveyor.survey(false, monitor)?;
                Ok(FontReport {
                    sketches: Sketches::new(
                        &revised,
                        survey,
                        font.glyphs.iter().map(|own| &*own.name),
                    ),
                    ..font
                })
            })
            .collect()
        })?;
        if task.seeks_points() && !request.has_found_points.into_inner() {
            return Err(points::none_found(task));
        }
        if let Some(baseline) = baseline {
            baseline.mark_known(&mut self.report);
        }
        monitor.stop_if_cancelled()?;
        monitor.notify(Event::Writing);
        Ok(())
    }

    /// Completes the report, and saves the proof.
    fn conclude(&mut self, families: &[&dyn Family], written: Written) {
        self.report.complete(written, self.task.fail_on);
        let Some(file) = self.proof.take() else { return };
        self.report.respell(self.options);
        if let Err(error) = file.save(&proof::page(&self.report, families)) {
            self.report.fail_to_save(error);
        }
    }
}

/// Refuses what a task holds for another action than its own, which would pass in silence.
fn validate(task: &Task) -> Result<(), Error> {
    let operation = task.operation();
    let has_operands = task.with_layer.is_some() || task.with_font.is_some();
    let takes_points = |own: &Operation| glyph::points_mut(&mut own.clone()).is_some();
    let cause = match operation {
        Some(Operation::Combine(options)) if options.operands.is_empty() && !has_operands => {
            "combine needs `with_layer` or `with_font`"
        }
        Some(Operation::DeletePoints(options))
            if options.points.is_empty() && !task.seeks_points() =>
        {
            "deleting needs the name or the place of a point"
        }
        _ if has_operands && !matches!(operation, Some(Operation::Combine(_))) => {
            "only combine takes `with_layer` or `with_font`"
        }
        _ if task.seeks_points() && !operation.is_some_and(takes_points) => {
            "only deleting, balancing and harmonizing take the names and places of points"
        }
        _ if task.baseline.is_some() && !task.is_check() => "only check takes a `baseline`",
        _ => return Ok(()),
    };
    Err(Error::new(cause))
}

/// Runs in a pool of its own, as the process may start another run with other options.
fn on_threads<T: Send>(
    options: &Options,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    let threads = options.jobs.map_or(0, |jobs| jobs.get().min(MAX_THREADS));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|error| Error::new(format!("cannot start threads: {error}")))?.install(work)
}
