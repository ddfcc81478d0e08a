//! Putting new points on the grid.

use crate::outline::chain::{Chain, Handles, Node};
use crate::{Origin, Outline, Rounding, Settings};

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
            contours.sort_unstable();
            contours.dedup();
            Some(if contours.into_iter().all(is_whole) { 1.0 } else { FINE_STEP })
        }
    }
}

/// Rounds every point that is not where the source has it, and returns how far the shape moved.
pub(crate) fn to_grid(chains: &mut [Chain], source: &Outline, settings: &Settings) -> f64 {
    let mut moved: f64 = 0.0;
    for chain in chains {
        let Some(step) = step(chain, source, settings) else { continue };
        let mut snap = |node: &mut Node| {
            let kept = matches!(node.origin,
                Origin::Point(id) if source.point(id).is_some_and(|point| point.at == node.at));
            if !kept {
                let per_unit = step.recip();
                let at = ((node.at.to_vec2() * per_unit).round()).to_point();
                let at = kurbo::Point::new(at.x / per_unit, at.y / per_unit);
                moved = moved.max(at.distance(node.at));
                node.at = at;
            }
        };
        for link in &mut chain.links {
            if !link.implied {
                snap(&mut link.start);
            }
            match &mut link.handles {
                Handles::None => {}
                Handles::One(a) => snap(a),
                Handles::Two(a, b) => [a, b].into_iter().for_each(&mut snap),
            }
        }
        chain.end.iter_mut().for_each(snap);
    }
    moved
}
