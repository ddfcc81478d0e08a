//! Few segments for one stretch, the same number and kind in every master.

use std::f64::consts::PI;

use fit_core::{Run, fit_within, quadratics};
use kurbo::{CubicBez, Line, ParamCurve, ParamCurveExtrema, PathSeg, QuadBez, Vec2};

use super::spine::{length, polygon_length};
use crate::Error;
use crate::smooth::{end_arm, start_arm, turn};

/// Halving stops here. The error falls by a factor of 64 with each halving of a smooth stretch.
const DEEPEST: usize = 24;

/// The curves of one stretch in each master.
pub(super) type Parts = Vec<Vec<PathSeg>>;

/// What a stretch is to become.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    /// For each master.
    pub tolerances: &'a [f64],
    /// For quadratics, how many the source has here.
    pub quadratics: Option<usize>,
    /// Whether it is a round join or cap, which gets points at its extrema.
    pub is_join: bool,
}

/// The segments of each master so far, and how far they are from their stretches.
pub(super) struct Fitted {
    pub curves: Parts,
    pub distances: Vec<f64>,
}

impl Fitted {
    pub fn new(masters: usize) -> Self {
        Self { curves: vec![Vec::new(); masters], distances: vec![0.0; masters] }
    }

    pub fn add(&mut self, parts: &[Vec<PathSeg>], goal: Goal) -> Result<(), Error> {
        self.add_within(parts, goal, DEEPEST)
    }

    fn add_within(
        &mut self,
        parts: &[Vec<PathSeg>],
        goal: Goal,
        depth: usize,
    ) -> Result<(), Error> {
        let is_whole = !goal.is_join || !wants_a_point(parts);
        if is_whole && (self.add_whole(parts, goal, 0) || self.add_peeled(parts, goal)) {
            return Ok(());
        }
        // More implied points are a smaller change to a quadratic than a point on it.
        if is_whole
            && goal.quadratics.is_some()
            && (1..=3).any(|more| self.add_whole(parts, goal, more))
        {
            return Ok(());
        }
        if depth == 0 {
            return Err(Error::Unsolved { cause: "no curve fits the offset within the tolerance" });
        }
        let extrema: Option<Vec<f64>> = parts.iter().map(|part| extremum(part)).collect();
        let place = |master: usize| match &extrema {
            Some(places) => places[master],
            None => middle(&parts[master]),
        };
        let halves = parts.iter().enumerate().map(|(master, part)| split(part, place(master)));
        let (first, second): (Parts, Parts) = halves.unzip();
        let goal = Goal { quadratics: goal.quadratics.map(|count| count.div_ceil(2)), ..goal };
        self.add_within(&first, goal, depth - 1)?;
        self.add_within(&second, goal, depth - 1)
    }

    /// Adds one line, one cubic or one quadratic spline, if that is close enough in every master.
    fn add_whole(&mut self, parts: &[Vec<PathSeg>], goal: Goal, more: usize) -> bool {
        let is_straight = parts.iter().flatten().all(is_line);
        let bends = |part: &Vec<PathSeg>| part.iter().filter(|curve| !is_line(curve)).count();
        let count = goal
            .quadratics
            .map(|count| count.min(parts.iter().map(bends).max().unwrap_or(1)).max(1) + more);
        let sizes = self.curves[0].len();
        let mut distances = self.distances.clone();
        for (master, part) in parts.iter().enumerate() {
            let (curves, tolerance) = (&mut self.curves[master], goal.tolerances[master]);
            let distance = match is_straight {
                true => {
                    curves.push(Line::new(part[0].start(), part[part.len() - 1].end()).into());
                    Some(0.0)
                }
                false => fit_one(part, count, tolerance, curves),
            };
            let Some(distance) = distance else {
                self.curves.iter_mut().for_each(|curves| curves.truncate(sizes));
                return false;
            };
            distances[master] = distances[master].max(distance);
        }
        self.distances = distances;
        true
    }

    /// Adds a miter's straight extension as a line of its own, if the rest then fits.
    fn add_peeled(&mut self, parts: &[Vec<PathSeg>], goal: Goal) -> bool {
        /// A line shorter than this many tolerances would be a speck; the stretch is halved instead.
        const SHORTEST: f64 = 8.0;
        let is_extension = |master: usize, curve: Option<&PathSeg>| {
            curve.is_some_and(|curve| {
                let size = polygon_length(*curve);
                is_line(curve)
                    && parts[master].len() > 1
                    && size > SHORTEST * goal.tolerances[master]
            })
        };
        let has_lead = (0..parts.len()).all(|master| is_extension(master, parts[master].first()));
        let has_tail = (0..parts.len()).all(|master| is_extension(master, parts[master].last()));
        let (size, distances) = (self.curves[0].len(), self.distances.clone());
        for (lead, tail) in [(true, false), (false, true), (true, true)] {
            let (lead, tail, is_there) =
                (usize::from(lead), usize::from(tail), (has_lead || !lead) && (has_tail || !tail));
            if !is_there || parts.iter().any(|part| part.len() <= lead + tail) {
                continue;
            }
            let third = |index: usize| -> Parts {
                let range =
                    |len: usize| [0..lead, lead..len - tail, len - tail..len][index].clone();
                parts.iter().map(|part| part[range(part.len())].to_vec()).collect()
            };
            if (0..3).map(third).all(|parts| parts[0].is_empty() || self.add_whole(&parts, goal, 0))
            {
                return true;
            }
            self.curves.iter_mut().for_each(|curves| curves.truncate(size));
            self.distances.clone_from(&distances);
        }
        false
    }
}

fn is_line(curve: &PathSeg) -> bool {
    matches!(curve, PathSeg::Line(_))
}

/// Adds one cubic or `count` quadratics and returns their distance, if it is within the tolerance.
fn fit_one(
    part: &[PathSeg],
    count: Option<usize>,
    tolerance: f64,
    curves: &mut Vec<PathSeg>,
) -> Option<f64> {
    let (start, end) = (part[0].start(), part[part.len() - 1].end());
    let is_point = part.iter().all(|curve| polygon_length(*curve) == 0.0);
    match (count, part) {
        (None, _) if is_point => curves.push(CubicBez::new(start, start, end, end).into()),
        (None, [PathSeg::Cubic(_)]) => curves.push(part[0]),
        (None, _) => {
            let fit = fit_within(&Run::new(part.iter().copied()).ok()?, tolerance)?;
            curves.push(fit.cubic.into());
            return Some(fit.distance);
        }
        (Some(count), _) if is_point => {
            curves
                .extend(std::iter::repeat_n(PathSeg::from(QuadBez::new(start, start, end)), count));
        }
        (Some(count), _) => {
            let fit = quadratics(&Run::new(part.iter().copied()).ok()?, count);
            // One quadratic gives up the tangents where they do not meet ahead.
            let (first, last) = (fit.quadratics[0].into(), fit.quadratics[count - 1].into());
            let swerve = turn(start_arm(first), start_arm(part[0]))
                + turn(end_arm(last), end_arm(part[part.len() - 1]));
            let is_speck = length(end - start) <= tolerance;
            curves.extend(fit.quadratics.iter().map(|quad| PathSeg::from(*quad)));
            return (fit.distance <= tolerance && (swerve < 1e-3 || is_speck))
                .then_some(fit.distance);
        }
    }
    Some(0.0)
}

/// How far each curve turns.
fn turns(part: &[PathSeg]) -> impl Iterator<Item = f64> + '_ {
    part.iter().map(|curve| turn(start_arm(*curve), end_arm(*curve)))
}

/// Whether a round join turns too far for one segment, or passes an extremum in every master.
fn wants_a_point(parts: &[Vec<PathSeg>]) -> bool {
    /// A little more than a quarter turn.
    const WIDEST: f64 = 0.56 * PI;
    parts.iter().any(|part| turns(part).sum::<f64>() > WIDEST)
        || parts.iter().all(|part| extremum(part).is_some())
}

/// The place nearest to the middle where a stretch is level or upright, well away from its ends.
/// The whole part of a place counts curves, and the rest lies on one.
fn extremum(part: &[PathSeg]) -> Option<f64> {
    /// An extremum closer to an end than this angle would leave a stub: 20°.
    const CLEAR: f64 = 0.35;
    let total: f64 = turns(part).sum();
    let (mut before, mut best) = (0.0, None);
    for ((index, curve), whole) in part.iter().enumerate().zip(turns(part)) {
        let arm = start_arm(*curve);
        let joint = is_level(arm).then_some(0.0);
        for t in curve.extrema().into_iter().chain(joint) {
            let rest = start_arm(curve.subsegment(t..1.0));
            let turned = before + if t > 0.0 { turn(arm, rest) } else { 0.0 };
            let clearance = turned.min(total - turned);
            if clearance > best.map_or(CLEAR, |(most, _)| most) {
                best = Some((clearance, index as f64 + t));
            }
        }
        before += whole;
    }
    best.map(|(_, place)| place)
}

/// Whether a direction is level or upright but for rounding.
fn is_level(arm: Vec2) -> bool {
    arm.x.abs().min(arm.y.abs()) <= 1e-9 * length(arm)
}

/// The place at which both halves are equally hard to fit. A chord strays in proportion to its
/// length times its turn, so the root of that product adds up evenly.
pub(super) fn middle(part: &[PathSeg]) -> f64 {
    /// The turn that a straight piece counts as having.
    const LEAST_TURN: f64 = 0.02;
    let effort =
        |(curve, turn): (&PathSeg, f64)| (polygon_length(*curve) * (turn + LEAST_TURN)).sqrt();
    let efforts: Vec<f64> = part.iter().zip(turns(part)).map(effort).collect();
    let mut rest = 0.5 * efforts.iter().sum::<f64>();
    for (index, effort) in efforts.into_iter().enumerate() {
        if rest < effort {
            return index as f64 + rest / effort;
        }
        rest -= effort;
    }
    0.5
}

pub(super) fn split(part: &[PathSeg], place: f64) -> (Vec<PathSeg>, Vec<PathSeg>) {
    /// A cut this close to a joint is made there, as a shorter piece would have no direction.
    const AT_JOINT: f64 = 1e-4;
    let joint = place.round() as usize;
    let (mut first, mut second) =
        if (place - place.round()).abs() < AT_JOINT && (1..part.len()).contains(&joint) {
            (part[..joint].to_vec(), part[joint..].to_vec())
        } else {
            let index = (place as usize).min(part.len() - 1);
            let (mut first, mut second) = (part[..=index].to_vec(), part[index..].to_vec());
            first[index] = part[index].subsegment(0.0..place - index as f64);
            second[0] = part[index].subsegment(place - index as f64..1.0);
            (first, second)
        };
    if let (Some(PathSeg::Cubic(a)), PathSeg::Cubic(b)) = (first.last_mut(), &mut second[0])
        && is_level(b.p1 - b.p0)
    {
        b.p0 = a.p3;
        match (b.p1.x - b.p0.x).abs() < (b.p1.y - b.p0.y).abs() {
            true => (a.p2.x, b.p1.x) = (b.p0.x, b.p0.x),
            false => (a.p2.y, b.p1.y) = (b.p0.y, b.p0.y),
        }
    }
    (first, second)
}
