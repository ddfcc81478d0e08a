//! Few segments for one run, the same number and kind in every master.

use std::f64::consts::PI;

use fit_core::curve::{end_arm, start_arm};
use fit_core::tension::is_lopsided;
use fit_core::vector::{angle, length};
use fit_core::{Run, fit_within, quadratics};
use kurbo::{CubicBez, Line, ParamCurve, PathSeg, QuadBez};

use super::fast_fit;
use super::fast_fit::Verdict;
use super::smooth_run::{SmoothRun, keeps_quadrant};
use crate::Error;
use crate::geometry::lengths::polygon_length;

/// Halving stops here. The error falls by a factor of 64 with each halving of a smooth run.
const DEEPEST: usize = 24;

/// What a run is to become.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// For quadratics, how many the source has here.
    pub quadratics: Option<usize>,
    /// For a round join or cap, which gets points at its extrema, the shortest segment that such a
    /// point may leave.
    pub shortest_arc: Option<f64>,
    /// The shortest cubic that is divided if it has to be lopsided. Infinite where the source is
    /// lopsided too.
    pub shortest_lopsided: f64,
}

/// The segments of each master so far.
pub(crate) struct Fitted {
    pub curves: Vec<Vec<PathSeg>>,
    /// How far they are from the true offset, at most.
    pub distance: f64,
    tolerances: Vec<f64>,
}

impl Fitted {
    /// Takes the tolerance of each master.
    pub fn new(tolerances: Vec<f64>) -> Self {
        Self { curves: vec![Vec::new(); tolerances.len()], distance: 0.0, tolerances }
    }

    /// Adds the segments for one run, given in each master.
    pub fn add(&mut self, masters: &[SmoothRun], goal: Goal) -> Result<(), Error> {
        self.add_within(masters, goal, DEEPEST)
    }

    fn add_within(&mut self, masters: &[SmoothRun], goal: Goal, depth: usize) -> Result<(), Error> {
        let is_whole = !goal.shortest_arc.is_some_and(|shortest| wants_a_point(masters, shortest));
        if is_whole && (self.add_whole(masters, goal, 0) || self.add_peeled(masters, goal)) {
            return Ok(());
        }
        // More implied points are a smaller change to a quadratic than a point on it.
        if is_whole
            && goal.quadratics.is_some()
            && (1..=3).any(|more| self.add_whole(masters, goal, more))
        {
            return Ok(());
        }
        if depth == 0 {
            return Err(Error::unsolved("no curve fits the offset within the tolerance"));
        }
        let extrema: Option<Vec<f64>> = masters.iter().map(|run| run.extremum(0.0)).collect();
        let places = extrema.unwrap_or_else(|| masters.iter().map(SmoothRun::middle).collect());
        let halves = masters.iter().zip(places).map(|(run, place)| run.split(place));
        let (first, second): (Vec<_>, Vec<_>) = halves.unzip();
        let goal = Goal { quadratics: goal.quadratics.map(|count| count.div_ceil(2)), ..goal };
        // Evenness is worth two halvings; after that the points would be worse than the handles.
        let goal =
            if depth < DEEPEST { Goal { shortest_lopsided: f64::INFINITY, ..goal } } else { goal };
        self.add_within(&first, goal, depth - 1)?;
        self.add_within(&second, goal, depth - 1)
    }

    /// Keeps what `add` adds only if it succeeds.
    fn all_or_nothing(&mut self, add: impl FnOnce(&mut Self) -> bool) -> bool {
        let (count, distance) = (self.curves[0].len(), self.distance);
        let is_added = add(self);
        if !is_added {
            self.curves.iter_mut().for_each(|curves| curves.truncate(count));
            self.distance = distance;
        }
        is_added
    }

    /// Adds one line, one cubic or one quadratic spline, if that is close enough in every master.
    fn add_whole(&mut self, masters: &[SmoothRun], goal: Goal, more: usize) -> bool {
        let bends = |run: &SmoothRun| run.curves.iter().filter(|c| !is_line(c)).count();
        let bends = masters.iter().map(bends).max().unwrap_or(0);
        let count = goal.quadratics.map(|count| count.min(bends).max(1) + more);
        self.all_or_nothing(|fitted| {
            for (master, run) in masters.iter().enumerate() {
                let (curves, tolerance) =
                    (&mut fitted.curves[master], fitted.tolerances[master] - run.slack);
                let distance = match count {
                    _ if bends == 0 => {
                        curves.push(Line::new(run.first().start(), run.last().end()).into());
                        Some(0.0)
                    }
                    Some(count) => add_quadratics(curves, run, count, tolerance),
                    None => {
                        cubic(run, tolerance, goal.shortest_lopsided).map(|(cubic, distance)| {
                            curves.push(cubic.into());
                            distance
                        })
                    }
                };
                let Some(distance) = distance else { return false };
                fitted.distance = fitted.distance.max(distance + run.slack);
            }
            true
        })
    }

    /// Adds a miter's straight extension as a line of its own, if the rest then fits.
    fn add_peeled(&mut self, masters: &[SmoothRun], goal: Goal) -> bool {
        /// A line shorter than this many tolerances would be a speck; the run is halved instead.
        const SHORTEST: f64 = 24.0;
        let is_extended = |end: fn(&SmoothRun) -> PathSeg| {
            masters.iter().zip(&self.tolerances).all(|(run, tolerance)| {
                is_line(&end(run)) && polygon_length(end(run)) > SHORTEST * tolerance
            })
        };
        let (has_lead, has_tail) = (is_extended(SmoothRun::first), is_extended(SmoothRun::last));
        let choices = [(has_lead, 1, 0), (has_tail, 0, 1), (has_lead && has_tail, 1, 1)];
        choices.into_iter().any(|(is_there, lead, tail)| {
            let third = |index: usize| -> Vec<SmoothRun> {
                let cut = |whole: &SmoothRun| {
                    let count = whole.curves.len();
                    let range = [0..lead, lead..count - tail, count - tail..count][index].clone();
                    let corners = [
                        whole.corners[0] && range.start == 0,
                        whole.corners[1] && range.end == count,
                    ];
                    SmoothRun { curves: whole.curves[range].to_vec(), corners, ..*whole }
                };
                masters.iter().map(cut).collect()
            };
            is_there
                && masters.iter().all(|run| run.curves.len() > lead + tail)
                && self.all_or_nothing(|fitted| {
                    (0..3)
                        .map(third)
                        .all(|part| part[0].curves.is_empty() || fitted.add_whole(&part, goal, 0))
                })
        })
    }
}

fn is_line(curve: &PathSeg) -> bool {
    matches!(curve, PathSeg::Line(_))
}

/// One cubic that a designer would draw, and its distance, if that is within the tolerance.
fn cubic(run: &SmoothRun, tolerance: f64, shortest_lopsided: f64) -> Option<(CubicBez, f64)> {
    let evens = length(run.last().end() - run.first().start()) >= shortest_lopsided;
    let (cubic, distance) = match run.curves[..] {
        [only] => (fit_core::to_cubic(only), 0.0),
        _ => match fast_fit::fit(&run.curves, run.corners, evens, tolerance) {
            Verdict::Fits(cubic, distance) => (cubic, distance),
            Verdict::Misses => return None,
            Verdict::Unsure => {
                match fit_within(&Run::new(run.curves.iter().copied()).ok()?, tolerance)? {
                    fit if evens => fast_fit::even(&run.curves, fit, tolerance),
                    fit => (fit.cubic, fit.distance),
                }
            }
        },
    };
    (!(evens && is_lopsided(&cubic))).then_some((cubic, distance))
}

/// Adds `count` quadratics, and returns their distance if it is within the tolerance.
fn add_quadratics(
    curves: &mut Vec<PathSeg>,
    run: &SmoothRun,
    count: usize,
    tolerance: f64,
) -> Option<f64> {
    /// The radians by which the tangents may be off: only rounding.
    const SWERVE: f64 = 1e-3;
    let (start, end) = (run.first().start(), run.last().end());
    if run.size() == 0.0 {
        curves.extend(std::iter::repeat_n(PathSeg::from(QuadBez::new(start, start, end)), count));
        return Some(0.0);
    }
    let fit = quadratics(&Run::new(run.curves.iter().copied()).ok()?, count);
    // One quadratic gives up the tangents where they do not meet ahead.
    let (first, last) = (fit.quadratics.first()?, fit.quadratics.last()?);
    let swerve = angle(start_arm((*first).into()), start_arm(run.first()))
        + angle(end_arm((*last).into()), end_arm(run.last()));
    let is_speck = length(end - start) <= tolerance;
    curves.extend(fit.quadratics.iter().map(|quad| PathSeg::from(*quad)));
    (fit.distance <= tolerance && (swerve < SWERVE || is_speck)).then_some(fit.distance)
}

/// Whether a round join turns too far for one segment, or passes an extremum in every master.
fn wants_a_point(masters: &[SmoothRun], shortest: f64) -> bool {
    /// A little more than a quarter turn, so that a right angle stays one segment.
    const WIDEST: f64 = 0.56 * PI;
    /// For an arc too short to halve: 150°, beyond which its handles would be too long.
    const WIDEST_SHORT: f64 = 0.83 * PI;
    let is_wide = |run: &SmoothRun| {
        run.turns().sum::<f64>() > if run.size() < 2.0 * shortest { WIDEST_SHORT } else { WIDEST }
    };
    // Most joins keep within one quadrant, which takes no angles to see.
    let is_plain = |run: &SmoothRun| keeps_quadrant(start_arm(run.first()), end_arm(run.last()));
    !masters.iter().all(is_plain)
        && (masters.iter().any(is_wide)
            || masters.iter().all(|run| run.extremum(shortest).is_some()))
}
