//! Splines stay within their tolerance.

use fastrand::Rng;
use fit_core::kurbo::{ParamCurve, PathSeg};
use fit_core::{Run, end_tangents, quadratic_spline, spline};

use crate::slow::{cubic, hausdorff, smooth_pair};

#[test]
fn cubic_splines_are_close_and_smooth() {
    let mut random = Rng::with_seed(4);
    for tolerance in [1.0, 0.1, 0.001].repeat(20) {
        let pair = smooth_pair(&mut random);
        let pieces = spline(&Run::new(pair).unwrap(), tolerance).unwrap();
        let cubics: Vec<PathSeg> = pieces.iter().map(|piece| piece.cubic.into()).collect();
        assert!(hausdorff(&pair, &cubics) <= tolerance);
        assert_eq!(
            (cubics[0].start(), cubics[cubics.len() - 1].end()),
            (pair[0].start(), pair[1].end())
        );
        for joint in cubics.windows(2) {
            assert_eq!(joint[0].end(), joint[1].start());
            let [before, after] = [joint[0], joint[1]].map(|cubic| end_tangents(cubic).unwrap());
            assert!(before[1].cross(after[0]).abs() < 1e-9, "{joint:?}");
        }
    }
}

#[test]
fn quadratic_splines_are_close_and_shorter_than_kurbos() {
    let mut random = Rng::with_seed(5);
    let (mut ours, mut theirs) = (0, 0);
    for _ in 0..60 {
        let cubic = cubic(&mut random);
        let found = quadratic_spline(&Run::new([cubic]).unwrap(), 1.0).unwrap();
        let quadratics: Vec<PathSeg> = found.quadratics.iter().map(|&quad| quad.into()).collect();
        assert!(hausdorff(&[cubic.into()], &quadratics) <= found.distance && found.distance <= 1.0);
        assert!(found.quadratics.windows(2).all(|q| q[0].p2 == q[0].p1.midpoint(q[1].p1)));
        ours += quadratics.len();
        theirs += cubic.approx_spline(1.0).unwrap().points().len() - 2;
    }
    assert!(ours < theirs, "{ours} against {theirs}");
}
