//! A glyph between its masters.

use kurbo::{Affine, Point};
use outline_ops::VariationModel;

use crate::Glyph;

/// The glyph at a normalised location, as a variable font shows it.
///
/// `None` if the masters are not compatible, none is the default, or two share a location.
/// Anchors are those of the first master.
pub fn interpolated(masters: &[Glyph], locations: &[Vec<f64>], at: &[f64]) -> Option<Glyph> {
    let mut glyph = masters.first()?.clone();
    if !masters.iter().all(|master| master.interpolates_with(&glyph)) {
        return None;
    }
    let weights = VariationModel::new(locations).ok()?.weights(at);
    let blend = |value: &dyn Fn(&Glyph) -> f64| -> f64 {
        masters.iter().zip(&weights).map(|(master, weight)| weight * value(master)).sum()
    };
    glyph.advance = blend(&|master| master.advance);
    for (index, contour) in glyph.outline.contours.iter_mut().enumerate() {
        for (number, point) in contour.points.iter_mut().enumerate() {
            let place = |master: &Glyph| master.outline.contours[index].points[number].at;
            point.at =
                Point::new(blend(&|master| place(master).x), blend(&|master| place(master).y));
        }
    }
    for (index, component) in glyph.components.iter_mut().enumerate() {
        component.transform = Affine::new(std::array::from_fn(|number| {
            blend(&|master| master.components[index].transform.as_coeffs()[number])
        }));
    }
    Some(glyph)
}
