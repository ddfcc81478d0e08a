//! A glyph between its masters.

use kurbo::Affine;

use super::model::Glyph;
use crate::VariationModel;
use crate::masters::drift::blend_outlines;

/// The glyph at a normalised location, as a variable font shows it.
///
/// A glyph that is empty in a master other than the first is absent there, but its advance counts.
/// Anchors are those of the first master. `None` if the masters are not compatible, none is the
/// default, or two share a location.
pub fn interpolated(masters: &[Glyph], locations: &[Vec<f64>], at: &[f64]) -> Option<Glyph> {
    let mut glyph = masters.first()?.clone();
    let weights = VariationModel::new(locations).ok()?.weights(at);
    glyph.advance = masters.iter().zip(&weights).map(|(master, w)| w * master.advance).sum();

    let is_drawn = |(master, _): &(&Glyph, &Vec<f64>)| glyph.is_empty() || !master.is_empty();
    let (drawn, places): (Vec<&Glyph>, Vec<&Vec<f64>>) =
        masters.iter().zip(locations).filter(is_drawn).unzip();
    if !drawn.iter().all(|master| master.interpolates_with(&glyph)) {
        return None;
    }
    let weights = match drawn.len() == masters.len() {
        true => weights,
        false => {
            VariationModel::new(&Vec::from_iter(places.into_iter().cloned())).ok()?.weights(at)
        }
    };

    Some(Glyph { advance: glyph.advance, ..blended(&drawn, &weights) })
}

/// Compatible masters, blended. All but the coordinates, and the anchors, are the first one's.
pub(super) fn blended(drawn: &[&Glyph], weights: &[f64]) -> Glyph {
    let outlines: Vec<_> = drawn.iter().map(|master| &master.outline).collect();
    let mut glyph = Glyph { outline: blend_outlines(weights, &outlines), ..drawn[0].clone() };
    for (index, component) in glyph.components.iter_mut().enumerate() {
        component.transform = Affine::new(std::array::from_fn(|coefficient| {
            let value =
                |master: &Glyph| master.components[index].transform.as_coeffs()[coefficient];
            drawn.iter().zip(weights).map(|(master, weight)| weight * value(master)).sum()
        }));
    }
    glyph
}
