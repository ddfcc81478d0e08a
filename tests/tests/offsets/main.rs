//! Offsets, emboldening and strokes. With `FULL=1` the seeded tests try a hundred times as many cases.

mod emboldening;
mod examples;
mod families;
mod masters;
mod pieces;
mod properties;
mod strokes;

use std::f64::consts::TAU;

use fastrand::Rng;
use kurbo::{BezPath, Point, Vec2};
use outline_ops::{Edit, Error, Join, Offset, Outline, RemoveOverlap, Settings, Stroke};
use workspace_tests::trial::picture;

const TOLERANCE: f64 = 0.2;
const JOINS: [Join; 3] = [Join::Miter, Join::Round, Join::Bevel];
const RING: &str = "M100,0 C100,55 55,100 0,100 C-55,100 -100,55 -100,0 C-100,-55 -55,-100 0,-100 \
                    C55,-100 100,-55 100,0 Z M60,0 C60,-33 33,-60 0,-60 C-33,-60 -60,-33 -60,0 \
                    C-60,33 -33,60 0,60 C33,60 60,33 60,0 Z";

fn outline(svg: &str) -> Outline {
    Outline::from(&BezPath::from_svg(svg).unwrap())
}

fn svg(outline: &Outline) -> String {
    BezPath::from(outline).to_svg()
}

fn segment_count(outline: &Outline) -> usize {
    outline.contours.iter().flat_map(|contour| contour.segments()).count()
}

fn result(edit: Result<Edit, Error>, source: &Outline) -> Outline {
    edit.unwrap().outline().unwrap_or(source).clone()
}

fn merged(source: &Outline) -> Outline {
    let options = RemoveOverlap::default();
    result(outline_ops::remove_overlap(source, &options, &Settings::unrounded()), source)
}

fn by(distance: f64, join: Join) -> Offset {
    let mut options = Offset::by(distance);
    (options.join, options.tolerance) = (join, Some(TOLERANCE));
    options
}

/// The offset on whole numbers, with the default options.
fn grown(source: &Outline, distance: f64) -> Outline {
    result(outline_ops::offset(source, &Offset::by(distance), &Settings::default()), source)
}

fn stroked(source: &Outline, options: &Stroke) -> Outline {
    result(outline_ops::stroke(source, options, &Settings::unrounded()), source)
}

/// Runs a check for each seed, and fails with a picture of each case that it finds fault with.
fn for_seeds(
    name: &str,
    count: u64,
    check: impl Fn(u64) -> (Outline, Outline, Result<(), String>),
) {
    let count = count * if std::env::var_os("FULL").is_some() { 100 } else { 1 };
    let fault = |seed| {
        let (source, result, verdict) = check(seed);
        let fault = verdict.err()?;
        let file = picture(&format!("{name}-{seed}"), &[&source], &result);
        Some(format!("seed {seed}: {fault}; see {}", file.display()))
    };
    let faults: Vec<String> = (0..count).filter_map(fault).take(12).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Lines and gentle curves round the origin, counter-clockwise, with corners of every angle.
fn star(rng: &mut Rng, count: u32, is_closed: bool) -> Outline {
    let corner = |index: u32| {
        let angle = TAU * (f64::from(index) + 0.6 * rng.f64()) / f64::from(count);
        ((100.0 + 300.0 * rng.f64()) * Vec2::from_angle(angle)).to_point()
    };
    let corners: Vec<Point> = (0..count).map(corner).collect();
    let mut path = BezPath::new();
    path.move_to(corners[0]);
    let ends = corners[1..].iter().chain(is_closed.then(|| &corners[0]));
    for (index, (&from, &to)) in corners.iter().zip(ends).enumerate() {
        let mut handle =
            |share| from.lerp(to, share) + 0.4 * (rng.f64() - 0.5) * (to - from).turn_90();
        // The kinds depend on the count alone, so that stars of one count are compatible.
        match (index % 3, count % 4) {
            (0, _) => path.line_to(to),
            (_, 0) => path.quad_to(handle(0.5), to),
            _ => path.curve_to(handle(0.3), handle(0.7), to),
        }
    }
    if is_closed {
        path.close_path();
    }
    Outline::from(&path)
}
