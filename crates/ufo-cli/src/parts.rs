//! How the parts of a composite lie to each other. Most lie apart, which their boxes show.

use font_io::Error;
use kurbo::{Point, Rect};
use outline_ops::{BooleanOp, Combine, Outline, Settings};

use crate::task::failure;

/// Comparing every two boxes is quick for up to this many parts.
const FEW: usize = 64;

fn control_box(part: &Outline) -> Option<Rect> {
    let mut points = part.contours.iter().flat_map(|contour| &contour.points).map(|point| point.at);
    let first = points.next()?;
    Some(points.fold(Rect::from_points(first, first), |all, point| all.union_pt(point)))
}

/// Where components overlap each other or a glyph's own contours.
pub fn overlaps(own: &Outline, components: &[Outline]) -> Result<Vec<Point>, Error> {
    if components.is_empty() {
        return Ok(Vec::new());
    }
    let parts = std::iter::once(own).chain(components);
    let boxed: Vec<_> = parts.filter_map(|part| Some((part, control_box(part)?))).collect();
    let has_neighbour = |ours: Rect| {
        boxed.len() > FEW || boxed.iter().filter(|(_, other)| other.overlaps(ours)).count() > 1
    };
    let close = boxed.iter().filter(|(_, ours)| has_neighbour(*ours));
    let close: Vec<Outline> = close.map(|&(part, _)| part.clone()).collect();
    if close.is_empty() {
        Ok(Vec::new())
    } else {
        outline_ops::parts_overlap(&close).map_err(failure)
    }
}

/// Whether a part has ink in common with one of the others, whichever way they run.
pub fn shares_ink<'a>(
    part: &Outline,
    others: impl Iterator<Item = &'a Outline>,
) -> Result<bool, Error> {
    let Some(ours) = control_box(part) else { return Ok(false) };
    for other in
        others.filter(|other| control_box(other).is_some_and(|theirs| theirs.overlaps(ours)))
    {
        let mut options = Combine::default();
        (options.op, options.operands) = (BooleanOp::Intersection, vec![other.clone()]);
        let edit = outline_ops::combine(part, &options, &Settings::unrounded()).map_err(failure)?;
        let mut common = edit.outline().unwrap_or(part).contours.iter();
        if common.any(|contour| contour.is_closed() && contour.points.len() > 1) {
            return Ok(true);
        }
    }
    Ok(false)
}
