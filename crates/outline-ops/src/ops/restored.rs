//! A transformation that gives the strokes their weight back.

use fit_core::vector::length;
use kurbo::{Affine, Vec2};

use super::kept_points::{MIN_STROKE, ink, keep_joins_smooth, note_lost_part};
use crate::displace::thickness::Thickness;
use crate::displace::{Displacement, EdgePoint, Limits, Step, refuse_too_many};
use crate::finish::curves_of;
use crate::masters::{EditMasters, Job};
use crate::sweep::grow::ink_on_left;
use crate::sweep::spine::extent;
use crate::{Error, Report};

/// How one master is transformed.
pub(super) struct Restoring<'a> {
    pub transform: Affine,
    /// The share of its thickness that a stroke with this new unit normal is to have.
    pub kept: &'a dyn Fn(Vec2) -> f64,
    /// The new advance, if it is known. Edges on or beyond a side bearing stay, to meet their neighbours.
    pub advance: Option<f64>,
}

/// The transformed masters. Each edge moves by half of what its own stroke has lost or gained, so a
/// hairline stays one beside a stem. The report's distance is how far an edge misses that.
pub(super) fn restored(
    job: &Job,
    plans: &[Restoring],
    report: &mut Report,
) -> Result<EditMasters, Error> {
    /// For 1,000 units per em, how far inside the glyph's top or bottom an edge is still a part of it.
    const OVERSHOOT: f64 = 25.0;
    /// How far a corner may grow, in multiples of its edges' steps: the default of the other operations.
    const MITER_LIMIT: f64 = 4.0;
    let (settings, mut transformed) = (job.settings, EditMasters::of(job.outlines));
    let (mut moved, mut miss) = (Vec::new(), 0.0_f64);
    let mut limits = Limits::none(settings);
    (limits.miter, limits.narrowest) = (Some(MITER_LIMIT), Some(settings.scaled(MIN_STROKE)));
    let source = transformed.clone();
    refuse_too_many(
        source[0].iter().filter(|own| own.is_closed()).map(|own| own.segments.len()).sum(),
    )?;
    transformed.move_points(|master, all| {
        all.iter_mut().for_each(|own| own.transform(plans[master].transform))
    });
    for ((before, contours), plan) in source.iter().zip(transformed.iter()).zip(plans) {
        let (sides, before_ink) = (ink_on_left(before), ink(before)?);
        let thickness = Thickness::new(before, &sides, &curves_of(&before_ink), settings);
        let whole = extent(contours.iter().filter(|own| own.is_closed())).unwrap_or_default();
        let [xx, yx, xy, yy, ..] = plan.transform.as_coeffs();
        // The share of its thickness that the transformation leaves a stroke.
        let left = |n: Vec2| length(Vec2::new(xx * n.x + yx * n.y, xy * n.x + yy * n.y));
        let depth = |point: &EdgePoint, normal: Vec2| {
            0.5 * thickness.at(point.contour, point.segment, point.t)
                * ((plan.kept)(normal) - left(normal))
        };
        let step = |point: EdgePoint| {
            let is_joint = plan.advance.is_some_and(|advance| {
                advance > 0.0 && !(point.at.x > 0.0 && point.at.x < advance)
            });
            let own =
                if is_joint && point.normal.y == 0.0 { 0.0 } else { depth(&point, point.normal) };
            // The top and the bottom stay, so the strokes along them grow inward.
            let margin = settings.scaled(OVERSHOOT)
                + thickness.at(point.contour, point.segment, point.t) * yy;
            let room = (0.5 * whole.height() - margin).max(f64::MIN_POSITIVE);
            let side = ((point.at.y - whole.center().y) / room).clamp(-1.0, 1.0);
            Step {
                shift: Vec2::new(0.0, -side * depth(&point, Vec2::new(0.0, 1.0))),
                pen: own * point.normal,
            }
        };
        limits.heights = [Some(whole.y0), Some(whole.y1)];
        let (contours, own) =
            Displacement::new(contours, &sides, &step, limits).solve_measured()?;
        note_lost_part(moved.len(), [&before_ink, &ink(&contours)?], settings, report);
        miss = miss.max(own);
        moved.push(contours);
    }
    let mut moved = EditMasters::new(moved);
    report.distance += miss + keep_joins_smooth(job, &transformed, &mut moved);
    Ok(moved)
}
