//! `add_extrema` and `convert`.

use outline_ops::kurbo::{ParamCurveExtrema, Rect};
use outline_ops::{
    AddExtrema, Contour, ContourPoint, Convert, Degree, Error, NoteKind, Settings, add_extrema,
    convert,
};

use super::*;

fn turned_blobs(seed: u64) -> [Outline; 2] {
    let mut rng = Rng::with_seed(seed);
    let (radius, angle) = (30.0 + 300.0 * rng.f64(), rng.f64() * 6.0);
    [0.0, 0.1].map(|more| {
        outline(&whole(blob(&mut rng, Point::ZERO, radius, angle + more).map(PathSeg::Cubic)))
    })
}

fn to(degree: Degree, tolerance: f64) -> Convert {
    let mut options = Convert::default();
    (options.to, options.tolerance) = (degree, Some(tolerance));
    options
}

/// By how much a curve leaves the box of its ends.
fn overshoot(curve: &PathSeg) -> f64 {
    let (all, ends) = (curve.bounding_box(), Rect::from_points(curve.start(), curve.end()));
    [ends.x0 - all.x0, ends.y0 - all.y0, all.x1 - ends.x1, all.y1 - ends.y1]
        .into_iter()
        .fold(0.0, f64::max)
}

#[test]
fn every_master_gets_its_extrema_once() {
    for seed in 0..120 {
        let (mut settings, slack) =
            if seed % 2 == 0 { (Settings::default(), 0.71) } else { (Settings::unrounded(), 1e-6) };
        settings.drift = Some(20.0);
        let mut drawn = turned_blobs(seed)[..1 + usize::from(seed % 3 == 0)].to_vec();
        if seed % 5 == 0 {
            drawn =
                applied(&drawn, convert(&drawn, &to(Degree::Quadratic, 1.0), &settings).unwrap());
        }
        let edit = add_extrema(&drawn, &AddExtrema::default(), &settings).unwrap();
        let reported = edit.report().distance;
        let result = applied(&drawn, edit);
        for (before, after) in drawn.iter().zip(&result) {
            assert!(distance(before, after) <= (reported + 0.01).min(slack), "seed {seed}");
            assert!(curves(after).iter().all(|curve| overshoot(curve) <= slack), "seed {seed}");
            assert_eq!(structure(after), structure(&result[0]));
        }
        assert!(add_extrema(&result, &AddExtrema::default(), &settings).unwrap().is_unchanged());
    }
}

#[test]
fn extrema_too_far_apart_for_the_drift_get_no_point() {
    let masters =
        ["M0,0 C0,300 300,-200 400,-600 Z", "M0,0 C100,400 400,900 400,600 Z"].map(outline);
    let edit = add_extrema(&masters[..], &AddExtrema::default(), &Settings::default()).unwrap();
    assert!(edit.is_unchanged());
    assert_eq!(edit.report().notes[0].kind, NoteKind::LeftOut);
}

#[test]
fn cubics_become_compatible_quadratics_and_come_back_as_one_each() {
    for seed in 0..100 {
        let (settings, rounding) =
            if seed % 2 == 0 { (Settings::default(), 0.71) } else { (Settings::unrounded(), 0.0) };
        let drawn = turned_blobs(seed);
        let mut masters = drawn.to_vec();
        for (degree, kind) in
            [(Degree::Quadratic, PointKind::Quadratic), (Degree::Cubic, PointKind::Cubic)]
        {
            let edit = convert(&masters, &to(degree, 1.0), &settings).unwrap();
            let reported = edit.report().distance;
            let result = applied(&masters, edit);
            assert!(reported <= 1.0 + rounding, "seed {seed}");
            assert!(
                masters.iter().zip(&result).all(|(a, b)| distance(a, b) <= reported + 0.01),
                "seed {seed}"
            );
            assert!(distance(&halfway(&masters), &halfway(&result)) <= 3.0, "seed {seed}");
            assert_eq!(structure(&result[0]), structure(&result[1]));
            let on_curve = result[0].contours[0].points.iter().filter(|point| point.is_on_curve());
            assert_eq!(
                on_curve.map(|point| point.kind).collect::<Vec<_>>(),
                [kind; 4],
                "seed {seed}"
            );
            assert!(convert(&result, &to(degree, 1.0), &settings).unwrap().is_unchanged());
            masters = result;
        }
    }
}

#[test]
fn a_contour_of_handles_alone_breaks_at_its_extrema() {
    let handles = [
        (100, -40),
        (100, 40),
        (40, 100),
        (-40, 100),
        (-100, 40),
        (-100, -40),
        (-40, -100),
        (40, -100),
    ];
    let handle =
        |(x, y): (i32, i32)| ContourPoint::new((f64::from(x), f64::from(y)), PointKind::OffCurve);
    let ring = Outline::new(vec![Contour::new(handles.map(handle).to_vec())]);
    let edit = convert(&ring, &to(Degree::Cubic, 1.0), &Settings::default()).unwrap();
    let starts: Vec<_> =
        curves(edit.outline().unwrap()).iter().map(|c| (c.start().x, c.start().y)).collect();
    assert_eq!(starts, [(100.0, 0.0), (0.0, 100.0), (-100.0, 0.0), (0.0, -100.0)]);
}

#[test]
fn in_truetype_the_tolerance_covers_rounding_and_cubics_are_refused() {
    let mut settings = Settings::default();
    settings.truetype = true;
    for seed in 0..40 {
        let [drawn, _] = turned_blobs(seed);
        let edit = convert(&drawn, &to(Degree::Quadratic, 1.0), &settings).unwrap();
        assert!(distance(&drawn, edit.outline().unwrap()) <= 1.0, "seed {seed}");
    }
    let refused = convert(&turned_blobs(0)[0], &to(Degree::Cubic, 1.0), &settings);
    assert!(matches!(refused, Err(Error::InvalidOption { option: "to", .. })));
}

#[test]
fn knots_cusps_and_handles_of_no_length_convert_within_the_tolerance() {
    let mut rng = Rng::with_seed(7);
    for case in 0..400 {
        let [a, b, c, d] =
            [0; 4].map(|_| format!("{},{}", 100 * rng.i32(0..3), 100 * rng.i32(0..3)));
        let drawn = outline(&format!("M{a} C{b} {c} {d}"));
        let mut masters = vec![drawn];
        for degree in [Degree::Quadratic, Degree::Cubic] {
            let edit = convert(&masters, &to(degree, 0.5), &Settings::unrounded()).unwrap();
            let result = applied(&masters, edit);
            assert!(distance(&masters[0], &result[0]) <= 0.5, "case {case}: {}", svg(&masters[0]));
            masters = result;
        }
    }
}

#[test]
fn rounding_makes_no_crossing_with_a_close_neighbour() {
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let angle = rng.f64();
        let mut drawn =
            outline(&whole(blob(&mut rng, Point::ZERO, 60.0, angle).map(PathSeg::Cubic)));
        let mut counter = Outline::new(vec![drawn.contours[0].reversed()]);
        counter.transform(outline_ops::kurbo::Affine::scale(0.993));
        drawn.contours.extend(counter.contours);
        let edit = add_extrema(&drawn, &AddExtrema::default(), &Settings::default()).unwrap();
        assert!(!outline_ops::overlaps(edit.outline().unwrap_or(&drawn)).unwrap(), "seed {seed}");
    }
}
