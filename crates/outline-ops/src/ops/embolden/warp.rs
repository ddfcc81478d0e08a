//! Moving an outline's points by a shift that depends on their place. Lines may turn.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::length;
use kurbo::{Point, Vec2};

use crate::Settings;
use crate::geometry::tangents::is_smooth;
use crate::outline::{EditContour, EditPoint, Handles};
use crate::sweep::pen::signed_turn;

/// Shifts at rising places. The shift changes evenly between them, and not at all beyond.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ramp(pub Vec<(f64, f64)>);

impl Ramp {
    pub fn at(&self, place: f64) -> f64 {
        let next = self.0.partition_point(|knot| knot.0 < place);
        match (next.checked_sub(1).map(|before| self.0[before]), self.0.get(next)) {
            (Some((from, a)), Some(&(to, b))) => a + (b - a) * ((place - from) / (to - from)),
            (Some((_, shift)), None) | (None, Some(&(_, shift))) => shift,
            (None, None) => 0.0,
        }
    }
}

/// Shifts the closed contours. `step` gives the shift at a place, and `nudge` a further one for a
/// corner of a contour.
pub(crate) fn warp(
    contours: &mut [EditContour],
    step: &dyn Fn(Point) -> Vec2,
    nudge: &dyn Fn(usize, Point, [Vec2; 2]) -> Vec2,
    settings: &Settings,
) {
    for (number, contour) in contours.iter_mut().enumerate().filter(|own| own.1.is_closed()) {
        let (old, count) = (contour.clone(), contour.segments.len());
        for (index, segment) in contour.segments.iter_mut().enumerate() {
            segment.start.at += step(segment.start.at);
            if !is_smooth(&old, index, settings) {
                segment.start.at += nudge(number, segment.start.at, arms(&old, index));
            }
        }
        for index in 0..count {
            let ends = [old.segments[index].start.at, old.end_of(index).at];
            let moves =
                [contour.segments[index].start.at - ends[0], contour.end_of(index).at - ends[1]];
            let carry =
                |point: &mut EditPoint| point.at += carried(point.at, ends, moves, step(point.at));
            match &mut contour.segments[index].handles {
                Handles::None => {}
                Handles::One(handle) => carry(handle),
                Handles::Two(a, b) => [a, b].into_iter().for_each(carry),
            }
        }
        for index in
            (0..count).filter(|&i| !old.segments[i].implied && is_smooth(&old, i, settings))
        {
            realign(contour, index, arms(&old, index));
        }
        contour.center_implied_points();
    }
}

/// The directions into and out of a segment's start.
pub(crate) fn arms(contour: &EditContour, segment: usize) -> [Vec2; 2] {
    [
        end_arm(contour.curve(contour.before(segment).unwrap_or(segment))),
        start_arm(contour.curve(segment)),
    ]
}

/// A handle between the ends of its segment keeps its proportions, and so the curve its tension.
fn carried(handle: Point, [from, to]: [Point; 2], [a, b]: [Vec2; 2], own: Vec2) -> Vec2 {
    let along = |of: fn(Vec2) -> f64| match of(handle - from) / of(to - from) {
        _ if of(handle - from) == 0.0 => of(a),
        1.0 => of(b),
        share if (0.0..1.0).contains(&share) => of(a) + share * of(b - a),
        _ => of(own),
    };
    Vec2::new(along(|v| v.x), along(|v| v.y))
}

/// Turns the handles of a smooth point back to the angle that they made.
fn realign(contour: &mut EditContour, segment: usize, old: [Vec2; 2]) {
    let (new, before) = (arms(contour, segment), contour.before(segment).unwrap_or(segment));
    if new[0].cross(new[1]) == 0.0 && old[0].cross(old[1]) == 0.0 || new == old {
        return;
    }
    let excess = signed_turn(new[0], new[1]) - signed_turn(old[0], old[1]);
    let is_free = |segment: usize, arm: Vec2| {
        contour.segments[segment].handles != Handles::None && arm.x * arm.y != 0.0
    };
    // The shorter arm takes more of the turn, so that both handles move equally far.
    let shares = match (is_free(before, old[0]), is_free(segment, old[1])) {
        (true, true) => {
            [length(new[1]), length(new[0])].map(|arm| arm / (length(new[0]) + length(new[1])))
        }
        (first, second) => [first, second].map(f64::from),
    };
    let centre = contour.segments[segment].start.at;
    let swing = |handle: &mut EditPoint, angle: f64| {
        if angle.abs() > 0.0 {
            handle.at = centre + (handle.at - centre).rotate_scale(Vec2::from_angle(angle));
        }
    };
    if let Handles::One(handle) | Handles::Two(_, handle) = &mut contour.segments[before].handles {
        swing(handle, shares[0] * excess);
    }
    if let Handles::One(handle) | Handles::Two(handle, _) = &mut contour.segments[segment].handles {
        swing(handle, -shares[1] * excess);
    }
}
