//! How one master is emboldened: its pen, and the shifts that go with it.

use fit_core::vector::{length, unit};
use kurbo::{Affine, PathSeg, Point, Rect, Vec2};

use super::grown::grown_box;
use super::shifts::{Axis, MasterOptions, across, coordinate, upward};
use super::warp::{Ramp, warp};
use crate::displace::{Displacement, EdgePoint, Limits, Step};
use crate::geometry::area::signed_area;
use crate::geometry::extrema::tight_box;
use crate::outline::EditContour;
use crate::sweep::corner::miter_step;
use crate::sweep::grow::ink_on_left;
use crate::sweep::pen::Pen;
use crate::sweep::pipeline::Sweep;
use crate::sweep::spine::Style;
use crate::{Error, Join};

pub(super) struct Plan<'a> {
    pub pen: Pen,
    style: Style<'a>,
    axes: [Axis; 2],
    slope: f64,
    /// What sets the glyph upright.
    upright: Affine,
    /// The upright box of the source.
    before: Rect,
    /// What the whole glyph gives way by, on each side of each axis.
    given: [[f64; 2]; 2],
}

impl<'a> Plan<'a> {
    /// `ink` is the edge of the master's ink, which lies on its left.
    pub fn new(ink: &[EditContour], wanted: &MasterOptions, style: Style<'a>) -> Self {
        let slope = wanted.slope.unwrap_or_else(|| own_slope(ink));
        let upright = Affine::new([1.0, 0.0, -slope, 1.0, slope * wanted.pivot, 0.0]);
        let before = box_of(ink, upright).unwrap_or_default();
        let axes = [across(ink, before, wanted), upward(ink, wanted)];
        let pen = Pen::Axes { x: wanted.reach[0], y: wanted.reach[1], slope };
        Self { pen, style, axes, slope, upright, before, given: [[0.0; 2]; 2] }
    }

    /// The shift at a point, by one ramp of each axis.
    fn shift(&self, at: Point, ramp: fn(&Axis) -> &Ramp) -> Vec2 {
        let [x, y] =
            [0, 1].map(|axis| ramp(&self.axes[axis]).at(coordinate(self.upright * at, axis)));
        Vec2::new(x + self.slope * y, y)
    }

    /// Contours with their pointed extremes drawn in. `sides` says whether the ink is on each one's left.
    fn corrected(&self, contours: &[EditContour], sides: &[Option<bool>]) -> Vec<EditContour> {
        let mut contours = contours.to_vec();
        // A miter that would pass a flat or round edge is drawn in.
        let nudge = |contour: usize, at: Point, [a, b]: [Vec2; 2]| {
            let arms = if sides[contour] == Some(false) { [-b, -a] } else { [a, b] };
            let is_pointed = matches!(self.style.join, Join::Miter | Join::MiterOrBevel)
                && arms[0].cross(arms[1]) > 0.0;
            let has_edges = self.axes.iter().any(|axis| axis.edges != [None; 2]);
            if !(is_pointed && has_edges && self.pen.side() > 0.0) {
                return Vec2::ZERO;
            }
            let tip = at
                + self.shift(at, |axis| &axis.ramp)
                + miter_step(self.pen, arms.map(unit), self.style.miter_limit);
            let excess = |index: usize| {
                let Axis { goals, edges, .. } = &self.axes[index];
                let [low, high] = [0, 1].map(|side| edges[side].and(goals[side]));
                let tip = coordinate(self.upright * tip, index);
                let excess = tip.max(low.unwrap_or(tip)).min(high.unwrap_or(f64::INFINITY)) - tip;
                if excess.abs() > 1e-6 * self.pen.size() { excess } else { 0.0 }
            };
            Vec2::new(excess(0) + self.slope * excess(1), excess(1))
        };
        warp(
            &mut contours,
            &|at| self.shift(at, |axis| &axis.correction),
            &nudge,
            self.style.settings,
        );
        contours
    }

    /// The shift of a place on an edge, and the pen's step there.
    pub fn step(&self, point: EdgePoint) -> Step {
        Step { shift: self.shift(point.at, |axis| &axis.ramp), pen: self.pen.touch(point.normal).0 }
    }

    /// Contours that have their ink on the left, as the pen must find them.
    pub fn shifted(&self, contours: &[EditContour]) -> Result<Vec<EditContour>, Error> {
        let sides = all_left(contours);
        let step = |point: EdgePoint| Step {
            pen: Vec2::ZERO,
            shift: self.shift(point.at, |axis| &axis.ramp),
        };
        let mut limits = Limits::none(self.style.settings);
        limits.has_pen = false;
        Displacement::new(&self.corrected(contours, &sides), &sides, &step, limits).solve()
    }

    /// The emboldened contours with their own points, and by how much an edge misses its step.
    pub fn displaced(
        &self,
        contours: &[EditContour],
        mut limits: Limits,
    ) -> Result<(Vec<EditContour>, f64), Error> {
        let (sides, Axis { goals, edges, .. }) = (ink_on_left(contours), &self.axes[1]);
        limits.heights = [0, 1].map(|side| edges[side].and(goals[side]));
        let contours = self.corrected(contours, &sides);
        Displacement::new(&contours, &sides, &|point| self.step(point), limits).solve_measured()
    }

    /// The upright box of a result.
    pub fn box_of(&self, contours: &[EditContour]) -> Option<Rect> {
        box_of(contours, self.upright)
    }

    /// The upright box that the pen will leave of shifted contours, if that is plain without drawing.
    pub fn box_to_come(&self, contours: &[EditContour]) -> Option<Rect> {
        grown_box(contours, self.pen, &self.style, self.upright)
    }

    /// Lets the glyph give way until its pointed extremes stay too. `draw` emboldens it by this plan,
    /// and gives the box of that. Returns its last drawing, which follows the plan as it ends.
    pub fn correct<T>(
        &mut self,
        sweep: &Sweep,
        draw: impl Fn(&Self) -> Result<(T, Option<Rect>), Error>,
    ) -> Result<T, Error> {
        /// Each round leaves about a twentieth of the last one's error.
        const ROUNDS: usize = 3;
        /// The share of the tolerance that hides an error, which is not worth leaving the grid for.
        const HIDDEN: f64 = 0.2;
        let hidden = HIDDEN * sweep.tolerance.fit;
        for _ in 0..ROUNDS {
            let (drawn, Some(after)) = draw(self)? else { break };
            let old = [0, 1].map(|axis| self.axes[axis].correction.clone());
            let is_settled = [0, 1]
                .map(|axis| self.give_way(axis, after))
                .iter()
                .all(|change| *change <= hidden);
            for (axis, old) in self.axes.iter_mut().zip(old) {
                if is_settled {
                    axis.correction = old;
                } else if axis.correction.0.iter().all(|knot| knot.1.abs() <= hidden) {
                    axis.correction = Ramp::default();
                }
            }
            if is_settled {
                return Ok(drawn);
            }
        }
        Ok(draw(self)?.0)
    }

    /// Corrects one axis for the box that a result has, and returns by how much that changed the plan.
    fn give_way(&mut self, index: usize, after: Rect) -> f64 {
        /// The most that a glyph gives way on one side, as a share of its size. More would cost it the
        /// weight that it is to gain.
        const MOST_GIVEN: f64 = 0.1;
        let (axis, given) = (&mut self.axes[index], &mut self.given[index]);
        let [old, new] =
            [self.before, after].map(|own| [[own.x0, own.x1], [own.y0, own.y1]][index]);
        let span = [0, 1].map(|side| axis.edges[side].unwrap_or(old[side]));
        let inner = axis.ramp.0.first().zip(axis.ramp.0.last()).filter(|_| index == 1);
        // A pointed top does not disturb what stands on the baseline, and the reverse.
        let span = match (inner, axis.edges) {
            (Some((low, _)), [Some(_), None]) if low.0 < span[1] => [low.0.max(span[0]), span[1]],
            (Some((_, high)), [None, Some(_)]) if high.0 > span[0] => {
                [span[0], high.0.min(span[1])]
            }
            _ => span,
        };
        let (most, mut change) = (MOST_GIVEN * (span[1] - span[0]).max(0.0), 0.0_f64);
        for side in (0..2).filter(|&side| axis.edges[side].is_none()) {
            let error = axis.goals[side].map_or(0.0, |goal| goal - new[side]);
            // A larger error means that a thin part has vanished, which is no reason to run.
            if error.abs() <= self.style.miter_limit * self.pen.size() {
                let next = (given[side] + error).clamp(-most, most);
                change = change.max((next - std::mem::replace(&mut given[side], next)).abs());
            }
        }
        if let Some([from, to]) = axis.pinned {
            let below = (span[0] < from).then_some((span[0], given[0]));
            let above = (span[1] > to).then_some((span[1], given[1]));
            axis.correction =
                Ramp(below.into_iter().chain([(from, 0.0), (to, 0.0)]).chain(above).collect());
        } else if let [Some(_), None] | [None, Some(_)] = axis.goals
            && index == 1
            && axis.ramp.0.len() == 1
        {
            // What has one height to keep moves as a whole.
            axis.correction = Ramp(vec![(0.0, given[0] + given[1])]);
        } else if most > 0.0 {
            axis.correction = Ramp(vec![(span[0], given[0]), (span[1], given[1])]);
        }
        change
    }
}

/// The box of the closed contours, once they are transformed.
fn box_of(contours: &[EditContour], transform: Affine) -> Option<Rect> {
    let closed = contours.iter().filter(|own| own.is_closed());
    tight_box(&mut closed.flat_map(EditContour::curves).map(|curve| transform * curve))
}

/// The sides of contours that are known to have their ink on the left.
pub(super) fn all_left(contours: &[EditContour]) -> Vec<Option<bool>> {
    let has_ink = |own: &EditContour| own.is_closed() && signed_area(own.curves()) != 0.0;
    contours.iter().map(|own| has_ink(own).then_some(true)).collect()
}

/// The slope that most of a glyph's steep lines share, or zero.
fn own_slope(contours: &[EditContour]) -> f64 {
    /// The steepest italic, 25°, and the 1° within which its stems agree.
    const SLOPES: [f64; 2] = [0.47, 0.018];
    /// The share of the steep lines' length that must agree. A V or an N has about half.
    const MOST: f64 = 0.8;
    let way = |curve| if let PathSeg::Line(line) = curve { Some(line.p1 - line.p0) } else { None };
    let lines = contours.iter().flat_map(EditContour::curves).filter_map(way);
    let steep = lines.filter(|way| way.x.abs() < way.y.abs());
    let Some(longest) = steep.clone().max_by(|a, b| a.y.abs().total_cmp(&b.y.abs())) else {
        return 0.0;
    };
    let slope = longest.x / longest.y;
    let agreeing: f64 =
        steep.clone().filter(|way| (way.x / way.y - slope).abs() < SLOPES[1]).map(length).sum();
    let is_italic = (SLOPES[1]..SLOPES[0]).contains(&slope)
        && agreeing >= MOST * steep.map(length).sum::<f64>();
    if is_italic { slope } else { 0.0 }
}
