//! What `check` points out and `clean` leaves, as only the designer knows what was meant.

use std::f64::consts::PI;

use fit_core::curve::{end_arm, polygon_length, start_arm};
use fit_core::tension::is_lopsided;
use fit_core::to_cubic;
use fit_core::vector::angle;
use kurbo::{Line, ParamCurve, ParamCurveArea, ParamCurveNearest, PathSeg, Point};

use super::flaws::{is_almost_on_axis, is_kink, may_have_part_almost_on_axis};
use super::inspection::{Inspection, TOLERANCE};
use crate::finish::round::least_depth;
use crate::geometry::extrema::extrema;
use crate::geometry::nearby::hull;
use crate::masters::EditMasters;
use crate::outline::EditContour;
use crate::{Finding, Kind};

/// For 1,000 units per em, the length below which a segment is short. It is Font Bakery's.
pub(super) const SHORT: f64 = 3.0;
/// For 1,000 units per em, the size below which a contour is tiny: a pixel at 100 to the em.
const TINY: f64 = 10.0;
/// For 1,000 units per em, the most by which a point misses a height. More is an overshoot.
const MISS: f64 = 2.0;
/// A corner is a jaggy if its sides are less than this many radians apart, as for Font Bakery.
const JAGGY: f64 = 0.25;

/// A fault at the start of a segment, on it, or in the whole of its contour.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub kind: Kind,
    pub contour: usize,
    pub segment: usize,
    pub at: Point,
}

/// The faults of the `wanted` kinds in one master. What could only go in all masters at once is a
/// fault only if all have it.
pub(super) fn spots(
    inspection: &Inspection,
    drafts: &EditMasters,
    master: usize,
    wanted: &dyn Fn(Kind) -> bool,
) -> Vec<Spot> {
    let settings = inspection.job.settings;
    let mut spots = Vec::new();
    for (index, contour) in drafts[master].iter().enumerate() {
        let Some(first) = contour.segments.first() else { continue };
        let mut found = |kind, segment, at| {
            spots.extend(wanted(kind).then_some(Spot { kind, contour: index, segment, at }));
        };
        if !contour.is_closed() {
            found(Kind::OpenContour, 0, first.start.at);
        }
        let is_tiny = |own: &EditContour| hull(own).size().max_side() < settings.scaled(TINY);
        let area = || contour.curves().map(|curve| curve.signed_area()).sum::<f64>();
        let is_tiny = contour.is_closed() && drafts.across(index).all(is_tiny);
        if is_tiny && area() != 0.0 {
            found(Kind::TinyContour, 0, first.start.at);
        }
        // Never less than `add_extrema` needs, so that it can add every point that is asked for.
        let depth = least_depth(contour, &inspection.job.outlines[master], settings)
            .max(settings.scaled(TOLERANCE));
        for (segment, curve) in contour.curves().enumerate() {
            if let Some(before) = contour.before(segment).map(|before| contour.curve(before)) {
                if contour.segments[segment].start.smooth && is_kink(inspection, before, curve) {
                    found(Kind::Kink, segment, curve.start());
                }
                if is_jaggy(before, curve) {
                    found(Kind::Jaggy, segment, curve.start());
                }
            }
            if missed_height(inspection, master, contour, segment).is_some() {
                found(Kind::OffMetric, segment, curve.start());
            }
            let size = |own: &EditContour| polygon_length(&to_cubic(own.curve(segment)));
            let is_short = |own: &EditContour| size(own) < settings.scaled(SHORT);
            if !is_tiny
                && drafts.across(index).all(is_short)
                && size(contour) > inspection.negligible()
            {
                found(Kind::ShortSegment, segment, curve.eval(0.5));
            }
            match curve {
                PathSeg::Line(line) if is_almost_on_axis(inspection, line) => {
                    found(Kind::AlmostLevel, segment, line.midpoint());
                }
                PathSeg::Cubic(cubic) if is_lopsided(&cubic) => {
                    found(Kind::LopsidedHandles, segment, cubic.eval(0.5));
                }
                _ => {}
            }
            if !matches!(curve, PathSeg::Line(_)) {
                for extremum in extrema(curve).iter().filter(|extremum| extremum.depth > depth) {
                    found(Kind::MissingExtremum, segment, curve.eval(extremum.t));
                }
            }
        }
    }
    spots
}

/// Sides that lie on each other are a cusp, or a spike, which has a kind of its own.
fn is_jaggy(before: PathSeg, after: PathSeg) -> bool {
    let (a, b) = (end_arm(before), start_arm(after));
    a.dot(b) < 0.0 && a.cross(b) != 0.0 && angle(a, b) > PI - JAGGY
}

/// The height that the start of a segment just misses. A point that the outline only passes on its
/// way up or down aims at none.
pub(super) fn missed_height(
    inspection: &Inspection,
    master: usize,
    contour: &EditContour,
    segment: usize,
) -> Option<f64> {
    let (own, job) = (&contour.segments[segment], inspection.job);
    let miss = |height: &f64| (own.start.at.y - height).abs();
    let height = job.heights(master).min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
    if miss(&height) > job.settings.scaled(MISS) || miss(&height) <= inspection.negligible() {
        return None;
    }
    let before = contour.curve(contour.before(segment)?);
    let passes = end_arm(before).y * start_arm(contour.curve(segment)).y > 0.0;
    (!passes && !own.implied).then_some(height)
}

/// Lists the lines that are almost horizontal or vertical only once overlaps are removed, which
/// cuts them short. A compiled font has them, and so would the result of `clean`.
pub(super) fn list_cut_lines(
    inspection: &Inspection,
    drafts: &EditMasters,
    findings: &mut Vec<Finding>,
) {
    /// The ends of a part are rounded, so that its middle is up to a step beside the whole line.
    const BESIDE: f64 = 1.0;
    let may_be_found = |line| may_have_part_almost_on_axis(inspection, line);
    if !inspection.wants(Kind::AlmostLevel)
        || !inspection.wants(Kind::Overlap)
        || !drafts.iter().flat_map(|all| lines(all)).any(may_be_found)
    {
        return;
    }
    let Ok((Some(merged), _)) = inspection.without_overlaps(drafts) else { return };
    let is_found = |line: &Line| is_almost_on_axis(inspection, *line);
    for (master, (drawn, merged)) in drafts.iter().zip(merged.iter()).enumerate() {
        let mut listed: Vec<Line> = lines(drawn).filter(is_found).collect();
        for at in lines(merged).filter(is_found).map(|part| part.midpoint()) {
            // A line that is listed already stands for one of its parts.
            match listed.iter().position(|line| line.nearest(at, 0.0).distance_sq <= BESIDE.powi(2))
            {
                Some(whole) => _ = listed.swap_remove(whole),
                None => {
                    let message =
                        "this line is almost horizontal or vertical once overlaps are removed";
                    findings.push(Finding::saying(Kind::AlmostLevel, master, at, message));
                }
            }
        }
    }
}

fn lines(contours: &[EditContour]) -> impl Iterator<Item = Line> {
    contours.iter().flat_map(EditContour::curves).filter_map(|curve| match curve {
        PathSeg::Line(line) => Some(line),
        _ => None,
    })
}
