//! Removing the overlaps of a large UFO in place, as whole processes.

use std::process::Command;

use anyhow::Result;
use benchmarks::{corpus, output, peer, print_ratio, ufo_cli, whole_process};

const FONT: &str = "cascadia/CascadiaCode-Bold.ufo";

/// The seconds, the seconds of CPU and the bytes of the fastest of several runs on fresh copies.
fn measure(runs: usize, command: impl Fn() -> Result<Command>) -> Result<[f64; 3]> {
    let mut best = [f64::INFINITY; 3];
    for _ in 0..runs {
        let folder = tempfile::tempdir()?;
        let copy = folder.path().join("Font.ufo");
        output(Command::new("cp").arg("-R").arg(corpus(FONT)?).arg(&copy))?;
        // Neither side should pay for the writing of its copy.
        output(&mut Command::new("sync"))?;
        let figures = whole_process(command()?.arg(&copy))?;
        if figures[0] < best[0] {
            best = figures;
        }
    }
    Ok(best)
}

fn main() -> Result<()> {
    let [ours, our_cpu, our_bytes] = measure(5, || {
        let mut command = ufo_cli()?;
        command.args(["remove-overlap", "--in-place", "--quiet"]);
        Ok(command)
    })?;
    let [theirs, their_cpu, their_bytes] = measure(2, || peer("ufo_remove_overlap.py"))?;
    let name = "ufoLib2 and ufo2ft on Skia";
    print_ratio("remove-overlap --in-place on Cascadia", ours, name, theirs);
    print_ratio("the same, in time of CPU", our_cpu, name, their_cpu);
    println!("largest memory: {:.0} MB; {name}: {:.0} MB", our_bytes / 1e6, their_bytes / 1e6);
    Ok(())
}
