//! Drawing a traced or imported outline again, as a designer would.
//!
//! [`trace`] turns a contour into points, and [`sketch`] makes a first drawing of them. The
//! [`search`] then tries [`moves`] that add, remove and change its [`node`]s. It fits each result
//! in a [`window`] of a few segments, and keeps what lowers the errors and the [`price`] together.
//! [`drawing`] proves the distance.

mod drawing;
mod moves;
mod node;
mod options;
mod price;
mod search;
mod sketch;
mod trace;
mod window;

use std::f64::consts::FRAC_1_SQRT_2;

use fit_core::vector::length;
use kurbo::{ParamCurve, PathSeg, Vec2};

use super::convert::quadratic_splines;
use super::selection::Selection;
use crate::finish::{Draft, Tolerance, drift_before_rounding, refit, round};
use crate::geometry::departure::departure;
use crate::masters::drift::{between, blend_curve};
use crate::masters::{EditMasters, Job};
use crate::outline::{EditContour, EditPoint, EditSegment};
use crate::{Edit, Error, Masters, Note, NoteKind, Report, Settings};
use drawing::{PRECISION, TracedContour};
use node::{Node, segments};
pub use options::Redraw;

/// The default tolerance, for 1,000 units per em: a pixel and a half of a trace at 500 to the em.
const TOLERANCE: f64 = 3.0;
/// The share of the tolerance that is set aside for turning cubics into quadratics.
const FOR_QUADRATICS: f64 = 0.2;

/// Draws a traced, scanned, imported or stroked outline again, as a designer would.
///
/// The result has points at the extrema, sharp corners, lines where the edge is straight, smooth
/// joins, even handles and few points. Lines that are nearly horizontal, vertical or at the italic
/// angle become exactly so. The tolerance covers the rounding.
///
/// Named points and the ends of open contours stay where they are. So does a contour that has no
/// flaw and would not get fewer points. In a family all masters get the same segments.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, and [`Error::InvalidOption`] for a
/// tolerance or an angle that is out of range and for a contour that does not exist.
///
/// # Examples
///
/// ```
/// use outline_ops::{Outline, Redraw, Settings, redraw, kurbo::BezPath};
///
/// let traced = "M3,0 H120 L130,1 L140,0 H297 Q300,0 300,3 V97 L298,100 H2 L0,98 V3 Z";
/// let traced = Outline::from(&BezPath::from_svg(traced).unwrap());
/// let edit = redraw(&traced, &Redraw::default(), &Settings::default())?;
/// assert_eq!(BezPath::from(edit.outline().unwrap()).to_svg(), "M0,0 L300,0 L300,100 L0,100 Z");
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn redraw<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Redraw,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let angle = options.italic_angle.unwrap_or(0.0);
    if !(-60.0..=60.0).contains(&angle) {
        return Err(Error::option("italic_angle", "must be from -60 to 60 degrees"));
    }
    let slant = (angle != 0.0).then(|| Vec2::from_angle(angle.to_radians()).turn_90());
    // A trace is as noisy along a hairline as anywhere, so the default does not shrink there.
    let given = options.tolerance.unwrap_or(settings.scaled(TOLERANCE));
    let tolerance = Tolerance::new(Some(given), TOLERANCE, settings);
    masters.into().edit(settings, |job| {
        let selection = Selection::new(job, options.contours.as_deref(), None)?;
        refit(job, tolerance.as_ref().map_err(Error::clone)?, |tolerance| {
            let mut masters = EditMasters::of(job.outlines);
            let bounds: Vec<_> =
                masters.iter().map(|contours| tolerance.by_segment(contours)).collect();
            let mut redrawing = Redrawing {
                job,
                between: between(job),
                slant,
                noise: given,
                report: Report::default(),
            };
            for index in selection.contours() {
                let bound =
                    bounds.iter().flat_map(|master| &master[index]).fold(given, |a, b| a.min(*b));
                if let Some(new) = redrawing.contour(&Vec::from_iter(masters.across(index)), bound)
                {
                    masters.replace_contour(index, new);
                }
            }
            Ok(Draft::same_shape(masters, redrawing.report))
        })
    })
}

struct Redrawing<'a> {
    job: &'a Job<'a>,
    between: Vec<Vec<f64>>,
    slant: Option<Vec2>,
    /// The tolerance as it was given.
    noise: f64,
    report: Report,
}

impl Redrawing<'_> {
    /// The contour of each master within a bound, unless it is to stay as it is.
    fn contour(&mut self, old: &[&EditContour], bound: f64) -> Option<Vec<EditContour>> {
        let (first, settings) = (old[0], self.job.settings);
        let start = first.segments.first()?.start.at;
        if old.iter().flat_map(|contour| &contour.segments).any(EditSegment::has_named_handle) {
            return self.leave(first, "a handle of it has a name");
        }
        let has =
            |count: usize| first.segments.iter().any(|own| own.handles.points().count() == count);
        let is_quadratic = settings.truetype || has(1) && !has(2);
        let steps = old
            .iter()
            .zip(self.job.outlines)
            .filter_map(|(contour, source)| round::step(contour, source, settings));
        // In a TTF the bound is net of rounding already. On a coarse grid the drawing still gets half.
        let rounding =
            if settings.truetype { 0.0 } else { FRAC_1_SQRT_2 * steps.fold(0.0, f64::max) };
        let limit = (bound - rounding).max(bound / 2.0);
        let for_quadratics = if is_quadratic { FOR_QUADRATICS * limit } else { 0.0 };
        let count = first.segments.len();
        let is_pin = |&point: &usize| {
            !first.is_closed() && point % count == 0
                || point < count && old.iter().any(|contour| contour.segments[point].start.named)
        };
        let source = TracedContour {
            curves: old.iter().map(|contour| contour.curves().collect()).collect(),
            is_closed: first.is_closed(),
            pins: (0..=count).filter(is_pin).collect(),
            tolerance: self.noise,
            limit: limit - for_quadratics,
            slant: self.slant,
        };
        let Some(drawing) = source.drawing() else {
            return self.leave(first, "it has features that are finer than the tolerance");
        };
        let written = first.segments.iter().filter(|segment| !segment.implied).count();
        if written < drawing.nodes[0].len() && source.is_flawless() {
            return None;
        }
        let drawn: Vec<Vec<PathSeg>> = drawing.nodes.iter().map(|row| segments(row)).collect();
        if self.drift(&source.curves, &drawn) > drift_before_rounding(self.job, first) {
            return self.leave(first, "the shapes between the masters would drift");
        }
        let mut new: Vec<EditContour> = old.iter().copied().cloned().collect();
        new.iter_mut().for_each(|contour| contour.segments.clear());
        let away = |node: &usize| length(drawing.nodes[0][*node].at - start);
        let nodes = 0..drawn[0].len();
        let nearest =
            nodes.clone().min_by(|a, b| away(a).total_cmp(&away(b))).filter(|_| first.is_closed());
        for node in nodes.map(|node| (node + nearest.unwrap_or(0)) % drawn[0].len()) {
            let runs = match drawn[0][node] {
                PathSeg::Cubic(_) if is_quadratic => {
                    let cubics = Vec::from_iter(drawn.iter().map(|curves| curves[node].to_cubic()));
                    quadratic_splines(&cubics, for_quadratics)
                        .or_else(|| self.leave(first, "the tolerance is too small"))?
                }
                _ => drawn.iter().map(|curves| vec![curves[node]]).collect(),
            };
            for (master, run) in runs.iter().enumerate() {
                new[master].segments.extend(successors(
                    old[master],
                    &drawing.nodes[master][node],
                    run,
                ));
            }
        }
        self.report.distance = self.report.distance.max(drawing.distance + for_quadratics);
        Some(new)
    }

    /// How far the shapes between the masters move.
    fn drift(&self, before: &[Vec<PathSeg>], after: &[Vec<PathSeg>]) -> f64 {
        let at = |weights: &Vec<f64>| {
            let [before, after] = [before, after].map(|masters| {
                let blended =
                    |segment: usize| blend_curve(weights, &|master| masters[master][segment]);
                Vec::from_iter((0..masters[0].len()).map(blended))
            });
            departure(&before, &after, PRECISION * self.noise).distance
        };
        self.between.iter().map(at).fold(0.0, f64::max)
    }

    fn leave<T>(&mut self, contour: &EditContour, reason: &str) -> Option<T> {
        let (at, message) =
            (contour.segments[0].start.at, format!("a contour stays as it is, as {reason}"));
        self.report.notes.push(Note::new(NoteKind::LeftOut, Some(at), message));
        None
    }
}

/// The segments of the run that leaves a node. The points between quadratics are implied.
fn successors(
    old: &EditContour,
    node: &Node,
    run: &[PathSeg],
) -> impl Iterator<Item = EditSegment> {
    let own = node.pin.map_or(EditPoint::new(node.at), |pin| old.segments[pin].start);
    run.iter().enumerate().map(move |(index, &curve)| {
        let (start, smooth) =
            if index == 0 { (own, node.is_smooth) } else { (EditPoint::new(curve.start()), true) };
        EditSegment { implied: index > 0, ..EditSegment::new(EditPoint { smooth, ..start }, curve) }
    })
}
