//! Moving every edge outward or inward.

mod keep_points;
mod options;

use crate::finish::{Draft, finish};
use crate::masters::EditMasters;
use crate::sweep::amounts::edit_by_amounts;
use crate::sweep::grow::plan_spines;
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
    edit_by_amounts(masters.into(), settings, &|job, amounts| {
        let sweep = Sweep::new(job, options.join, options.miter_limit, options.tolerance)?;
        let distances = amounts.of(job, "distance", &options.distance)?;
        if distances.iter().all(|distance| *distance == 0.0) {
            return Ok(Edit::default());
        }
        let pens: Vec<Pen> = distances.into_iter().map(Pen::circle).collect();
        if options.keep_points {
            let mut report = Report::default();
            let mut drafts = Vec::with_capacity(pens.len());
            for (master, pen) in pens.iter().enumerate() {
                let job = job.alone(master);
                let alone = Sweep::new(&job, options.join, options.miter_limit, options.tolerance)?;
                let (contours, distance) = keep_points::offset(&alone, *pen)?;
                report.distance = report.distance.max(distance);
                drafts.push(contours);
            }
            return finish(
                job,
                Draft::requested(EditMasters::new(drafts), report).keeping_segments(),
            );
        }
        sweep.edit(&|resolver| plan_spines(&sweep, resolver, &pens))
    })
}
