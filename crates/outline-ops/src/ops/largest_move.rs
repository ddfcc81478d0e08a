//! Where an edit moved the ink most.

use kurbo::{ParamCurve, Point};

use super::kept_points::ink;
use crate::finish::curves_of;
use crate::geometry::departure::reach;
use crate::geometry::segment_index::SegmentIndex;
use crate::outline::EditContour;
use crate::{Error, Outline};

/// The ends of the longest way from one outline's edge to the other's: first the end on `before`.
///
/// Edges inside the ink do not count, as their loss moves nothing, but open contours do. There is
/// no such way if an outline is empty or both have the same edge.
///
/// # Errors
///
/// Those of [`remove_overlap`](crate::remove_overlap()).
///
/// # Examples
///
/// ```
/// use outline_ops::{Outline, kurbo::BezPath, largest_move};
///
/// let drawn = |path| Outline::from(&BezPath::from_svg(path).unwrap());
/// let ends = largest_move(&drawn("M0,0 H90 V50 H0 Z"), &drawn("M0,0 H90 V50 L45,80 L0,50 Z"))?;
/// assert_eq!(ends.map(|ends| ends.map(|at| at.round())), Some([(45.0, 50.0).into(), (45.0, 80.0).into()]));
/// # Ok::<(), outline_ops::Error>(())
/// ```
pub fn largest_move(before: &Outline, after: &Outline) -> Result<Option<[Point; 2]>, Error> {
    /// In font units: less than the two decimals in which a distance is shown.
    const PRECISION: f64 = 0.004;
    let edge = |outline: &Outline| {
        outline.validate()?;
        let contours = EditContour::all(outline);
        let mut edge = ink(&contours)?;
        edge.extend(contours.into_iter().filter(|own| !own.is_closed()));
        Ok::<_, Error>(curves_of(&edge))
    };
    let edges = [edge(before)?, edge(after)?];
    let mut longest: Option<(f64, [Point; 2])> = None;
    for side in [0, 1] {
        let (own, other) = (&edges[side], &edges[1 - side]);
        let middle = reach(own, other, PRECISION).at;
        // The search ends near a corner, and never on it.
        let corners = own.iter().flat_map(|curve| [curve.start(), curve.end()]);
        let index = (!other.is_empty()).then(|| SegmentIndex::new(other));
        for at in middle.into_iter().chain(corners) {
            let Some((foot, _)) = index.as_ref().and_then(|index| index.nearest(at)) else { break };
            if foot.distance > longest.map_or(PRECISION, |(distance, _)| distance) {
                let ends = if side == 0 { [at, foot.point] } else { [foot.point, at] };
                longest = Some((foot.distance, ends));
            }
        }
    }
    Ok(longest.map(|(_, ends)| ends))
}
