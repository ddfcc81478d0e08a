//! One run as the terminal shows it, from its progress to its exit status.

use std::io::{self, Write};
use std::path::Path;

use font_batch::{Event, Monitor, NOTHING_DONE, PARTLY_DONE};
use font_io::Error;

use crate::commands::Work;
use crate::findings::{self, Detail};
use crate::signals::Signals;
use crate::{summary, terminal};

pub fn run(work: &Work, signals: &Signals) -> u8 {
    let Work { fonts, task, options, .. } = work;
    let progress = terminal::progress_bar(work.is_quiet);
    let (bar, signals) = (progress.clone(), signals.clone());
    let writes = options.in_place || options.output.is_some();
    let monitor = Monitor::with_listener(move |event| match event {
        Event::Opened(glyphs) => bar.set_length(glyphs as u64),
        Event::Font(path) => {
            bar.set_message(terminal::printable(
                &path.file_name().unwrap_or_default().to_string_lossy(),
            ));
        }
        Event::Glyph => bar.inc(1),
        Event::Writing if writes => signals.defer(),
        _ => {}
    });
    let report = font_batch::run(fonts, task, options, &monitor);
    progress.finish_and_clear();

    let detail = Detail { task, is_verbose: work.is_verbose };
    let stream = || -> Box<dyn Write> {
        if work.prints_json { Box::new(io::stderr()) } else { Box::new(io::stdout()) }
    };
    if work.annotates {
        stream().write_all(findings::github(&report, detail).as_bytes()).ok();
    }
    summary::complain(&report);
    if let Some(error) = &report.error {
        terminal::complain("error", error, None);
    } else if !work.is_quiet {
        stream().write_all(summary::text(&report, detail, options).as_bytes()).ok();
    }
    let json = if work.prints_json { report.json() } else { String::new() };
    match io::stdout().write_all(json.as_bytes()).and_then(|()| io::stdout().flush()) {
        Err(error) if work.prints_json && error.kind() != io::ErrorKind::BrokenPipe => {
            terminal::complain(
                "error",
                &Error::io("write", Path::new("standard output"), &error),
                None,
            );
            if report.written { PARTLY_DONE } else { NOTHING_DONE }
        }
        _ => report.exit_status,
    }
}
