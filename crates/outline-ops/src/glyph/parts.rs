//! How the parts of a composite lie to each other. Most lie apart, which their boxes show.

use kurbo::{Affine, Point, Rect};

use crate::{BooleanOp, Combine, Error, Join, Offset, Outline, Settings};

/// Comparing every two boxes is quick for up to this many parts.
const FEW_PARTS: usize = 64;

/// A change of scale below this is no scaling. A TTF stores a rotation ten times as finely.
const MIN_SCALING: f64 = 1e-3;

pub(super) fn control_box(part: &Outline) -> Option<Rect> {
    let mut points = part.contours.iter().flat_map(|contour| &contour.points).map(|point| point.at);
    let first = points.next()?;
    Some(points.fold(Rect::from_points(first, first), |all, point| all.union_pt(point)))
}

/// The parts whose box meets another's, once all have grown by `margin`.
fn with_neighbours<'a>(parts: impl Iterator<Item = &'a Outline>, margin: f64) -> Vec<&'a Outline> {
    let boxed: Vec<_> =
        parts.filter_map(|part| Some((part, control_box(part)?.inflate(margin, margin)))).collect();
    let has_neighbour = |ours: Rect| {
        boxed.len() > FEW_PARTS
            || boxed.iter().filter(|(_, other)| other.overlaps(ours)).count() > 1
    };
    boxed.iter().filter(|(_, ours)| has_neighbour(*ours)).map(|&(part, _)| part).collect()
}

/// Where components overlap each other or a glyph's own contours.
pub(super) fn overlaps(own: &Outline, components: &[Outline]) -> Result<Vec<Point>, Error> {
    if components.is_empty() {
        return Ok(Vec::new());
    }
    let close = with_neighbours(std::iter::once(own).chain(components), 0.0);
    let close: Vec<Outline> = close.into_iter().cloned().collect();
    if close.is_empty() { Ok(Vec::new()) } else { crate::parts_overlap(&close) }
}

/// Whether a component's transform changes lengths, and so the distance by which its base is offset.
pub(super) fn is_scaled(transform: Affine) -> bool {
    let [xx, xy, yx, yy, ..] = transform.as_coeffs();
    let changes = [xx.hypot(xy) - 1.0, yx.hypot(yy) - 1.0, xx * yx + xy * yy];
    changes.iter().any(|change| change.abs() > MIN_SCALING)
}

/// Whether parts that lie apart overlap once each is offset by itself, by this master's distance.
pub(super) fn grow_together(
    parts: &[Outline],
    offset: &Offset,
    master: usize,
    settings: &Settings,
) -> Result<bool, Error> {
    let Some(distance) = offset.distance.of(master).filter(|distance| *distance > 0.0) else {
        return Ok(false);
    };
    let offset = Offset { distance: distance.into(), contours: None, ..offset.clone() };
    let reach = distance
        * if matches!(offset.join, Join::Miter | Join::MiterOrBevel) {
            offset.miter_limit + 1.0
        } else {
            1.0
        };
    let mut grown = Vec::new();
    for part in with_neighbours(parts.iter(), reach) {
        grown.push(crate::offset(part, &offset, settings)?.outline().unwrap_or(part).clone());
    }
    Ok(!overlaps(&Outline::default(), &grown)?.is_empty())
}

/// Whether a part has ink in common with one of the others, whichever way they run.
pub(super) fn shares_ink<'a>(
    part: &Outline,
    others: impl IntoIterator<Item = &'a Outline>,
) -> Result<bool, Error> {
    let Some(ours) = control_box(part) else { return Ok(false) };
    let is_near = |other: &&Outline| control_box(other).is_some_and(|theirs| theirs.overlaps(ours));
    for other in others.into_iter().filter(is_near) {
        let options = Combine::new(BooleanOp::Intersection, other.clone());
        let edit = crate::combine(part, &options, &Settings::unrounded())?;
        let mut common = edit.outline().unwrap_or(part).contours.iter();
        if common.any(|contour| contour.is_closed() && contour.points.len() > 1) {
            return Ok(true);
        }
    }
    Ok(false)
}
