//! Faults whose fix moves the outline, by less than the tolerance: needless points, points
//! that are nearly on a line, and flat curves.

use std::ops::Range;

use fit_core::curve::{control_points, end_arm, start_arm};
use fit_core::to_cubic;
use fit_core::vector::unit;
use kurbo::{ParamCurve, PathSeg};

use super::flaws::is_flat;
use super::inspection::Inspection;
use super::partners::{OnCurveId, Partners};
use super::stretch::StretchCleaner;
use crate::arrangement::overlap_places;
use crate::finish::round;
use crate::geometry::tangents::{is_extremum, is_smooth};
use crate::masters::EditMasters;
use crate::outline::{EditContour, EditSegment, Handles};
use crate::{Error, Finding, Kind, Note, NoteKind, Report};

/// The fix of one stretch.
struct Patch {
    contour: usize,
    /// The segments that it replaces; they may count on past the contour's start.
    replaced: Range<usize>,
    /// By master, each with the first of those that it stands for.
    segments: Vec<Vec<(usize, EditSegment)>>,
    findings: Vec<Finding>,
    distance: f64,
}

/// Fixes every stretch that allows it, on the grid, and says whether there was one.
pub(super) fn fix(
    inspection: &Inspection,
    drafts: &mut EditMasters,
    report: &mut Report,
) -> Result<bool, Error> {
    if ![Kind::NeedlessPoint, Kind::CollinearPoint, Kind::FlatCurve]
        .iter()
        .any(|kind| inspection.wants(*kind))
    {
        return Ok(false);
    }
    let (mut pinned, mut partners) = (Vec::new(), None);
    let patches = loop {
        let (patches, notes) = patches(inspection, drafts, &pinned);
        let mut gone: Vec<OnCurveId> =
            patches.iter().flat_map(|patch| patch.gone(drafts)).collect();
        fit_core::sort(&mut gone);
        let mut parted = Vec::new();
        for &place in &gone {
            let partners =
                partners.get_or_insert_with(|| Partners::new(&drafts[0], inspection.job.settings));
            let stays = |partner: &OnCurveId| gone.binary_search(partner).is_err();
            parted.extend(partners.of(place).iter().any(stays).then_some(place));
        }
        if parted.is_empty() {
            report.notes.extend(notes);
            break patches;
        }
        pinned.extend(parted);
    };
    if patches.is_empty() {
        return Ok(false);
    }
    let overlaps = overlap_counts(drafts)?;
    let mut chosen = Vec::new();
    choose(drafts, &overlaps, &patches, &mut chosen)?;
    *drafts = patched(drafts, &chosen);
    report.distance += chosen.iter().map(|patch| patch.distance).fold(0.0, f64::max);
    report.findings.extend(chosen.iter().flat_map(|patch| patch.findings.iter().cloned()));
    Ok(!chosen.is_empty())
}

impl Patch {
    /// The written points that it removes.
    fn gone<'a>(&'a self, drafts: &'a EditMasters) -> impl Iterator<Item = OnCurveId> + 'a {
        let old = &drafts[0][self.contour].segments;
        let mut new = self.segments[0].iter().peekable();
        let is_gone = move |&segment: &usize| {
            new.next_if(|(from, _)| *from == segment).is_none_or(|(_, own)| own.implied)
                && !old[segment].implied
        };
        self.replaced
            .clone()
            .map(|segment| segment % old.len())
            .filter(is_gone)
            .map(|segment| (self.contour, segment))
    }
}

/// The patch of each stretch that has one, and notes on the points that only the drift keeps.
fn patches(
    inspection: &Inspection,
    drafts: &EditMasters,
    pinned: &[OnCurveId],
) -> (Vec<Patch>, Vec<Note>) {
    let (mut patches, mut notes, mut by_segment) = (Vec::new(), Vec::new(), Vec::new());
    for contour in drafts.contours() {
        let stretches = stretches(inspection, drafts, contour, pinned);
        if stretches.is_empty() {
            continue;
        }
        if by_segment.is_empty() {
            by_segment
                .extend(drafts.iter().map(|contours| inspection.tolerance.by_segment(contours)));
        }
        let contours: Vec<&EditContour> = drafts.across(contour).collect();
        let grids = Vec::from_iter(
            contours.iter().map(|own| round::present_grid(own, inspection.job.settings)),
        );
        for replaced in stretches {
            // All of a stretch has its least tolerance, which then does not depend on what has gone.
            let least = |master: &Vec<Vec<f64>>| {
                let own = &master[contour];
                replaced.clone().map(|segment| own[segment % own.len()]).fold(f64::MAX, f64::min)
            };
            let tolerances = Vec::from_iter(by_segment.iter().map(least));
            let tolerance = |master: usize, _| tolerances[master];
            let mut stretch =
                StretchCleaner::new(inspection, &contours, replaced.clone(), &tolerance, &grids);
            let distance = stretch.delete_all();
            let message =
                "a point was kept, as its loss would move the shapes between the masters too far";
            notes.extend(
                stretch.held_by_drift.map(|at| Note::new(NoteKind::LeftOut, Some(at), message)),
            );
            if let Some(distance) = distance {
                let segments =
                    inspection.masters().map(|master| stretch.segments(master)).collect();
                patches.push(Patch {
                    contour,
                    replaced,
                    segments,
                    findings: stretch.findings,
                    distance,
                });
            }
        }
    }
    (patches, notes)
}

/// The segments of each stretch of a closed contour that may have a fault. Corners, extrema,
/// inflections and named points, of any master, lie between the stretches, and so do pinned points.
fn stretches(
    inspection: &Inspection,
    drafts: &[Vec<EditContour>],
    index: usize,
    pinned: &[OnCurveId],
) -> Vec<Range<usize>> {
    let (first, settings) = (&drafts[0][index], inspection.job.settings);
    let total = first.segments.len();
    if !first.is_closed() {
        return Vec::new();
    }
    let is_straight = |curve: PathSeg| {
        matches!(curve, PathSeg::Line(_)) || is_flat(curve, inspection.tolerance.fit, settings)
    };
    let must_stay = |&segment: &usize| {
        pinned.contains(&(index, segment))
            || drafts.iter().map(|contours| &contours[index]).any(|contour| {
                let (before, after) =
                    (contour.curve((segment + total - 1) % total), contour.curve(segment));
                contour.segments[segment].start.named
                    || (is_extremum(before, after) && !(is_straight(before) && is_straight(after)))
                    || !contour.segments[segment].implied
                        && is_inflection(before, after, inspection.tolerance.fit)
                    || !is_smooth(contour, segment, settings)
            })
    };
    let mut anchors: Vec<usize> = (0..total).filter(must_stay).collect();
    if anchors.is_empty() {
        // Any point would do that a second run picks too, wherever the contour then starts.
        let place = |segment: usize| first.segments[segment].start.at;
        anchors.extend((0..total).min_by(|&a, &b| {
            place(a).x.total_cmp(&place(b).x).then(place(a).y.total_cmp(&place(b).y))
        }));
    }
    let ends = anchors[1..].iter().copied().chain([anchors[0] + total]);
    let may_have_fault = |&(segment, count): &(usize, usize)| {
        let is_curve =
            |place: usize| first.segments[(segment + place) % total].handles != Handles::None;
        let is_written = |place: usize| !first.segments[(segment + place) % total].implied;
        (1..count).any(|place| is_written(place) && (is_curve(place) == is_curve(place - 1)))
            || (0..count)
                .any(|place| is_curve(place) && is_straight(first.curve((segment + place) % total)))
    };
    anchors
        .iter()
        .zip(ends)
        .map(|(&segment, end)| (segment, end - segment))
        .filter(may_have_fault)
        .map(|(segment, count)| segment..segment + count)
        .collect()
}

/// Whether two curves that join smoothly bend opposite ways. Each bends towards its first control
/// point that is plainly off its tangent.
fn is_inflection(before: PathSeg, after: PathSeg, tolerance: f64) -> bool {
    let side = |curve: PathSeg, way| {
        let heights =
            control_points(&to_cubic(curve)).map(|point| unit(way).cross(point - curve.start()));
        heights.into_iter().find(|height| height.abs() > 2.0 * tolerance).unwrap_or(0.0)
    };
    side(before.reverse(), end_arm(before)) * side(after, start_arm(after)) < 0.0
}

fn overlap_counts(drafts: &[Vec<EditContour>]) -> Result<Vec<usize>, Error> {
    drafts.iter().map(|contours| Ok(overlap_places(contours)?.len())).collect()
}

/// Adds to `chosen` those patches that make no new overlap, halving the list to find the others.
fn choose<'a>(
    drafts: &EditMasters,
    overlaps: &[usize],
    patches: &'a [Patch],
    chosen: &mut Vec<&'a Patch>,
) -> Result<(), Error> {
    let count = chosen.len();
    chosen.extend(patches);
    if overlap_counts(&patched(drafts, chosen))?
        .iter()
        .zip(overlaps)
        .any(|(now, before)| now > before)
    {
        chosen.truncate(count);
        if patches.len() > 1 {
            let (first, second) = patches.split_at(patches.len() / 2);
            choose(drafts, overlaps, first, chosen)?;
            choose(drafts, overlaps, second, chosen)?;
        }
    }
    Ok(())
}

/// The patches must be in the order of their contours.
fn patched(drafts: &EditMasters, patches: &[&Patch]) -> EditMasters {
    let mut drafts = drafts.clone();
    for patches in patches.chunk_by(|a, b| a.contour == b.contour) {
        let total = drafts[0][patches[0].contour].segments.len();
        drafts.splice(patches[0].contour, 0..total, |master, contour| {
            let mut segments: Vec<_> = contour.segments.iter().copied().map(Some).collect();
            for patch in patches {
                patch.replaced.clone().for_each(|segment| segments[segment % total] = None);
                patch.segments[master].iter().for_each(|&(from, new)| segments[from] = Some(new));
            }
            segments.into_iter().flatten().collect()
        });
    }
    drafts
}
