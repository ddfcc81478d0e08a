//! Offsets, emboldening and strokes.
//!
//! A `pen` follows each `spine`. Its `parallel` curves and each `corner` go into a `ring`, whose
//! small loops `trim` cuts out; that is one master's `draft`. `assemble` gives the masters' drafts
//! one structure and has `fitting` draw them, and `sweep` leaves the rest to the boolean engine.

mod amounts;
mod assemble;
mod corner;
mod curve;
mod draft;
mod embolden;
mod fitting;
mod gentle;
mod grow;
mod keep_points;
mod measure;
mod options;
mod parallel;
mod pen;
mod ring;
mod spine;
mod stretch;
mod stroke;
mod sweep;
mod tidy;
mod trim;
mod warp;

use crate::finish::finish_in_structure;
use crate::{Edit, Error, Masters, Report, Settings};
use amounts::Amounts;
pub use curve::offset_curve;
pub use options::{Amount, Cap, Embolden, Join, Offset, Stroke, Taper, WidthAt};
use pen::Pen;
use sweep::Sweep;

/// Moves every edge of the ink outward, or inward if the distance is negative.
///
/// Overlaps are offset as the ink that they make. Counters that close and stems that collapse are
/// removed, and a glyph of which nothing is left comes out empty, with a note. Lines stay lines and
/// quadratics quadratic, tags follow their points, and open contours pass through.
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
    edit(masters.into(), settings, &|job, amounts| {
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
                let (chains, distance) = keep_points::offset(&alone, *pen)?;
                report.distance = report.distance.max(distance);
                drafts.push(chains);
            }
            return Ok(finish_in_structure(job, drafts, report));
        }
        sweep.edit(&|resolver| grow::plan(&sweep, resolver, &pens))
    })
}

/// Makes upright stems thicker by `x` and level strokes by `y`, and keeps the baseline, the heights,
/// their overshoots and the side bearings.
///
/// The caller then adds [`Embolden::advance_change`] to the advance, and moves the anchors with
/// [`Embolden::moved_anchor`].
///
/// ```
/// use outline_ops::{Embolden, Outline, Settings, embolden, kurbo::BezPath};
///
/// let letter = |path| Outline::from(&BezPath::from_svg(path).unwrap());
/// let (light, options) = (letter("M50,0 H400 V30 H80 V700 H50 Z"), Embolden::by(40.0, 20.0));
/// let edit = embolden(&light, &options, &Settings::default())?;
/// assert_eq!(edit.outline(), Some(&letter("M50,0 H440 V50 H120 V700 H50 Z")));
/// assert_eq!(options.advance_change(0), 40.0);
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn embolden<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Embolden,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    edit(masters.into(), settings, &|job, amounts| embolden::run(job, options, amounts))
}

/// Replaces each contour, open or closed, by the ink that a nib leaves along it.
///
/// Strokes that overlap are united. Lone points pass through, and a width of zero changes nothing.
///
/// ```
/// use outline_ops::{Outline, Settings, Stroke, kurbo::BezPath, stroke};
///
/// let drawn = |path| Outline::from(&BezPath::from_svg(path).unwrap());
/// let (dash, settings) = (drawn("M0,0 H100"), Settings::default());
/// let edit = stroke(&dash, &Stroke::of_width(20.0), &settings)?;
/// assert_eq!(edit.outline(), Some(&drawn("M0,-10 H100 V10 H0 Z")));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn stroke<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Stroke,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    edit(masters.into(), settings, &|job, amounts| stroke::run(job, options, amounts))
}

fn edit(
    masters: Masters,
    settings: &Settings,
    operation: &dyn Fn(&crate::family::Job, Amounts) -> Result<Edit, Error>,
) -> Result<Edit, Error> {
    let amounts = Amounts { masters: masters.count() };
    masters.edit(settings, |job| operation(job, amounts))
}
