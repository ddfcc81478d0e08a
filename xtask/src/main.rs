//! What a contributor runs: `cargo xtask --help`.

mod bench;
mod checks;
mod compat;
mod embedding;
mod python;
mod toolchain;
mod workshop;

use anyhow::Result;
use clap::Parser;

use workshop::{Workshop, cargo, run};

/// Tests, lints and benchmarks of outline-ops.
#[derive(Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask")]
enum Task {
    /// Run all tests. A part whose tools are missing is skipped and named; in CI that fails.
    Test,
    /// Run the formatters, linters and type checkers.
    Lint,
    /// Write the files that are generated from the options and from the C library's source.
    Generate,
    /// Show that the users of the last release keep working: its tests, on this build.
    Compat {
        /// Default: all.
        parts: Vec<compat::Part>,
    },
    /// Judge every glyph of the corpus, where `test` takes a sample.
    Corpus {
        /// Arguments for pytest, such as `-k offset`.
        #[arg(allow_hyphen_values = true)]
        pytest: Vec<String>,
    },
    /// Time the product beside its peers.
    Bench {
        /// Files of benchmarks/src/bin, without the extension, or `browser`. Default: all.
        topics: Vec<String>,
    },
    /// Build the playground, and serve it to this machine.
    Playground,
    /// Run seeded degenerate booleans against an independent winding count.
    Stress {
        /// How many.
        #[arg(default_value_t = 1_000_000)]
        cases: u64,
        /// The seed of the first.
        #[arg(default_value_t = 0)]
        first_seed: u64,
    },
}

fn main() -> Result<()> {
    let task = Task::parse();
    let mut workshop = Workshop::open()?;
    match task {
        Task::Test => checks::test(&mut workshop)?,
        Task::Lint => checks::lint(&mut workshop)?,
        Task::Generate => {
            let mut tests = cargo("test -p workspace-tests -p outline-ops-c --lib --test from_c");
            run(tests.arg("generated").env("UPDATE_GENERATED", "1"))?;
        }
        Task::Compat { parts } => compat::run_all(&mut workshop, &parts)?,
        Task::Corpus { pytest } => checks::corpus(&workshop, &pytest)?,
        Task::Bench { topics } => bench::run_all(&mut workshop, &topics)?,
        Task::Playground => run(&mut embedding::script(&workshop, "start")?)?,
        Task::Stress { cases, first_seed } => {
            let mut stress = cargo("run --release --package workspace-tests --bin stress");
            run(stress.args([cases.to_string(), first_seed.to_string()]))?;
        }
    }
    workshop.close()
}
