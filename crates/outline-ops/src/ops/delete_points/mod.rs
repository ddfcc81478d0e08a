//! Deleting points.

mod options;

use fit_core::Family;
use kurbo::{Line, PathSeg};

use crate::finish::slivers::is_sliver;
use crate::finish::{Draft, curves_of, drift_before_rounding, finish};
use crate::geometry::departure::reach;
use crate::geometry::tangents::is_smooth;
use crate::masters::{ContourMasters, EditMasters, Job, Replacement, SegmentRange, drift};
use crate::outline::{EditContour, Handles};
use crate::{Edit, Error, Masters, Note, NoteKind, Origin, PointId, Report, Settings};
pub use options::{DeletePoints, Keep};

/// In a quadratic contour, handles go too if that costs less than this, per 1,000 units of em.
const UNSEEN: f64 = 0.1;
/// The most handles in a new quadratic spline, unless the run had more.
const HANDLES_FOR_CUBICS: usize = 4;

/// Deletes on-curve points, and joins their neighbours as closely to the old shape as possible.
///
/// The neighbours and their tangents stay. Lines become a line, lines and quadratics a quadratic
/// spline with no more handles than they had, and anything with a cubic in it one cubic. An open
/// contour is shortened by the loss of an end point, and a contour that is left with too few points to
/// enclose anything goes, with a note.
/// In a family, a deletion that would exceed [`Settings::drift`] is left out with a note, and so
/// is one in masters that are not compatible.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for a point
/// that is a handle or does not exist, and [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{DeletePoints, Outline, PointId, Settings, delete_points, kurbo::BezPath};
///
/// let arch = BezPath::from_svg("M0,0 C0,40 25,60 50,60 C75,60 100,40 100,0").unwrap();
/// let mut options = DeletePoints::default();
/// options.points = vec![PointId { contour: 0, point: 3 }];
/// let edit = delete_points(&Outline::from(&arch), &options, &Settings::default())?;
/// assert_eq!(BezPath::from(edit.outline().unwrap()).to_svg(), "M0,0 C0,80 100,80 100,0");
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn delete_points<'a>(
    masters: impl Into<Masters<'a>>,
    options: &DeletePoints,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit_points(settings, |job| delete(job, options))
}

fn delete(job: &Job, options: &DeletePoints) -> Result<Edit, Error> {
    for &id in &options.points {
        let fault = match job.outlines[0].point(id) {
            Some(point) if point.is_on_curve() => continue,
            Some(_) => "is a handle",
            None => "does not exist",
        };
        let PointId { contour, point } = id;
        return Err(Error::option(
            "points",
            format!("names point {point} of contour {contour}, which {fault}"),
        ));
    }
    let mut doomed = options.points.clone();
    fit_core::sort(&mut doomed);
    let mut masters = EditMasters::of(job.outlines);
    let between = drift::between(job);
    let mut deletion = Deletion { job, keep: options.keep, report: Report::default() };
    let mut stays = vec![true; masters.contours().len()];
    for points in doomed.chunk_by(|a, b| a.contour == b.contour) {
        let index = points[0].contour;
        let left = deletion.contour(ContourMasters::new(&masters, index, &between), points)?;
        stays[index] = !left.is_empty()
            && !masters.across(index).zip(&left).all(|(old, new)| lost_its_area(job, old, new));
        if stays[index] {
            masters.replace_contour(index, left);
        }
    }
    let mut report = deletion.report;
    drop_contours(job, &mut masters, &stays, &mut report);
    finish(job, Draft::requested(masters, report))
}

/// Whether a closed contour enclosed something, and is left with too few points for that. One cubic
/// from a smooth point back to it can only run along its tangent.
fn lost_its_area(job: &Job, old: &EditContour, new: &EditContour) -> bool {
    let is_thin = |c: &EditContour| is_sliver(c.curves(), job.settings.scaled(UNSEEN));
    let is_smooth_loop = || {
        let was_kept = |&segment: &usize| old.segments[segment].start == new.segments[0].start;
        let kept = (0..old.segments.len()).find(was_kept);
        new.segments.len() == 1 && kept.is_some_and(|kept| is_smooth(old, kept, job.settings))
    };
    new.is_closed()
        && new.segments.len() <= 2
        && (is_thin(new) || is_smooth_loop())
        && !is_thin(old)
}

/// Removes the contours that do not stay, and reports each with its distance from those that do.
fn drop_contours(job: &Job, masters: &mut EditMasters, stays: &[bool], report: &mut Report) {
    let Some(all) = stays.contains(&false).then(|| masters.clone()) else { return };
    masters.retain(stays);
    for index in all.contours().filter(|&index| !stays[index]) {
        for (gone, left) in all.across(index).zip(masters.iter()) {
            let curves = Vec::from_iter(gone.curves());
            let found = reach(&curves, &curves_of(left), job.settings.scaled(UNSEEN));
            report.distance = report.distance.max(found.distance);
        }
        let first = &all[0][index];
        let at = first.segments.first().map(|segment| segment.start).or(first.end);
        let message = "a contour went, as the points that were left would enclose nothing";
        report.notes.push(Note::new(NoteKind::Dropped, at.map(|point| point.at), message));
    }
}

struct Deletion<'a> {
    job: &'a Job<'a>,
    keep: Keep,
    report: Report,
}

impl Deletion<'_> {
    /// The contour of each master without the points, or nothing if it goes.
    fn contour(
        &mut self,
        sketch: ContourMasters,
        doomed: &[PointId],
    ) -> Result<Vec<EditContour>, Error> {
        let (contour, count) = (&sketch.contours[0], sketch.count());
        let points = contour.segments.iter().map(|segment| segment.start).chain(contour.end);
        let stays =
            |origin| matches!(origin, Origin::Point(id) if doomed.binary_search(&id).is_err());
        let mut kept: Vec<usize> =
            points.enumerate().filter(|(_, point)| stays(point.origin)).map(|(i, _)| i).collect();
        let (Some(&first), Some(&last)) = (kept.first(), kept.last()) else {
            return self.only_handles(sketch);
        };
        if sketch.is_closed() {
            kept.push(first + count);
        }
        let limit = drift_before_rounding(self.job, contour);
        let mut changes = Vec::new();
        for pair in kept.windows(2) {
            if (pair[0] + 1..pair[1]).any(|point| !sketch.segment(point).implied) {
                let change = self.joined(&sketch, pair[0] as f64..pair[1] as f64, limit)?;
                if self.allows(&sketch, &change, limit) {
                    changes.push(change);
                }
            }
        }
        let mut trimmed = [0, 0];
        if !sketch.is_closed() {
            for (segments, (cut, end)) in
                trimmed.iter_mut().zip([(0..first, first), (last..count, last)])
            {
                if !cut.is_empty()
                    && self.allows(
                        &sketch,
                        &shrunk(&sketch, cut.start as f64..cut.end as f64, end)?,
                        limit,
                    )
                {
                    *segments = cut.len();
                }
            }
        }
        let mut contours = sketch.redrawn(&changes);
        for contour in &mut contours {
            let length = contour.segments.len() - trimmed[1];
            contour.end = contour.segments.get(length).map(|segment| segment.start).or(contour.end);
            contour.segments.truncate(length);
            contour.segments.drain(..trimmed[0]);
        }
        Ok(contours)
    }

    /// A closed contour of quadratics needs no on-curve point. Any other goes with its last one.
    fn only_handles(&mut self, sketch: ContourMasters) -> Result<Vec<EditContour>, Error> {
        let mut contours = sketch.contours.clone();
        let is_quadratic =
            |segment: usize| matches!(sketch.segment(segment).handles, Handles::One(_));
        if !sketch.is_closed() || sketch.count() < 3 || !(0..sketch.count()).all(is_quadratic) {
            return Ok(Vec::new());
        }
        for contour in &mut contours {
            for segment in 0..sketch.count() {
                let before =
                    contour.segments[(segment + sketch.count() - 1) % sketch.count()].handles;
                let segment = &mut contour.segments[segment];
                if let (Handles::One(a), Handles::One(b)) = (before, segment.handles) {
                    (segment.start.at, segment.implied) = (a.at.midpoint(b.at), true);
                }
            }
        }
        let curves = contours.iter().map(|contour| contour.curves().collect()).collect();
        let change = sketch.measured(0.0..sketch.count() as f64, curves)?;
        let is_allowed = self.allows(&sketch, &change, self.job.settings.drift_limit());
        Ok(if is_allowed { contours } else { sketch.contours })
    }

    /// Whether a change keeps the drift within the limit. Either way it is reported.
    fn allows(&mut self, sketch: &ContourMasters, change: &Replacement, limit: f64) -> bool {
        let Replacement { span, drift, .. } = change;
        if *drift <= limit {
            self.report.distance = self.report.distance.max(change.distance());
        } else {
            let message = format!(
                "a point stays, as the shapes between the masters would move by {drift:.1} units \
                 without it; a larger drift lets it go"
            );
            let at = sketch.point(0, (span.start + span.end).div_euclid(2.0));
            self.report.notes.push(Note::new(NoteKind::LeftOut, Some(at), message));
        }
        *drift <= limit
    }

    /// What joins the ends of a span without a written point in between.
    fn joined(
        &self,
        sketch: &ContourMasters,
        span: SegmentRange,
        limit: f64,
    ) -> Result<Replacement, Error> {
        let handles = |segment: usize| match sketch.segment(segment).handles {
            Handles::None => 0,
            Handles::One(_) => 1,
            Handles::Two(..) => 2,
        };
        let handles = ContourMasters::segments(&span).map(handles);
        let degree = handles.clone().max().unwrap_or(0);
        if degree == 0 {
            return sketch.line(span);
        }
        let family =
            sketch.family(&span, &|master, run| sketch.between_neighbours(master, &span, run))?;
        match degree {
            1 => self.spline(span, &family, handles.sum(), limit),
            _ if self.job.settings.truetype => {
                self.spline(span, &family, handles.sum::<usize>().max(HANDLES_FOR_CUBICS), limit)
            }
            _ if self.keep == Keep::Area => Ok(Replacement::cubics(span, &family.fit())),
            _ if self.keep == Keep::Closest => Ok(Replacement::cubics(span, &family.closest())),
            _ => Ok(Replacement::cubics(span, &family.natural(limit))),
        }
    }

    /// The spline of at most `most` handles, or two, with the fewest that are as good as any.
    fn spline(
        &self,
        span: SegmentRange,
        family: &Family,
        most: usize,
        limit: f64,
    ) -> Result<Replacement, Error> {
        let fit = |count: usize| {
            Replacement::quadratics(span.clone(), family, count, self.keep == Keep::Area)
        };
        let mut best = fit(most.max(2)).ok_or(Error::unsolved("no spline was found"))?;
        let allowed = best.distance() + self.job.settings.scaled(UNSEEN);
        let mut count = best.curves[0].len();
        while count > 1 {
            count -= 1 + count / 16;
            // One quadratic has the area only if it is the run's own shape.
            let is_fixed = count == 1 && self.keep == Keep::Area;
            let allowed = if is_fixed { 1e-6 * self.job.settings.scaled(UNSEEN) } else { allowed };
            match fit(count) {
                Some(fewer)
                    if fewer.distance() <= allowed && fewer.drift <= limit.max(best.drift) =>
                {
                    best = fewer
                }
                // Uneven pieces of a spline can be further from a spline of their own number.
                _ if count <= HANDLES_FOR_CUBICS => {}
                _ => break,
            }
        }
        Ok(best)
    }
}

/// The end of an open contour, shrunk to the point at which the contour will end.
fn shrunk(sketch: &ContourMasters, span: SegmentRange, end: usize) -> Result<Replacement, Error> {
    let point = |master: usize| sketch.point(master, end as f64);
    let nothing = |master: usize| vec![PathSeg::from(Line::new(point(master), point(master)))];
    sketch.measured(span, (0..sketch.contours.len()).map(nothing).collect())
}
