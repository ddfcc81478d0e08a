//! A curve that is ready to be fitted.

use std::ops::Range;

use kurbo::{CubicBez, PathSeg, Point, Vec2};

use crate::Moments;
use crate::curve::{
    PowerCubic, control_points, direction, end_curvatures, end_tangents, legs, magnitude,
    negligible, to_cubic,
};
use crate::error::{Error, check_points};
use crate::track::{Track, invert, tabulate};
use crate::vector::{angle, length};

/// The lengths of the two handles.
pub(crate) type Arms = [f64; 2];

/// A curve that is ready to be fitted: segments end to end, or a traced [`Source`](crate::Source).
#[derive(Clone, Debug)]
pub struct Run {
    pub(crate) cubics: Vec<CubicBez>,
    curves: Vec<PowerCubic>,
    lengths: Vec<f64>,
    /// Unit directions of travel at the start and the end.
    pub(crate) tangents: [Vec2; 2],
    pub(crate) moments: Moments,
    /// The rounding error of a coordinate.
    pub(crate) noise: f64,
    /// A traced source's parameter at each joint and end. Empty for segments.
    pub(crate) knots: Vec<f64>,
    /// The curvatures of the curves that it joins smoothly at its start and its end.
    pub(crate) neighbours: [Option<f64>; 2],
}

impl Run {
    /// A run of lines, quadratics and cubics, each of which starts where the last one ends.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for a number that is not finite, and [`Error::TooFewPoints`] if there
    /// is no segment.
    pub fn new(segments: impl IntoIterator<Item = impl Into<PathSeg>>) -> Result<Self, Error> {
        Self::checked(segments.into_iter().map(|segment| to_cubic(segment.into())).collect())
    }

    fn checked(cubics: Vec<CubicBez>) -> Result<Self, Error> {
        if cubics.is_empty() {
            return Err(Error::TooFewPoints { needed: 2 });
        }
        cubics.iter().try_for_each(|cubic| check_points(&control_points(cubic)))?;
        Ok(Self::of_cubics(cubics))
    }

    pub(crate) fn of_cubics(cubics: Vec<CubicBez>) -> Self {
        let curves: Vec<PowerCubic> = cubics.iter().map(PowerCubic::new).collect();
        let (first, last) = (cubics[0], cubics[cubics.len() - 1]);
        let corners = [first.p0, first.p2, last.p1, last.p3];
        let least = negligible(&corners);
        let points = || cubics.iter().flat_map(control_points);
        let start = direction(first.p0, points(), least).unwrap_or(Vec2::new(1.0, 0.0));
        let end = direction(last.p3, points().rev(), least).map_or(start, |back| -back);
        Self {
            lengths: tabulate(&curves),
            tangents: [start, end],
            moments: Moments::of_cubics(&cubics),
            noise: f64::EPSILON * magnitude(&corners),
            knots: Vec::new(),
            neighbours: [None; 2],
            curves,
            cubics,
        }
    }

    /// The same run, to be fitted with these directions of travel at its start and its end.
    /// A direction that is zero or not finite leaves the run's own.
    #[must_use]
    pub fn with_tangents(mut self, start: Vec2, end: Vec2) -> Self {
        for (tangent, given) in self.tangents.iter_mut().zip([start, end]) {
            let size = given.hypot();
            if size.is_normal() {
                *tangent = given / size;
            }
        }
        self
    }

    /// The same run between these segments. Where one is a curve that it joins smoothly,
    /// [`natural`](crate::natural()) prefers a cubic that goes on with its curvature.
    #[must_use]
    pub fn with_neighbours(mut self, before: Option<PathSeg>, after: Option<PathSeg>) -> Self {
        /// The cosine of 5°: more than rounding puts into a smooth point, and less than a corner.
        const SMOOTH: f64 = 0.996;
        for (end, neighbour) in [before, after].into_iter().enumerate() {
            let is_smooth = |curve: &PathSeg| {
                end_tangents(*curve)
                    .is_some_and(|own| own[1 - end].dot(self.tangents[end]) > SMOOTH)
            };
            self.neighbours[end] = neighbour
                .filter(|curve| !matches!(curve, PathSeg::Line(_)) && is_smooth(curve))
                .map(|curve| end_curvatures(&to_cubic(curve))[1 - end])
                .filter(|curvature| curvature.is_finite());
        }
        self
    }

    pub(crate) fn start(&self) -> Point {
        self.cubics[0].p0
    }

    pub(crate) fn end(&self) -> Point {
        self.cubics[self.cubics.len() - 1].p3
    }

    pub(crate) fn track(&self) -> Track<'_> {
        Track { curves: &self.curves, lengths: &self.lengths }
    }

    /// The length, to a few per cent.
    pub(crate) fn size(&self) -> f64 {
        self.track().length()
    }

    /// Distances below this count as none: far above rounding, far below what anyone can draw.
    pub(crate) fn resolution(&self) -> f64 {
        1e-9 * self.size() + 64.0 * self.noise
    }

    /// The cubic with the run's ends and tangents, and handles of these lengths.
    pub(crate) fn cubic(&self, [a, b]: Arms) -> CubicBez {
        let (start, end) = (self.start(), self.end());
        CubicBez::new(start, start + a * self.tangents[0], end - b * self.tangents[1], end)
    }

    /// How far along each tangent they meet, if that is ahead of both ends and not far away.
    pub(crate) fn to_apex(&self) -> Option<Arms> {
        let (chord, [start, end]) = (self.end() - self.start(), self.tangents);
        let reaches = [chord.cross(end), start.cross(chord)].map(|side| side / start.cross(end));
        reaches.iter().all(|reach| (0.0..=2.0 * self.size()).contains(reach)).then_some(reaches)
    }

    /// The part between two parameters of the track.
    pub(crate) fn part(&self, Range { start, end }: Range<f64>) -> Self {
        let track = self.track();
        let first = track.index(start);
        let last = track.index(end.ceil() - 1.0).max(first);
        let cut = |index: usize| {
            let (from, to) = ((start - index as f64).max(0.0), (end - index as f64).min(1.0));
            let whole = self.cubics[index];
            let [p0, p1, p2, p3] = self.curves[index].part(from, to);
            CubicBez::new(p0, p1, p2, if to == 1.0 { whole.p3 } else { p3 })
        };
        let mut part = Self::of_cubics((first..=last).map(cut).collect());
        if start == 0.0 {
            part.tangents[0] = self.tangents[0];
        }
        if end == track.end() {
            part.tangents[1] = self.tangents[1];
        }
        part
    }

    /// The caller's parameter for one of the track.
    pub(crate) fn parameter(&self, at: f64) -> f64 {
        let index = self.track().index(at);
        match self.knots.get(index..index + 2) {
            Some(&[from, to]) => from + (at - index as f64) * (to - from),
            _ => at,
        }
    }

    /// The sum of the angles by which the control polygon turns, which bounds the curve's.
    pub(crate) fn turning(&self) -> f64 {
        let least = self.resolution();
        let legs = self.cubics.iter().flat_map(legs);
        let mut last = self.tangents[0];
        let turn = |leg: Vec2| angle(std::mem::replace(&mut last, leg), leg);
        legs.filter(|leg| length(*leg) > least).map(turn).sum()
    }
}

/// How the need for segments is spread along runs that have the same number of segments.
pub(crate) struct KnotSpacing {
    /// The share that lies before evenly spaced parameters.
    shares: Vec<f64>,
    steps: f64,
}

impl KnotSpacing {
    /// A chord strays in proportion to its length times its turn, so the root of that product
    /// adds up evenly.
    pub fn new(runs: &[Run]) -> Self {
        /// The turn that a straight run counts as having, so that it gets its share.
        const LEAST_TURN: f64 = 0.3;
        let mut shares = vec![0.0; runs[0].lengths.len()];
        let steps = runs[0].track().steps();
        for run in runs {
            let (track, size) = (run.track(), run.size().max(f64::MIN_POSITIVE));
            let (mut sum, mut before) = (0.0, run.tangents[0]);
            for (index, before_here) in shares.iter_mut().enumerate().skip(1) {
                let at = index as f64 / steps;
                let curve = track.index(at - 0.5 / steps);
                let velocity = track.curves[curve].velocity(at - curve as f64);
                let speed = length(velocity);
                let after = if speed > run.resolution() { velocity / speed } else { before };
                let share = (run.lengths[index] - run.lengths[index - 1]) / size;
                // The last term keeps the table rising along a run that is one point.
                sum += (share * (length(after - before) + LEAST_TURN * share)).sqrt() + 1e-12;
                *before_here += sum;
                before = after;
            }
        }
        let total = shares[shares.len() - 1];
        shares.iter_mut().for_each(|share| *share /= total);
        Self { shares, steps }
    }

    /// The parameter of the track before which this share lies.
    pub fn at(&self, share: f64) -> f64 {
        invert(&self.shares, share) / self.steps
    }
}

/// The share of one cubic's parameter that each segment of these runs would take if the speed did
/// not jump at the joints.
pub(crate) fn durations(runs: &[Run]) -> Vec<f64> {
    let sum = |of: &dyn Fn(&Run) -> f64| runs.iter().map(of).sum::<f64>();
    let least = sum(&Run::resolution).max(f64::MIN_POSITIVE);
    let mut durations = vec![1.0];
    for joint in 1..runs[0].cubics.len() {
        let before = sum(&|run| length(run.cubics[joint - 1].p3 - run.cubics[joint - 1].p2));
        let after = sum(&|run| length(run.cubics[joint].p1 - run.cubics[joint].p0));
        let ratio = if before.min(after) > least { after / before } else { 1.0 };
        durations.push((durations[joint - 1] * ratio).clamp(1e-30, 1e30));
    }
    let total: f64 = durations.iter().sum();
    durations.iter().map(|duration| duration / total).collect()
}
