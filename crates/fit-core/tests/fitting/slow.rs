//! Random curves, and measurements that share nothing with the crate.

use fastrand::Rng;
use fit_core::kurbo::{CubicBez, ParamCurve, PathSeg, Point, Vec2};

pub fn point(random: &mut Rng) -> Point {
    Point::new(f64::from(random.u32(0..1000)), f64::from(random.u32(0..1000)))
}

pub fn cubic(random: &mut Rng) -> CubicBez {
    CubicBez::new(point(random), point(random), point(random), point(random))
}

/// Two cubics that meet smoothly and turn as parts of letters do.
pub fn smooth_pair(random: &mut Rng) -> [PathSeg; 2] {
    let (mut start, mut angle) = (point(random), 7.0 * random.f64());
    [(); 2].map(|()| {
        let (turn, size) = (random.f64() - 0.2, 50.0 + 200.0 * random.f64());
        let end = start + size * Vec2::from_angle(angle + turn * (0.3 + 0.4 * random.f64()));
        let mut handle = |angle: f64| size * (0.2 + 0.3 * random.f64()) * Vec2::from_angle(angle);
        let cubic = CubicBez::new(start, start + handle(angle), end - handle(angle + turn), end);
        (start, angle) = (end, angle + turn);
        cubic.into()
    })
}

/// The least value on a range with one minimum, by golden section.
pub fn golden_section(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..44 {
        let step = 0.618_033_988_749_895 * (high - low);
        if f(high - step) < f(low + step) {
            high = low + step;
        } else {
            low = high - step;
        }
    }
    f(low)
}

/// The distance of a point from segments: a scan, then golden section in each dip.
pub fn gap(point: Point, segments: &[PathSeg]) -> f64 {
    const STEPS: usize = 24;
    let on = |segment: &PathSeg| {
        let f =
            |step: f64| segment.eval((step / STEPS as f64).clamp(0.0, 1.0)).distance_squared(point);
        let dips =
            (0..=STEPS).map(|step| step as f64).filter(|s| f(*s) <= f(s - 1.0).min(f(s + 1.0)));
        dips.map(|s| golden_section(f, (s - 1.0).max(0.0), (s + 1.0).min(STEPS as f64)).min(f(s)))
            .fold(f64::MAX, f64::min)
    };
    segments.iter().map(on).fold(f64::MAX, f64::min).sqrt()
}

/// The Hausdorff distance at samples, which is never too large.
pub fn hausdorff(a: &[PathSeg], b: &[PathSeg]) -> f64 {
    let reach = |from: &[PathSeg], to: &[PathSeg]| {
        let steps = (100 / from.len()).max(4);
        let points =
            from.iter().flat_map(|s| (0..=steps).map(move |i| s.eval(i as f64 / steps as f64)));
        points.map(|point| gap(point, to)).fold(0.0, f64::max)
    };
    reach(a, b).max(reach(b, a))
}
