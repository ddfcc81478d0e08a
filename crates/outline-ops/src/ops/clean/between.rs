//! The faults that show only between the masters.

use fit_core::curve::{end_arm, start_arm};
use fit_core::vector::{angle, length};
use kurbo::PathSeg;

use super::inspection::{Criteria, Inspection};
use crate::geometry::tangents::tangents_agree;
use crate::masters::drift::blend_curve;
use crate::masters::matching::{Gauge, Matching, TOLERANCE};
use crate::masters::{EditMasters, Job};
use crate::outline::{EditContour, Handles};
use crate::{Finding, Kind};

/// The kinds that need the masters to be matched.
const MISMATCHES: [Kind; 4] =
    [Kind::StartPoint, Kind::ContourOrder, Kind::MasterDirection, Kind::Incompatible];
/// A kink shows from this many degrees beyond the sharpest master's,
const VISIBLE_TURN: f64 = 6.0;
/// if the point also stands this far beside the line through its handles, for 1,000 units per em.
const VISIBLE_OFFSET: f64 = 3.0;

/// Lists where masters are not drawn as they correspond. They need not be compatible, but then the
/// caller says so.
pub(super) fn mismatches(job: &Job, criteria: &Criteria) -> Vec<Finding> {
    if job.outlines.len() < 2 || !MISMATCHES.iter().any(|&kind| criteria.include(kind)) {
        return Vec::new();
    }
    let gauge = Gauge { settings: job.settings, tolerance: job.settings.scaled(TOLERANCE) };
    let mut findings = match Matching::new(job, gauge) {
        Ok(matching) => matching.findings(),
        Err((master, doubt)) => {
            vec![Finding::saying(
                Kind::Incompatible,
                master,
                doubt.place().unwrap_or_default(),
                &doubt.to_string(),
            )]
        }
    };
    findings.retain(|finding| {
        criteria.include(finding.kind)
            && (finding.kind != Kind::Incompatible || job.mismatch().is_none())
    });
    findings.iter_mut().for_each(|finding| finding.master = job.caller_index(finding.master));
    findings
}

/// Lists, in the default master, the points that are smooth in every master and not between them.
/// That happens where the masters differ both in the tangent and in the ratio of the two arms.
pub(super) fn kinks(inspection: &Inspection, drafts: &EditMasters, findings: &mut Vec<Finding>) {
    if drafts.len() < 2 || !inspection.wants(Kind::InterpolationKink) {
        return;
    }
    let (settings, default) = (inspection.job.settings, inspection.job.default_master());
    for (index, contour) in drafts[default].iter().enumerate() {
        for (segment, own) in contour.segments.iter().enumerate().filter(|(_, own)| !own.implied) {
            let Some(before) = contour.before(segment) else { continue };
            let pair = |own: &EditContour| [own.curve(before), own.curve(segment)];
            let way = start_arm(contour.curve(segment));
            let turns = |own: &EditContour| way.cross(start_arm(own.curve(segment))) != 0.0;
            let is_smooth = |[a, b]: [PathSeg; 2]| tangents_agree(a, b, settings);
            if [own.handles, contour.segments[before].handles] == [Handles::None; 2]
                || !drafts.across(index).any(turns)
                || !drafts.across(index).map(pair).all(is_smooth)
            {
                continue;
            }
            let turn = |[a, b]: [PathSeg; 2]| angle(end_arm(a), start_arm(b)).to_degrees();
            let drawn = drafts.across(index).map(pair).map(turn).fold(0.0, f64::max);
            let is_kinked = |weights: &Vec<f64>| {
                let blend = |own| blend_curve(weights, &|master| drafts[master][index].curve(own));
                let pair = [blend(before), blend(segment)];
                let (a, b) = (end_arm(pair[0]), start_arm(pair[1]));
                a.cross(b).abs() > settings.scaled(VISIBLE_OFFSET) * length(a + b)
                    && turn(pair) > drawn + VISIBLE_TURN
            };
            if inspection.between().iter().any(is_kinked) {
                findings.push(Finding::new(Kind::InterpolationKink, default, own.start.at));
            }
        }
    }
}
