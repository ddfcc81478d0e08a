//! A cubic, whole or split, comes back.

use fastrand::Rng;
use fit_core::kurbo::{Affine, CubicBez, ParamCurve, Rect};
use fit_core::{Run, closest, fit};

use crate::slow::cubic;

fn comes_back(shape: impl Fn(CubicBez, &mut Rng) -> CubicBez) {
    let mut random = Rng::with_seed(1);
    let mut faults = Vec::new();
    for _ in 0..3000 {
        let drawn = shape(cubic(&mut random), &mut random);
        let points = [drawn.p0, drawn.p1, drawn.p2, drawn.p3];
        let hull = points.iter().fold(Rect::from_points(drawn.p0, drawn.p0), |r, p| r.union_pt(*p));
        let size = hull.size().to_vec2().hypot();
        let spread =
            |a: usize, b: usize| (points[a] - points[0]).cross(points[b] - points[0]).abs();
        if spread(1, 2).max(spread(1, 3)).max(spread(2, 3)) < 2e-3 * size * size {
            continue;
        }
        let scale = 10_f64.powf(12.0 * random.f64() - 6.0);
        let whole = Affine::rotate(7.0 * random.f64()) * Affine::scale(scale) * drawn;
        let t = 0.1 + 0.8 * random.f64();
        let halves = Run::new([whole.subsegment(0.0..t), whole.subsegment(t..1.0)]).unwrap();
        for found in [fit(&Run::new([whole]).unwrap()), fit(&halves), closest(&halves)] {
            let error = found.cubic.p1.distance(whole.p1).max(found.cubic.p2.distance(whole.p2));
            if error > 1e-6 * size * scale {
                faults.push((error / size / scale, found.distance / size / scale, t, drawn));
            }
        }
    }
    assert!(faults.is_empty(), "{} faults: {:?}", faults.len(), &faults[..faults.len().min(4)]);
}

#[test]
fn any_cubic() {
    comes_back(|c, _| c);
}

#[test]
fn loops() {
    comes_back(|c, random| {
        let reach = 1.05 + 2.0 * random.f64();
        let (p1, p2) = (c.p0.lerp(c.p1, reach), c.p3.lerp(c.p0 + (c.p1 - c.p3), reach));
        CubicBez { p1, p2, ..c }
    });
}

#[test]
fn chords_of_almost_nothing() {
    comes_back(|c, random| CubicBez { p3: c.p0.lerp(c.p3, 0.1_f64.powi(random.i32(2..20))), ..c });
}

#[test]
fn cusps_in_the_middle_and_nearly() {
    comes_back(|c, random| CubicBez {
        p2: (c.p0 + (c.p1 - c.p3)).lerp(c.p2, 0.1_f64.powi(random.i32(2..24))),
        ..c
    });
}

#[test]
fn cusps_anywhere() {
    comes_back(|c, random| {
        let cusp = CubicBez { p2: c.p0 + (c.p1 - c.p3), ..c };
        cusp.subsegment(0.45 * random.f64()..1.0)
    });
}

#[test]
fn symmetric_s_shapes() {
    comes_back(|c, _| CubicBez { p2: c.p3 - (c.p1 - c.p0), ..c });
}

#[test]
fn handles_of_no_length() {
    comes_back(
        |c, random| {
            if random.bool() { CubicBez { p1: c.p0, ..c } } else { CubicBez { p2: c.p3, ..c } }
        },
    );
}

#[test]
fn handles_on_one_point() {
    comes_back(|c, _| CubicBez { p2: c.p1, ..c });
}

#[test]
fn raised_quadratics() {
    comes_back(|c, _| CubicBez {
        p1: c.p0.lerp(c.p1, 2.0 / 3.0),
        p2: c.p3.lerp(c.p1, 2.0 / 3.0),
        ..c
    });
}

#[test]
fn raised_quadratics_that_were_rounded() {
    comes_back(|c, random| {
        let per_unit = [1.0, 10.0, 100.0, 1000.0][random.usize(..4)];
        let [p1, p2] = [c.p0, c.p3].map(|end| {
            ((end.lerp(c.p1, 2.0 / 3.0).to_vec2() * per_unit).round() / per_unit).to_point()
        });
        CubicBez { p1, p2, ..c }
    });
}
