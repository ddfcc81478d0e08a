//! When a point counts as smooth. Many fonts have no flags at all, so its tangents count too.

use std::f64::consts::FRAC_1_SQRT_2;

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::angle;
use kurbo::{PathSeg, Vec2};

use crate::Settings;
use crate::outline::EditContour;

/// The most that rounding may excuse, in degrees. A handle of one or two units could point
/// anywhere, and would make every corner beside it smooth.
const MOST_EXCUSED: f64 = 20.0;

/// Whether the start of a segment is smooth: flagged, implied, or with tangents that agree.
/// The first point of an open contour is not.
pub(crate) fn is_smooth(contour: &EditContour, segment: usize, settings: &Settings) -> bool {
    contour.before(segment).is_some_and(|before| {
        let here = &contour.segments[segment];
        here.implied
            || here.start.smooth
            || tangents_agree(contour.curve(before), contour.curve(segment), settings)
    })
}

/// Whether `outgoing` leaves the way that `incoming` arrives, within the settings' angle or within
/// what rounding their handles to whole numbers explains. A mere point agrees with nothing.
pub(crate) fn tangents_agree(incoming: PathSeg, outgoing: PathSeg, settings: &Settings) -> bool {
    let (before, after) = (end_arm(incoming), start_arm(outgoing));
    if before == Vec2::ZERO || after == Vec2::ZERO {
        return false;
    }
    // Most points are plainly one or the other, which takes no angle to see.
    let (along, across) = (before.dot(after), before.cross(after).abs());
    if across == 0.0 || across >= along && settings.smooth_angle < 45.0 {
        return across < along;
    }
    let turn = angle(before, after).to_degrees();
    let excused = |curve: PathSeg, arm: Vec2| match curve {
        PathSeg::Line(_) => 0.0,
        _ if arm != arm.round() => 0.0,
        _ => (FRAC_1_SQRT_2 / arm.length()).asin().to_degrees(),
    };
    turn <= settings.smooth_angle
        || turn <= MOST_EXCUSED && turn <= excused(incoming, before) + excused(outgoing, after)
}

/// Whether the outline is horizontal or vertical where two curves meet, or turns back there in x or y.
pub(crate) fn is_extremum(incoming: PathSeg, outgoing: PathSeg) -> bool {
    /// A slope this small is the noise of arithmetic.
    const ON_AXIS: f64 = 1e-9;
    let (a, b) = (end_arm(incoming), start_arm(outgoing));
    let is_on_axis = |arm: Vec2| arm.x.abs().min(arm.y.abs()) <= ON_AXIS * arm.length();
    is_on_axis(a) || is_on_axis(b) || a.x * b.x < 0.0 || a.y * b.y < 0.0
}

#[cfg(test)]
mod tests {
    use kurbo::{Line, QuadBez};

    use super::*;

    fn agrees_with_a_horizontal_line(handle: (f64, f64)) -> bool {
        let line = Line::new((-100.0, 0.0), (0.0, 0.0));
        let curve = QuadBez::new((0.0, 0.0), handle, (200.0, 200.0));
        tangents_agree(line.into(), curve.into(), &Settings::default())
    }

    #[test]
    fn three_degrees_are_smooth_and_four_are_not() {
        assert!(agrees_with_a_horizontal_line((100.0, 5.0)));
        assert!(!agrees_with_a_horizontal_line((100.0, 7.0)));
    }

    #[test]
    fn rounding_excuses_only_short_handles_on_whole_numbers() {
        let slope = Line::new((-100.0, -10.0), (0.0, 0.0)).into();
        let curve = |x| QuadBez::new((0.0, 0.0), (x, 0.0), (200.0, 200.0)).into();
        assert!(tangents_agree(slope, curve(4.0), &Settings::default()));
        assert!(!tangents_agree(slope, curve(4.5), &Settings::default()));
        assert!(!tangents_agree(slope, curve(40.0), &Settings::default()));
        assert!(!agrees_with_a_horizontal_line((1.0, 1.0)));
    }
}
