//! Each of the release's test suites, on today's build.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::release::Release;
use crate::embedding;
use crate::python::Python;
use crate::workshop::{Workshop, cargo, run};

/// Builds all that the suites run, with the features that the Python package's own build has.
fn build() -> Result<()> {
    run(&mut cargo("build -p ufo-cli -p workspace-tests -p outline-ops-c -p outline-ops-py"))
}

pub fn semver(workshop: &mut Workshop, _: &Release) -> Result<()> {
    let remedy = "run `cargo install --locked cargo-semver-checks`";
    if !workshop.has("cargo-semver-checks", "the check of the Rust API", remedy) {
        return Ok(());
    }
    // Named, since below version 1 any new minor version would be allowed to break.
    let mut check = cargo("semver-checks --release-type minor --all-features --baseline-root");
    check.arg(Release::unpack(workshop, "original")?.path(""));
    run(check.args(["-p", "fit-core", "-p", "outline-ops", "-p", "font-io"]))
}

pub fn rust(workshop: &mut Workshop, release: &Release) -> Result<()> {
    let tests = ["fitting", "cleaning", "glif", "binary", "booleans", "families", "offsets"];
    let mut test = release.cargo(workshop, "test --no-fail-fast --example editor_loop")?;
    run(test.args(tests.into_iter().flat_map(|name| ["--test", name])))
}

pub fn command(workshop: &mut Workshop, release: &Release) -> Result<()> {
    build()?;
    // A test holds the reference to the flags, and so needs today's.
    fs::copy("docs/commands.md", release.path("docs/commands.md"))?;
    run(&mut release.cargo(workshop, "test --test command")?)
}

/// The release's command writes a baseline of each sample, and today's must find nothing new.
pub fn baseline(workshop: &mut Workshop, _: &Release) -> Result<()> {
    build()?;
    let (release, built) =
        (Release::unpack(workshop, "original")?, workshop.target.join("compat/target"));
    let mut compile = cargo("build --locked --package ufo-cli --config profile.dev.opt-level=0");
    run(compile.arg("--target-dir").arg(&built).current_dir(release.path("")))?;
    let samples = ["Sample.designspace", "Sample-Variable.ttf", "Sample-Regular.otf"];
    let mut fonts = samples.map(PathBuf::from).to_vec();
    if let Some((_, corpus)) = workshop.corpus_variables()?.iter().find(|v| v.0 == "CORPUS") {
        // Today's rules find things in these that the release's did not.
        let real = ["mutator-sans/MutatorSans.designspace", "harmattan/Harmattan-Regular.ufo"];
        fonts.extend(real.map(|font| corpus.join(font)));
    }
    for font in fonts {
        let check = |program: PathBuf| {
            let mut check = Command::new(program);
            check.current_dir(release.path("testdata")).args(["check", "--quiet"]).arg(&font);
            check
        };
        let old = check(built.join("debug/ufo-cli")).args(["--json", "known.json"]).status()?;
        let new = check(workshop.ufo_cli("debug")).status()?;
        ensure!([old.code(), new.code()] == [Some(1); 2], "{font:?} has no finding to excuse");
        run(check(workshop.ufo_cli("debug")).args(["--baseline", "known.json"]))?;
    }
    Ok(())
}

pub fn c(workshop: &mut Workshop, release: &Release) -> Result<()> {
    if !workshop.has("cc", "the release's C test", "install a C compiler") {
        return Ok(());
    }
    build()?;
    let (source, libraries) = (release.path("crates/outline-ops-c"), workshop.target.join("debug"));
    let mut compile = Command::new("cc");
    compile.current_dir(&source).args(["-std=c99", "-Iinclude", "tests/from_c/api.c", "-oapi"]);
    compile.arg("-L").arg(&libraries).arg(format!("-Wl,-rpath,{}", libraries.display()));
    run(compile.args(["-loutline_ops_c", "-lm", "-lpthread"]))?;
    run(&mut Command::new(source.join("api")))
}

pub fn python(workshop: &mut Workshop, release: &Release) -> Result<()> {
    if !Python::is_available(workshop, "the release's Python tests") {
        return Ok(());
    }
    build()?;
    let python = Python::prepare(workshop)?;
    python.install_package("dev")?;
    let mut pytest = python.module("pytest tests/python -rfEs -n 2 --dist worksteal");
    pytest.current_dir(release.path("")).envs(workshop.corpus_variables()?);
    run(pytest.env("UFO_CLI", workshop.ufo_cli("debug")))
}

/// The tests are compiled and run with today's built package in the place of the release's source.
pub fn npm(workshop: &mut Workshop, release: &Release) -> Result<()> {
    if !embedding::build_if_possible(workshop, "the release's npm tests")? {
        return Ok(());
    }
    build()?;
    let (today, old) = (workshop.root.join(embedding::PACKAGE), release.path(embedding::PACKAGE));
    fs::remove_dir_all(old.join("js"))?;
    for place in ["js", "dist/js"] {
        copy_files(&today.join("dist/js"), &old.join(place))?;
    }
    run(Command::new("ln").arg("-s").arg(today.join("node_modules")).arg(&old))?;
    let tests = r#"["test/api.test.ts", "test/cases.test.ts", "test/package.test.ts"]"#;
    let project = format!(r#"{{"extends": "./tsconfig.json", "include": {tests}}}"#);
    fs::write(old.join("tests.json"), project)?;
    run(embedding::npm("exec -- tsc --project tests.json").current_dir(&old))?;

    let cases = old.join("cases.json");
    let mut results = Command::new(workshop.target.join("debug/cases"));
    run(results.arg(release.path("testdata/cases.json")).stdout(fs::File::create(&cases)?))?;
    run(embedding::npm("test").current_dir(&old).env("CASES", cases))
}

fn copy_files(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        fs::copy(entry.path(), to.join(entry.file_name()))?;
    }
    Ok(())
}
