//! Moving the edges of an outline while it keeps its points, and the directions of its tangents.
//!
//! The caller says how far each place on each edge should move. That cannot all be had: a corner
//! belongs to two edges, a tight curve collapses, and a hairline would vanish. So the moves of the
//! points are the least-squares solution of [`equations`], under bounds that keep segments from turning
//! round and [`narrows`] from closing. No step thins a stroke by more than its [`widths`] allow.
//! Edges that [`overlaps`] hide follow the ink around them.
//!
//! The outline moves in stages. Each finds the narrows afresh, and lets the curves that corners slide
//! along stand for what is left of them.

mod edge;
mod equations;
mod least_squares;
mod narrows;
mod overlaps;
mod polygon;
mod step;
pub(crate) mod thickness;
mod widths;

use fit_core::curve::{end_arm, start_arm};
use fit_core::tension::is_lopsided;
use fit_core::vector::{angle, is_on_axis, length, unit};
use kurbo::{Axis, CubicBez, ParamCurve, PathSeg, Point, Vec2};

use crate::Error;
use crate::geometry::tangents::is_smooth;
use crate::outline::{EditContour, Handles};
use edge::{Edge, along, direction};
use equations::Equations;
use least_squares::UNKNOWNS;
use narrows::narrows;
use overlaps::{Place, Role, roles};
pub(crate) use step::{EdgePoint, Limits, Step};

/// For 1,000 units per em, how far an edge moves in one stage: little beside the curves of a letter.
const STAGE: f64 = 12.0;
/// For 1,000 units per em, the shortest curve whose handles a designer looks at.
const NOTICED: f64 = 30.0;
/// More stages than these find no more narrows in a black weight.
const MOST_STAGES: f64 = 6.0;
/// Finding what is hidden takes the square of the segments' number: a second for these.
const MOST_SEGMENTS: usize = 4000;

/// The limit on the segments among which strokes and gaps are kept open.
pub(crate) fn refuse_too_many(segments: usize) -> Result<(), Error> {
    match segments > MOST_SEGMENTS {
        true => Err(Error::too_complex("segments whose points are to be kept", MOST_SEGMENTS)),
        false => Ok(()),
    }
}

/// Closed contours, and how their edges should move.
pub(crate) struct Displacement<'a> {
    contours: &'a [EditContour],
    edges: Vec<Edge>,
    wanted: &'a dyn Fn(EdgePoint) -> Step,
    limits: Limits<'a>,
    /// For each edge, if strokes are limited.
    widths: Vec<[f64; 3]>,
}

impl<'a> Displacement<'a> {
    /// `sides` says for each contour that is to move whether the ink is on its left.
    pub fn new(
        contours: &'a [EditContour],
        sides: &[Option<bool>],
        wanted: &'a dyn Fn(EdgePoint) -> Step,
        limits: Limits<'a>,
    ) -> Self {
        let mut edges = Vec::with_capacity(contours.iter().map(|own| own.segments.len()).sum());
        for (index, (contour, side)) in contours.iter().zip(sides).enumerate() {
            let Some(side) = side.map(|is_left| if is_left { 1.0 } else { -1.0 }) else { continue };
            let (first, count) = (edges.len(), contour.segments.len());
            edges.extend(contour.curves().enumerate().map(|(segment, curve)| {
                let around = [count - 1, 0, 1].map(|step| first + (segment + step) % count);
                // Without limits, only the place changes.
                let is_lopsided = limits.narrowest.is_none()
                    || matches!(curve, PathSeg::Cubic(own) if is_lopsided(&own) && own.p0.distance(own.p3) >= NOTICED * limits.unit);
                Edge::new(index, segment, around, curve, side, is_lopsided)
            }));
        }
        Self { contours, edges, wanted, limits, widths: Vec::new() }
    }

    fn step(&self, edge: &Edge, t: f64) -> Step {
        let (contour, segment, at) = (edge.contour, edge.segment, edge.model.eval(t));
        let normal = edge.normal(direction(&edge.model, t));
        let t = edge.on_source(t);
        let Step { mut shift, pen } = (self.wanted)(EdgePoint { contour, segment, t, at, normal });
        let (Some(widths), Some(least)) = (self.widths.get(edge.nodes[0]), self.limits.narrowest)
        else {
            return Step { shift, pen };
        };
        let shares = widths.map(|width| match -pen.dot(normal) {
            depth if depth > 0.0 => (0.5 * (width - least) / depth).clamp(0.0, 1.0),
            _ => 1.0,
        });
        let share = along(shares, t);
        // The shift of a horizontal edge makes up for its pen, and so shrinks with it.
        shift.y *= 1.0 - (1.0 - share) * normal.y * normal.y;
        Step { shift, pen: share * pen }
    }

    fn thins(&self) -> bool {
        let is_inward = |edge: &Edge, t: f64| {
            self.step(edge, t).pen.dot(edge.normal(direction(&edge.model, t))) < 0.0
        };
        self.edges.iter().any(|edge| [0.0, 0.5, 1.0].into_iter().any(|t| is_inward(edge, t)))
    }

    fn furthest(&self) -> f64 {
        if !self.limits.has_pen {
            return 0.0;
        }
        let steps = self.edges.iter().flat_map(|edge| [0.0, 0.5, 1.0].map(|t| self.step(edge, t)));
        steps.map(|step| length(step.pen)).fold(0.0, f64::max)
    }

    /// Whether the steps would take a stroke or a gap below the limit by more than `slack`.
    pub fn closes_a_narrow(&self, slack: f64) -> bool {
        let is_in_reach = self.edges.len() <= MOST_SEGMENTS;
        let Some(least) = self.limits.narrowest.filter(|_| is_in_reach) else { return false };
        let curves: Vec<CubicBez> = self.edges.iter().map(|edge| edge.model).collect();
        let found = narrows(&self.edges, &curves, least + 3.0 * self.furthest(), self.limits.unit);
        found.iter().any(|narrow| {
            let [from, to] = narrow.places.map(|(edge, t)| self.step(&self.edges[edge], t).whole());
            narrow.width + narrow.across.dot(to - from) < least.min(narrow.width) - slack
        })
    }

    /// The moved contours.
    pub fn solve(mut self) -> Result<Vec<EditContour>, Error> {
        let (curves, _) = self.moved_curves()?;
        Ok(self.redrawn(&curves))
    }

    /// The moved contours, and the most by which a visible edge misses its step.
    pub fn solve_measured(mut self) -> Result<(Vec<EditContour>, f64), Error> {
        let (curves, roles) = self.moved_curves()?;
        let visible =
            self.edges.iter().zip(&curves).zip(&roles).filter(|own| matches!(own.1, Role::Visible));
        let miss = visible.map(|((edge, curve), _)| self.miss(edge, curve)).fold(0.0, f64::max);
        Ok((self.redrawn(&curves), miss))
    }

    fn moved_curves(&mut self) -> Result<(Vec<CubicBez>, Vec<Role>), Error> {
        let Limits { unit: unit_length, narrowest, .. } = self.limits;
        narrowest.map(|_| refuse_too_many(self.edges.len())).transpose()?;
        if narrowest.is_some() && self.thins() {
            self.widths = widths::widths(&self.edges);
        }
        let (roles, furthest) = (roles(&self.edges, narrowest.is_some()), self.furthest());
        let stages = (furthest / (STAGE * unit_length)).ceil().clamp(1.0, MOST_STAGES);
        let mut x = vec![0.0; UNKNOWNS * self.edges.len()];
        let mut curves: Vec<CubicBez> = self.edges.iter().map(|edge| edge.model).collect();
        // One more stage settles the corners on the curves that the last one left them.
        for stage in 1..=stages as u32 + u32::from(furthest > 0.0) {
            let [done, share] =
                [stage - 1, stage].map(|stage| (f64::from(stage) / stages).min(1.0));
            if stage > 1 {
                self.trim_at_corners(&roles, &x, done);
                curves = self.edges.iter().map(|edge| edge.at(&x)).collect();
            }
            let step = |edge: &Edge, t: f64| {
                let Step { shift, pen } = self.step(edge, t);
                Step { shift: share * shift, pen: share * pen }
            };
            // Taken from the last stage, a cover pulls on the edge that it hides and is not pulled itself.
            let moved = |(edge, t): Place| match stage {
                1 => step(&self.edges[edge], t).whole(),
                _ => share / done * (curves[edge].eval(t) - self.edges[edge].model.eval(t)),
            };
            let mut equations = Equations::new(&self.edges, &roles, &step, &self.limits);
            equations.follow_covers(&self.edges, &roles, &moved);
            if let Some(least) = narrowest {
                // Two corners that face each other close in several times as fast as edges.
                let reach = least + 5.0 * furthest / stages;
                for narrow in narrows(&self.edges, &curves, reach, unit_length) {
                    equations.keep_open(&self.edges, &narrow, least);
                }
            }
            x = equations.solve(x)?;
        }
        if furthest > 0.0 {
            self.align_handles(&x);
        }
        let points = self.aligned_points(&roles, &x);
        let curves: Vec<_> = self
            .edges
            .iter()
            .map(|edge| edge.between(edge.nodes.map(|node| points[node]), &x))
            .collect();
        if !curves.iter().all(CubicBez::is_finite) {
            return Err(Error::unsolved("its points could not be moved"));
        }
        Ok((curves, roles))
    }

    /// Cuts each curve back to where its corners have slid. A horizontal or vertical handle stays so.
    fn trim_at_corners(&mut self, roles: &[Role], x: &[f64], share: f64) {
        /// A point that turns by more radians than this is a corner: 15°.
        const CORNER: f64 = 0.26;
        /// The most of a curve that one corner takes. The rest shrinks as a whole.
        const MOST: f64 = 0.4;
        for index in 0..self.edges.len() {
            let edge = &self.edges[index];
            let whole = fit_core::to_cubic(edge.source);
            let slid = |end: usize| {
                let other = [edge.previous, edge.nodes[1]][end];
                let own = direction(&whole, end as f64);
                let is_corner = angle(own, self.edges[other].tangents[1 - end]) > CORNER;
                let shows = [index, other].iter().all(|&edge| matches!(roles[edge], Role::Visible));
                let at = edge.ends(x)[end] - share * self.step(edge, end as f64).whole();
                let is_free = is_corner && shows && !edge.is_line() && !is_on_axis(own);
                is_free
                    .then(|| fit_core::nearest(edge.source, at).ok())
                    .flatten()
                    .map(|found| found.t)
            };
            let range =
                [slid(0).map_or(0.0, |t| t.min(MOST)), slid(1).map_or(1.0, |t| t.max(1.0 - MOST))];
            self.edges[index].range = range;
        }
        self.align_handles(x);
    }

    /// Takes up the edges' ranges, and the directions that a solution gives the smooth points.
    fn align_handles(&mut self, x: &[f64]) {
        for index in 0..self.edges.len() {
            let Edge { previous, range, .. } = self.edges[index];
            let directions = [
                self.joint(previous, x).map(|joint| joint[1]),
                self.joint(index, x).map(|joint| joint[0]),
            ];
            self.edges[index].trim(range, directions);
            self.edges[index].relinearize(x);
        }
    }

    /// The points of a solution, without the errors that would tilt a line or miss a height.
    fn aligned_points(&self, roles: &[Role], x: &[f64]) -> Vec<Point> {
        /// For 1,000 units per em, the most by which the least weights pull a point off its step.
        const NOISE: f64 = 0.05;
        let mut points: Vec<Point> = self.edges.iter().map(|edge| edge.ends(x)[0]).collect();
        for axis in [Axis::Horizontal, Axis::Vertical] {
            for (edge, _) in
                self.edges.iter().zip(roles).filter(|own| matches!(own.1, Role::Visible))
            {
                for end in (0..2).filter(|&end| edge.tangents[end].get_coord(axis) == 0.0) {
                    let wanted = (edge.model.eval(end as f64)
                        + self.step(edge, end as f64).whole())
                    .get_coord(axis);
                    let point = &mut points[edge.nodes[end]];
                    if (point.get_coord(axis) - wanted).abs() <= NOISE * self.limits.unit {
                        point.set_coord(axis, wanted);
                    }
                }
            }
            // Twice round, since a row of level edges may pass the start of its contour.
            for edge in self.edges.iter().chain(&self.edges) {
                let is_level = edge.tangents.iter().all(|tangent| tangent.get_coord(axis) == 0.0)
                    && (edge.model.p3 - edge.model.p0).get_coord(axis) == 0.0;
                if is_level {
                    let value = points[edge.nodes[0]].get_coord(axis);
                    points[edge.nodes[1]].set_coord(axis, value);
                }
            }
        }
        points
    }

    /// The directions into and out of the end of an edge, if that is a smooth point. They are in line,
    /// also where a line has turned, or where rounding had bent two handles that now grow.
    fn joint(&self, index: usize, x: &[f64]) -> Option<[Vec2; 2]> {
        /// A point that turns by more radians than this is a corner, whatever its flag: 20°.
        const MOST_BENT: f64 = 0.35;
        let edges = [&self.edges[index], &self.edges[self.edges[index].nodes[1]]];
        let arms = [end_arm(edges[0].source), start_arm(edges[1].source)];
        let is_smooth =
            is_smooth(&self.contours[edges[1].contour], edges[1].segment, self.limits.settings);
        if !is_smooth || arms.contains(&Vec2::ZERO) || angle(arms[0], arms[1]) > MOST_BENT {
            return None;
        }
        let chord = |edge: &Edge| edge.ends(x)[1] - edge.ends(x)[0];
        let line = edges.into_iter().find(|edge| edge.is_line()).map(chord);
        let common =
            line.or(arms.into_iter().find(|arm| is_on_axis(*arm))).unwrap_or(arms[0] + arms[1]);
        Some([0, 1].map(|side| {
            unit(if is_on_axis(arms[side]) || edges[side].is_line() { arms[side] } else { common })
        }))
    }

    /// How far a moved curve lies beside where its steps lead, judged at the nearest point of those.
    fn miss(&self, edge: &Edge, curve: &CubicBez) -> f64 {
        let at = |t: f64| {
            let shifted = curve.eval(t) - self.step(edge, t).whole();
            let own =
                fit_core::nearest(PathSeg::Cubic(edge.model), shifted).map_or(t, |found| found.t);
            let wanted = edge.model.eval(own) + self.step(edge, own).whole();
            direction(&edge.model, own).cross(curve.eval(t) - wanted).abs()
        };
        (0..=8).map(|step| at(f64::from(step) / 8.0)).fold(0.0, f64::max)
    }

    fn redrawn(&self, curves: &[CubicBez]) -> Vec<EditContour> {
        let mut contours = self.contours.to_vec();
        for (edge, curve) in self.edges.iter().zip(curves) {
            let segment = &mut contours[edge.contour].segments[edge.segment];
            segment.start.at = curve.p0;
            match &mut segment.handles {
                Handles::None => {}
                Handles::Two(a, b) => (a.at, b.at) = (curve.p1, curve.p2),
                Handles::One(handle) => {
                    let ends = [curve.p0.lerp(curve.p1, 1.5), curve.p3.lerp(curve.p2, 1.5)];
                    handle.at = ends[0].midpoint(ends[1]);
                    for (end, axis) in [0, 1]
                        .into_iter()
                        .flat_map(|end| [Axis::Horizontal, Axis::Vertical].map(|axis| (end, axis)))
                    {
                        if edge.tangents[end].get_coord(axis) == 0.0 {
                            handle.at.set_coord(axis, ends[end].get_coord(axis));
                        }
                    }
                }
            }
        }
        contours.iter_mut().for_each(EditContour::center_implied_points);
        contours
    }
}
