//! What `check` points out and `clean` leaves, as only the designer knows what was meant.

use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::{Line, ParamCurve, PathSeg};

use super::search::{Search, TOLERANCE};
use crate::finish::round::least_depth;
use crate::geometry::extrema::extrema;
use crate::geometry::tangents::{end_arm, start_arm, tangents_agree};
use crate::outline::EditContour;
use crate::{Finding, Kind};

/// For 1,000 units per em, the most by which a line is almost level. More than this is a design.
const SLIP: f64 = 3.0;
/// The steepest slope that is almost level, about 2°: a short line with a small rise is a diagonal.
const SLOPE: f64 = 1.0 / 30.0;

pub(super) fn list(
    search: &Search,
    master: usize,
    contours: &[EditContour],
    findings: &mut Vec<Finding>,
) {
    let settings = search.job.settings;
    let mut found = |kind, at| findings.push(Finding::new(kind, master, at));
    let is_almost_level = |line: Line| {
        let way = line.p1 - line.p0;
        let (rise, run) = (way.x.abs().min(way.y.abs()), way.x.abs().max(way.y.abs()));
        rise > search.negligible() && rise <= settings.scaled(SLIP).min(SLOPE * run)
    };
    for contour in contours {
        // Never less than `add_extrema` needs, so that it can add every point that is asked for.
        let depth = least_depth(contour, &search.job.outlines[master], settings)
            .max(settings.scaled(TOLERANCE));
        for (segment, curve) in contour.curves().enumerate() {
            if search.wants(Kind::Kink)
                && contour.segments[segment].start.smooth
                && contour
                    .before(segment)
                    .is_some_and(|before| is_kink(search, contour.curve(before), curve))
            {
                found(Kind::Kink, curve.start());
            }
            match curve {
                PathSeg::Line(line) if search.wants(Kind::AlmostLevel) && is_almost_level(line) => {
                    found(Kind::AlmostLevel, line.midpoint());
                }
                PathSeg::Quad(_) | PathSeg::Cubic(_) if search.wants(Kind::MissingExtremum) => {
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
/// could mend.
fn is_kink(search: &Search, incoming: PathSeg, outgoing: PathSeg) -> bool {
    let (a, b) = (end_arm(incoming), start_arm(outgoing));
    let aside = (a.normalize() - b.normalize()).length() * a.length().min(b.length());
    let excused = if a == a.round() && b == b.round() { FRAC_1_SQRT_2 } else { 0.0 };
    aside > excused && !tangents_agree(incoming, outgoing, search.job.settings)
}
