//! `simplify`.

use std::f64::consts::TAU;

use fastrand::Rng;
use outline_ops::kurbo::{BezPath, CubicBez, ParamCurve, PathSeg, Point, Vec2};
use outline_ops::{
    Contour, ContourPoint, Degree, NoteKind, Outline, PointKind, Settings, Simplify, simplify,
};

use crate::{applied, blob, curves, distance, halfway, outline, structure, whole};

fn within(tolerance: f64) -> Simplify {
    let mut options = Simplify::default();
    options.tolerance = Some(tolerance);
    options
}

/// The result, after checking it against the distance that was reported.
fn simpler(source: &Outline, options: &Simplify, settings: &Settings) -> Outline {
    let edit = simplify(source, options, settings).unwrap();
    let result = edit.outline().unwrap_or(source).clone();
    assert!(distance(source, &result) <= edit.report().distance + 1e-6);
    if settings.truetype || *settings == Settings::unrounded() {
        assert!(edit.report().distance <= options.tolerance.unwrap_or(1.0));
    }
    result
}

fn unrounded(source: &Outline, options: &Simplify) -> Outline {
    simpler(source, options, &Settings::unrounded())
}

fn closed(segments: impl IntoIterator<Item = PathSeg>) -> Outline {
    let mut path = BezPath::from_path_segments(segments.into_iter());
    path.close_path();
    Outline::from(&path)
}

fn polygon(points: impl IntoIterator<Item = Point>) -> Outline {
    let corners: Vec<String> = points.into_iter().map(|p| format!("{},{}", p.x, p.y)).collect();
    outline(&format!("M{}Z", corners.join(" L")))
}

fn split(cubic: CubicBez, t: f64) -> [PathSeg; 2] {
    outline_ops::fit_core::ruler::split(cubic, t).unwrap()
}

fn count(outline: &Outline, kind: PointKind) -> usize {
    structure(outline).concat().iter().filter(|found| **found == kind).count()
}

#[test]
fn points_that_were_added_to_a_family_go_again() {
    let mut random = Rng::with_seed(1);
    for _ in 0..40 {
        let drawn = [200.0, 350.0, 90.0].map(|radius| blob(&mut random, Point::ZERO, radius, 0.0));
        let places = [(); 4].map(|()| random.f64());
        let masters = drawn.map(|cubics| closed((0..4).flat_map(|i| split(cubics[i], places[i]))));
        let edit = simplify(&masters[..], &Simplify::default(), &Settings::unrounded()).unwrap();
        for (result, cubics) in applied(&masters, edit).iter().zip(drawn) {
            assert_eq!(curves(result).len(), 4);
            for (found, cubic) in curves(result).iter().zip(cubics) {
                assert!(found.eval(0.3).distance(cubic.eval(0.3)) < 1e-4);
            }
        }
    }
}

#[test]
fn a_family_keeps_the_points_that_one_master_or_the_drift_needs() {
    let arch = |t: f64, bump: f64| {
        let [mut a, mut b] =
            split(CubicBez::new((0.0, 0.0), (0.0, 300.0), (100.0, 400.0), (400.0, 400.0)), t)
                .map(|half| half.to_cubic());
        for point in [&mut a.p2, &mut a.p3, &mut b.p0, &mut b.p1] {
            point.y += bump;
        }
        closed([a.into(), b.into()])
    };
    let mut settings = Settings::unrounded();
    let needed = [arch(0.5, 0.0), arch(0.5, 60.0)];
    assert!(simplify(&needed[..], &within(1.0), &settings).unwrap().is_unchanged());
    // One shape twice, but the points are far apart, and the shape between them caves in.
    let sliding = [arch(0.3, 0.0), arch(0.7, 0.0)];
    let edit = simplify(&sliding[..], &within(1.0), &settings).unwrap();
    assert!(edit.is_unchanged() && edit.report().notes[0].kind == NoteKind::LeftOut);
    settings.drift = Some(40.0);
    let results = applied(&sliding, simplify(&sliding[..], &within(1.0), &settings).unwrap());
    assert_eq!(structure(&results[0]), structure(&results[1]));
    assert!((3.0..40.0).contains(&distance(&halfway(&sliding), &halfway(&results))));
}

#[test]
fn extrema_stay_unless_they_are_free_and_named_points_stay_anyway() {
    let mut arch = outline("M0,0 C0,40 25,60 50,60 C75,60 100,40 100,0 Z");
    let mut options = within(1.0);
    assert_eq!(unrounded(&arch, &options), arch);
    options.free = true;
    assert_eq!(count(&unrounded(&arch, &options), PointKind::Cubic), 1);
    options.contours = Some(Vec::new());
    assert_eq!(unrounded(&arch, &options), arch);
    options.contours = None;
    arch.contours[0].points[3].named = true;
    assert_eq!(unrounded(&arch, &options), arch);
}

#[test]
fn corners_lines_and_specks_stay() {
    let octagon =
        polygon((0..8).map(|i| (8.0 * Vec2::from_angle(TAU * f64::from(i) / 8.0)).to_point()));
    let serif = outline("M0,0 H100 V3 L60,5 L57,8 V200 H43 V8 L40,5 L0,3 Z");
    for source in [octagon, serif, outline("M0,0 H0.3 L0.6,0.001 Z")] {
        assert_eq!(unrounded(&source, &within(1.0)), source);
    }
    let needless = outline("M0,0 H30 H30 H70 H100 V100 H0 V40 Z");
    assert_eq!(unrounded(&needless, &within(1.0)), outline("M0,0 H100 V100 H0 Z"));
}

#[test]
fn new_points_are_made_where_they_save_a_segment() {
    let mut random = Rng::with_seed(2);
    let mut options = within(8.0);
    options.free = true;
    let is_new =
        |source: &Outline, at: Point| curves(source).iter().all(|curve| curve.start() != at);
    let mut saved = 0;
    for _ in 0..20 {
        let source = closed(blob(&mut random, Point::ZERO, 200.0, 0.0).map(PathSeg::from));
        let result = curves(&unrounded(&source, &options));
        if result.iter().any(|curve| is_new(&source, curve.start())) {
            assert!(result.len() < 4);
            saved += 1;
        }
    }
    assert!(saved > 0);
}

#[test]
fn a_flattened_letter_gets_its_curves_back() {
    let letter = outline("M0,0 H200 C330,0 420,120 420,300 C420,480 330,600 200,600 H0 Z");
    for tolerance in [0.01, 0.1, 0.4] {
        let flattened =
            |curve| outline_ops::fit_core::ruler::flatten(curve, tolerance).unwrap().split_off(1);
        let source = polygon(curves(&letter).into_iter().flat_map(flattened).map(|(_, at)| at));
        let result = unrounded(&source, &within(1.0));
        assert_eq!([PointKind::Line, PointKind::Cubic].map(|kind| count(&result, kind)), [3, 2]);
        assert!(distance(&letter, &result) < 1.0);
    }
}

#[test]
fn a_shaky_circle_and_one_of_pixels_become_a_few_smooth_curves() {
    let mut random = Rng::with_seed(3);
    let circle = |count: u32| {
        (0..count).map(move |i| {
            (200.0 * Vec2::from_angle(0.3 + TAU * f64::from(i) / f64::from(count))).to_point()
        })
    };
    let shaky =
        polygon(circle(500).map(|at| at + 0.6 * Vec2::new(random.f64() - 0.5, random.f64() - 0.5)));
    for (source, tolerance) in [(shaky, 1.0), (polygon(circle(2000).map(Point::round)), 1.5)] {
        let result = unrounded(&source, &within(tolerance));
        assert!(curves(&result).len() <= 6, "{}", crate::svg(&result));
        assert!(result.contours[0].points.iter().all(|point| point.smooth || !point.is_on_curve()));
    }
}

#[test]
fn the_edges_of_pixels_become_a_few_curves() {
    let half_width = |row: i32| (150_f64.powi(2) - (f64::from(row) + 0.5).powi(2)).sqrt().round();
    let right = (-150..150).flat_map(|row| [row, row + 1].map(|y| (half_width(row), f64::from(y))));
    let mut corners: Vec<Point> = Vec::new();
    for (x, y) in right.clone().chain(right.map(|(x, y)| (-x, -y))) {
        if matches!(corners[..], [.., a, b] if a.x == x && b.x == x) {
            corners.pop();
        }
        corners.push(Point::new(x, y));
    }
    let result = unrounded(&polygon(corners), &within(1.5));
    assert!(curves(&result).len() <= 10, "{}", crate::svg(&result));
}

#[test]
fn handles_are_tidy_where_that_costs_little() {
    let mut options = within(1.0);
    options.to = Some(Degree::Cubic);
    let mut random = Rng::with_seed(5);
    for _ in 0..50 {
        let (a, b) = (random.i32(38..46), random.i32(38..46));
        let middle = (f64::from(100 - b) / 2.0, f64::from(a + 100) / 2.0);
        let bowl = format!("M0,0 Q0,{a} {},{} Q{},100 100,100", middle.0, middle.1, 100 - b);
        let [PathSeg::Cubic(cubic)] = curves(&unrounded(&outline(&bowl), &options))[..] else {
            panic!("{bowl}")
        };
        assert!([cubic.p1.y, 100.0 - cubic.p2.x].iter().all(|arm| (29.9..98.1).contains(arm)));
    }
}

#[test]
fn a_contour_keeps_its_degree_unless_told() {
    let cubic = CubicBez::new((0.0, 0.0), (0.0, 330.0), (270.0, 600.0), (600.0, 600.0));
    let source = closed(cubic.approx_spline(0.01).unwrap().to_quads().map(PathSeg::from));
    let mut options = within(1.0);
    let quadratic = unrounded(&source, &options);
    assert_eq!(structure(&quadratic)[0].len(), 2 + 3);
    options.to = Some(Degree::Cubic);
    let back = unrounded(&source, &options);
    assert_eq!([PointKind::Quadratic, PointKind::Cubic].map(|kind| count(&back, kind)), [0, 1]);
    options.to = Some(Degree::Quadratic);
    assert_eq!(structure(&unrounded(&back, &options)), structure(&quadratic));
}

#[test]
fn a_dense_spline_keeps_its_implied_extrema_and_little_else() {
    let handle = |i: u32| {
        let at = 300.0 * Vec2::from_angle(TAU * (f64::from(i) + 0.5) / 400.0);
        ContourPoint::new(at.to_point(), PointKind::OffCurve)
    };
    let ring = Outline::new(vec![Contour::new((0..400).map(handle).collect())]);
    let result = curves(&unrounded(&ring, &within(0.5)));
    let is_on_an_axis = |at: Point| at.x.abs().min(at.y.abs()) < 1e-9;
    assert_eq!(result.iter().filter(|curve| is_on_an_axis(curve.start())).count(), 4);
    assert!(result.len() <= 12, "{}", result.len());
}

#[test]
fn in_truetype_the_result_is_quadratic_whole_and_within_the_tolerance() {
    let mut random = Rng::with_seed(4);
    let mut settings = Settings::default();
    settings.truetype = true;
    for _ in 0..20 {
        let cubics = blob(&mut random, Point::ZERO, 700.0, 0.0);
        let source = outline(&whole(cubics.iter().flat_map(|c| {
            c.approx_spline(0.05).unwrap().to_quads().map(PathSeg::from).collect::<Vec<_>>()
        })));
        let result = simpler(&source, &within(3.0), &settings);
        assert!(
            count(&result, PointKind::Cubic) == 0 && curves(&result).len() < curves(&source).len()
        );
        assert!(result.contours[0].points.iter().all(|point| point.at == point.at.round()));
        let raised = simplify(&source, &within(0.1), &settings).unwrap();
        assert_eq!(raised.report().notes[0].kind, NoteKind::ToleranceRaised);
    }
}

#[test]
fn the_default_tolerance_shrinks_at_a_hairline() {
    let hairline = outline("M0,0 L150,0.6 L300,1.8 V4 H0 Z");
    assert_eq!(unrounded(&hairline, &Simplify::default()), hairline);
    assert_eq!(curves(&unrounded(&hairline, &within(1.0))).len(), 4);
    assert!(simplify(&hairline, &within(0.0), &Settings::default()).is_err());
}
