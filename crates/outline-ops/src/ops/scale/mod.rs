//! A change of size that keeps the stems.

mod options;

use kurbo::Affine;

use super::embolden::embolden;
use super::kept_points::finish_with_points;
use super::restored::{Restoring, restored};
use crate::sweep::amounts::edit_by_amounts;
use crate::{Amount, Edit, Error, Masters, Report, Settings};
pub use options::Scale;

/// Beyond these factors the stems would not fit the letter, or would be lost in it.
const FACTORS: std::ops::RangeInclusive<f64> = 0.05..=20.0;

/// Scales about the origin, and gives every stroke the thickness that it had. The result has the
/// points of its source, and so interpolates with it.
///
/// The top and the bottom are those of the scaled outline. The caller scales the advance, and adds
/// `stem_x` to it.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for amounts
/// that are out of range or not one for each master, and [`Error::TooComplex`] beyond a stated limit.
///
/// # Examples
///
/// ```
/// use outline_ops::{Outline, Scale, Settings, kurbo::BezPath, scale};
///
/// let letter = |path| Outline::from(&BezPath::from_svg(path).unwrap());
/// let wide = letter("M50,0 H550 V60 H150 V700 H50 Z");
/// let edit = scale(&wide, &Scale::by(0.8, 1.0), &Settings::default())?;
/// assert_eq!(edit.outline(), Some(&letter("M30,0 H446 V60 H130 V700 H30 Z")));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn scale<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Scale,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    let masters = masters.into();
    let mut edit = resize(masters, options, settings)?;
    let resized: Vec<_> = (masters.outlines().iter().enumerate())
        .map(|(master, own)| edit.change(master).map_or(own, |change| &change.outline).clone())
        .collect();
    let weight = options.added_weight();
    let (changes, report) =
        embolden(masters.with_outlines(&resized), &weight, settings)?.into_parts();
    // Both steps keep every point in its place in the lists, so the origins of either are right.
    edit.changes.resize(masters.count(), None);
    edit.changes.iter_mut().zip(changes).for_each(|(own, new)| *own = new.or(own.take()));
    edit.report.distance += report.distance;
    edit.report.notes.extend(
        report
            .notes
            .into_iter()
            .filter(|note| !edit.report.notes.contains(note))
            .collect::<Vec<_>>(),
    );
    Ok(edit)
}

/// [`scale`] without the weight that it adds.
pub(crate) fn resize(
    masters: Masters,
    options: &Scale,
    settings: &Settings,
) -> Result<Edit, Error> {
    edit_by_amounts(masters, settings, &|job, amounts| {
        let factors = |option, amount: &Amount| {
            let all = amounts.of(job, option, amount)?;
            let refusal = || Error::option(option, "must be a factor from 0.05 to 20");
            all.iter().all(|own| FACTORS.contains(own)).then_some(all).ok_or_else(refusal)
        };
        let (x, y) = (factors("x", &options.x)?, factors("y", &options.y)?);
        amounts.of(job, "stem_x", &options.stem_x).and(amounts.of(
            job,
            "stem_y",
            &options.stem_y,
        ))?;
        let advances =
            options.advance.as_ref().map(|own| amounts.of(job, "advance", own)).transpose()?;
        if x.iter().chain(&y).all(|factor| *factor == 1.0) {
            return Ok(Edit::default());
        }
        let plan = |master: usize| Restoring {
            transform: Affine::scale_non_uniform(x[master], y[master]),
            kept: &|_| 1.0,
            advance: advances.as_ref().map(|all| x[master] * all[master]),
        };
        let mut report = Report::default();
        let moved = restored(job, &(0..x.len()).map(plan).collect::<Vec<_>>(), &mut report)?;
        finish_with_points(job, moved, report)
    })
}
