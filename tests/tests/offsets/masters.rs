//! New weights, widths and slants that interpolate with their source.

use fastrand::Rng;
use kurbo::{BezPath, Line, Point, Shape};
use outline_ops::{Embolden, Outline, Scale, Settings, Slant, embolden, scale, slant};

use crate::{RING, outline, result};

fn kinds(outline: &Outline) -> Vec<Vec<outline_ops::PointKind>> {
    outline.contours.iter().map(|own| own.points.iter().map(|point| point.kind).collect()).collect()
}

/// The lengths of ink along a line, by sampling.
fn runs(outline: &Outline, from: (f64, f64), to: (f64, f64)) -> Vec<f64> {
    let (path, line) = (BezPath::from(outline), Line::new(from, to));
    let steps = (10.0 * line.length()) as u32;
    let at = |step: u32| line.p0.lerp(line.p1, f64::from(step) / f64::from(steps));
    let inked: Vec<bool> = (0..steps).map(|step| path.contains(at(step))).collect();
    inked.chunk_by(|a, b| a == b).filter(|run| run[0]).map(|run| 0.1 * run.len() as f64).collect()
}

#[track_caller]
fn assert_near(found: &[f64], wanted: &[f64], slack: f64) {
    let is_near = found.iter().zip(wanted).all(|(a, b)| (a - b).abs() <= slack);
    assert!(found.len() == wanted.len() && is_near, "{found:?}, not {wanted:?}");
}

fn bolder(source: &Outline, options: &Embolden) -> Outline {
    result(embolden(source, options, &Settings::default()), source)
}

/// An o from 50 to 550 that stands on the baseline, with this stroke.
fn bowl(stroke: f64) -> Outline {
    let mut ring = outline(RING);
    for (contour, factor) in ring.contours.iter_mut().zip([2.5, (250.0 - stroke) / 60.0]) {
        let moved = |at: Point| Point::new(300.0 + factor * at.x, 250.0 + factor * at.y).round();
        contour.points.iter_mut().for_each(|point| point.at = moved(point.at));
    }
    ring
}

#[test]
fn a_working_overlap_stays() {
    let cross = outline("M200,0 H280 V650 H200 Z M100,430 H420 V500 H100 Z");
    let bold = bolder(&cross, &Embolden::by(40.0, 30.0).keep_points(true));
    assert_eq!(bold, outline("M200,0 H320 V650 H200 Z M100,400 H460 V500 H100 Z"));
}

#[test]
fn any_bowl_keeps_its_points_and_gets_the_weight() {
    for seed in 0..20 {
        let rng = &mut Rng::with_seed(seed);
        let [stroke, x, y] = [rng.i32(50..120), rng.i32(-30..60), rng.i32(-30..40)].map(f64::from);
        let source = bowl(stroke);
        let bold = bolder(&source, &Embolden::by(x, y).keep_points(true));
        assert_eq!(kinds(&bold), kinds(&source));
        assert_near(&runs(&bold, (0.0, 250.0), (700.0, 250.0)), &[stroke + x; 2], 1.2);
        let middle = 300.0 + 0.5 * x;
        assert_near(&runs(&bold, (middle, -50.0), (middle, 550.0)), &[stroke + y; 2], 1.2);
        let extent = BezPath::from(&bold).bounding_box();
        assert_near(&[extent.x0, extent.y0, extent.y1], &[50.0, 0.0, 500.0], 0.01);
    }
}

#[test]
fn italic_stems_keep_their_angle() {
    let source = outline("M0,0 H90 L175,400 H375 L290,0 H380 L482,480 H192 L239,700 H149 Z");
    for keep_points in [false, true] {
        let bold = bolder(&source, &Embolden::by(40.0, 40.0).keep_points(keep_points));
        let path = BezPath::from(&bold);
        let ways = path.segments().map(|own| own.as_line().unwrap()).map(|own| own.p1 - own.p0);
        let angles: Vec<f64> = ways
            .filter(|way| way.y != 0.0)
            .map(|way| (way.x / way.y).atan().to_degrees())
            .collect();
        assert_near(&angles, &[12.0; 5], 0.2);
        assert_near(&runs(&bold, (0.0, 100.0), (600.0, 100.0)), &[130.0; 2], 1.0);
    }
}

#[test]
fn a_hairline_thins_no_further_than_the_least_stroke() {
    let vee = outline("M50,700 L290,0 H320 L560,700 H535 L350,160 L190,700 Z");
    for (keep_points, least) in [(false, 8.0), (true, 8.0), (false, 14.0)] {
        let options = Embolden::by(-30.0, -4.0).keep_points(keep_points).min_stroke(least);
        // Measured horizontally, the hairline is a twentieth wider.
        let found = runs(&bolder(&vee, &options), (0.0, 500.0), (600.0, 500.0));
        assert_near(&found, &[102.0, 1.05 * least], 3.0);
    }
}

#[test]
fn a_narrow_counter_stays_open() {
    let frame = outline("M50,0 H270 V500 H50 Z M150,100 V400 H170 V100 Z");
    let bold = bolder(&frame, &Embolden::by(60.0, 0.0));
    let found = runs(&bold, (0.0, 250.0), (400.0, 250.0));
    let width = BezPath::from(&bold).bounding_box().width();
    assert_near(&[found.len() as f64, width - found.iter().sum::<f64>()], &[2.0, 8.0], 0.3);
}

#[test]
fn a_minus_grows_about_its_middle() {
    let minus = bolder(&outline("M100,295 H500 V365 H100 Z"), &Embolden::by(40.0, 30.0));
    assert_eq!(minus, outline("M100,280 H540 V380 H100 Z"));
}

#[test]
fn scaling_keeps_the_stems_or_adds_to_them() {
    let source = bowl(80.0);
    for (options, stem) in [(Scale::by(0.8, 0.9), 80.0), (Scale::by(0.8, 0.9).stem_x(10.0), 90.0)] {
        let small = result(scale(&source, &options, &Settings::default()), &source);
        let extent = BezPath::from(&small).bounding_box();
        assert_eq!(kinds(&small), kinds(&source));
        assert_near(&[extent.width(), extent.height()], &[0.8 * (500.0 - 80.0) + stem, 450.0], 1.0);
        let Point { x, y } = extent.center();
        assert_near(&runs(&small, (0.0, y), (700.0, y)), &[stem; 2], 1.2);
        assert_near(&runs(&small, (x, -50.0), (x, 550.0)), &[80.0; 2], 1.2);
    }
}

/// Shearing alone makes the diagonals 90 and 72 thick.
#[test]
fn slanting_keeps_a_bowl_even() {
    let source = bowl(80.0);
    let leaning = result(slant(&source, &Slant::by(12.0), &Settings::default()), &source);
    assert_eq!(kinds(&leaning), kinds(&source));
    let rising = runs(&leaning, (0.0, -50.0), (600.0, 550.0));
    let falling = runs(&leaning, (0.0, 550.0), (600.0, -50.0));
    assert_near(&[rising, falling].concat(), &[79.0; 4], 3.0);
}
