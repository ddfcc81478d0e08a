//! Overlap removal on one thread, beside Skia and linesweeper, and how it scales.

use std::process::Command;

use anyhow::{Context, Result};
use benchmarks::{
    REAL_FONTS, corpus, drawn, duration, fastest, output, print_ratio, segment_count, skia,
};
use kurbo::{Affine, BezPath, Circle, Shape};
use linesweeper::{BinaryOp, FillRule};
use outline_ops::{Edit, Outline, RemoveOverlap, Settings, Tier, remove_overlap};

fn main() -> Result<()> {
    if let Some(contours) = std::env::args().nth(1) {
        return scale_once(contours.parse()?);
    }
    let mut real = Vec::new();
    for font in REAL_FONTS {
        real.extend(drawn(font_io::read_outlines(&corpus(font)?, true)?).step_by(5));
    }
    compare("real glyphs", &real, true)?;
    compare("hard glyphs", &hard_glyphs()?, false)?;
    scaling()
}

fn hard_glyphs() -> Result<Vec<Outline>> {
    let folder = tempfile::tempdir()?;
    let font = folder.path().join("Hard.ufo");
    let script = std::path::Path::new(&std::env::var("JUDGE")?).join("hard_cases.py");
    let mut python = Command::new(std::env::var("PYTHON")?);
    output(python.arg(script).arg(&font).args(["--seed", "1", "--each", "100"]))?;
    Ok(drawn(font_io::read_outlines(&font, false)?).collect())
}

fn remove(outline: &Outline, settings: &Settings) -> Edit {
    remove_overlap(outline, &RemoveOverlap::default(), settings).expect("the glyph is solved")
}

/// Skia is timed in a new process. Here, the four fifths of each font that were dropped have left
/// holes that slow the allocator down by a tenth of the whole time; a new thread has its own heap.
fn on_clean_heap(timing: impl FnOnce() -> f64 + Send) -> f64 {
    std::thread::scope(|scope| scope.spawn(timing).join()).expect("the timing does not panic")
}

fn compare(name: &str, glyphs: &[Outline], with_linesweeper: bool) -> Result<()> {
    let count = glyphs.len() as f64;
    let time = |settings: &Settings| {
        on_clean_heap(|| {
            let glyphs = glyphs.to_vec();
            fastest(15, || {
                glyphs.iter().filter(|glyph| remove(glyph, settings).is_unchanged()).count()
            })
        }) / count
    };
    // The peers do not round, so the like-for-like figure is the unrounded one.
    let (unrounded, rounded) = (time(&Settings::unrounded()), time(&Settings::default()));
    let paths: Vec<BezPath> = glyphs.iter().map(BezPath::from).collect();
    let (skia, skia_segments) = skia("skia_simplify.py", &paths, &[])?;
    let skia = skia / count;
    print_ratio(&format!("{count} {name}, each"), unrounded, "Skia", skia);
    print_ratio("  and rounded to the grid", rounded, "Skia", skia);
    if with_linesweeper {
        let union = |path| {
            linesweeper::binary_op(path, &BezPath::new(), FillRule::NonZero, BinaryOp::Union)
        };
        let all = || paths.iter().filter(|path| union(path).is_ok()).count();
        let theirs = on_clean_heap(|| fastest(3, all)) / count;
        print_ratio("  unrounded", unrounded, "linesweeper", theirs);
    }
    let (mut segments, mut changed, mut fallbacks) = (0, 0, 0);
    for glyph in glyphs {
        let edit = remove(glyph, &Settings::unrounded());
        segments += segment_count(edit.outline().unwrap_or(glyph));
        changed += usize::from(!edit.is_unchanged());
        fallbacks += usize::from(edit.report().tier != Tier::Direct);
    }
    println!(
        "  {changed} changed, {fallbacks} needed a fallback; {segments} segments out; Skia: {skia_segments}"
    );
    Ok(())
}

/// Each size runs in a process of its own, so that its peak of memory can be read.
fn scaling() -> Result<()> {
    let measure = |contours: &str| -> Result<(f64, f64)> {
        let printed = output(Command::new(std::env::current_exe()?).arg(contours))?;
        let (seconds, kilobytes) = printed.trim().split_once(' ').context("no figures")?;
        Ok((seconds.parse()?, kilobytes.parse()?))
    };
    let (small, large) = (measure("1000")?, measure("10000")?);
    println!(
        "1,000 to 10,000 overlapping circles: {} to {}, {:.1} times the time, {:.1} times the memory",
        duration(small.0),
        duration(large.0),
        large.0 / small.0,
        large.1 / small.1
    );
    Ok(())
}

/// Prints the seconds and the added kilobytes for a square of circles that overlap their neighbours.
fn scale_once(contours: u32) -> Result<()> {
    let peak = || -> Result<f64> {
        let status =
            std::fs::read_to_string("/proc/self/status").context("memory is read on Linux only")?;
        let line =
            status.lines().find_map(|line| line.strip_prefix("VmHWM:")).context("no peak")?;
        Ok(line.trim_end_matches("kB").trim().parse()?)
    };
    let before = peak()?;
    let (columns, circle) = (contours.isqrt(), Circle::new((0.0, 0.0), 60.0).to_path(1.0));
    let place = |index: u32| {
        Affine::translate((f64::from(index % columns * 100), f64::from(index / columns * 100)))
    };
    let outline =
        Outline::from(&(0..contours).flat_map(|index| place(index) * &circle).collect::<BezPath>());
    let settings = Settings::unrounded();
    drop(remove(&outline, &settings));
    let added = peak()? - before;
    println!("{} {added}", fastest(7, || remove(&outline, &settings)));
    Ok(())
}
