//! What `check` points out and `clean` leaves, as only the designer knows what was meant.

use std::f64::consts::FRAC_1_SQRT_2;

use fit_core::curve::{end_arm, start_arm};
use kurbo::{ParamCurve, PathSeg};

use super::flaws::is_almost_on_axis;
use super::inspection::{Inspection, TOLERANCE};
use crate::finish::round::least_depth;
use crate::geometry::extrema::extrema;
use crate::geometry::tangents::tangents_agree;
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

/// Whether tangents disagree by more than moving the shorter arm's end to another whole number
/// could fix.
fn is_kink(inspection: &Inspection, incoming: PathSeg, outgoing: PathSeg) -> bool {
    let (a, b) = (end_arm(incoming), start_arm(outgoing));
    let aside = (a.normalize() - b.normalize()).length() * a.length().min(b.length());
    let excused = if a == a.round() && b == b.round() { FRAC_1_SQRT_2 } else { 0.0 };
    aside > excused && !tangents_agree(incoming, outgoing, inspection.job.settings)
}
