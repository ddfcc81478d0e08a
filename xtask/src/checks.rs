//! Tests and lints.

use std::process::Command;
use std::thread;

use anyhow::{Result, anyhow, ensure};

use crate::embedding;
use crate::python::Python;
use crate::toolchain::{self, DESKTOPS};
use crate::workshop::{Workshop, cargo, run};

pub fn test(workshop: &mut Workshop) -> Result<()> {
    let corpus = workshop.corpus_variables()?;
    let mut rust = cargo("test --workspace --exclude xtask --exclude benchmarks --");
    run(rust.args(rust_filters(workshop, corpus.len() == 2)).envs(corpus.clone()))?;
    if Python::is_available(workshop, "the Python tests") {
        let python = Python::prepare(workshop)?;
        python.install_package("dev")?;
        let mut pytest =
            python.module("pytest tests/python -rfEs --durations=10 -n 2 --dist worksteal");
        run(pytest.envs(corpus.clone()).env("UFO_CLI", workshop.ufo_cli("debug")))?;
    }
    embedding::test(workshop)
}

/// A Rust test cannot skip itself, so one that needs more than Rust is marked `ignore`, and lies in
/// a module that is named for its need. These arguments run all whose needs are met.
fn rust_filters(workshop: &mut Workshop, has_corpus: bool) -> Vec<&'static str> {
    if !has_corpus {
        eprintln!(
            "skipped the tests on real fonts: set CORPUS and JUDGE, see docs/contributing.md"
        );
    }
    let needs = [
        ("with_corpus::", has_corpus),
        ("with_cc::", workshop.has("cc", "the C library", "install a C compiler")),
        ("with_cpp::", workshop.has("c++", "the C header as C++", "install g++")),
        ("with_valgrind::", workshop.has("valgrind", "the C memory check", "install valgrind")),
    ];
    let unmet = needs.into_iter().filter(|(_, is_met)| !is_met);
    ["--include-ignored"].into_iter().chain(unmet.flat_map(|(need, _)| ["--skip", need])).collect()
}

pub fn lint(workshop: &mut Workshop) -> Result<()> {
    run(&mut cargo("fmt --all --check"))?;
    // The fuzzers are a workspace of their own.
    run(&mut cargo("fmt --manifest-path fuzz/Cargo.toml --check"))?;
    // The other linters first wait for their downloads, while clippy has use for the processor.
    thread::scope(|scope| {
        let words = "clippy --workspace --all-targets --all-features -- -D warnings";
        let clippy = scope.spawn(|| run(&mut cargo(words)));
        let others = [lint_python, embedding::lint, lint_workflows, check_other_systems];
        let others = others.into_iter().try_for_each(|lint| lint(workshop));
        clippy.join().map_err(|_| anyhow!("clippy was cut short"))?.and(others)
    })
}

fn lint_python(workshop: &mut Workshop) -> Result<()> {
    if Python::is_available(workshop, "the Python lints") {
        let python = Python::prepare(workshop)?;
        for words in ["ruff format --check", "ruff check", "mypy"] {
            run(&mut python.module(words))?;
        }
    }
    Ok(())
}

fn lint_workflows(workshop: &mut Workshop) -> Result<()> {
    let Some(actionlint) = toolchain::program(workshop, "actionlint") else {
        workshop.skip("the check of the workflow", "install actionlint");
        return Ok(());
    };
    run(Command::new(actionlint).arg(".github/workflows/systems.yml"))
}

/// Type-checks the product and its tests for macOS and Windows, which needs no linker.
fn check_other_systems(workshop: &mut Workshop) -> Result<()> {
    let Some(rust) = toolchain::rust_for(workshop, &DESKTOPS) else {
        let remedy = format!("run `rustup target add {}`", DESKTOPS.join(" "));
        workshop.skip("the type check for macOS and Windows", &remedy);
        return Ok(());
    };
    let mut check = cargo("check --workspace --exclude xtask --exclude benchmarks --all-targets");
    check.args(DESKTOPS.map(|target| format!("--target={target}")));
    // A folder of its own, since clippy holds the lock of the usual one.
    check.arg("--target-dir").arg(workshop.target.join("systems"));
    run(check.env("RUSTC", rust.join("bin/rustc")).env("RUSTFLAGS", "-Dwarnings"))
}

pub fn corpus(workshop: &Workshop, arguments: &[String]) -> Result<()> {
    let corpus = workshop.corpus_variables()?;
    ensure!(corpus.len() == 2, "set CORPUS and JUDGE, see docs/contributing.md");
    run(&mut cargo("build --release --package ufo-cli --package workspace-tests"))?;
    let python = Python::prepare(workshop)?;
    python.install_package("release")?;
    let mut pytest = python.module("pytest tests/python");
    run(pytest
        .args(arguments)
        .envs(corpus)
        .env("FULL", "1")
        .env("UFO_CLI", workshop.ufo_cli("release")))
}
