//! The npm package with its playground.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workshop::{Workshop, run};

pub const PACKAGE: &str = "crates/outline-ops-wasm";
const TARGET: &str = "wasm32-unknown-unknown";
/// One version, since a test holds the module to a size, and that depends on the compiler.
const FETCHED_RUST: &str = "rust=1.96";
const BROWSERS: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];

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
    if BROWSERS.into_iter().any(is_installed) {
        run(&mut npm("run test:browser"))?;
    } else {
        workshop.skip("the playground's test", "put Chromium on PATH (Debian: chromium)");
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
    build(workshop, &wasm_rust(workshop).context(GET_RUST)?)?;
    Ok(npm(&format!("run {name}")))
}

/// Builds the package and the playground. Without the tools, `part` is noted as skipped.
pub fn build_if_possible(workshop: &mut Workshop, part: &str) -> Result<bool> {
    if !workshop.has(npm_program(), part, GET_NODE) {
        return Ok(false);
    }
    let Some(rust) = wasm_rust(workshop) else {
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

/// The folder of a Rust that compiles to WebAssembly: the one in `WASM_RUST`, the usual one with
/// the target that rustup adds, or one from conda-forge.
fn wasm_rust(workshop: &Workshop) -> Option<PathBuf> {
    let has_target = |rust: &PathBuf| rust.join("lib/rustlib").join(TARGET).is_dir();
    if let Some(named) = env::var_os("WASM_RUST") {
        return std::path::absolute(named).ok().filter(has_target);
    }
    let printed = Command::new("rustc").args(["--print", "sysroot"]).output().ok()?.stdout;
    let usual = PathBuf::from(String::from_utf8(printed).ok()?.trim());
    let fetched = workshop.target.join("wasm-rust");
    let find = || [usual.clone(), fetched.clone()].into_iter().find(has_target);

    let mut rustup = Command::new("rustup");
    rustup.args(["target", "add", TARGET]);
    let mut micromamba = Command::new("micromamba");
    micromamba.args(["create", "--yes", "--quiet", "--channel", "conda-forge", "--prefix"]);
    micromamba.arg(&fetched).args([FETCHED_RUST, &format!("rust-std-{TARGET}")]);
    find().or_else(|| {
        [rustup, micromamba].iter_mut().find_map(|fetch| run(fetch).ok().and_then(|()| find()))
    })
}

fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok()
}

fn npm_program() -> &'static str {
    if cfg!(windows) { "npm.cmd" } else { "npm" }
}

pub fn npm(words: &str) -> Command {
    let mut command = Command::new(npm_program());
    command.current_dir(PACKAGE).args(words.split_whitespace());
    command
}
