//! Between cubics and quadratics.

mod limits;
mod options;
mod to_cubic;
mod to_quadratic;

use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::PathSeg;

use crate::finish::{Draft, Tolerance, drift_before_rounding, refit, round};
use crate::masters::{EditMasters, Job, drift};
use crate::outline::{EditContour, EditPoint, EditSegment, Handles};
use crate::{Edit, Error, Masters, PointKind, Report, Settings};
use limits::{Converted, Limits};
pub use options::{Convert, Degree};
pub(super) use to_quadratic::quadratic_splines;

/// The default tolerance, for 1,000 units per em.
const TOLERANCE: f64 = 1.0;

/// Converts all curves to one degree. Lines, and every on-curve point that is written, stay.
///
/// A cubic becomes one spline with implied points, of as many quadratics in every master. A spline
/// becomes one cubic if that is within the tolerance, and otherwise as few as possible.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for a
/// tolerance that is not positive or cannot be met and for cubics in a TTF, and [`Error::Unsolved`]
/// if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Convert, Degree, Outline, Settings, convert, kurbo::BezPath};
///
/// let bowl = Outline::from(&BezPath::from_svg("M0,0 C0,110 90,200 200,200 V0 Z").unwrap());
/// let mut options = Convert::default();
/// options.to = Degree::Quadratic;
/// let edit = convert(&bowl, &options, &Settings::unrounded())?;
/// assert!(edit.report().distance <= 1.0);
///
/// options.to = Degree::Cubic;
/// let back = convert(edit.outline().unwrap(), &options, &Settings::unrounded())?;
/// assert_eq!(back.outline().unwrap().contours[0].segments().count(), 3);
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn convert<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Convert,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    if settings.truetype && options.to == Degree::Cubic {
        return Err(Error::option("to", "cannot be cubic in a TTF; write a UFO instead"));
    }
    let tolerance = Tolerance::new(options.tolerance, TOLERANCE, settings);
    masters.into().edit(settings, |job| {
        let tolerance = tolerance.as_ref().map_err(Error::clone)?;
        refit(job, tolerance, |tolerance| convert_all(job, options.to, tolerance))
    })
}

fn convert_all(job: &Job, to: Degree, tolerance: &Tolerance) -> Result<Draft, Error> {
    let is_foreign = |segment: &EditSegment| match to {
        Degree::Cubic => matches!(segment.handles, Handles::One(_)),
        Degree::Quadratic => matches!(segment.handles, Handles::Two(..)),
    };
    let foreign_kind = if to == Degree::Cubic { PointKind::Quadratic } else { PointKind::Cubic };
    let mut drafts = EditMasters::of(job.outlines);
    let has_work = |contour: &EditContour| {
        contour.segments.iter().any(|l| is_foreign(l) || l.declared_kind == foreign_kind)
    };
    if !drafts[0].iter().any(has_work) {
        return Ok(Draft::same_shape(drafts, Report::default()));
    }
    if to == Degree::Cubic {
        to_cubic::start_at_extrema(&mut drafts);
    }
    let tolerances: Vec<_> = drafts.iter().map(|contours| tolerance.by_segment(contours)).collect();
    let between = drift::between(job);
    let mut report = Report::default();
    for index in 0..drafts[0].len() {
        let contours: Vec<&EditContour> = drafts.iter().map(|contours| &contours[index]).collect();
        let limits = Limits {
            tolerances: tolerances.iter().map(|by_contour| &by_contour[index][..]).collect(),
            widest: tolerance.fit,
            noise: round::step(contours[0], &job.outlines[0], job.settings)
                .filter(|_| !tolerance.is_tightened())
                .map_or(0.0, |step| FRAC_1_SQRT_2 * step),
            drift: drift_before_rounding(job, contours[0]),
            between: &between,
        };
        let mut segments = vec![Vec::new(); contours.len()];
        let mut segment = 0;
        while let Some(first) = contours[0].segments.get(segment) {
            if !is_foreign(first) {
                for (segments, contour) in segments.iter_mut().zip(&contours) {
                    segments.push(retyped(contour.segments[segment], foreign_kind));
                }
                segment += 1;
                continue;
            }
            let stretches = match to {
                Degree::Cubic => to_cubic::spline(&contours, segment, &limits),
                Degree::Quadratic => vec![to_quadratic::cubic(&contours, segment, &limits)?],
            };
            for Converted { replaces, runs, distance } in stretches {
                for ((segments, contour), run) in segments.iter_mut().zip(&contours).zip(runs) {
                    segments
                        .extend(successors(&contour.segments[segment..segment + replaces], &run));
                }
                report.distance = report.distance.max(distance);
                segment += replaces;
            }
        }
        let whole = 0..contours[0].segments.len();
        drafts.splice(index, whole, |master, _| std::mem::take(&mut segments[master]));
    }
    Ok(Draft::same_shape(drafts, report))
}

/// A curve with too few handles is typed as what it is, if its type is the one that has to go.
fn retyped(segment: EditSegment, foreign: PointKind) -> EditSegment {
    match segment.handles {
        Handles::None if segment.declared_kind == foreign => {
            EditSegment { declared_kind: PointKind::Line, ..segment }
        }
        Handles::One(_) => EditSegment { declared_kind: PointKind::Quadratic, ..segment },
        _ => segment,
    }
}

/// The points inside the run are implied wherever the finish finds that they can be.
fn successors(old: &[EditSegment], run: &[PathSeg]) -> Vec<EditSegment> {
    let segment = |&curve: &PathSeg| {
        let start = EditPoint { smooth: true, ..EditPoint::new(kurbo::ParamCurve::start(&curve)) };
        EditSegment { implied: true, ..EditSegment::new(start, curve) }
    };
    let mut new: Vec<EditSegment> = run.iter().map(segment).collect();
    EditSegment::inherit_points_from(&mut new, old);
    new
}
