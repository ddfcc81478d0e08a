//! The pointer and the ruler, against searches and sums of short lines.

use fastrand::Rng;
use fit_core::kurbo::{CubicBez, Line, ParamCurve, ParamCurveDeriv, PathSeg, Point, QuadBez, Rect};
use fit_core::ruler::*;
use fit_core::to_cubic;

use crate::slow::{cubic, gap, hausdorff, point};

/// Segments of each degree, with the shapes that trip root finders.
fn segments(seed: u64) -> impl Iterator<Item = (PathSeg, Point)> {
    let mut random = Rng::with_seed(seed);
    (0..60).flat_map(move |_| {
        let c = cubic(&mut random);
        let quad = QuadBez::new(c.p0, c.p1, c.p3);
        let odd = [
            CubicBez { p1: c.p0, ..c },
            CubicBez { p2: c.p3, ..c },
            CubicBez { p2: c.p0 + (c.p1 - c.p3), ..c },
            quad.raise(),
            c,
        ];
        let all =
            odd.map(PathSeg::from).into_iter().chain([quad.into(), Line::new(c.p0, c.p3).into()]);
        all.map(|segment| (segment, point(&mut random))).collect::<Vec<_>>()
    })
}

fn samples(segment: PathSeg, to: f64) -> Vec<Point> {
    (0..=4000).map(|step| segment.eval(to * f64::from(step) / 4000.0)).collect()
}

/// The least distance at the ends and wherever an iteration from one of many starts settles.
fn least_by(step: impl Fn(f64, f64) -> f64, cubic: CubicBez, to: Point) -> f64 {
    let settled = (0..=20).map(|start| f64::from(start) / 20.0).map(|t| {
        (0..40)
            .fold((t + 1e-3, t), |(last, t), _| {
                (t, Some(step(last, t)).filter(|t| t.is_finite()).unwrap_or(t))
            })
            .1
    });
    settled
        .chain([0.0, 1.0])
        .map(|t| cubic.eval(t.clamp(0.0, 1.0)).distance(to))
        .fold(f64::MAX, f64::min)
}

#[test]
fn golden_section_secants_and_laguerre_find_the_same_distance() {
    for (segment, to) in segments(10) {
        let (c, found) = (to_cubic(segment), nearest(segment, to).unwrap());
        let (velocity, acceleration) = (c.deriv(), c.deriv().deriv());
        let jerk = acceleration.p1 - acceleration.p0;
        let quintic = |t: f64| {
            let (p, v, a) =
                (c.eval(t) - to, velocity.eval(t).to_vec2(), acceleration.eval(t).to_vec2());
            [p.dot(v), v.dot(v) + p.dot(a), 3.0 * v.dot(a) + p.dot(jerk)]
        };
        let secant =
            |last: f64, t: f64| t - quintic(t)[0] * (t - last) / (quintic(t)[0] - quintic(last)[0]);
        let laguerre = |_, t: f64| {
            let [f, slope, bend] = quintic(t);
            let root = (4.0 * (4.0 * slope * slope - 5.0 * f * bend)).abs().sqrt();
            t - 5.0 * f / (slope + root.copysign(slope))
        };
        for other in [gap(to, &[segment]), least_by(secant, c, to), least_by(laguerre, c, to)] {
            assert!(
                (found.distance - other).abs() < 1e-6,
                "{found:?}, not {other}: {segment:?} {to}"
            );
        }
        assert!(segment.eval(found.t).distance(found.point) < 1e-9);
    }
}

#[test]
fn parts_trace_the_segment() {
    for (segment, _) in segments(11) {
        let [first, second] = split(segment, 0.3).unwrap();
        assert_eq!(
            (first.start(), first.end(), second.end()),
            (segment.start(), second.start(), segment.end())
        );
        assert!(
            first.eval(0.5).distance(segment.eval(0.15))
                + second.eval(0.5).distance(segment.eval(0.65))
                < 1e-9
        );
    }
}

#[test]
fn boxes_touch_the_curve_on_every_side() {
    for (segment, _) in segments(12) {
        let around = |points: &[Point]| {
            points.iter().fold(Rect::from_points(points[0], points[0]), |r, p| r.union_pt(*p))
        };
        let agree = |a: Rect, b: Rect| {
            a.origin().distance(b.origin()) + (a.size() - b.size()).to_vec2().hypot() < 1e-2
        };
        let points = samples(segment, 1.0);
        let along_axes = bounding_box(segment).unwrap();
        assert!(agree(along_axes, around(&points)));
        let at_extrema: Vec<Point> =
            extrema(segment).unwrap().iter().chain(&[0.0, 1.0]).map(|&t| segment.eval(t)).collect();
        assert!(agree(along_axes, around(&at_extrema)));
        let x = (segment.end() - segment.start()).normalize();
        let turned = |points: &[Point]| {
            around(
                &points
                    .iter()
                    .map(|p| Point::new(x.dot(p.to_vec2()), x.cross(p.to_vec2())))
                    .collect::<Vec<_>>(),
            )
        };
        assert!(agree(turned(&tight_box(segment).unwrap()), turned(&points)));
    }
}

#[test]
fn inflections_are_where_the_turn_changes_its_hand() {
    for (segment, _) in segments(13) {
        let (velocity, found) = (to_cubic(segment).deriv(), inflections(segment).unwrap());
        let turn = |t: f64| velocity.eval(t).to_vec2().cross(velocity.deriv().eval(t).to_vec2());
        let turns: Vec<(f64, f64)> = (1..10_000)
            .map(|i| f64::from(i) / 1e4)
            .map(|t| (t, turn(t)))
            .filter(|s| s.1.abs() > 1e-4)
            .collect();
        let changes: Vec<f64> =
            turns.windows(2).filter(|w| w[0].1 * w[1].1 < 0.0).map(|w| w[0].0).collect();
        assert_eq!(found.len(), changes.len(), "{segment:?}");
        assert!(found.iter().zip(changes).all(|(a, b)| (a - b).abs() < 1e-3));
    }
}

#[test]
fn lengths_agree_with_short_lines() {
    for (segment, _) in segments(14) {
        let summed = |to: f64| {
            samples(segment, to).windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>()
        };
        assert!((arc_length(segment).unwrap() - summed(1.0)).abs() < 1e-3);
        assert!(
            (summed(at_length(segment, 0.7 * summed(1.0)).unwrap()) - 0.7 * summed(1.0)).abs()
                < 1e-3
        );
    }
}

#[test]
fn flattened_lines_are_within_the_tolerance() {
    for (segment, _) in segments(15).take(28) {
        let points = flatten(segment, 0.5).unwrap();
        assert!(points.iter().all(|&(t, point)| segment.eval(t).distance(point) < 1e-9));
        let lines: Vec<PathSeg> =
            points.windows(2).map(|pair| Line::new(pair[0].1, pair[1].1).into()).collect();
        let found = hausdorff(&[segment], &lines);
        assert!(found <= 0.5 && lines.len() < 60, "{found} with {}: {segment:?}", lines.len());
    }
}
