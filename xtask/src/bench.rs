//! Runs the benchmarks one after another, so that each has the machine to itself.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::embedding;
use crate::python::Python;
use crate::workshop::{Workshop, cargo, run};

/// The one topic that is no file of `benchmarks/src/bin`.
const BROWSER: &str = "browser";

pub fn run_all(workshop: &mut Workshop, chosen: &[String]) -> Result<()> {
    let mut topics = vec![BROWSER.to_owned()];
    for entry in fs::read_dir("benchmarks/src/bin")? {
        topics.extend(entry?.path().file_stem().map(|stem| stem.to_string_lossy().into_owned()));
    }
    topics.sort();
    ensure!(
        chosen.iter().all(|topic| topics.contains(topic)),
        "the topics are {}",
        topics.join(", ")
    );
    topics.retain(|topic| chosen.is_empty() || chosen.contains(topic));
    let corpus = workshop.corpus_variables()?;
    ensure!(corpus.len() == 2, "the benchmarks need real fonts, see docs/contributing.md");
    if topics.iter().any(|topic| topic == BROWSER) {
        run(embedding::script(workshop, "bench")?.envs(corpus.clone()))?;
        topics.retain(|topic| topic != BROWSER);
    }
    if topics.is_empty() {
        return Ok(());
    }
    run(&mut cargo("build --release --package ufo-cli --package benchmarks"))?;
    let python = Python::prepare(workshop)?;
    if topics.iter().any(|topic| topic == "python") {
        python.install_package("release")?;
    }
    for topic in topics {
        let mut benchmark = Command::new(workshop.target.join("release").join(topic));
        benchmark.envs(corpus.clone()).env("PYTHON", python.program());
        run(benchmark.env("UFO_CLI", workshop.ufo_cli("release")))?;
    }
    Ok(())
}
