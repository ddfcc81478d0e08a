//! Fitting, deleting a point, simplifying and the nearest point, beside kurbo.

use std::hint::black_box;

use anyhow::Result;
use benchmarks::{corpus, duration, fastest, print_ratio};
use fit_core::{Fit, Run, closest, end_tangents, fit, natural, nearest};
use kurbo::simplify::{SimplifyBezPath, SimplifyOptLevel, SimplifyOptions, simplify_bezpath};
use kurbo::{BezPath, CubicBez, ParamCurve, ParamCurveNearest, PathSeg, Vec2, fit_to_cubic};
use outline_ops::{Degree, Outline, Settings, Simplify, simplify};

const CUBIC_FONTS: [&str; 3] = [
    "harmattan/Harmattan-Regular.ufo",
    "fraunces/Fraunces-9ptS100Black.ufo",
    "cascadia/CascadiaCode-Bold.ufo",
];

/// How many cubics, and how many smooth points, are timed.
const CASES: usize = 6000;

fn outlines(font: &str) -> Result<Vec<Outline>> {
    let glyphs = font_io::read_outlines(&corpus(font)?, false)?.into_iter();
    Ok(glyphs.map(|(_, outline)| outline).filter(|outline| !outline.contours.is_empty()).collect())
}

fn sample<T: Clone>(all: &[T], count: usize) -> Vec<T> {
    all.iter().step_by(all.len().div_ceil(count)).cloned().collect()
}

/// The seconds for one case. Short batches are each timed at their fastest, since on a busy
/// machine a long one is never left alone.
fn each<T, R>(cases: &[T], runs: usize, work: impl Fn(&T) -> R) -> f64 {
    let batch =
        |cases: &[T]| fastest(runs, || cases.iter().for_each(|case| drop(black_box(work(case)))));
    cases.chunks(cases.len().div_ceil(200)).map(batch).sum::<f64>() / cases.len() as f64
}

/// What kurbo fits to. Building it is not timed, although building our [`Run`] is.
fn source(run: &[CubicBez]) -> (SimplifyBezPath, f64) {
    let path = BezPath::from_path_segments(run.iter().map(|&cubic| PathSeg::Cubic(cubic)));
    // kurbo gives no cubic beyond the accuracy, so that is wide.
    (SimplifyBezPath::new(path), 0.1 * run[0].p0.distance(run[run.len() - 1].p3))
}

fn kurbo_fit<const N: usize>(runs: &[[CubicBez; N]]) -> f64 {
    let sources: Vec<_> = runs.iter().map(|run| source(run)).collect();
    each(&sources, 5, |(source, accuracy)| fit_to_cubic(source, 0.0..1.0, *accuracy))
}

fn main() -> Result<()> {
    let (mut cubics, mut pairs) = (Vec::new(), Vec::new());
    for font in CUBIC_FONTS {
        for contour in outlines(font)?.iter().flat_map(|outline| &outline.contours) {
            let mut last = None;
            for segment in contour.segments() {
                let cubic = match segment.curve {
                    PathSeg::Cubic(cubic) if cubic.p0 != cubic.p3 => Some(cubic),
                    _ => None,
                };
                cubics.extend(cubic.map(|cubic| [cubic]));
                pairs.extend(last.zip(cubic).map(<[CubicBez; 2]>::from).filter(is_smooth));
                last = cubic;
            }
        }
    }
    let (cubics, pairs) = (sample(&cubics, CASES), sample(&pairs, CASES));

    let ours = each(&cubics, 5, |run| Run::new(*run).map(|run| fit(&run)));
    print_ratio("Refit a cubic", ours, "kurbo fit_to_cubic", kurbo_fit(&cubics));
    let theirs = kurbo_fit(&pairs);
    let ours = each(&pairs, 5, |run| Run::new(*run).map(|run| fit(&run)));
    print_ratio("Delete a point, keeping the area", ours, "kurbo fit_to_cubic", theirs);
    for (kept, choose) in [("shape", natural as fn(&Run) -> Fit), ("least distance", closest)] {
        let ours = each(&pairs, 3, |run| Run::new(*run).map(|run| choose(&run)));
        let (time, times) = (duration(ours), ours / theirs);
        println!(
            "Delete a point, keeping the {kept}: {time}; {times:.2} times as long as fit_to_cubic"
        );
    }

    let mut random = fastrand::Rng::with_seed(1);
    let mut near = |cubic: CubicBez| {
        let reach = cubic.p0.distance(cubic.p3);
        cubic.eval(random.f64()) + reach * Vec2::new(random.f64() - 0.5, random.f64() - 0.5)
    };
    let queries: Vec<_> = cubics.iter().map(|&[cubic]| (cubic, near(cubic))).collect();
    let ours = each(&queries, 3, |&(cubic, to)| nearest(cubic, to));
    print_ratio(
        "Nearest point",
        ours,
        "kurbo",
        each(&queries, 3, |(cubic, to)| cubic.nearest(*to, 1e-9)),
    );
    simplify_ubuntu()
}

fn is_smooth([a, b]: &[CubicBez; 2]) -> bool {
    end_tangents(*a).zip(end_tangents(*b)).is_some_and(|(a, b)| a[1].dot(b[0]) > 0.03_f64.cos())
}

fn simplify_ubuntu() -> Result<()> {
    let glyphs = sample(&outlines("ubuntu/Ubuntu-R.ufo")?, 150);
    let paths: Vec<BezPath> = glyphs.iter().map(BezPath::from).collect();
    let mut options = Simplify::default();
    (options.tolerance, options.free, options.to) = (Some(1.0), true, Some(Degree::Cubic));
    let settings = Settings::unrounded();
    // It cuts at corners, and gives each smooth stretch to `fit_to_bezpath_opt`.
    let optimal = SimplifyOptions::default()
        .opt_level(SimplifyOptLevel::Optimize)
        .angle_thresh(3_f64.to_radians().tan());
    let peer = |path: &BezPath| simplify_bezpath(path, 1.0, &optimal);
    let ours = each(&glyphs, 3, |glyph| simplify(glyph, &options, &settings));
    print_ratio(
        "Simplify a glyph, extrema free",
        ours,
        "kurbo fit_to_bezpath_opt",
        each(&paths, 2, peer),
    );
    let mut segments = 0;
    for glyph in &glyphs {
        let edit = simplify(glyph, &options, &settings)?;
        segments += BezPath::from(edit.outline().unwrap_or(glyph)).segments().count();
    }
    let theirs: usize = paths.iter().map(|path| peer(path).segments().count()).sum();
    println!("Segments in {} glyphs: {segments}; kurbo: {theirs}", glyphs.len());
    Ok(())
}
