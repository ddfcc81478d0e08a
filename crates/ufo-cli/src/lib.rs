//! The `ufo-cli` command, as a function.
//!
//! It turns a command line into a run of [`font_batch`], and shows its progress and its report.

mod arguments;
mod commands;
mod config;
mod findings;
mod flags;
mod manual;
mod recover;
mod signals;
mod summary;
mod terminal;
mod values;
mod words;
mod work;

use std::ffi::OsString;

use clap::{Args, FromArgMatches, Subcommand};
use font_batch::{DONE, NOTHING_DONE};

use config::Config;
use manual::Manual;
use recover::Recover;
use signals::Signals;

const ABOUT: &str =
    "Cleans, checks and edits the outlines of fonts, and keeps their masters compatible";

const EXIT_STATUS: &str = "\
Nothing is written without -o or --in-place. Distances are in font units.

Exit status:
  0  done
  1  check found an error or a warning, or some fonts or glyphs could not be
     read, solved or changed for their hints, and the rest were done
  2  nothing was done";

/// Runs a command line, which starts with the program's name, and returns its exit status.
///
/// It prints to the process's standard output and error.
///
/// ```
/// assert_eq!(ufo_cli::run(["ufo-cli", "--version"]), 0);
/// assert_eq!(ufo_cli::run(["ufo-cli", "check", "Missing.ufo"]), 2);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    dispatch(arguments.into_iter().map(Into::into).collect(), &Signals::default())
}

/// Like [`run`], for a process that does nothing else: once files are being written, Ctrl-C and
/// the other requests to end wait until that is done. The signal handlers stay installed.
pub fn run_as_main(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let signals = Signals::deferrable();
    let status = dispatch(arguments.into_iter().map(Into::into).collect(), &signals);
    signals.deliver();
    status
}

fn definition() -> clap::Command {
    let program = clap::Command::new("ufo-cli").bin_name("ufo-cli");
    let recover = Recover::augment_args(clap::Command::new(recover::NAME));
    Manual::augment_subcommands(program.subcommands(commands::all()).subcommand(recover))
        .version(env!("CARGO_PKG_VERSION"))
        .propagate_version(true)
        .about(ABOUT)
        .after_help(EXIT_STATUS)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

/// The options that a file adds to a command line. They may be ones that the command requires, so
/// the line is read leniently here, and its errors wait for the second reading.
fn configured(arguments: &[OsString]) -> Result<Config, font_io::Error> {
    let commands = commands::all();
    let lenient = clap::Command::new("ufo-cli").subcommands(commands.clone()).ignore_errors(true);
    match lenient.try_get_matches_from(arguments).ok().as_ref().and_then(|all| all.subcommand()) {
        Some((name, given)) => Config::load(&commands, name, given),
        None => Ok(Config::default()),
    }
}

fn dispatch(mut arguments: Vec<OsString>, signals: &Signals) -> u8 {
    let Config { flags, ignore } = match configured(&arguments) {
        Ok(config) => config,
        Err(error) => {
            terminal::complain("error", &error, None);
            return NOTHING_DONE;
        }
    };
    // They follow the name of the command.
    let after = arguments.len().min(2);
    arguments.splice(after..after, flags);
    let mut program = definition();
    let status = program.try_get_matches_from_mut(arguments).and_then(|matches| {
        match matches.subcommand().filter(|(name, _)| !Manual::has_subcommand(name)) {
            Some((recover::NAME, own)) => Ok(Recover::from_arg_matches(own)?.run()),
            Some((name, own)) => {
                let mut work =
                    commands::parse(program.find_subcommand(name).unwrap_or(&program), own)?;
                work.task.ignore = ignore;
                Ok(work::run(&work, signals))
            }
            None => Ok(Manual::from_arg_matches(&matches)?.run(definition())),
        }
    });
    status.unwrap_or_else(|error| {
        error.print().ok();
        if error.use_stderr() { NOTHING_DONE } else { DONE }
    })
}
