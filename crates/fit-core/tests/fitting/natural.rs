//! The cubic that a designer would draw, against all cubics with the same ends and tangents.

use fastrand::Rng;
use fit_core::kurbo::{Affine, CubicBez, Line, ParamCurve, ParamCurveNearest, PathSeg, Point};
use fit_core::{Run, natural, natural_within};

use crate::slow::{hausdorff, simplex_search, smooth_pair};

/// A smooth pair on whole numbers, which was never one cubic.
fn drawn_pair(random: &mut Rng) -> [PathSeg; 2] {
    smooth_pair(random).map(|segment| {
        let CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
        CubicBez::new(p0.round(), p1.round(), p2.round(), p3.round()).into()
    })
}

/// Where the tangents cross, if that is ahead of both ends and they turn by 15° to 150°.
fn crossing(first: CubicBez, last: CubicBez) -> Option<Point> {
    let (leaving, arriving) = (first.p1 - first.p0, last.p3 - last.p2);
    let degrees = leaving.cross(arriving).atan2(leaving.dot(arriving)).abs().to_degrees();
    let at = Line::new(first.p0, first.p1).crossing_point(Line::new(last.p2, last.p3))?;
    let is_ahead = leaving.dot(at - first.p0) > 0.0 && arriving.dot(last.p3 - at) > 0.0;
    (is_ahead && (15.0..150.0).contains(&degrees)).then_some(at)
}

fn are_lopsided([a, b]: [f64; 2]) -> bool {
    a.max(b) > 2.0 * a.min(b) || a.max(b) > 1.05
}

fn is_lopsided(cubic: CubicBez) -> bool {
    crossing(cubic, cubic).is_some_and(|at| {
        let ends = [(cubic.p0, cubic.p1), (cubic.p3, cubic.p2)];
        are_lopsided(ends.map(|(end, handle)| end.distance(handle) / end.distance(at)))
    })
}

/// The distance from the pair of the closest cubic whose tensions are allowed: the best few of a
/// grid, each polished by a search.
fn least_distance(pair: &[PathSeg; 2], crossing: Point, is_allowed: fn([f64; 2]) -> bool) -> f64 {
    let (start, end) = (pair[0].start(), pair[1].end());
    let cubic = |[a, b]: [f64; 2]| {
        CubicBez::new(start, start.lerp(crossing, a), end.lerp(crossing, b), end)
    };
    let samples = pair.iter().flat_map(|half| (1..=16).map(|i| half.eval(f64::from(i) / 16.0)));
    let samples: Vec<Point> = samples.collect();
    let sampled = |tensions: [f64; 2]| {
        if tensions[0].min(tensions[1]) <= 0.0 || !is_allowed(tensions) {
            return f64::MAX;
        }
        let gaps = samples.iter().map(|&at| cubic(tensions).nearest(at, 1e-6).distance_sq);
        gaps.fold(0.0, f64::max)
    };
    let grid = (0..15 * 15).map(|i| [i / 15, i % 15].map(|step| 0.05 + 0.1 * f64::from(step)));
    let mut starts: Vec<_> = grid.map(|tensions| (sampled(tensions), tensions)).collect();
    starts.sort_by(|a, b| a.0.total_cmp(&b.0));
    let polished = starts[..4].iter().map(|start| simplex_search(sampled, start.1, -0.03, 50).0);
    polished.map(|tensions| hausdorff(pair, &[cubic(tensions).into()])).fold(f64::MAX, f64::min)
}

#[test]
fn a_deletion_is_lopsided_only_if_every_cubic_within_the_margin_is() {
    let (mut random, mut lopsided, mut spared) = (Rng::with_seed(8), 0, 0);
    for _ in 0..200 {
        let pair = drawn_pair(&mut random);
        let Some(at) = crossing(pair[0].to_cubic(), pair[1].to_cubic()) else { continue };
        let run = Run::new(pair).unwrap();
        if !is_lopsided(fit_core::closest(&run).cubic) && !is_lopsided(natural(&run).cubic) {
            continue;
        }
        let least = least_distance(&pair, at, |_| true);
        let allowed = least + (least / 4.0).max(0.5_f64.sqrt());
        let found = natural(&run).cubic;
        // Both searches end within 2% of their minimum.
        assert!(hausdorff(&pair, &[found.into()]) <= 1.02 * allowed, "{pair:?}");
        if is_lopsided(found) {
            let even = least_distance(&pair, at, |tensions| !are_lopsided(tensions));
            assert!(1.02 * even > allowed, "{even} is within {allowed} of {pair:?}");
            lopsided += 1;
        } else {
            spared += 1;
        }
    }
    assert!(lopsided >= 20 && spared >= 20, "{lopsided} lopsided and {spared} spared");
}

#[test]
fn a_mirror_image_gets_the_mirrored_cubic() {
    let mut random = Rng::with_seed(9);
    for _ in 0..300 {
        let pair = drawn_pair(&mut random);
        let image = [pair[1], pair[0]].map(|half| Affine::FLIP_X * half.reverse());
        let [own, other] = [pair, image].map(|pair| natural(&Run::new(pair).unwrap()).cubic);
        let other = Affine::FLIP_X * other;
        assert!(own.p1.distance(other.p2).max(own.p2.distance(other.p1)) < 0.5, "{pair:?}");
    }
}

#[test]
fn a_tolerance_is_kept_and_a_wide_one_leaves_no_handles_lopsided() {
    let mut random = Rng::with_seed(10);
    for _ in 0..100 {
        let pair = drawn_pair(&mut random);
        let run = Run::new(pair).unwrap();
        let tight = 1.05 * fit_core::fit(&run).distance;
        let found = natural_within(&run, tight).unwrap();
        assert!(hausdorff(&pair, &[found.cubic.into()]) <= tight, "{pair:?}");
        assert!(!is_lopsided(natural_within(&run, 200.0).unwrap().cubic), "{pair:?}");
    }
}
