//! Shows that the users of the last release keep working: its own tests, on today's build.

mod corrections;
mod release;
mod suites;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::workshop::Workshop;
use release::Release;

/// One kind of user.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Part {
    /// cargo-semver-checks on the library crates
    Semver,
    /// The release's tests of the libraries, and its example
    Rust,
    /// Its tests of the command
    Command,
    /// A baseline that it wrote
    Baseline,
    /// Its C test, with its header
    C,
    /// Its Python tests
    Python,
    /// Its npm tests, with today's types
    Npm,
}

/// Runs the chosen parts, or all. A part that fails does not stop the others.
pub fn run_all(workshop: &mut Workshop, chosen: &[Part]) -> Result<()> {
    let release = Release::unpack(workshop, "corrected")?;
    corrections::apply(&release)?;
    let mut failures = Vec::new();
    for &part in if chosen.is_empty() { Part::value_variants() } else { chosen } {
        let suite = match part {
            Part::Semver => suites::semver,
            Part::Rust => suites::rust,
            Part::Command => suites::command,
            Part::Baseline => suites::baseline,
            Part::C => suites::c,
            Part::Python => suites::python,
            Part::Npm => suites::npm,
        };
        if let Err(error) = suite(workshop, &release) {
            failures.push(format!("{part:?}: {error:#}"));
        }
    }
    corrections::list();
    ensure!(failures.is_empty(), "the release's users would break:\n{}", failures.join("\n"));
    Ok(())
}
