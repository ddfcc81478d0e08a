//! Faults whose mending moves the outline, by less than the tolerance: needless points, points
//! that are nearly on a line, and flat curves.

use kurbo::PathSeg;

use super::search::Search;
use super::stretch::{Bounds, Piece, Stretch, is_flat};
use crate::arrangement::overlap_places;
use crate::finish::round;
use crate::geometry::tangents::{is_extremum, is_smooth};
use crate::masters::EditMasters;
use crate::outline::{EditContour, Handles};
use crate::{Error, Finding, Kind, Note, NoteKind, Report};

/// The mending of one stretch.
struct Patch {
    contour: usize,
    /// The first segment that it replaces, and how many; they may go on past the contour's last.
    first: usize,
    count: usize,
    pieces: Vec<Piece>,
    findings: Vec<Finding>,
    distance: f64,
}

/// Mends every stretch that allows it, on the grid, and says whether there was one.
pub(super) fn mend(
    search: &Search,
    drafts: &mut EditMasters,
    report: &mut Report,
) -> Result<bool, Error> {
    if ![Kind::NeedlessPoint, Kind::CollinearPoint, Kind::FlatCurve]
        .iter()
        .any(|kind| search.wants(*kind))
    {
        return Ok(false);
    }
    let mut tolerances: Vec<Vec<Vec<f64>>> = Vec::new();
    let mut patches = Vec::new();
    for contour in 0..drafts[0].len() {
        for (first, count) in stretches(search, drafts, contour) {
            if tolerances.is_empty() {
                tolerances =
                    drafts.iter().map(|contours| search.tolerance.by_segment(contours)).collect();
            }
            let total = drafts[0][contour].segments.len();
            let segment = |place: usize| (first + total + place - 1) % total;
            let bounds = |master: usize| Bounds {
                tolerance: (1..=count)
                    .map(|place| tolerances[master][contour][segment(place)])
                    .fold(f64::MAX, f64::min),
                grid: round::present_grid(&drafts[master][contour], search.job.settings),
            };
            let piece = |from| Piece {
                segments: drafts
                    .iter()
                    .map(|contours| contours[contour].segments[segment(from)])
                    .collect(),
                from,
            };
            let mut stretch = Stretch::new(
                search,
                search.masters().map(bounds).collect(),
                (0..count + 3).map(piece).collect(),
            );
            if let Some((pieces, distance)) = stretch.settle() {
                let pieces = pieces.to_vec();
                patches.push(Patch {
                    contour,
                    first,
                    count,
                    pieces,
                    findings: stretch.findings,
                    distance,
                });
            }
            let message =
                "a point was kept, as its loss would move the shapes between the masters too far";
            report.notes.extend(
                stretch.held_by_drift.map(|at| Note::new(NoteKind::LeftOut, Some(at), message)),
            );
        }
    }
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

/// The first segment and the length of each stretch of a closed contour that may have a fault.
/// Corners, extrema and named points, of any master, lie between the stretches.
fn stretches(search: &Search, drafts: &[Vec<EditContour>], index: usize) -> Vec<(usize, usize)> {
    let (first, settings) = (&drafts[0][index], search.job.settings);
    let total = first.segments.len();
    if !first.is_closed() {
        return Vec::new();
    }
    let is_straight = |curve: PathSeg| {
        matches!(curve, PathSeg::Line(_)) || is_flat(curve, search.tolerance.fit, settings)
    };
    let must_stay = |&segment: &usize| {
        drafts.iter().map(|contours| &contours[index]).any(|contour| {
            let (before, after) =
                (contour.curve((segment + total - 1) % total), contour.curve(segment));
            contour.segments[segment].start.named
                || (is_extremum(before, after) && !(is_straight(before) && is_straight(after)))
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
        .collect()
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
            for Patch { first, count, pieces, .. } in patches {
                (0..*count).for_each(|place| segments[(first + place) % total] = None);
                for piece in pieces {
                    segments[(first + piece.from - 1) % total] = Some(piece.segments[master]);
                }
            }
            segments.into_iter().flatten().collect()
        });
    }
    drafts
}
