//! From edited contours to an [`Edit`]: the last step of every operation.

use kurbo::Point;

use super::crossings::uncross;
use super::round;
use crate::arrangement::overlap_places;
use crate::geometry::nearby::control_box;
use crate::masters::Job;
use crate::outline::{EditContour, EditPoint, update_implied_points};
use crate::overlaps::remove_rounded;
use crate::{Change, Edit, Note, NoteKind, Origin, Outline, Report, Rounding};

/// Rounds the new points and writes the outlines. `drafts` holds the contours of each master, all
/// of one structure; `report.distance` is theirs before rounding.
pub(crate) fn finish(job: &Job, mut drafts: Vec<Vec<EditContour>>, mut report: Report) -> Edit {
    round_safely(job, &mut drafts, &mut report);
    write(job, &drafts, report)
}

/// Like [`finish`], for a result that must have exactly the segments of its drafts.
pub(crate) fn finish_in_structure(
    job: &Job,
    mut drafts: Vec<Vec<EditContour>>,
    mut report: Report,
) -> Edit {
    if let Some(rounded) = round_masters(job, &mut drafts, &mut report) {
        rounded.note_crossing(&mut report);
    }
    write(job, &drafts, report)
}

/// Puts drafts on the grid, and mends what that spoils: segments that lost their length go, and so
/// do new crossings.
pub(crate) fn round_safely(job: &Job, drafts: &mut Vec<Vec<EditContour>>, report: &mut Report) {
    let Some(rounded) = round_masters(job, drafts, report) else { return };
    drop_collapsed(drafts, &rounded.ideals);
    if rounded.crossing.is_none() {
        return;
    }
    // Removing the crossing would take the designer's own overlaps with it.
    let is_free = |contours: &Vec<EditContour>| {
        overlap_places(contours).is_ok_and(|places| places.is_empty())
    };
    let removed = rounded.ideals.iter().all(is_free).then(|| remove_rounded(job, drafts));
    let Some(Ok((freed, removal))) = removed else { return rounded.note_crossing(report) };
    if let Some(freed) = freed {
        let Some(lost) = distance_of_lost_points(job, drafts, &freed) else {
            return rounded.note_crossing(report);
        };
        *drafts = freed;
        report.distance += removal.distance.max(lost);
    }
    report.tier = report.tier.max(removal.tier);
    report.notes.extend(removal.notes);
}

/// How far the designer's points lie from an outline whose crossings were removed. `None` if that is
/// more than a step: rounding then folded a drawn tip flat, and the removal cut it off.
fn distance_of_lost_points(
    job: &Job,
    drafts: &[Vec<EditContour>],
    freed: &[Vec<EditContour>],
) -> Option<f64> {
    let mut farthest: f64 = 0.0;
    for ((contours, freed), source) in drafts.iter().zip(freed).zip(job.outlines) {
        let result = Outline::new(freed.iter().map(|contour| contour.write().0).collect());
        for contour in contours {
            let step = round::step(contour, source, job.settings)?;
            let starts = contour.segments.iter().map(|segment| segment.start);
            for point in starts.filter(|point| point.is_as_in(source)) {
                let distance = result.nearest(point.at).ok()??.distance;
                farthest = farthest.max((distance <= step).then_some(distance)?);
            }
        }
    }
    Some(farthest)
}

struct Rounded {
    /// The drafts before rounding.
    ideals: Vec<Vec<EditContour>>,
    /// A crossing that no choice of grid points avoided.
    crossing: Option<Point>,
}

impl Rounded {
    fn note_crossing(&self, report: &mut Report) {
        let message = "rounding made the outline cross itself; a finer grid would not";
        report
            .notes
            .extend(self.crossing.map(|at| Note::new(NoteKind::NewCrossing, Some(at), message)));
    }
}

/// `None` if there is no grid.
fn round_masters(
    job: &Job,
    drafts: &mut [Vec<EditContour>],
    report: &mut Report,
) -> Option<Rounded> {
    update_implied_points(drafts);
    if job.settings.round == Rounding::None && !job.settings.truetype {
        return None;
    }
    let mut rounded = Rounded { ideals: drafts.to_vec(), crossing: None };
    let mut moved: f64 = 0.0;
    for ((contours, ideal), source) in drafts.iter_mut().zip(&rounded.ideals).zip(job.outlines) {
        moved = moved.max(round::to_grid(contours, source, job.settings));
        if contours != ideal {
            let (crossing, distance) = uncross(contours, ideal, source, job.settings);
            rounded.crossing = rounded.crossing.or(crossing);
            moved = moved.max(distance);
        }
    }
    report.distance += moved;
    Some(rounded)
}

/// Drops the segments that rounding left without length in every master. Of their two ends, one
/// that the designer drew stays.
fn drop_collapsed(drafts: &mut [Vec<EditContour>], ideals: &[Vec<EditContour>]) {
    let is_point = |contour: &EditContour, segment: usize| {
        control_box(contour.curve(segment)).size() == kurbo::Size::ZERO
    };
    for (index, ideal) in ideals[0].iter().enumerate() {
        let is_collapsed = |&segment: &usize| {
            drafts.iter().all(|contours| is_point(&contours[index], segment))
                && !ideals.iter().all(|contours| is_point(&contours[index], segment))
        };
        let collapsed: Vec<usize> = (0..ideal.segments.len()).filter(is_collapsed).collect();
        for segment in collapsed.into_iter().rev() {
            let contour = &drafts[0][index];
            let [start, end] = [&contour.segments[segment].start, contour.end_of(segment)];
            if contour.segments.len() == 1
                || (start.named && end.named)
                || contour.segments[segment].has_named_handle()
            {
                continue;
            }
            let worth = |point: &EditPoint| (point.named, matches!(point.origin, Origin::Point(_)));
            let keeps_start = worth(start) > worth(end);
            for contour in drafts.iter_mut().map(|contours| &mut contours[index]) {
                let gone = contour.segments.remove(segment).start;
                let next = if segment == contour.segments.len() && contour.end.is_none() {
                    0
                } else {
                    segment
                };
                let kept = match contour.segments.get_mut(next) {
                    Some(next) => {
                        next.implied = false;
                        &mut next.start
                    }
                    None => contour.end.get_or_insert(gone),
                };
                let smooth = gone.smooth && kept.smooth;
                *kept = EditPoint { smooth, ..if keeps_start { gone } else { *kept } };
            }
        }
    }
}

/// Writes contours that are rounded already. A master that equals its source is unchanged.
pub(crate) fn write(job: &Job, drafts: &[Vec<EditContour>], mut report: Report) -> Edit {
    let change = |(contours, source): (&Vec<EditContour>, &Outline)| {
        let (written, origins) = contours.iter().map(EditContour::write).unzip();
        let outline = Outline::new(written);
        (outline != *source).then_some(Change { outline, origins })
    };
    let changes: Vec<_> = drafts.iter().zip(job.outlines).map(change).collect();
    if changes.iter().flatten().any(|change| change.outline.contours.is_empty()) {
        report.notes.push(Note::new(NoteKind::Empty, None, "no contour is left"));
    }
    Edit { changes, report }
}
