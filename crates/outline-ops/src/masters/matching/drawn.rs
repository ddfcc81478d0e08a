//! One contour of one master, in one direction, in the frame that all masters share.

use std::cell::OnceCell;

use fit_core::{Run, natural_within, to_cubic};
use kurbo::{Affine, CubicBez, Line, ParamCurve, PathSeg};

use super::align::{NEEDED, NEEDLESS};
use super::shape::Shape;
use crate::Settings;
use crate::geometry::tangents::{is_extremum, is_smooth};
use crate::outline::{EditContour, Handles};

/// How the masters are compared.
#[derive(Clone, Copy)]
pub(crate) struct Gauge<'a> {
    pub settings: &'a Settings,
    /// How far an outline may move when it loses a point that it does not need.
    pub tolerance: f64,
}

impl Gauge<'_> {
    /// The one segment that can stand for a run, and its distance from it.
    pub fn joined(&self, run: &[PathSeg]) -> Option<(PathSeg, f64)> {
        if run.iter().all(|curve| matches!(curve, PathSeg::Line(_))) {
            let line = PathSeg::Line(Line::new(run.first()?.start(), run.last()?.end()));
            let fits = fit_core::within(run, &[line], self.tolerance);
            return fits.then(|| (line, fit_core::distance(run, &[line])));
        }
        let run = Some(run).filter(|run| run.iter().all(|c| matches!(c, PathSeg::Cubic(_))))?;
        let fit = natural_within(&Run::new(run.iter().copied()).ok()?, self.tolerance)?;
        Some((fit.cubic.into(), fit.distance))
    }
}

pub(crate) struct Drawn {
    /// It starts where a compiler starts it.
    pub contour: EditContour,
    pub is_reversed: bool,
    pub(super) frame: Affine,
    pub(super) shape: Shape,
    prices: OnceCell<Vec<f64>>,
}

impl Drawn {
    pub(super) fn new(contour: EditContour, is_reversed: bool, frame: Affine) -> Self {
        let segments: Vec<_> = contour.curves().map(|curve| framed(frame, curve)).collect();
        let shape = Shape::new(&segments, contour.end.map(|end| frame * end.at));
        Self { contour, is_reversed, frame, shape, prices: OnceCell::new() }
    }

    pub(super) fn reversed(&self) -> Self {
        let mut contour = self.contour.clone();
        contour.reverse();
        Self::new(contour, !self.is_reversed, self.frame)
    }

    /// Whether the shape can do without the start of a segment. Extrema and named points stay.
    pub fn is_needless(&self, segment: usize, gauge: Gauge) -> bool {
        let run = |before| [self.contour.curve(before), self.contour.curve(segment)];
        self.price(segment, gauge) < NEEDED
            && !self
                .contour
                .before(segment)
                .is_some_and(|before| stands_out(run(before), gauge.tolerance))
    }

    /// Whether the start of a segment also has the handles of a point that was added to a curve.
    pub fn is_split(&self, segment: usize, gauge: Gauge) -> bool {
        self.price(segment, gauge) < 3.0 * NEEDLESS && self.is_needless(segment, gauge)
    }

    /// The [`price`](Self::price) of each point.
    pub(super) fn prices(&self, gauge: Gauge) -> Vec<f64> {
        (0..self.shape.count).map(|segment| self.price(segment, gauge)).collect()
    }

    /// The cost of leaving the start of a segment without a partner.
    pub(super) fn price(&self, segment: usize, gauge: Gauge) -> f64 {
        let contour = &self.contour;
        let price = |segment: usize| {
            let Some(before) = contour.before(segment) else { return NEEDED };
            let run = [contour.curve(before), contour.curve(segment)];
            let [first, second] = [before, segment].map(|index| &contour.segments[index]);
            let is_plain = match (first.handles, second.handles) {
                (Handles::None, Handles::None) => {
                    (run[0].end() - run[0].start()).dot(run[1].end() - run[1].start()) >= 0.0
                }
                _ => {
                    is_smooth(contour, segment, gauge.settings)
                        && (!stands_out(run, gauge.tolerance) || may_be_a_split(run))
                }
            };
            let is_named =
                second.start.named || first.has_named_handle() || second.has_named_handle();
            let can_go = is_plain && !is_named && before != segment;
            let joined = can_go.then(|| gauge.joined(&run)).flatten();
            joined.map_or(NEEDED, |joined| NEEDLESS + unlike_a_split(joined, run))
        };
        self.prices.get_or_init(|| (0..contour.segments.len()).map(price).collect())[segment]
    }

    /// Whether a compiler would find the same points in both, if `other` started `offset` later.
    pub(super) fn has_points_of(&self, other: &Self, offset: usize) -> bool {
        let (ours, theirs) = (&self.contour.segments, &other.contour.segments);
        let pairs = ours.iter().zip(theirs.iter().cycle().skip(offset));
        ours.len() == theirs.len()
            && self.shape.is_closed == other.shape.is_closed
            && pairs.into_iter().all(|(a, b)| {
                (a.implied, std::mem::discriminant(&a.handles))
                    == (b.implied, std::mem::discriminant(&b.handles))
            })
    }
}

/// Whether the joint of two curves is an extremum, and not just the place where a flat stretch was cut.
fn stands_out([before, after]: [PathSeg; 2], tolerance: f64) -> bool {
    let (a, b) = (before.start() - before.end(), after.end() - after.start());
    let is_deep = |a: f64, b: f64| a * b > 0.0 && a.abs().min(b.abs()) > 2.0 * tolerance;
    is_extremum(before, after) && (is_deep(a.x, b.x) || is_deep(a.y, b.y))
}

/// A quick test that most extrema fail, and that spares them a fit. Each part of a split cubic gives
/// the same point in the middle of de Casteljau's construction.
fn may_be_a_split(run: [PathSeg; 2]) -> bool {
    /// How far a grid of 1 can move the two apart, for a part that is the whole.
    const ROUNDING: f64 = 2.0;
    let [PathSeg::Cubic(a), PathSeg::Cubic(b)] = run else { return false };
    let arms = a.p3.distance(a.p2) + b.p0.distance(b.p1);
    let t = a.p3.distance(a.p2) / arms;
    let middles = [a.p1.lerp(a.p2, 1.0 / t), b.p2.lerp(b.p1, 1.0 / (1.0 - t))];
    // Rounded arms also give a wrong parameter, by up to one part in their length.
    let slide = (a.p1.distance(a.p2) / t.powi(2) + b.p2.distance(b.p1) / (1.0 - t).powi(2)) / arms;
    middles[0].distance(middles[1]) <= ROUNDING / (t * (1.0 - t)) + slide
}

/// What a needless point is worth for not having the handles of a split. Of two points beside each
/// other the shape may need either, and the one that was added later should go.
fn unlike_a_split((whole, distance): (PathSeg, f64), run: [PathSeg; 2]) -> f64 {
    /// How far a grid of 1 puts a split's handles off, and the price of each unit beyond that.
    const HANDLES: [f64; 2] = [2.0, 4.0];
    /// The same for its shape.
    const SHAPE: [f64; 2] = [0.4, 60.0];
    /// The point must stay cheaper than a needed one.
    const MOST: f64 = NEEDED - 2.0 * NEEDLESS;
    let (PathSeg::Cubic(cubic), [PathSeg::Cubic(a), PathSeg::Cubic(b)]) = (whole, run) else {
        return 0.0;
    };
    let t = fit_core::nearest(whole, a.p3).map_or(0.5, |found| found.t);
    let [first, second] = [0.0..t, t..1.0].map(|part| cubic.subsegment(part));
    let miss = first.p2.distance(a.p2).max(second.p1.distance(b.p1));
    let price = |miss: f64, [excused, each]: [f64; 2]| each * (miss - excused).max(0.0);
    (price(miss, HANDLES) + price(distance, SHAPE)).min(MOST)
}

/// A segment as a [`Shape`] takes it.
pub(super) fn framed(frame: Affine, curve: PathSeg) -> (CubicBez, f64) {
    (frame * to_cubic(curve), f64::from(u8::from(matches!(curve, PathSeg::Line(_)))))
}
