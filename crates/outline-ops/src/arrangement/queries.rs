//! Questions about ink that change nothing.

use kurbo::{ParamCurve, Point};

use super::rays::winding_at;
use super::solve::{Nesting, nesting_of, solve};
use super::source::{Ink, Role, Source, source_of, source_of_contours};
use super::trace::Loop;
use crate::outline::EditContour;
use crate::{Error, Outline};

impl Outline {
    /// Whether there is ink at a point. On the outline itself the answer may be either.
    ///
    /// ```
    /// use outline_ops::{Outline, kurbo::BezPath};
    ///
    /// let frame = Outline::from(&BezPath::from_svg("M0,0 H9 V9 H0 Z M3,3 V6 H6 V3 Z")?);
    /// assert!(frame.contains((1.0, 1.0)) && !frame.contains((4.0, 4.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn contains(&self, point: impl Into<Point>) -> bool {
        let closed = self.contours.iter().filter(|contour| contour.is_closed());
        winding_at(closed.flat_map(|contour| contour.segments()).map(|s| s.curve), point.into())
            != 0
    }
}

/// Whether [`remove_overlap`](crate::remove_overlap) would change an outline: whether some of it
/// runs where the ink has no edge, or crosses itself. Contours that only touch do not overlap.
///
/// # Errors
///
/// [`Error::InvalidOutline`] for points that form no outline, [`Error::TooComplex`] beyond a stated
/// limit, and [`Error::Unsolved`] if the boolean engine cannot decide.
pub fn overlaps(outline: &Outline) -> Result<bool, Error> {
    outline.validate()?;
    let source = source_of(outline, |_| Role::Subject);
    Ok(!solve(&source, Ink::NonZero)?.is_source(&source, Ink::NonZero))
}

/// Where overlap removal would join contours, and the start of each that it would drop.
pub(crate) fn overlap_places(contours: &[EditContour]) -> Result<Vec<Point>, Error> {
    overlap_places_among(contours, &|_| true)
}

/// [`overlap_places`], as if only the chosen contours were there.
pub(crate) fn overlap_places_among(
    contours: &[EditContour],
    is_chosen: &dyn Fn(usize) -> bool,
) -> Result<Vec<Point>, Error> {
    let source = source_among(contours, is_chosen);
    let mut is_kept: Vec<bool> =
        (0..source.len()).map(|contour| source.role(contour) != Role::Subject).collect();
    let mut places = Vec::new();
    for found in solve(&source, Ink::NonZero)?.loops {
        match found {
            Loop::Whole { contour, .. } => is_kept[contour] = true,
            Loop::Joined(runs) => {
                runs.iter().for_each(|run| is_kept[run.contour] = true);
                places.extend(runs.iter().map(|run| run.junction));
            }
        }
    }
    let dropped = (0..source.len()).filter(|&contour| !is_kept[contour]);
    places.extend(dropped.map(|contour| source.curves(contour)[0].start()));
    fit_core::sort_by(&mut places, |a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    places.dedup();
    Ok(places)
}

/// A place in each region where the chosen contours do more than touch. Most of their ink must run
/// one way.
pub(crate) fn crossing_places_among(
    contours: &[EditContour],
    is_chosen: &dyn Fn(usize) -> bool,
) -> Result<Vec<Point>, Error> {
    let source = source_among(contours, is_chosen);
    let area: f64 = (0..source.len()).map(|contour| source.area(contour)).sum();
    let place = |found: &Loop| match found {
        Loop::Whole { contour, .. } => source.curves(*contour)[0].start(),
        Loop::Joined(runs) => runs[0].junction,
    };
    let faulty = Ink::OtherThan(if area < 0.0 { -1 } else { 1 });
    Ok(solve(&source, faulty)?.loops.iter().map(place).collect())
}

fn source_among(contours: &[EditContour], is_chosen: &dyn Fn(usize) -> bool) -> Source {
    let role = |index: usize| if is_chosen(index) { Role::Subject } else { Role::Bystander };
    source_of_contours(contours, role)
}

/// How each contour lies among the others. An open one has the default.
pub(crate) fn nesting(contours: &[EditContour]) -> Result<Vec<Nesting>, Error> {
    nesting_of(&source_of_contours(contours, |_| Role::Subject))
}
