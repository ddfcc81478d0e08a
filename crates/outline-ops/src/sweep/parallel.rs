//! The true parallel curve of one span, followed closely by short cubics and split at its cusps.

use std::f64::consts::TAU;

use arrayvec::ArrayVec;
use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::{length, unit};
use kurbo::{CubicBez, Line, ParamCurve, ParamCurveDeriv, PathSeg, Point, Vec2};

use super::pen::{Pen, right_of, signed_turn};
use super::smooth_run::{CLEAR, keeps_quadrant};
use super::spine::{SpineSegment, share};
use crate::geometry::lengths::arc_length;
use crate::{Error, Taper};

/// The share of the tolerance by which the cubics may miss the true curve.
pub(crate) const ACCURACY: f64 = 0.03;
/// The most cubics for one span. A tolerance of a billionth of its size needs a few hundred.
const MOST_CUBICS: usize = 8192;
const TOO_BENT: Error = Error::too_complex("bends in the offset of one segment", MOST_CUBICS);

/// A point of a parallel curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub t: f64,
    pub at: Point,
    /// The point of the source.
    pub centre: Point,
    pub velocity: Vec2,
    /// The unit direction of the source.
    pub along: Vec2,
    /// The speed along the source's direction. It is negative where the source bends more tightly
    /// than the pen, so that the parallel curve runs backwards.
    pub pace: f64,
    /// The speed of the source.
    pub speed: f64,
}

impl Probe {
    /// Where the curve runs backwards, the point at rest between it and the source: the evolute's.
    fn pivot(&self) -> Point {
        if self.pace < 0.0 {
            self.centre.lerp(self.at, self.speed / (self.speed - self.pace))
        } else {
            self.at
        }
    }
}

/// Receives a part of a parallel curve and, if it runs backwards, the points about which it pivots.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(PathSeg, Option<&[Point]>);

/// Follows the curve on the right of a span, and returns its ends.
pub(crate) fn trace_parallel(
    span: &SpineSegment,
    pen: Pen,
    taper: Taper,
    tolerance: f64,
    sink: Sink,
) -> Result<[Probe; 2], Error> {
    /// A handle of no length leaves no curvature at the very end, so it is taken this far inside.
    const INSIDE: f64 = 1e-5;
    let cubic = fit_core::to_cubic(span.curve);
    let (first, second) = (cubic.deriv(), cubic.deriv().deriv());
    let [from, to] = span.scales;
    let total = (from != to && taper == Taper::Length).then(|| arc_length(span.curve));
    let ends = [unit(start_arm(span.curve)), unit(end_arm(span.curve))];
    let probe = |t: f64| {
        let mut inside = t;
        let mut motion = first.eval(t).to_vec2();
        if motion == Vec2::ZERO {
            inside += INSIDE.copysign(0.5 - t);
            motion = first.eval(inside).to_vec2();
        }
        let speed = length(motion).max(f64::MIN_POSITIVE);
        let (centre, along) = match t {
            0.0 => (cubic.p0, ends[0]),
            1.0 => (cubic.p3, ends[1]),
            _ => (cubic.eval(t), motion / speed),
        };
        let (reach, radius) = pen.touch(right_of(along));
        let spin = (motion / speed).cross(second.eval(inside).to_vec2()) / speed;
        let (scale, growth) = match t {
            _ if from == to => (from, 0.0),
            _ => {
                let (scale, rate) = span.scale(share(span.curve, t, taper));
                (if t == 1.0 { to } else { scale }, rate * total.map_or(1.0, |total| speed / total))
            }
        };
        let pace = speed + scale * radius * spin;
        let velocity = pace * along + growth * reach;
        Probe { t, at: centre + scale * reach, centre, velocity, along, pace, speed }
    };
    let ends = [probe(0.0), probe(1.0)];
    if matches!(span.curve, PathSeg::Line(_)) && (from == to || span.eases == [1.0; 2]) {
        sink(Line::new(ends[0].at, ends[1].at).into(), None);
        return Ok(ends);
    }
    follow(&probe, ends, tolerance, sink).map(|()| ends)
}

/// Follows the edge of the pen while the direction turns on the spot by `turn` radians.
pub(crate) fn around(
    centre: Point,
    [from, to]: [Vec2; 2],
    turn: f64,
    (pen, scale): (Pen, f64),
    tolerance: f64,
    sink: Sink,
) -> Result<(), Error> {
    if let Pen::Axes { x, y, slope: 0.0 } = pen
        && x == y
    {
        return circular(centre, [from, to], turn, x * scale, tolerance, sink);
    }
    let probe = |t: f64| {
        let along = match t {
            0.0 => from,
            1.0 => to,
            _ => from.rotate_scale(Vec2::from_angle(t * turn)),
        };
        let (reach, radius) = pen.touch(right_of(along));
        let pace = scale * radius * turn;
        Probe {
            t,
            at: centre + scale * reach,
            centre,
            velocity: pace * along,
            along,
            pace,
            speed: 0.0,
        }
    };
    follow(&probe, [probe(0.0), probe(1.0)], tolerance, sink)
}

/// Follows an arc of a circle, whose best handles and their error are known. A piece ends exactly
/// at each extremum that will get a point.
fn circular(
    centre: Point,
    [from, to]: [Vec2; 2],
    turn: f64,
    radius: f64,
    tolerance: f64,
    sink: Sink,
) -> Result<(), Error> {
    /// A cubic for a turn of θ, up to a quarter, misses by at most this times θ⁶ and the radius.
    const MISS: f64 = 1.82e-5;
    /// A quarter turn, and what arithmetic may add to it.
    const WIDEST: f64 = 1.5709;
    // Each direction at which a piece must end, and how far the turn has come there.
    let mut stops = ArrayVec::<(Vec2, f64), 5>::new();
    if !keeps_quadrant(from, to) {
        for axis in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(Vec2::from) {
            let turned = (turn.signum() * signed_turn(from, axis)).rem_euclid(TAU);
            stops.extend((CLEAR..turn.abs() - CLEAR).contains(&turned).then_some((axis, turned)));
        }
        fit_core::sort_by(&mut stops, |a, b| a.1.total_cmp(&b.1));
    }
    stops.push((to, turn.abs()));
    let is_close =
        |step: f64| step <= WIDEST && MISS * step.powi(6) * radius.abs() <= ACCURACY * tolerance;
    let (mut start, mut done) = (from, 0.0);
    for (stop, turned) in stops {
        let angle = turned - std::mem::replace(&mut done, turned);
        let count =
            (1..=MOST_CUBICS).find(|&count| is_close(angle / count as f64)).ok_or(TOO_BENT)?;
        let step = (angle / count as f64).copysign(turn);
        let arm = 4.0 / 3.0 * (0.25 * step).tan() * radius;
        for index in 1..=count {
            let end =
                if index == count { stop } else { start.rotate_scale(Vec2::from_angle(step)) };
            let [p0, p3] = [start, end].map(|along| centre + radius * right_of(along));
            sink(
                CubicBez::new(p0, p0 + arm * start, p3 - arm * end, p3).into(),
                (arm < 0.0).then_some(&[centre]),
            );
            start = end;
        }
    }
    Ok(())
}

/// Halves the parameter until Hermite cubics agree with the curve at their quarters, and splits
/// where the pace changes its sign.
fn follow(
    probe: &impl Fn(f64) -> Probe,
    ends: [Probe; 2],
    tolerance: f64,
    sink: Sink,
) -> Result<(), Error> {
    /// A part this short in the parameter is a jump, which a chord bridges.
    const SHORTEST: f64 = 1e-12;
    let [mut start, end] = ends;
    let limit = (ACCURACY * tolerance).powi(2);
    // The middle and the end of each part that is still to do, the first one last.
    let mut pending = Vec::with_capacity(8);
    pending.push((probe(0.5), end));
    for _ in 0..2 * MOST_CUBICS {
        let Some((middle, end)) = pending.pop() else { return Ok(()) };
        let step = end.t - start.t;
        let (early, late) = (probe(start.t + 0.25 * step), probe(start.t + 0.75 * step));
        let cubic = hermite(&start, &end);
        let probes = [&start, &early, &middle, &late, &end];
        let turns_back = probes.windows(2).find(|pair| pair[0].pace * pair[1].pace < 0.0);
        let agrees = [(0.5, middle.at), (0.25, early.at), (0.75, late.at)]
            .iter()
            .all(|&(t, at)| cubic.eval(t).distance_squared(at) <= limit);
        // Where the source all but stops, the sign of the pace is rounding, and cusps have no end.
        let is_open = step > SHORTEST
            && probes.iter().any(|probe| probe.at.distance_squared(start.at) > limit);
        match turns_back {
            Some(pair) if is_open => {
                let cusp = cusp_between(probe, *pair[0], *pair[1]);
                pending.push((probe(cusp.t.midpoint(end.t)), end));
                pending.push((probe(start.t.midpoint(cusp.t)), cusp));
            }
            None if is_open && !agrees => pending.extend([(late, end), (early, middle)]),
            _ => {
                let part = if agrees {
                    cubic
                } else {
                    fit_core::to_cubic(Line::new(start.at, end.at).into())
                };
                let pivots = (middle.pace < 0.0).then(|| probes.map(Probe::pivot));
                sink(part.into(), pivots.as_ref().map(|pivots| &pivots[..]));
                start = end;
            }
        }
    }
    Err(TOO_BENT)
}

fn hermite(start: &Probe, end: &Probe) -> CubicBez {
    /// At a cusp the curve has no speed. A handle of this share of the chord keeps its direction.
    const SHORTEST_ARM: f64 = 1e-4;
    let (third, chord) = ((end.t - start.t) / 3.0, end.at - start.at);
    let arm = |probe: &Probe| match third * probe.velocity {
        arm if arm.hypot2() > SHORTEST_ARM * SHORTEST_ARM * chord.hypot2() => arm,
        _ => SHORTEST_ARM * chord.dot(probe.along) * probe.along,
    };
    CubicBez::new(start.at, start.at + arm(start), end.at - arm(end), end.at)
}

fn cusp_between(probe: &dyn Fn(f64) -> Probe, mut before: Probe, mut after: Probe) -> Probe {
    /// The curve is at rest at a cusp, so its place is found to the square of this many halvings.
    const HALVINGS: usize = 20;
    for _ in 0..HALVINGS {
        let middle = probe(before.t.midpoint(after.t));
        *(if middle.pace * before.pace > 0.0 { &mut before } else { &mut after }) = middle;
    }
    let cusp = probe(before.t.midpoint(after.t));
    Probe { velocity: cusp.velocity - cusp.pace * cusp.along, pace: 0.0, ..cusp }
}
