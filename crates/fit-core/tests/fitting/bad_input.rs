//! Bad input gets a typed error, and odd input an answer.

use fastrand::Rng;
use fit_core::kurbo::{CubicBez, Line, PathSeg, Point, Vec2};
use fit_core::*;

use crate::slow::hausdorff;

#[test]
fn errors_say_what_is_wrong() {
    let (line, nowhere) = (Line::new((0.0, 0.0), (1.0, 1.0)), Point::new(f64::NAN, 0.0));
    let run = Run::new([line]).unwrap();
    assert_eq!(Run::new([Line::new(line.p0, nowhere)]).err(), Some(Error::NotFinite));
    assert_eq!(Run::trace(&|_| (nowhere, Vec2::ZERO), 0.1).err(), Some(Error::NotFinite));
    assert_eq!(nearest(line, nowhere).err(), Some(Error::NotFinite));
    assert_eq!(ruler::split(line, f64::INFINITY).err(), Some(Error::NotFinite));
    assert_eq!(fit_points(&[line.p0, nowhere], Ends::Free).err(), Some(Error::NotFinite));
    let too_few = Some(Error::TooFewPoints { needed: 2 });
    assert_eq!(Run::new(Vec::<Line>::new()).err(), too_few);
    assert_eq!(fit_points(&[line.p0], Ends::Fixed).err(), too_few);
    assert_eq!(fit_stroke(&[line.p0; 3], 1.0).err(), too_few);
    for bad in [0.0, -1.0, f64::INFINITY] {
        let refused = Some(Error::Tolerance(bad));
        assert_eq!(spline(&run, bad).err(), refused);
        assert_eq!(quadratic_spline(&run, bad).err(), refused);
        assert_eq!(fit_stroke(&[line.p0, line.p1], bad).err(), refused);
        assert_eq!(ruler::flatten(line, bad).err(), refused);
    }
    assert_eq!(
        Family::new(vec![run, Run::new([line, line]).unwrap()], &[]).err(),
        Some(Error::Incompatible)
    );
}

#[test]
fn runs_on_a_tiny_grid_get_true_answers() {
    let mut random = Rng::with_seed(16);
    for _ in 0..150 {
        let count = random.usize(1..4);
        let mut corner = || Point::new(random.u8(..3).into(), random.u8(..3).into());
        let points: Vec<Point> = (0..=3 * count).map(|_| corner()).collect();
        let cubic = |p: &[Point]| PathSeg::from(CubicBez::new(p[0], p[1], p[2], p[3]));
        let segments: Vec<PathSeg> = points.windows(4).step_by(3).map(cubic).collect();
        let run = Run::new(segments.iter().copied()).unwrap();
        for found in [fit(&run), closest(&run)] {
            assert!(found.distance.is_finite(), "{found:?} {segments:?}");
            assert!(
                hausdorff(&segments, &[found.cubic.into()]) <= found.distance + 1e-6,
                "{segments:?}"
            );
        }
        let cubics: Vec<PathSeg> =
            spline(&run, 0.05).unwrap().iter().map(|p| p.cubic.into()).collect();
        assert!(
            hausdorff(&segments, &cubics) <= 0.05 && quadratics(&run, 3).distance < 10.0,
            "{segments:?}"
        );
    }
}
