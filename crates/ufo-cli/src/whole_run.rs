//! One command from its arguments to its exit status.

use std::io::{self, Write};
use std::path::Path;

use font_io::{Error, Family, Project};

use crate::arguments::Common;
use crate::commands::{Command, Work};
use crate::report::{Baseline, ReportFile, RunReport, summary};
use crate::selection::Selection;
use crate::{NOTHING_DONE, PARTLY_DONE, family_run, terminal};

pub fn run(name: &str, command: Command) -> u8 {
    let work = command.work();
    let options = &work.options;
    let mut report = RunReport::new(name);
    let (mut json, mut proof) = (None, None);
    if let Err(error) = attempt(&work, &mut report, &mut json, &mut proof) {
        terminal::complain("error", &error, None);
        report.fail(error);
    } else {
        summary::complain(&report);
        if !options.quiet {
            let text = summary::text(&report, &work);
            let mut stream: Box<dyn Write> =
                if options.prints_json() { Box::new(io::stderr()) } else { Box::new(io::stdout()) };
            stream.write_all(text.as_bytes()).ok();
        }
    }

    let saved = match json {
        Some(file) => file.save(&report.json()),
        None if options.prints_json() => match io::stdout().write_all(&report.json()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::io("write", Path::new("standard output"), &error))
            }
            _ => Ok(()),
        },
        None => Ok(()),
    };
    let saved = saved.and(proof.map_or(Ok(()), |(file, page)| file.save(&page)));
    io::stdout().flush().ok();
    if let Err(error) = saved {
        terminal::complain("error", &error, None);
        return if report.written { PARTLY_DONE } else { NOTHING_DONE };
    }
    report.exit_status
}

fn attempt(
    work: &Work,
    report: &mut RunReport,
    json: &mut Option<ReportFile>,
    proof: &mut Option<(ReportFile, Vec<u8>)>,
) -> Result<(), Error> {
    let Work { options, task, .. } = work;
    let baseline = work.baseline.as_deref().map(Baseline::read).transpose()?;
    if !task.edits() && options.writes() {
        return Err(Error::new("check writes no font").advise("leave out -o and --in-place"));
    }
    let project = Project::open(&options.fonts, &options.open_options())?;
    if let Some(path) = options.json.as_ref().filter(|_| !options.prints_json()) {
        *json = Some(ReportFile::create(path, &project)?);
    }
    if options.proof.is_some() && options.proof == options.json {
        return Err(Error::new("--proof and --json name the same file").advise("choose two"));
    }
    let claim = |path| ReportFile::create(path, &project);
    let proof_file = options.proof.as_deref().map(claim).transpose()?;
    let families: Vec<&dyn Family> = project.families().collect();
    let selection = Selection::new(options);
    report.warnings = selection.warnings(&families)?;

    let chosen: Vec<Vec<bool>> = families.iter().map(|&family| selection.chosen(family)).collect();
    let count = chosen.iter().flatten().filter(|&&is_chosen| is_chosen).count();
    let progress = terminal::progress_bar(count, options.quiet);
    let fonts = on_threads(options, || {
        let each = families.iter().zip(chosen).map(|(&family, chosen)| {
            let name = family.info().path.file_name().unwrap_or_default().to_string_lossy();
            progress.set_message(terminal::printable(&name));
            family_run::run(family, chosen, task.as_ref(), options, &progress)
        });
        each.collect()
    });
    progress.finish_and_clear();
    report.fonts = fonts?;
    task.conclude()?;
    if let Some(baseline) = baseline {
        baseline.mark_known(report);
    }

    let written = project.write()?;
    report.complete(written, options.writes());
    *proof = proof_file.map(|file| (file, crate::proof::page(report, &families)));
    // Freeing every glyph takes a twentieth of a run, and nothing has to wait for it.
    std::thread::Builder::new().spawn(move || drop(project)).ok();
    Ok(())
}

/// A pool of its own, as a process that embeds the command may run it again with other options.
fn on_threads<T: Send>(
    options: &Common,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    // Far more threads than cores only cost memory.
    const MOST_THREADS: usize = 256;
    let threads = options.jobs.map_or(0, |jobs| jobs.get().min(MOST_THREADS));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|error| Error::new(format!("cannot start threads: {error}")))?.install(work)
}
