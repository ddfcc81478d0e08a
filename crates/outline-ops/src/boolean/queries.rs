//! Questions about ink that change nothing.

use kurbo::{ParamCurve, Point};

use super::drawing::source;
use super::engine::{self, Ink, Loop, Nesting, Role, Source, solve, winding_at};
use super::operations::source_of;
use super::resolve;
use crate::outline::chain::Chain;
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
pub fn overlaps(outline: &Outline) -> Result<bool, Error> {
    outline.validate()?;
    let source = source_of(outline, |_| Role::Subject);
    Ok(!solve(&source, Ink::NonZero)?.is_source(&source, Ink::NonZero))
}

/// The places at which parts of a glyph, such as its own contours and its components, overlap each
/// other. Overlaps within one part do not count.
pub fn parts_overlap(parts: &[Outline]) -> Result<Vec<Point>, Error> {
    let mut chains = Vec::new();
    for part in parts {
        part.validate()?;
        let own = Chain::all(part);
        chains.extend(resolve(&own, Ink::NonZero)?.unwrap_or(own));
    }
    overlap_places(&chains)
}

/// Where overlap removal would join contours, and the start of each that it would drop.
pub(crate) fn overlap_places(chains: &[Chain]) -> Result<Vec<Point>, Error> {
    overlap_places_among(chains, &|_| true)
}

/// [`overlap_places`], as if only the chosen chains were there.
pub(crate) fn overlap_places_among(
    chains: &[Chain],
    is_chosen: &dyn Fn(usize) -> bool,
) -> Result<Vec<Point>, Error> {
    let source: Source =
        source(chains, |chain| if is_chosen(chain) { Role::Subject } else { Role::Bystander });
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

/// How each chain lies among the others. An open one has the default.
pub(crate) fn nesting(chains: &[Chain]) -> Result<Vec<Nesting>, Error> {
    engine::nesting(&source(chains, |_| Role::Subject))
}
