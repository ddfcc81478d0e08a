//! Putting new points on the grid.

use super::choice::Choice;
use super::grid::{Grid, PointSlot};
use super::moved;
use crate::outline::EditContour;
use crate::{Origin, Outline, Rounding, Settings};

/// The step of [`Rounding::Auto`] in a contour that is not on whole numbers: three decimals.
const FINE_STEP: f64 = 0.001;

/// The grid of a contour's new points, if it has one.
pub(crate) fn step(contour: &EditContour, source: &Outline, settings: &Settings) -> Option<f64> {
    let is_whole = |contour: usize| {
        source.contours.get(contour).is_none_or(|c| c.points.iter().all(|p| p.at == p.at.round()))
    };
    match settings.round {
        Rounding::Grid(step) if settings.truetype => Some(step.round().max(1.0)),
        _ if settings.truetype => Some(1.0),
        Rounding::None => None,
        Rounding::Grid(step) => Some(step),
        Rounding::Auto => {
            let mut sources: Vec<usize> = contour.source.into_iter().collect();
            sources.extend(contour.segments.iter().filter_map(
                |segment| match segment.start.origin {
                    Origin::Point(id) => Some(id.contour),
                    Origin::Segment { contour, .. } => Some(contour),
                    Origin::New => None,
                },
            ));
            fit_core::sort(&mut sources);
            sources.dedup();
            Some(if sources.into_iter().all(is_whole) { 1.0 } else { FINE_STEP })
        }
    }
}

/// Rounds every point that is not where the source has it, and returns how far the shape moved:
/// at most 0.71 of a step. Of the grid points within that limit it takes those that keep the shape
/// closest, smooth points smooth and horizontal arms level. Implied points follow their handles.
pub(crate) fn to_grid(contours: &mut [EditContour], source: &Outline, settings: &Settings) -> f64 {
    let mut distance = 0.0;
    if settings.round == Rounding::None && !settings.truetype {
        return distance;
    }
    for contour in contours {
        if PointSlot::all(contour).any(|slot| slot.new_point(contour, source).is_some())
            && let Some(step) = step(contour, source, settings)
        {
            let draft = contour.clone();
            Choice::new(contour, &draft, source, Grid::new(step), settings).optimize();
            distance = moved::distance(&draft, contour, distance);
        }
    }
    distance
}

/// For 1,000 units per em, the depth below which an extremum is the noise of arithmetic.
const NOISE: f64 = 1e-9;

/// An extremum no deeper than this gets no point: rounding would put it level with its neighbour.
pub(crate) fn least_depth(contour: &EditContour, source: &Outline, settings: &Settings) -> f64 {
    step(contour, source, settings).map_or(0.0, |step| step / 2.0).max(settings.scaled(NOISE))
}
