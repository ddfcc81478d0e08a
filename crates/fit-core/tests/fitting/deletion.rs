//! Two cubics become one: the closest, or the one with their area; alone or in a family.

use fastrand::Rng;
use fit_core::kurbo::{BezPath, CubicBez, Line, ParamCurve, PathSeg, Point};
use fit_core::{Family, Miss, Run, closest, end_tangents, fit, fit_within};

use crate::slow::{area, hausdorff, simplex_search, smooth_pair};

#[test]
fn a_search_finds_no_closer_cubic() {
    let mut random = Rng::with_seed(6);
    for _ in 0..12 {
        let pair = smooth_pair(&mut random);
        let (p0, p3) = (pair[0].start(), pair[1].end());
        let (out, back) = (end_tangents(pair[0]).unwrap()[0], end_tangents(pair[1]).unwrap()[1]);
        let error = |arms: [f64; 2]| {
            let [a, b] = arms.map(|arm| arm.abs() * p0.distance(p3));
            hausdorff(&pair, &[CubicBez::new(p0, p0 + a * out, p3 - b * back, p3).into()])
        };
        let searched = [[0.35, 0.35], [0.15, 0.6], [0.6, 0.15]]
            .map(|start| simplex_search(error, start, 0.05, 40).1);
        let run = Run::new(pair).unwrap();
        let found = closest(&run);
        assert!(
            searched.iter().all(|best| found.distance <= 1.04 * best),
            "{found:?} {searched:?}"
        );
        assert!(fit_within(&run, 1.02 * found.distance).is_some());
        assert!(fit_within(&run, 0.9 * found.distance).is_none());
    }
}

#[test]
fn valleys_far_from_the_area_beside_a_wall_and_round_a_hairpin_are_found() {
    // Each with the arms, in chords, that a search from many starts ends at.
    for (path, [a, b]) in [
        ("M0,0 C37,141 112,453 155,619 C197,783 297,1083 334,1221", [1.383, 0.467]),
        ("M0,0 C-36,-138 -90,-449 -134,-615 C-178,-783 -298,-1080 -336,-1222", [1.459, 0.596]),
        ("M0,0 C81,24 193,57 324,57 C491,57 584,-5 584,-105", [0.843, 0.158]),
        ("M0,0 C127,0 146,-9 146,-38 C146,-71 110,-85 -438,-85", [0.305, 1.909]),
    ] {
        let pair: Vec<PathSeg> = BezPath::from_svg(path).unwrap().segments().collect();
        let (p0, p3) = (pair[0].start(), pair[1].end());
        let (out, back) = (end_tangents(pair[0]).unwrap()[0], end_tangents(pair[1]).unwrap()[1]);
        let chord = p0.distance(p3);
        let searched = CubicBez::new(p0, p0 + a * chord * out, p3 - b * chord * back, p3);
        let found = closest(&Run::new(pair.clone()).unwrap());
        assert!(found.distance <= 1.03 * hausdorff(&pair, &[searched.into()]), "{path}");
    }
}

#[test]
fn a_flat_run_is_fitted_although_its_area_says_little() {
    let step = "M0,0 Q42,0 61,-0.5 Q80,-1 195,-1 Q500,-1 700,-1 Q873,-1 888,-1";
    let run = Run::new(BezPath::from_svg(step).unwrap().segments()).unwrap();
    assert!(fit_within(&run, 1.0).is_some());
}

#[test]
fn the_area_is_kept_and_the_ends_do_not_move() {
    let mut random = Rng::with_seed(7);
    for _ in 0..2000 {
        let pair = smooth_pair(&mut random);
        let cubic = fit(&Run::new(pair).unwrap()).cubic;
        assert_eq!((cubic.p0, cubic.p3), (pair[0].start(), pair[1].end()));
        let miss = area(&[cubic.into()]) - area(&pair);
        assert!(miss.abs() <= 1e-9 * cubic.p0.distance_squared(cubic.p3), "{pair:?}");
    }
}

#[test]
fn a_sharp_corner_does_not_become_a_cusp_or_a_loop() {
    let corner = [Line::new((0.0, 0.0), (50.0, 300.0)), Line::new((50.0, 300.0), (100.0, 0.0))];
    let cubic = closest(&Run::new(corner).unwrap()).cubic;
    let xs: Vec<f64> = (0..=100).map(|step| cubic.eval(f64::from(step) / 100.0).x).collect();
    assert!(xs.is_sorted(), "{cubic:?}");
}

#[test]
fn straight_runs_stay_straight_and_a_point_stays_a_point() {
    for [a, b] in [[0.0, 100.0], [10.0, 20.0], [150.0, 160.0], [-40.0, 140.0]] {
        let straight = CubicBez::new((0.0, 0.0), (a, 2.0 * a), (b, 2.0 * b), (100.0, 200.0));
        let run = Run::new([straight.subsegment(0.0..0.3), straight.subsegment(0.3..1.0)]).unwrap();
        for found in [fit(&run), closest(&run)] {
            assert!(
                found.distance < 1e-6
                    && hausdorff(&[straight.into()], &[found.cubic.into()]) < 1e-4
            );
        }
    }
    let at = Point::new(3.0, 4.0);
    let found = closest(&Run::new([Line::new(at, at)]).unwrap());
    assert_eq!((found.cubic, found.distance), (CubicBez::new(at, at, at, at), 0.0));
}

#[test]
fn masters_do_not_take_opposite_solutions() {
    // Nearly one shape, with the long handle at opposite ends, and drawn with the same pace.
    let drawn = |a: f64, b: f64| {
        let cubic = CubicBez::new((0.0, 0.0), (0.0, a), (300.0 - b, 300.0), (300.0, 300.0));
        let middle = fit_core::nearest(cubic, Point::new(0.0, 300.0)).unwrap().t;
        [cubic.subsegment(0.0..middle), cubic.subsegment(middle..1.0)]
            .map(|half| PathSeg::from(evenly_paced(half)))
    };
    let masters = [drawn(230.0, 110.0), drawn(110.0, 230.0)];
    let runs = masters.map(|master| Run::new(master).unwrap());
    let blend = |a: CubicBez, b: CubicBez| {
        PathSeg::from(CubicBez::new(
            a.p0.midpoint(b.p0),
            a.p1.midpoint(b.p1),
            a.p2.midpoint(b.p2),
            a.p3.midpoint(b.p3),
        ))
    };
    let before = [0, 1].map(|half| blend(masters[0][half].to_cubic(), masters[1][half].to_cubic()));
    let alone = hausdorff(&before, &[blend(closest(&runs[0]).cubic, closest(&runs[1]).cubic)]);
    let halfway = [vec![0.5, 0.5]];
    let family = Family::new(runs.to_vec(), &halfway).unwrap();
    let together = family.within(&[3.0, 3.0], 0.8 * alone).unwrap();
    let drift = hausdorff(&before, &[blend(together.fits[0].cubic, together.fits[1].cubic)]);
    assert!(alone > 2.0 && drift <= together.drift, "{alone} {drift}");
    assert_eq!(family.within(&[3.0, 3.0], 1e-6).err(), Some(Miss::Drift));
    assert_eq!(family.within(&[3.0, 1e-6], 3.0).err(), Some(Miss::Tolerance));
}

/// Nearly the same curve, with its handles a little more alike.
fn evenly_paced(cubic: CubicBez) -> CubicBez {
    CubicBez { p1: cubic.p1.lerp(cubic.p0, 0.01), p2: cubic.p2.lerp(cubic.p3, -0.01), ..cubic }
}
