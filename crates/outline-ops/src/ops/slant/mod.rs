//! Leaning an outline without distorting its weight.

mod options;

use kurbo::Vec2;

use super::embolden::Lines;
use super::kept_points::finish_with_points;
use super::restored::{Restoring, restored};
use crate::sweep::amounts::edit_by_amounts;
use crate::{Edit, Error, Masters, Report, Settings};
pub use options::Slant;

/// No italic leans further, in degrees.
const STEEPEST: f64 = 45.0;

/// Shears the outline, and corrects the curved and diagonal strokes, which shearing makes thicker on
/// one side and thinner on the other. Stems keep their horizontal width.
///
/// The result has the points of its source, and so interpolates with it.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::InvalidOption`] for an angle
/// beyond 45°, and [`Error::TooComplex`] beyond a stated limit.
///
/// # Examples
///
/// ```
/// use outline_ops::{Outline, Settings, Slant, kurbo::BezPath, slant};
///
/// let letter = |path| Outline::from(&BezPath::from_svg(path).unwrap());
/// let (stem, options) = (letter("M0,0 H80 V700 H0 Z"), Slant::by(12.0).pivot(0.0));
/// let edit = slant(&stem, &options, &Settings::default())?;
/// assert_eq!(edit.outline(), Some(&letter("M0,0 H80 L229,700 H149 Z")));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn slant<'a>(
    masters: impl Into<Masters<'a>>,
    options: &Slant,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    if !(-STEEPEST..=STEEPEST).contains(&options.angle) {
        return Err(Error::option("angle", "must be from -45 to 45 degrees"));
    }
    let pivot = options.pivot.clone().unwrap_or(settings.scaled(0.5 * Lines::X_HEIGHT).into());
    edit_by_amounts(masters.into(), settings, &|job, amounts| {
        let pivots = amounts.of(job, "pivot", &pivot)?;
        if options.angle == 0.0 {
            return Ok(Edit::default());
        }
        // A stem has the cosine of its thickness across, and a horizontal stroke all. Others lie between.
        let (slope, cosine) = (options.angle.to_radians().tan(), options.angle.to_radians().cos());
        let kept = |normal: Vec2| {
            let upright = fit_core::vector::unit(Vec2::new(normal.x, normal.y + slope * normal.x));
            cosine * upright.x * upright.x + upright.y * upright.y
        };
        let plan =
            |pivot| Restoring { transform: options.transform(pivot), kept: &kept, advance: None };
        let mut report = Report::default();
        let moved = restored(job, &pivots.into_iter().map(plan).collect::<Vec<_>>(), &mut report)?;
        finish_with_points(job, moved, report)
    })
}
