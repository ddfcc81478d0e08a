//! What `check` points out and `clean` leaves, as only the designer knows what was meant.

use kurbo::{Line, ParamCurve, ParamCurveNearest, PathSeg};

use super::flaws::{is_almost_on_axis, is_kink, may_have_part_almost_on_axis};
use super::inspection::{Inspection, TOLERANCE};
use crate::finish::round::least_depth;
use crate::geometry::extrema::extrema;
use crate::masters::EditMasters;
use crate::outline::EditContour;
use crate::{Finding, Kind};

pub(super) fn list(
    inspection: &Inspection,
    master: usize,
    contours: &[EditContour],
    findings: &mut Vec<Finding>,
) {
    let settings = inspection.job.settings;
    let mut found = |kind, at| findings.push(Finding::new(kind, master, at));
    for contour in contours {
        // Never less than `add_extrema` needs, so that it can add every point that is asked for.
        let depth = least_depth(contour, &inspection.job.outlines[master], settings)
            .max(settings.scaled(TOLERANCE));
        for (segment, curve) in contour.curves().enumerate() {
            if inspection.wants(Kind::Kink)
                && contour.segments[segment].start.smooth
                && contour
                    .before(segment)
                    .is_some_and(|before| is_kink(inspection, contour.curve(before), curve))
            {
                found(Kind::Kink, curve.start());
            }
            match curve {
                PathSeg::Line(line)
                    if inspection.wants(Kind::AlmostLevel)
                        && is_almost_on_axis(inspection, line) =>
                {
                    found(Kind::AlmostLevel, line.midpoint());
                }
                PathSeg::Quad(_) | PathSeg::Cubic(_) if inspection.wants(Kind::MissingExtremum) => {
                    for extremum in extrema(curve).iter().filter(|extremum| extremum.depth > depth)
                    {
                        found(Kind::MissingExtremum, curve.eval(extremum.t));
                    }
                }
                _ => {}
            }
        }
    }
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
                None => findings.push(Finding {
                    message: "this line is almost horizontal or vertical once overlaps are removed"
                        .into(),
                    ..Finding::new(Kind::AlmostLevel, master, at)
                }),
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
