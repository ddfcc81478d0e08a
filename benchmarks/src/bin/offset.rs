//! Offsets on one thread, beside Skia and beside kurbo with linesweeper: the time and the segments.

use anyhow::Result;
use benchmarks::{corpus, drawn, duration, fastest, print_ratio, segment_count, skia};
use kurbo::{BezPath, StrokeOpts};
use linesweeper::{BinaryOp, FillRule};
use outline_ops::{
    Edit, Embolden, Join, Offset, Outline, RemoveOverlap, Settings, embolden, offset,
    remove_overlap,
};

const FONT: &str = "source-sans/Poles/pole_2/SourceSans3-Black.ufo";
const DISTANCE: f64 = 10.0;
const TOLERANCE: f64 = 0.25;

fn main() -> Result<()> {
    // The peers do not round, so the like-for-like figures are the unrounded ones.
    let unrounded = Settings::unrounded();
    let mut glyphs: Vec<Outline> = drawn(font_io::read_outlines(&corpus(FONT)?, false)?).collect();
    for glyph in &mut glyphs {
        remove_overlap(&*glyph, &RemoveOverlap::default(), &unrounded)?.apply([glyph]);
    }
    let (count, source) = (glyphs.len() as f64, glyphs.iter().map(segment_count).sum::<usize>());
    let paths: Vec<BezPath> = glyphs.iter().map(BezPath::from).collect();

    let (round, round_segments) = ours(&glyphs, Join::Round, &unrounded)?;
    let (rounded, _) = ours(&glyphs, Join::Round, &Settings::default())?;
    let (miter, miter_segments) = ours(&glyphs, Join::Miter, &unrounded)?;
    let (skia, skia_segments) = skia("skia_offset.py", &paths, &[DISTANCE.to_string()])?;
    let kurbo = fastest(3, || paths.iter().filter_map(stroked_and_united).count());
    let united = paths.iter().filter_map(stroked_and_united);
    let kurbo_segments: usize = united.map(|path| segment_count(&Outline::from(&path))).sum();

    let work = format!("{count} glyphs offset by {DISTANCE} with round joins, each");
    print_ratio(&work, round / count, "Skia", skia / count);
    print_ratio("  and rounded to the grid", rounded / count, "Skia", skia / count);
    print_ratio("  unrounded", round / count, "kurbo and linesweeper", kurbo / count);
    let share = 100.0 * round_segments as f64 / kurbo_segments as f64;
    println!("  {source} segments become {round_segments}; Skia: {skia_segments}");
    println!("  kurbo and linesweeper: {kurbo_segments}, of which ours are {share:.1}%");
    let (each, growth) = (duration(miter / count), miter_segments as f64 / source as f64);
    println!("with miter joins: {each}; {miter_segments} segments, {growth:.3} times the source's");

    let (bolder, settings) = (Embolden::by(2.0 * DISTANCE, 2.0 * DISTANCE), Settings::default());
    let all = || glyphs.iter().filter(|glyph| embolden(*glyph, &bolder, &settings).is_ok()).count();
    let (bold, (plain, _)) = (fastest(9, all), ours(&glyphs, Join::Miter, &settings)?);
    let (each, times) = (duration(bold / count), bold / plain);
    println!("embolden, rounded: {each}; {times:.2} times as long as a rounded offset with miters");
    Ok(())
}

/// The seconds for all glyphs, and the segments of the results.
fn ours(glyphs: &[Outline], join: Join, settings: &Settings) -> Result<(f64, usize)> {
    let mut options = Offset::by(DISTANCE);
    (options.join, options.tolerance) = (join, Some(TOLERANCE));
    let edits = || glyphs.iter().map(|glyph| offset(glyph, &options, settings));
    let all: Vec<Edit> = edits().collect::<Result<_, _>>()?;
    let segments = all.iter().filter_map(Edit::outline).map(segment_count).sum();
    Ok((fastest(9, || edits().filter(Result::is_ok).count()), segments))
}

fn stroked_and_united(path: &BezPath) -> Option<BezPath> {
    let pen = kurbo::Stroke::new(2.0 * DISTANCE).with_join(kurbo::Join::Round);
    let edge = kurbo::stroke(path, &pen, &StrokeOpts::default(), TOLERANCE);
    let united = linesweeper::binary_op(path, &edge, FillRule::NonZero, BinaryOp::Union).ok()?;
    Some(united.contours().flat_map(|contour| &contour.path).collect())
}
