//! Putting new points on the grid.

mod choice;
mod crossings;
mod grid;
mod moved;
#[cfg(test)]
mod tests;

use crate::outline::chain::Chain;
use crate::{Origin, Outline, Rounding, Settings};
use choice::Choice;
pub(crate) use crossings::uncross;
use grid::{Grid, Slot};

/// The step of [`Rounding::Auto`] in a contour that is not on whole numbers: three decimals.
const FINE_STEP: f64 = 0.001;

/// The grid of a chain's new points, if it has one.
pub(crate) fn step(chain: &Chain, source: &Outline, settings: &Settings) -> Option<f64> {
    let is_whole = |contour: usize| {
        source.contours.get(contour).is_none_or(|c| c.points.iter().all(|p| p.at == p.at.round()))
    };
    match settings.round {
        Rounding::Grid(step) if settings.truetype => Some(step.round().max(1.0)),
        _ if settings.truetype => Some(1.0),
        Rounding::None => None,
        Rounding::Grid(step) => Some(step),
        Rounding::Auto => {
            let mut contours: Vec<usize> = chain.source.into_iter().collect();
            contours.extend(chain.links.iter().filter_map(|link| match link.start.origin {
                Origin::Point(id) => Some(id.contour),
                Origin::Segment { contour, .. } => Some(contour),
                Origin::New => None,
            }));
            fit_core::sort(&mut contours);
            contours.dedup();
            Some(if contours.into_iter().all(is_whole) { 1.0 } else { FINE_STEP })
        }
    }
}

/// Rounds every point that is not where the source has it, and returns how far the shape moved:
/// at most 0.71 of a step. Of the grid points within that limit it takes those that keep the shape
/// closest, smooth points smooth and level arms level. Implied points follow their handles.
pub(crate) fn to_grid(chains: &mut [Chain], source: &Outline, settings: &Settings) -> f64 {
    let mut distance = 0.0;
    if settings.round == Rounding::None && !settings.truetype {
        return distance;
    }
    for chain in chains {
        if Slot::all(chain).any(|slot| slot.new_node(chain, source).is_some())
            && let Some(step) = step(chain, source, settings)
        {
            let draft = chain.clone();
            Choice::new(chain, &draft, source, Grid::new(step), settings).settle();
            distance = moved::distance(&draft, chain, distance);
        }
    }
    distance
}
