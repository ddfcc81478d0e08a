//! The distance is never too small, and hardly too large.

use fastrand::Rng;
use fit_core::kurbo::{CubicBez, Line, PathSeg};
use fit_core::{Run, distance, fit, within};

use crate::slow::{cubic, hausdorff, smooth_pair};

#[test]
fn curves_side_by_side_are_measured_closely() {
    let mut random = Rng::with_seed(2);
    for _ in 0..150 {
        let pair = smooth_pair(&mut random);
        let found = fit(&Run::new(pair).unwrap());
        let single = [found.cubic.into()];
        let sampled = hausdorff(&pair, &single);
        for bound in [found.distance, distance(&pair, &single), distance(&single, &pair)] {
            assert!(sampled <= bound && bound <= 1.02 * sampled, "{bound} for {sampled}: {pair:?}");
        }
        assert!(within(&pair, &single, 1.02 * sampled) && !within(&pair, &single, 0.999 * sampled));
    }
}

#[test]
fn the_bound_holds_for_any_curves() {
    let mut random = Rng::with_seed(3);
    for _ in 0..200 {
        let (a, b) = ([cubic(&mut random).into()], smooth_pair(&mut random));
        assert!(hausdorff(&a, &b) <= distance(&a, &b) + 1e-9);
    }
}

#[test]
fn pace_does_not_count_but_running_back_does() {
    let line: [PathSeg; 1] = [Line::new((0.0, 0.0), (90.0, 0.0)).into()];
    let straight =
        |a: f64, b: f64| [CubicBez::new((0.0, 0.0), (a, 0.0), (b, 0.0), (90.0, 0.0)).into()];
    assert!(distance(&line, &straight(0.0, 10.0)) < 1e-7);
    assert!(distance(&line, &straight(180.0, -90.0)) > 20.0);
}
