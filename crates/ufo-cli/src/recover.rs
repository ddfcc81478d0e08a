//! `recover`: ends an interrupted write, and edits nothing.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use font_batch::{DONE, NOTHING_DONE, PARTLY_DONE};
use font_io::{Destination, OpenOptions, Project};

use crate::terminal;

pub const NAME: &str = "recover";

/// Undoes or completes a write in place that was interrupted
#[derive(Args)]
pub struct Recover {
    /// Any font of that run, or a folder that holds it
    #[arg(value_name = "FONT", required = true, value_hint = ValueHint::AnyPath)]
    fonts: Vec<PathBuf>,
}

impl Recover {
    pub fn run(self) -> u8 {
        let mut options = OpenOptions::default();
        (options.destination, options.skips_unreadable) = (Destination::InPlace, true);
        let mut opened = match Project::open(&self.fonts, &options) {
            Ok(project) => project.opened(),
            Err(error) => {
                terminal::complain("error", &error, None);
                return NOTHING_DONE;
            }
        };
        opened.failures.iter().for_each(|error| terminal::complain("error", error, None));
        if opened.notes.is_empty() && opened.failures.is_empty() {
            opened.notes.push("no write was interrupted".into());
        }
        for note in &opened.notes {
            writeln!(io::stdout(), "{}", terminal::printable(note)).ok();
        }
        if opened.failures.is_empty() { DONE } else { PARTLY_DONE }
    }
}
