//! The results of Raph Levien's "Fitting cubic Bézier curves".

use std::f64::consts::FRAC_PI_2;

use fit_core::kurbo::{
    Arc, CubicBez, Line, ParamCurveMoments, PathEl, PathSeg, Point, Shape, Vec2,
};
use fit_core::{Fit, Metric, Run, Source, fit, fit_candidates};

use crate::slow::{area, hausdorff};

/// An Euler spiral from (0, 0) to (1, 0), by its position and derivative.
fn spiral(start: f64, end: f64) -> impl Fn(f64) -> (Point, Vec2) {
    let heading =
        move |bend: f64, t: f64| Vec2::from_angle(start - (start + end) * t + bend * t * (1.0 - t));
    let position = move |bend: f64, to: f64| {
        let weight = |i: u32| if i.is_multiple_of(64) { 1.0 } else { f64::from(2 + 2 * (i % 2)) };
        let simpson = (0..=64).map(|i| weight(i) * heading(bend, to * f64::from(i) / 64.0));
        simpson.fold(Vec2::ZERO, |sum, term| sum + term) * to / 192.0
    };
    let bend = (0..20).fold(0.0, |bend, _| bend - 6.0 * position(bend, 1.0).y);
    let chord = position(bend, 1.0).x;
    move |t| ((position(bend, t) / chord).to_point(), heading(bend, t) / chord)
}

fn as_lines(source: &dyn Source) -> Vec<PathSeg> {
    let at = |step: u32| source.sample(f64::from(step) / 4000.0).0;
    (0..4000).map(|step| Line::new(at(step), at(step + 1)).into()).collect()
}

fn x_moment(segments: &[PathSeg]) -> f64 {
    let mut path: Vec<PathEl> = segments[0].path_elements(0.0).take(1).collect();
    path.extend(segments.iter().map(PathSeg::as_path_el).chain([PathEl::ClosePath]));
    path.into_iter().collect::<fit_core::kurbo::BezPath>().moments().moment_x
}

/// The candidates without a loop, by the length of their first arm.
fn candidates(start: f64, end: f64, metric: Metric) -> Vec<Fit> {
    let mut fits = fit_candidates(&Run::trace(&spiral(start, end), 1e-9).unwrap(), metric);
    fits.retain(|fit| fit.distance < 1e-2);
    fits.sort_by(|a, b| a.cubic.p1.x.total_cmp(&b.cubic.p1.x));
    fits
}

#[test]
fn a_spiral_has_three_minima_and_each_has_a_root() {
    let source = spiral(0.31, 0.35);
    let lines = as_lines(&source);
    let (wanted, points) = (-area(&lines), (1..40).map(|i| source(f64::from(i) / 40.0).0));
    // The article's formula gives the second arm that keeps the area.
    let error = |a: f64| {
        let b = (wanted * 20.0 / 3.0 - 2.0 * a * 0.31_f64.sin())
            / (2.0 * 0.35_f64.sin() - a * 0.66_f64.sin());
        let (p0, p3) = (Point::ZERO, Point::new(1.0, 0.0));
        let cubic = CubicBez::new(
            p0,
            p0 + a * Vec2::from_angle(0.31),
            p3 - b * Vec2::from_angle(-0.35),
            p3,
        );
        points.clone().map(|point| crate::slow::gap(point, &[cubic.into()]).powi(2)).sum::<f64>()
    };
    let scan: Vec<(f64, f64)> =
        (20..120).map(|step| f64::from(step) / 200.0).map(|a| (a, error(a))).collect();
    let minima: Vec<f64> =
        scan.windows(3).filter(|w| w[1].1 < w[0].1.min(w[2].1)).map(|w| w[1].0).collect();
    let fits = candidates(0.31, 0.35, Metric::L2);
    assert_eq!((minima.len(), fits.len()), (3, 3));
    for (minimum, fit) in minima.iter().zip(fits) {
        assert!((fit.cubic.p1.to_vec2().hypot() - minimum).abs() < 0.02, "{fit:?} {minimum}");
        assert!((x_moment(&[fit.cubic.into()]) - x_moment(&lines)).abs() < 1e-8);
    }
}

#[test]
fn a_near_miss_beats_the_root() {
    let lines = as_lines(&spiral(0.285, 0.35));
    let misses_by = |fit: &Fit| (x_moment(&[fit.cubic.into()]) - x_moment(&lines)).abs();
    for metric in [Metric::Frechet, Metric::L2] {
        let [root, near_miss] = candidates(0.285, 0.35, metric)[..] else { panic!("not two") };
        assert!(misses_by(&root) < 1e-8 && misses_by(&near_miss) > 1e-7);
        assert!(near_miss.distance < root.distance);
    }
    assert!(misses_by(&fit(&Run::trace(&spiral(0.285, 0.35), 1e-9).unwrap())) > 1e-7);
}

#[test]
fn a_circular_arc_keeps_its_area() {
    for angle in [0.2_f64, 0.5, 0.785, 1.2] {
        let (sin, cos, radius) = (angle.sin(), angle.cos(), 0.5 / angle.sin());
        let arc =
            Arc::new((0.5, -radius * cos), (radius, radius), FRAC_PI_2 + angle, -2.0 * angle, 0.0);
        let exact = (angle / sin - cos) / (4.0 * sin);
        let twice = (2.0 * angle).sin();
        let arm = (2.0 * sin - (4.0 * sin * sin - 20.0 / 3.0 * twice * exact).sqrt()) / twice;
        let cubic = fit(&Run::trace(&arc, 1e-10).unwrap()).cubic;
        assert!((cubic.p1.distance(cubic.p0) - arm).abs() < 1e-9, "{cubic:?} at {angle}");
        assert!((cubic.p2.distance(cubic.p3) - arm).abs() < 1e-9);
        assert!((area(&[cubic.into()]) + exact).abs() < 1e-13);
    }
}

#[test]
fn the_closed_form_of_an_elliptical_arc_agrees_with_integration() {
    let arc = Arc::new((30.0, -20.0), (80.0, 35.0), 0.4, -1.3, 0.7);
    let closed = fit(&Run::trace(&arc, 1e-9).unwrap()).cubic;
    let integrated = fit(&Run::trace(&|t| arc.sample(t), 1e-9).unwrap()).cubic;
    assert!(closed.p1.distance(integrated.p1) < 1e-6);
}

#[test]
fn the_error_falls_with_the_sixth_power() {
    let source = spiral(0.9, 1.1);
    let error = |count: u32| {
        let piece = |index: u32| {
            let part = |t: f64| {
                let (point, derivative) = source((f64::from(index) + t) / f64::from(count));
                (point, derivative / f64::from(count))
            };
            fit(&Run::trace(&part, 1e-12).unwrap()).distance
        };
        (0..count).map(piece).fold(0.0, f64::max)
    };
    for pair in [1, 2, 4, 8].map(error).windows(2).skip(1) {
        let power = (pair[0] / pair[1]).log2();
        assert!((5.5..6.5).contains(&power), "{pair:?}");
    }
}

#[test]
fn a_traced_source_is_measured_truly() {
    let source = spiral(0.2, 0.9);
    let found = fit(&Run::trace(&source, 1e-9).unwrap());
    let at = |step: u32| source(f64::from(step) / 200.0).0;
    let lines: Vec<PathSeg> =
        (0..200).map(|step| Line::new(at(step), at(step + 1)).into()).collect();
    assert!((hausdorff(&lines, &[found.cubic.into()]) / found.distance - 1.0).abs() < 0.03);
}
