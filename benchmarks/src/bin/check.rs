//! Checking a family beside fontTools' `varLib.interpolatable`, and repairing it beside checking it.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use benchmarks::{corpus, duration, output, peer, print_ratio, ufo_cli, whole_process};

const FAMILY: &str = "source-sans/SourceSans3VF-Upright.designspace";

fn main() -> Result<()> {
    let font = corpus(FAMILY)?;
    // The family has no error, and warnings would make the run fail.
    let check = ours(&["check", "--fail-on", "error"], &font)?;
    let [theirs, their_cpu, _] = whole_process(peer("interpolatable.py")?.arg(&font))?;
    print_ratio("check on Source Sans", check[0], "varLib.interpolatable", theirs);
    print_ratio("the same, in time of CPU", check[1], "varLib.interpolatable", their_cpu);

    let folder = tempfile::tempdir()?;
    let scrambled = folder.path().join("scrambled");
    let script =
        Path::new(&std::env::var_os("JUDGE").context("JUDGE is not set")?).join("scramble.py");
    let python = std::env::var_os("PYTHON").context("PYTHON is not set")?;
    output(Command::new(python).arg(script).arg("points").arg(&font).arg(&scrambled))?;
    let scrambled = scrambled.join(font.file_name().unwrap_or_default());
    for (name, font) in [("as it is", &font), ("with its points and orders scrambled", &scrambled)]
    {
        let [seconds, ..] = ours(&["make-compatible"], font)?;
        let times = seconds / check[0];
        println!(
            "make-compatible, {name}: {}, {times:.2} times as long as check",
            duration(seconds)
        );
    }
    Ok(())
}

/// The figures of the fastest of five runs.
fn ours(arguments: &[&str], font: &Path) -> Result<[f64; 3]> {
    let mut command = ufo_cli()?;
    command.args(arguments).arg("--quiet").arg(font);
    let runs = (0..5).map(|_| whole_process(&command)).collect::<Result<Vec<_>>>()?;
    runs.into_iter().min_by(|a, b| a[0].total_cmp(&b[0])).context("there was no run")
}
