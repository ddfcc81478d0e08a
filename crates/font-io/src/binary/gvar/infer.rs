//! The deltas of points that a tuple leaves out (IUP).

use kurbo::{Point, Vec2};

/// Gives each point without a delta one from its nearest neighbours on the contour that have one.
/// Contours with no delta at all, and points after the last contour, stay as they are.
pub(super) fn infer(points: &[Point], ends: &[usize], given: &[bool], deltas: &mut [Vec2]) {
    let mut start = 0;
    for &end in ends {
        let first = std::mem::replace(&mut start, end + 1);
        let next = |index: usize| if index == end { first } else { index + 1 };
        let Some(mut before) = (first..=end).rfind(|&index| given[index]) else { continue };
        for after in (first..=end).filter(|&index| given[index]) {
            let (a, b) = ((points[before], deltas[before]), (points[after], deltas[after]));
            let mut index = next(before);
            while index != after {
                deltas[index] = Vec2::new(
                    between(points[index].x, (a.0.x, a.1.x), (b.0.x, b.1.x)),
                    between(points[index].y, (a.0.y, a.1.y), (b.0.y, b.1.y)),
                );
                index = next(index);
            }
            before = after;
        }
    }
}

/// The delta at one coordinate, from two pairs of a coordinate and its delta.
fn between(x: f64, (x0, delta0): (f64, f64), (x1, delta1): (f64, f64)) -> f64 {
    if x0 == x1 {
        return if delta0 == delta1 { delta0 } else { 0.0 };
    }
    delta0 + ((x - x0) / (x1 - x0)).clamp(0.0, 1.0) * (delta1 - delta0)
}
