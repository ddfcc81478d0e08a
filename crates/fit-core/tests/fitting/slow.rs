//! Random curves, and measurements that share nothing with the crate.

use fastrand::Rng;
use fit_core::kurbo::{CubicBez, Line, ParamCurve, ParamCurveArea, PathSeg, Point, Rect, Vec2};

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

/// The distance of a point from segments: golden section in each short piece that may be nearest.
pub fn gap(point: Point, segments: &[PathSeg]) -> f64 {
    let mut best = f64::MAX;
    let mut pieces: Vec<(PathSeg, u32)> = segments.iter().map(|&segment| (segment, 0)).collect();
    while let Some((piece, depth)) = pieces.pop() {
        let c = piece.to_cubic();
        let hull = Rect::from_points(c.p0, c.p1).union_pt(c.p2).union_pt(c.p3);
        let corner = Point::new(point.x.clamp(hull.x0, hull.x1), point.y.clamp(hull.y0, hull.y1));
        best = best.min(c.p0.distance_squared(point)).min(c.p3.distance_squared(point));
        let is_plain = (c.p1 - c.p0).dot(c.p3 - c.p2) >= 0.0 && depth >= 4 || depth == 12;
        if corner.distance_squared(point) >= best {
            continue;
        } else if is_plain {
            best = best.min(golden_section(|t| piece.eval(t).distance_squared(point), 0.0, 1.0));
        } else {
            let mut halves = [0.0..0.5, 0.5..1.0].map(|half| (piece.subsegment(half), depth + 1));
            if c.p0.distance_squared(point) < c.p3.distance_squared(point) {
                halves.reverse();
            }
            pieces.extend(halves);
        }
    }
    best.sqrt()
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

/// The least value near a start, by Nelder and Mead's simplex.
pub fn simplex_search<const N: usize>(
    f: impl Fn([f64; N]) -> f64,
    start: [f64; N],
    step: f64,
    rounds: usize,
) -> ([f64; N], f64) {
    let valued = |x: [f64; N]| (x, f(x));
    let corner = |axis: usize| {
        valued(std::array::from_fn(|k| start[k] + if k == axis { step } else { 0.0 }))
    };
    let mut simplex: Vec<_> = (0..=N).map(corner).collect();
    for _ in 0..rounds {
        simplex.sort_by(|a, b| a.1.total_cmp(&b.1));
        let centre: [f64; N] =
            std::array::from_fn(|k| simplex[..N].iter().map(|c| c.0[k]).sum::<f64>() / N as f64);
        let (best, worst) = (simplex[0], simplex[N]);
        let beyond = |share: f64| {
            valued(std::array::from_fn(|k| centre[k] + share * (centre[k] - worst.0[k])))
        };
        let mirrored = beyond(1.0);
        if mirrored.1 < best.1 {
            simplex[N] =
                Some(beyond(2.0)).filter(|further| further.1 < mirrored.1).unwrap_or(mirrored);
        } else if mirrored.1 < simplex[N - 1].1 {
            simplex[N] = mirrored;
        } else if let Some(nearer) = Some(beyond(-0.5)).filter(|nearer| nearer.1 < worst.1) {
            simplex[N] = nearer;
        } else {
            simplex
                .iter_mut()
                .for_each(|c| *c = valued(std::array::from_fn(|k| c.0[k].midpoint(best.0[k]))));
        }
    }
    simplex.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

/// The signed area between segments and their chord, by kurbo.
pub fn area(segments: &[PathSeg]) -> f64 {
    let chord = Line::new(segments[segments.len() - 1].end(), segments[0].start());
    segments.iter().map(PathSeg::signed_area).sum::<f64>() + chord.signed_area()
}
