//! The last tier, which no known input reaches through the public functions.

use fastrand::Rng;
use kurbo::{BezPath, CubicBez, Line, ParamCurveNearest, PathEl, PathSeg, Point};

use super::solve::solve_flattened;
use super::{Ink, Role, Source, segment_parts};
use crate::Tier;

/// The winding number of a fine polygon through each closed run of curves.
fn winding(contours: &[Vec<PathSeg>], at: Point) -> i32 {
    let mut total = 0;
    for curves in contours {
        let mut corners = Vec::new();
        let path = BezPath::from_path_segments(curves.iter().copied());
        kurbo::flatten(path, 0.01, |step: PathEl| corners.extend(step.end_point()));
        for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let side = (*b - *a).cross(at - *a);
            total += i32::from(a.y <= at.y && b.y > at.y && side > 0.0);
            total -= i32::from(a.y > at.y && b.y <= at.y && side < 0.0);
        }
    }
    total
}

#[test]
fn flattening_finds_the_ink_of_degenerate_drawings() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let peg = |rng: &mut Rng| Point::new(rng.u8(..5).into(), rng.u8(..5).into()).to_vec2();
        let peg = |rng: &mut Rng| (250.0 * peg(rng)).to_point();
        let doodle = |rng: &mut Rng| -> Vec<PathSeg> {
            let corners = [peg(rng), peg(rng), peg(rng)];
            let side = |index: usize| match (corners[index], corners[(index + 1) % 3]) {
                (from, to) if rng.bool() => Line::new(from, to).into(),
                (from, to) => CubicBez::new(from, peg(rng), peg(rng), to).into(),
            };
            (0..3).map(side).collect()
        };
        let drawn = [doodle(rng), doodle(rng)];
        let mut source = Source::with_capacity(2, 6);
        drawn.iter().for_each(|curves| source.push(Role::Subject, curves.iter().copied()));

        let solution = solve_flattened(&source, Ink::NonZero).unwrap();
        assert_eq!(solution.tier, Tier::Flattened);
        let cut =
            |found| segment_parts(&source, found).into_iter().map(|cut| cut.curve(&source).into());
        let result: Vec<Vec<PathSeg>> = solution.loops.iter().map(|l| cut(l).collect()).collect();
        for _ in 0..20 {
            let at = Point::new(1000.0 * rng.f64(), 1000.0 * rng.f64());
            let gaps = drawn.iter().flatten().map(|curve| curve.nearest(at, 1e-6).distance_sq);
            if gaps.fold(f64::MAX, f64::min).sqrt() > solution.distance + 0.02 {
                let has_ink = winding(&drawn, at) != 0;
                assert_eq!(winding(&result, at), i32::from(has_ink), "seed {seed} at {at}");
            }
        }
    }
}
