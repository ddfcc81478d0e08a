//! One contour of one master, in one direction, in the frame that all masters share.

use std::cell::OnceCell;

use fit_core::{Run, natural_within, to_cubic};
use kurbo::{Affine, CubicBez, Line, ParamCurve, PathSeg};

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
    needless: OnceCell<Vec<bool>>,
}

impl Drawn {
    pub(super) fn new(contour: EditContour, is_reversed: bool, frame: Affine) -> Self {
        let segments: Vec<_> = contour.curves().map(|curve| framed(frame, curve)).collect();
        let shape = Shape::new(&segments, contour.end.map(|end| frame * end.at));
        Self { contour, is_reversed, frame, shape, needless: OnceCell::new() }
    }

    pub(super) fn reversed(&self) -> Self {
        let mut contour = self.contour.clone();
        contour.reverse();
        Self::new(contour, !self.is_reversed, self.frame)
    }

    /// Whether the shape can do without the start of a segment. Extrema and named points stay.
    pub fn is_needless(&self, segment: usize, gauge: Gauge) -> bool {
        let contour = &self.contour;
        let can_go = |segment: usize| {
            let Some(before) = contour.before(segment) else { return false };
            let run = [contour.curve(before), contour.curve(segment)];
            let [first, second] = [before, segment].map(|index| &contour.segments[index]);
            let is_plain = match (first.handles, second.handles) {
                (Handles::None, Handles::None) => {
                    (run[0].end() - run[0].start()).dot(run[1].end() - run[1].start()) >= 0.0
                }
                _ => is_smooth(contour, segment, gauge.settings) && !is_extremum(run[0], run[1]),
            };
            let is_named =
                second.start.named || first.has_named_handle() || second.has_named_handle();
            is_plain && !is_named && before != segment && gauge.joined(&run).is_some()
        };
        self.needless.get_or_init(|| (0..contour.segments.len()).map(can_go).collect())[segment]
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

/// A segment as a [`Shape`] takes it.
pub(super) fn framed(frame: Affine, curve: PathSeg) -> (CubicBez, f64) {
    (frame * to_cubic(curve), f64::from(u8::from(matches!(curve, PathSeg::Line(_)))))
}
