//! The `ufo-cli` command, as a function.
//!
//! A run opens its fonts as families, surveys each, takes every chosen glyph through one command
//! in parallel, writes what changed, and reports.

mod arguments;
mod commands;
mod decompose;
mod family_run;
mod glyph_run;
mod groups;
mod manual;
mod parts;
mod proof;
mod report;
mod selection;
mod survey;
mod task;
mod terminal;
mod whole_run;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches};

use arguments::{Cli, Request};

/// Everything was done.
const DONE: u8 = 0;
/// `check` found something, or some glyphs were left as they were and the rest were done.
const PARTLY_DONE: u8 = 1;
/// Nothing was done.
const NOTHING_DONE: u8 = 2;

/// Runs a command line, which starts with the program's name, and returns its exit status.
///
/// It prints to the process's standard output and error.
///
/// ```
/// assert_eq!(ufo_cli::run(["ufo-cli", "--version"]), 0);
/// assert_eq!(ufo_cli::run(["ufo-cli", "check", "Missing.ufo"]), 2);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let matches = Cli::command().try_get_matches_from(arguments.into_iter().map(Into::into));
    match matches.and_then(|matches| Ok((Cli::from_arg_matches(&matches)?, matches))) {
        Ok((cli, matches)) => match cli.request {
            Request::Work(command) => {
                whole_run::run(matches.subcommand_name().unwrap_or_default(), *command)
            }
            Request::Manual(request) => request.run(),
        },
        Err(error) => {
            error.print().ok();
            if error.use_stderr() { NOTHING_DONE } else { DONE }
        }
    }
}
