//! Least squares, against a simplex search.

use fastrand::Rng;
use fit_core::kurbo::{CubicBez, ParamCurve, PathSeg, Point, Vec2};
use fit_core::{Ends, end_tangents, fit_points, fit_stroke};

use crate::slow::{gap, simplex_search};

/// An arch, an S and a loop: the examples of the article on least-squares fitting.
const EXAMPLES: [&[(u8, u8)]; 3] = [
    &[(2, 3), (5, 8), (8, 14), (11, 17), (14, 17), (16, 15), (18, 11)],
    &[(2, 10), (5, 12), (8, 11), (11, 8), (14, 6), (17, 5), (19, 10)],
    &[
        (2, 5),
        (5, 7),
        (8, 8),
        (12, 12),
        (13, 14),
        (12, 17),
        (10, 18),
        (8, 17),
        (7, 14),
        (8, 12),
        (12, 8),
        (15, 7),
        (18, 5),
    ],
];

fn sum_of_squares(points: &[Point], cubic: CubicBez) -> f64 {
    points.iter().map(|point| gap(*point, &[cubic.into()]).powi(2)).sum()
}

#[test]
fn the_examples_are_fitted_as_closely_as_a_search_fits_them() {
    for example in EXAMPLES {
        let points: Vec<Point> =
            example.iter().map(|&(x, y)| Point::new(x.into(), y.into())).collect();
        let (first, last) = (points[0], points[points.len() - 1]);
        let fixed = |x: [f64; 4]| {
            sum_of_squares(
                &points,
                CubicBez::new(first, (x[0], x[1]).into(), (x[2], x[3]).into(), last),
            )
        };
        let ours = fit_points(&points, Ends::Fixed).unwrap();
        assert!((sum_of_squares(&points, ours.cubic) - ours.sum_of_squares).abs() < 1e-6);
        assert_eq!((ours.cubic.p0, ours.cubic.p3), (first, last));
        for reach in [1.0, 2.0, 4.0, 8.0] {
            let (a, b) = (first.lerp(points[1], reach), last.lerp(points[points.len() - 2], reach));
            let searched = simplex_search(fixed, [a.x, a.y, b.x, b.y], 2.0, 400).1;
            assert!(ours.sum_of_squares <= 1.0001 * searched, "{ours:?} against {searched}");
        }
        let free = |x: [f64; 8]| {
            sum_of_squares(
                &points,
                CubicBez::new((x[0], x[1]), (x[2], x[3]), (x[4], x[5]), (x[6], x[7])),
            )
        };
        let CubicBez { p0, p1, p2, p3 } = ours.cubic;
        let searched =
            simplex_search(free, [p0.x, p0.y, p1.x, p1.y, p2.x, p2.y, p3.x, p3.y], 0.5, 1000).1;
        let ours = fit_points(&points, Ends::Free).unwrap();
        assert!(
            sum_of_squares(&points, ours.cubic) <= 1.0001 * searched,
            "{ours:?} against {searched}"
        );
    }
}

#[test]
fn points_on_a_cubic_are_met_in_any_order() {
    let cubic = CubicBez::new((0.0, 0.0), (10.0, 70.0), (90.0, 80.0), (150.0, 20.0));
    let mut points: Vec<Point> =
        (0..=500).map(|step| cubic.eval(f64::from(step) / 500.0)).collect();
    assert!(fit_points(&points, Ends::Fixed).unwrap().largest < 1e-6);
    Rng::with_seed(8).shuffle(&mut points);
    assert!(fit_points(&points, Ends::Free).unwrap().largest < 1e-6);
    for few in [&points[..2], &points[..3], &[points[0]; 4]] {
        assert!(
            [Ends::Fixed, Ends::Free]
                .iter()
                .all(|&ends| fit_points(few, ends).unwrap().largest < 1e-6)
        );
    }
}

#[test]
fn a_shaky_stroke_becomes_a_few_cubics_with_its_one_corner() {
    let mut random = Rng::with_seed(9);
    let drawn = [
        CubicBez::new((0.0, 0.0), (0.0, 300.0), (300.0, 300.0), (300.0, 100.0)),
        CubicBez::new((300.0, 100.0), (500.0, 200.0), (500.0, -200.0), (700.0, 0.0)),
    ];
    let places =
        drawn.iter().flat_map(|cubic| (0..250).map(|step| cubic.eval(f64::from(step) / 250.0)));
    let points: Vec<Point> =
        places.map(|at| at + 0.8 * Vec2::new(random.f64() - 0.5, random.f64() - 0.5)).collect();
    let cubics: Vec<PathSeg> =
        fit_stroke(&points, 1.0).unwrap().into_iter().map(PathSeg::from).collect();
    assert!(points.iter().all(|point| gap(*point, &cubics) <= 1.0));
    let is_corner = |pair: &&[PathSeg]| {
        end_tangents(pair[0]).unwrap()[1].dot(end_tangents(pair[1]).unwrap()[0]) < 1.0 - 1e-9
    };
    assert_eq!(cubics.windows(2).filter(is_corner).count(), 1);
    assert!(cubics.len() <= 5, "{cubics:?}");
}
