//! Moving every edge outward or inward.

mod options;

use super::kept_points::{APART, distance, finish_with_points, ink, keep_joins_smooth};
use super::selection::on_contours;
use crate::displace::{Displacement, EdgePoint, Limits, Step};
use crate::masters::{EditMasters, Job};
use crate::sweep::amounts::{Amounts, edit_by_amounts};
use crate::sweep::grow::{ink_on_left, plan_spines};
use crate::sweep::pen::Pen;
use crate::sweep::pipeline::Sweep;
use crate::{Edit, Error, Masters, Report, Settings};
pub use options::Offset;

/// Moves every edge of the ink outward, or inward if the distance is negative.
///
/// Overlaps are offset as the ink that they make. Counters that close and stems that collapse are
/// removed, and a glyph of which nothing is left comes out empty, with a note. Lines stay lines and
/// quadratics quadratic, tags follow their points, and open contours pass through.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for
/// distances that are out of range or not one for each master, [`Error::TooComplex`] beyond a
/// stated limit, and [`Error::Unsolved`] if no result passes the checks.
///
/// # Examples
///
/// ```
/// use outline_ops::{Offset, Outline, Settings, kurbo::BezPath, offset};
///
/// let square = |path| Outline::from(&BezPath::from_svg(path).unwrap());
/// let (source, settings) = (square("M0,0 H100 V100 H0 Z"), Settings::default());
/// let edit = offset(&source, &Offset::by(10.0), &settings)?;
/// assert_eq!(edit.outline(), Some(&square("M-10,-10 H110 V110 H-10 Z")));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn offset<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Offset,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let run = |job: &Job, amounts: Amounts| {
        let sweep = Sweep::new(job, options.join, options.miter_limit, options.tolerance)?;
        let distances = amounts.of(job, "distance", &options.distance)?;
        if distances.iter().all(|distance| *distance == 0.0) {
            return Ok(Edit::default());
        }
        let pens: Vec<Pen> = distances.into_iter().map(Pen::circle).collect();
        if options.keep_points {
            return with_source_points(job, options, &pens);
        }
        sweep.edit(&|resolver| plan_spines(&sweep, resolver, &pens))
    };
    edit_by_amounts(masters.into(), settings, &|job, amounts| {
        on_contours(job, options.contours.as_deref(), &|job| run(job, amounts))
    })
}

/// Moves the points of each master, and measures how far its ink then is from the true offset.
fn with_source_points(job: &Job, options: &Offset, pens: &[Pen]) -> Result<Edit, Error> {
    let (source, mut report) = (EditMasters::of(job.outlines), Report::default());
    let mut limits = Limits::none(job.settings);
    (limits.miter, limits.narrowest) =
        (Some(options.miter_limit), Some(job.settings.scaled(APART)));
    let mut moved = Vec::new();
    for (contours, pen) in source.iter().zip(pens) {
        let step = |point: EdgePoint| Step { pen: pen.touch(point.normal).0, ..Step::default() };
        moved.push(Displacement::new(contours, &ink_on_left(contours), &step, limits).solve()?);
    }
    let mut moved = EditMasters::new(moved);
    keep_joins_smooth(job, &source, &mut moved);
    for (master, (contours, &pen)) in moved.iter().zip(pens).enumerate() {
        let job = job.alone(master);
        let sweep = Sweep::new(&job, options.join, options.miter_limit, options.tolerance)?;
        let (truth, fit) = sweep.solve(&|resolver| plan_spines(&sweep, resolver, &[pen]))?;
        let own = distance(&ink(contours)?, &ink(&truth[0])?, job.settings);
        report.distance = report.distance.max(own + fit.distance);
    }
    finish_with_points(job, moved, report)
}
