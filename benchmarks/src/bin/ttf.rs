//! Removing the overlaps of static binaries, as whole processes: beside fontTools, and by size.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use benchmarks::{corpus, duration, output, peer, print_ratio, ufo_cli, whole_process};

const FONT: &str = "source-sans/SourceSans3VF-Upright.ttf";
const SOURCES: &str = "source-sans/SourceSans3VF-Upright.designspace";
/// From Debian's fonts-noto-cjk. It is measured where it is installed.
const COLLECTION: &str = "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc";
const SIZES: [&str; 2] = ["6000", "60000"];

/// The least seconds, seconds of CPU and bytes of several runs, each with a new path at its end.
fn measure(runs: usize, font: &Path, command: impl Fn() -> Result<Command>) -> Result<[f64; 3]> {
    let mut best = [f64::INFINITY; 3];
    for _ in 0..runs {
        let folder = tempfile::tempdir()?;
        let figures = whole_process(
            command()?.arg(folder.path().join(font.file_name().unwrap_or_default())),
        )?;
        best = [0, 1, 2].map(|index| best[index].min(figures[index]));
    }
    Ok(best)
}

fn remove_overlap(runs: usize, font: &Path) -> Result<[f64; 3]> {
    measure(runs, font, || {
        let mut command = ufo_cli()?;
        command.arg("remove-overlap").arg(font).args(["--drop-hints", "--quiet", "-o"]);
        Ok(command)
    })
}

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    output(
        peer("ttf_fonts.py")?
            .args([corpus(FONT)?, corpus(SOURCES)?])
            .arg(folder.path())
            .args(SIZES),
    )?;
    let font = |name: &str| folder.path().join(name).with_extension("ttf");

    for (kind, font) in [("TTF", font("instance")), ("OTF", folder.path().join("overlaps.otf"))] {
        let [ours, our_cpu, _] = remove_overlap(20, &font)?;
        let [theirs, their_cpu, _] = measure(3, &font, || {
            let mut command = peer("ttf_remove_overlap.py")?;
            command.arg(&font);
            Ok(command)
        })?;
        let name = "fontTools' removeOverlaps";
        print_ratio(&format!("remove-overlap on Source Sans as {kind}"), ours, name, theirs);
        print_ratio("the same, in time of CPU", our_cpu, name, their_cpu);
    }
    if Path::new(COLLECTION).exists() {
        let [seconds, _, bytes] = remove_overlap(1, COLLECTION.as_ref())?;
        let file = fs::metadata(COLLECTION)?.len() as f64 / 1e6;
        let (time, memory) = (duration(seconds), bytes / 1e6);
        println!("Noto Sans CJK, a collection of {file:.0} MB: {time} and {memory:.0} MB");
    }

    let [small, small_cpu, _] = remove_overlap(5, &font(SIZES[0]))?;
    let [large, large_cpu, bytes] = remove_overlap(3, &font(SIZES[1]))?;
    println!(
        "60,000 glyphs: {}; 6,000 glyphs: {}; {:.1} times as long, and {:.1} in time of CPU",
        duration(large),
        duration(small),
        large / small,
        large_cpu / small_cpu
    );
    let file = fs::metadata(font(SIZES[1]))?.len() as f64 / 1e6;
    println!(
        "largest memory with 60,000 glyphs: {:.0} MB; 5 times the file plus 50 MB: {:.0} MB",
        bytes / 1e6,
        5.0 * file + 50.0
    );
    Ok(())
}
