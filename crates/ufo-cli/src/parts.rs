//! How the parts of a composite lie to each other. Most lie apart, which their boxes show.

use font_io::Error;
use kurbo::{Affine, Point, Rect};
use outline_ops::{BooleanOp, Combine, Join, Offset, Outline, Settings};

use crate::task::failure;

/// Comparing every two boxes is quick for up to this many parts.
const FEW: usize = 64;

fn control_box(part: &Outline) -> Option<Rect> {
    let mut points = part.contours.iter().flat_map(|contour| &contour.points).map(|point| point.at);
    let first = points.next()?;
    Some(points.fold(Rect::from_points(first, first), |all, point| all.union_pt(point)))
}

/// The parts whose box meets another's, once all have grown by `margin`.
fn crowded<'a>(parts: impl Iterator<Item = &'a Outline>, margin: f64) -> Vec<&'a Outline> {
    let boxed: Vec<_> =
        parts.filter_map(|part| Some((part, control_box(part)?.inflate(margin, margin)))).collect();
    let has_neighbour = |ours: Rect| {
        boxed.len() > FEW || boxed.iter().filter(|(_, other)| other.overlaps(ours)).count() > 1
    };
    boxed.iter().filter(|(_, ours)| has_neighbour(*ours)).map(|&(part, _)| part).collect()
}

/// Where components overlap each other or a glyph's own contours.
pub fn overlaps(own: &Outline, components: &[Outline]) -> Result<Vec<Point>, Error> {
    if components.is_empty() {
        return Ok(Vec::new());
    }
    let close = crowded(std::iter::once(own).chain(components), 0.0);
    let close: Vec<Outline> = close.into_iter().cloned().collect();
    if close.is_empty() {
        Ok(Vec::new())
    } else {
        outline_ops::parts_overlap(&close).map_err(failure)
    }
}

/// Whether a component's transform changes lengths, and so the distance by which its base is offset.
pub fn is_scaled(transform: Affine) -> bool {
    /// A TTF stores a rotation with 14 bits, ten times as finely as this.
    const UNSEEN: f64 = 1e-3;
    let [xx, xy, yx, yy, ..] = transform.as_coeffs();
    let changes = [xx.hypot(xy) - 1.0, yx.hypot(yy) - 1.0, xx * yx + xy * yy];
    changes.iter().any(|change| change.abs() > UNSEEN)
}

/// Whether parts that lie apart overlap once each is offset by itself.
pub fn grow_together(
    parts: &[Outline],
    offset: &Offset,
    settings: &Settings,
) -> Result<bool, Error> {
    let distance = offset.distance.of(0).unwrap_or(0.0);
    let reach = distance * if offset.join == Join::Miter { offset.miter_limit + 1.0 } else { 1.0 };
    let mut grown = Vec::new();
    for part in crowded(parts.iter(), reach).into_iter().filter(|_| distance > 0.0) {
        let edit = outline_ops::offset(part, offset, settings).map_err(failure)?;
        grown.push(edit.outline().unwrap_or(part).clone());
    }
    Ok(!overlaps(&Outline::default(), &grown)?.is_empty())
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
