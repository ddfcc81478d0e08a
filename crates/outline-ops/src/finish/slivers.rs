//! Dropping what is too fine to keep: contours of no thickness, and segments of no length.

use fit_core::curve::end_arm;
use fit_core::vector::unit;
use kurbo::{ParamCurve, ParamCurveDeriv, PathSeg};

use super::draft::Finest;
use super::round::finest_step;
use crate::arrangement::{Loop, Solution, Source, segment_parts, winding_at};
use crate::geometry::area::signed_area;
use crate::geometry::lengths::{arc_length, polygon_length};
use crate::geometry::nearby::is_point;
use crate::masters::boundary::Operands;
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;

/// In steps of the grid. Rounding would leave nothing but a seam of a contour this thin.
const THINNEST: f64 = 0.5;

/// What dropping the finest features did to a draft.
#[derive(Default)]
pub(super) struct Dropped {
    /// The draft as it was, if it lost a contour.
    pub reference: Option<Vec<Source>>,
    /// How far the contours that stay have moved.
    pub moved: f64,
}

/// Drops the contours and the segments that are too fine in every master.
pub(super) fn drop_finest(job: &Job, operands: &mut Operands, finest: Finest) -> Dropped {
    let thickness = finest.contour.max(THINNEST * finest_step(job, &operands.masters));
    let stays = thick_contours(&operands.masters, thickness);
    let reference = stays.contains(&false).then(|| operands.sources());
    if reference.is_some() {
        operands.retain(&stays);
    }
    Dropped { reference, moved: drop_specks(&mut operands.masters, finest.segment) }
}

/// For each contour, whether it is open or has this thickness in some master.
pub(crate) fn thick_contours(masters: &EditMasters, thickness: f64) -> Vec<bool> {
    let is_thick = |c: &EditContour| !c.is_closed() || !is_sliver(c.curves(), thickness);
    masters.contours().map(|index| masters.across(index).any(is_thick)).collect()
}

/// Drops the new loops of each master's boundary that are too thin for a grid of this step.
pub(crate) fn drop_thin_loops(sources: &[Source], solutions: &mut [Solution], step: f64) {
    for (source, solution) in sources.iter().zip(solutions) {
        solution.loops.retain(|found| {
            let curves = || -> Vec<PathSeg> {
                segment_parts(source, found).iter().map(|part| part.curve(source).into()).collect()
            };
            !(matches!(found, Loop::Joined(_)) && is_sliver(curves().into_iter(), THINNEST * step))
        });
    }
}

/// Whether no disc of this diameter fits into a closed contour.
pub(crate) fn is_sliver(curves: impl Iterator<Item = PathSeg> + Clone, thickness: f64) -> bool {
    /// Where on each segment a disc is tried.
    const SAMPLES: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
    /// In diameters, how far to each side of its centre a disc is probed. It is a little inside the
    /// rim, so that a disc between two lines still counts.
    const FLANK: f64 = 0.4;
    let area = signed_area(curves.clone());
    let is_thin = |size: fn(PathSeg) -> f64| {
        2.0 * area.abs() <= thickness * curves.clone().map(size).sum::<f64>()
    };
    // Thin on average; it may still have a head on a long tail.
    is_thin(polygon_length)
        && is_thin(arc_length)
        && curves.clone().map(fit_core::to_cubic).all(|curve| {
            SAMPLES.into_iter().all(|t| {
                let along = thickness * unit(curve.deriv().eval(t).to_vec2());
                let (at, across) = (curve.eval(t), area.signum() * along.turn_90());
                let rim = [across, 0.5 * across + FLANK * along, 0.5 * across - FLANK * along];
                along.hypot2() == 0.0
                    || rim.into_iter().any(|step| winding_at(curves.clone(), at + step) == 0)
            })
        })
}

/// Removes the segments of closed contours that are no longer than `limit` in any master. Returns
/// how far that moved the shape.
fn drop_specks(masters: &mut EditMasters, limit: f64) -> f64 {
    let mut moved: f64 = 0.0;
    for index in masters.contours() {
        let count = masters[0][index].segments.len();
        // A contour needs two segments to enclose anything.
        let mut spare = if masters[0][index].is_closed() { count.saturating_sub(2) } else { 0 };
        let mut wanted = Vec::new();
        for segment in (0..count).rev() {
            let sizes = masters.across(index).map(|c| polygon_length(c.curve(segment)));
            // The speck after this segment has been shrunk into it, so specks in a row add up.
            let size = sizes.fold(0.0, f64::max);
            if size <= limit && spare > 0 {
                wanted.resize(count, false);
                (wanted[segment], spare, moved) = (true, spare - 1, moved.max(size));
                let shrink = |all: &mut [&mut EditContour]| {
                    all.iter_mut().for_each(|contour| shrink_speck(contour, segment, &wanted));
                };
                masters.edit_contour(index, shrink);
            }
        }
        masters.collapse(index, &wanted);
    }
    moved
}

/// Moves both ends of a speck to a point that keeps the arms on both sides horizontal or vertical.
/// The specks that follow it, which are `shrunk` already, come along.
fn shrink_speck(contour: &mut EditContour, segment: usize, shrunk: &[bool]) {
    let arm = end_arm(contour.curve(contour.before(segment).unwrap_or(segment)));
    let (start, mut at) = (contour.segments[segment].start.at, contour.end_of(segment).at);
    if arm.x == 0.0 {
        at.x = start.x;
    } else if arm.y == 0.0 {
        at.y = start.y;
    }
    let mut next = segment;
    while shrunk[next] {
        contour.segments[next].shrink_to(at);
        next = (next + 1) % shrunk.len();
    }
    contour.segments[next].start.at = at;
}

/// Drops the segments that have no length in any master, unless the designer drew them so. `ideal`
/// has the same segments before rounding.
pub(crate) fn drop_collapsed(masters: &mut EditMasters, ideal: &EditMasters) {
    for index in masters.contours() {
        let has_no_length = |masters: &EditMasters, segment: usize| {
            masters.across(index).all(|contour| is_point(contour.curve(segment)))
        };
        let contour = &ideal[0][index];
        let count = contour.segments.len();
        let is_new = |joint: usize| {
            let segment =
                contour.segments.get(if contour.is_closed() { joint % count } else { joint });
            segment.is_some_and(|segment| !segment.implied && !segment.start.is_drawn())
        };
        let is_collapsed = |segment: usize| {
            has_no_length(masters, segment)
                && (is_new(segment) || is_new(segment + 1) || !has_no_length(ideal, segment))
        };
        let own = &masters[0][index];
        let ends_meet = |&segment: &usize| own.segments[segment].start.at == own.end_of(segment).at;
        if (0..count).filter(ends_meet).any(is_collapsed) {
            let wanted: Vec<bool> = (0..count).map(is_collapsed).collect();
            masters.collapse(index, &wanted);
            masters.update_implied_points();
        }
    }
}
