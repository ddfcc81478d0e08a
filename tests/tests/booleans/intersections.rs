//! Intersections, against plain subdivision and against flattened curves.

use fastrand::Rng;
use kurbo::{CubicBez, Line, ParamCurve, ParamCurveExtrema, PathSeg, Point, QuadBez};
use outline_ops::{intersections, self_intersections};

use crate::outline;

fn random_segment(rng: &mut Rng) -> PathSeg {
    let degree = rng.u8(1..4);
    let mut point = || Point::new(1000.0 * rng.f64(), 1000.0 * rng.f64());
    match degree {
        1 => Line::new(point(), point()).into(),
        2 => QuadBez::new(point(), point(), point()).into(),
        _ => CubicBez::new(point(), point(), point(), point()).into(),
    }
}

/// The places at which the boxes of ever smaller halves still overlap.
fn by_subdivision(a: PathSeg, b: PathSeg, found: &mut Vec<Point>) {
    let (first, second) = (a.bounding_box(), b.bounding_box());
    if !first.overlaps(second) {
    } else if first.union(second).size().max_side() < 1e-6 {
        if found.iter().all(|known| known.distance(a.start()) > 1e-3) {
            found.push(a.start());
        }
    } else {
        let (large, small) =
            if first.size().max_side() > second.size().max_side() { (a, b) } else { (b, a) };
        let (left, right) = large.subdivide();
        by_subdivision(left, small, found);
        by_subdivision(right, small, found);
    }
}

/// The parameters at which a polyline along a curve crosses itself.
fn by_flattening(curve: CubicBez) -> Vec<[f64; 2]> {
    const STEPS: u16 = 300;
    let t = |step: u16| f64::from(step) / f64::from(STEPS);
    let points: Vec<Point> = (0..=STEPS).map(|step| curve.eval(t(step))).collect();
    let straddles = |i: u16, j: u16| {
        let [a, b, c, d] = [i, i + 1, j, j + 1].map(|step| points[usize::from(step)]);
        (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
    };
    let pairs = (0..STEPS).flat_map(|i| (i + 2..STEPS).map(move |j| (i, j)));
    pairs.filter(|&(i, j)| straddles(i, j) && straddles(j, i)).map(|(i, j)| [t(i), t(j)]).collect()
}

#[test]
fn random_pairs_meet_where_subdivision_says() {
    let mut total = 0;
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let (a, b) = (random_segment(rng), random_segment(rng));
        let (found, mut expected) = (intersections(a, b).unwrap(), Vec::new());
        by_subdivision(a, b, &mut expected);
        assert_eq!(found.len(), expected.len(), "{a:?} {b:?}");
        assert!(found.is_sorted_by(|x, y| x.t[0] < y.t[0]));
        for crossing in &found {
            assert!(expected.iter().any(|at| at.distance(crossing.at) < 1e-3), "{a:?} {b:?}");
            assert!(a.eval(crossing.t[0]).distance(b.eval(crossing.t[1])) < 1e-6, "{a:?} {b:?}");
        }
        total += found.len();
    }
    assert!(total > 400);
}

#[test]
fn cubics_cross_themselves_where_their_polylines_do() {
    let mut loops = 0;
    for seed in 0..600 {
        let PathSeg::Cubic(curve) = random_segment(&mut Rng::with_seed(seed)) else { continue };
        let (found, expected) = (self_intersections(curve).unwrap(), by_flattening(curve));
        assert_eq!(found.len(), expected.len(), "{curve:?}");
        for (crossing, t) in found.iter().zip(expected) {
            assert!((0..2).all(|side| (crossing.t[side] - t[side]).abs() < 0.01), "{curve:?}");
            loops += 1;
        }
    }
    assert!(loops > 5);
}

#[test]
fn two_cubics_can_cross_nine_times() {
    let a = CubicBez::new((0.0, -10.0), (33.0, 400.0), (67.0, -300.0), (100.0, 110.0));
    let b = CubicBez::new((-10.0, 0.0), (400.0, 33.0), (-300.0, 67.0), (110.0, 100.0));
    assert_eq!(intersections(a, b).unwrap().len(), 9);
}

#[test]
fn a_touch_is_one_point() {
    let arch = QuadBez::new((0.0, 0.0), (2.0, 4.0), (4.0, 0.0));
    // The tangent at t = 1/4, which is no turning point.
    let found = intersections(arch, Line::new((-1.0, -0.5), (3.0, 3.5))).unwrap();
    assert_eq!(found.len(), 1, "{found:?}");
    assert!(found[0].at.distance(Point::new(1.0, 1.5)) < 1e-3 && found[0].until.is_none());
}

#[test]
fn parts_of_one_curve_share_an_interval() {
    for seed in 0..200 {
        let curve = random_segment(&mut Rng::with_seed(seed));
        let found = intersections(curve.subsegment(0.0..0.8), curve.subsegment(0.4..0.9).reverse());
        let stretches: Vec<_> =
            found.unwrap().into_iter().filter_map(|s| Some([s.t, s.until?])).collect();
        assert_eq!(stretches.len(), 1, "{curve:?}: {stretches:?}");
        let errors = stretches[0].as_flattened().iter().zip([0.5, 1.0, 1.0, 0.2]);
        assert!(errors.into_iter().all(|(t, expected)| (t - expected).abs() < 1e-6), "{curve:?}");
    }
}

#[test]
fn an_outline_lists_its_crossings_but_not_its_joints() {
    let found = outline("M0,0 H4 V4 H0 Z M3,1 H9").intersections().unwrap();
    assert_eq!(found.len(), 1);
    assert_eq!((found[0].contours, found[0].segments), ([0, 1], [1, 0]));
    assert_eq!(found[0].shared.at, Point::new(4.0, 1.0));
}

#[test]
fn a_coordinate_that_is_no_number_is_an_error() {
    let line = Line::new((0.0, 0.0), (f64::NAN, 1.0));
    assert!(intersections(line, line).unwrap_err().to_string().contains("not a finite number"));
}
