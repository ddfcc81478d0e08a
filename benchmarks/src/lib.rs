//! What the benchmarks share. Each file in `bin/` is one topic of `cargo xtask bench`.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use kurbo::{BezPath, PathSeg, Shape};
use outline_ops::Outline;

/// The fonts of the corpus on which overlap removal is timed.
pub const REAL_FONTS: [&str; 6] = [
    "fraunces/Fraunces-9ptS100Black.ufo",
    "fraunces/Fraunces-144ptS000Thin.ufo",
    "source-sans/Poles/pole_2/SourceSans3-Black.ufo",
    "harmattan/Harmattan-Regular.ufo",
    "cascadia/CascadiaCode-Bold.ufo",
    "ubuntu/Ubuntu-R.ufo",
];

fn path_from(variable: &str) -> Result<PathBuf> {
    let value = std::env::var_os(variable);
    Ok(value.with_context(|| format!("{variable} is not set; run `cargo xtask bench`"))?.into())
}

/// A font of the unpacked corpus, such as `cascadia/CascadiaCode-Bold.ufo`.
pub fn corpus(font: &str) -> Result<PathBuf> {
    Ok(path_from("CORPUS")?.join(font))
}

/// The release build of the command.
pub fn ufo_cli() -> Result<Command> {
    Ok(Command::new(path_from("UFO_CLI")?))
}

/// A script of `peers/`, in the environment that holds the Python peers.
pub fn peer(script: &str) -> Result<Command> {
    let mut command = Command::new(path_from("PYTHON")?);
    command.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(script));
    Ok(command)
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok(String::from_utf8(output.stdout)?)
}

/// The seconds, the seconds of CPU and the largest memory in bytes of one run of a command.
pub fn whole_process(command: &Command) -> Result<[f64; 3]> {
    let mut timed = peer("whole_process.py")?;
    let printed = output(timed.arg(command.get_program()).args(command.get_args()))?;
    let figures: Vec<f64> = printed.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    figures.try_into().ok().context("expected three figures")
}

/// The figures of [`whole_process`] for the fastest of several runs, each on a fresh copy of a font.
pub fn in_place(
    font: &Path,
    runs: usize,
    command: impl Fn() -> Result<Command>,
) -> Result<[f64; 3]> {
    let mut best = [f64::INFINITY; 3];
    for _ in 0..runs {
        let folder = tempfile::tempdir()?;
        let copy = folder.path().join(font.file_name().unwrap_or_default());
        output(Command::new("cp").arg("-R").arg(font).arg(&copy))?;
        // Neither side should pay for the writing of its copy.
        output(&mut Command::new("sync"))?;
        let figures = whole_process(command()?.arg(&copy))?;
        if figures[0] < best[0] {
            best = figures;
        }
    }
    Ok(best)
}

/// The closed contours of the glyphs that have some.
pub fn drawn(glyphs: Vec<(String, Outline)>) -> impl Iterator<Item = Outline> {
    let closed = glyphs.into_iter().map(|(_, mut outline)| {
        outline.contours.retain(|contour| contour.is_closed());
        outline
    });
    closed.filter(|outline| segment_count(outline) > 0)
}

/// The segments that have a length.
pub fn segment_count(outline: &Outline) -> usize {
    let has_length = |curve: &PathSeg| curve.bounding_box().size().max_side() > 0.0;
    outline
        .contours
        .iter()
        .flat_map(|contour| contour.segments())
        .filter(|s| has_length(&s.curve))
        .count()
}

/// The seconds that one of Skia's scripts takes for some paths, and the segments of its results.
pub fn skia(script: &str, paths: &[BezPath], arguments: &[String]) -> Result<(f64, usize)> {
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, paths.iter().map(|path| path.to_svg() + "\n").collect::<String>())?;
    let printed = output(peer(script)?.arg(file.path()).args(arguments))?;
    let (seconds, segments) = printed.trim().split_once(' ').context("no figures from Skia")?;
    Ok((seconds.parse()?, segments.parse()?))
}

/// The seconds of the fastest of several runs, which other work on the machine disturbs least.
pub fn fastest<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let timed = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(timed).fold(f64::INFINITY, f64::min)
}

/// Prints one comparison from two times in seconds.
pub fn print_ratio(work: &str, ours: f64, peer: &str, theirs: f64) {
    let ratio = theirs / ours;
    println!("{work}: {}; {peer}: {}; {ratio:.2} times as fast", duration(ours), duration(theirs));
}

/// Seconds in the unit that suits them.
pub fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{:.3} µs", seconds * 1e6),
        ..1.0 => format!("{:.2} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}
