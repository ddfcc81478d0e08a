//! The npm package with its playground.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::toolchain::{WASM, rust_for};
use crate::workshop::{Workshop, is_installed, run};

pub const PACKAGE: &str = "crates/outline-ops-wasm";
/// The names under which each browser may be installed.
const BROWSERS: [&[&str]; 2] =
    [&["chromium", "chromium-browser", "google-chrome"], &["firefox", "firefox-esr"]];

const GET_NODE: &str = "install Node.js 20.19 or later, with npm";
const GET_RUST: &str = "run `rustup target add wasm32-unknown-unknown`, or set WASM_RUST to the \
                        folder of a Rust that has this target";

/// Follows the workspace's tests, which build `cases`.
pub fn test(workshop: &mut Workshop) -> Result<()> {
    if !build_if_possible(workshop, "the npm package and the playground")? {
        return Ok(());
    }

    let cases = workshop.target.join("cases.json");
    run(Command::new(workshop.target.join("debug/cases")).stdout(fs::File::create(&cases)?))?;
    run(npm("test").env("CASES", cases))?;
    if BROWSERS.into_iter().all(|names| names.iter().any(is_installed)) {
        run(&mut npm("run test:browser"))?;
    } else {
        let remedy = "put Chromium and Firefox on PATH (Debian: chromium, firefox-esr)";
        workshop.skip("the playground's tests", remedy);
    }
    Ok(())
}

pub fn lint(workshop: &mut Workshop) -> Result<()> {
    if workshop.has(npm_program(), "tsc and eslint", GET_NODE) {
        install()?;
        run(&mut npm("run lint"))?;
    }
    Ok(())
}

/// Builds the package and the playground, and gives the command for one of their npm scripts.
pub fn script(workshop: &Workshop, name: &str) -> Result<Command> {
    anyhow::ensure!(is_installed(npm_program()), GET_NODE);
    build(workshop, &rust_for(workshop, &[WASM]).context(GET_RUST)?)?;
    Ok(npm(&format!("run {name}")))
}

/// Builds the package and the playground. Without the tools, `part` is noted as skipped.
pub fn build_if_possible(workshop: &mut Workshop, part: &str) -> Result<bool> {
    if !workshop.has(npm_program(), part, GET_NODE) {
        return Ok(false);
    }
    let Some(rust) = rust_for(workshop, &[WASM]) else {
        workshop.skip(part, GET_RUST);
        return Ok(false);
    };
    build(workshop, &rust).map(|()| true)
}

fn build(workshop: &Workshop, rust: &Path) -> Result<()> {
    install()?;
    run(npm("run build").env("WASM_RUST", rust).env("CARGO_TARGET_DIR", &workshop.target))
}

/// Installs the locked tools, unless they are there already.
fn install() -> Result<()> {
    let wanted = fs::read(Path::new(PACKAGE).join("package-lock.json"))?;
    let stamp = Path::new(PACKAGE).join("node_modules/.installed-lock.json");
    if fs::read(&stamp).ok().as_ref() != Some(&wanted) {
        run(&mut npm("ci --no-audit --no-fund --loglevel=error"))?;
        fs::write(stamp, wanted)?;
    }
    Ok(())
}

fn npm_program() -> &'static str {
    if cfg!(windows) { "npm.cmd" } else { "npm" }
}

pub fn npm(words: &str) -> Command {
    let mut command = Command::new(npm_program());
    command.current_dir(PACKAGE).args(words.split_whitespace());
    command
}
