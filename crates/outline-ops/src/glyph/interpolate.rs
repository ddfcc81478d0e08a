//! A glyph between its masters.

use kurbo::Affine;

use super::model::{Glyph, Master};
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

/// Like [`interpolated`], but masters whose [regions](Master::support) a compiled font fixes blend
/// by those.
pub fn instance(masters: &[Master], at: &[f64]) -> Option<Glyph> {
    let glyphs = Vec::from_iter(masters.iter().map(|master| &master.glyph));
    if !has_supports(masters) {
        let locations = Vec::from_iter(masters.iter().map(|master| master.location.clone()));
        return interpolated(&Vec::from_iter(glyphs.into_iter().cloned()), &locations, at);
    }
    let weights = variation_model(masters)?.weights(at);
    let advance = glyphs.iter().zip(&weights).map(|(own, weight)| weight * own.advance).sum();
    Some(Glyph { advance, ..blended(&glyphs, &weights) })
}

/// How these masters blend, or `None` if they do not.
pub fn variation_model(masters: &[Master]) -> Option<VariationModel> {
    let first = &masters.first()?.glyph;
    let (locations, supports): (Vec<_>, Vec<_>) =
        masters.iter().map(|own| (own.location.clone(), own.support.clone())).unzip();
    let model = VariationModel::of(&locations, if has_supports(masters) { &supports } else { &[] });
    model.filter(|_| masters.iter().all(|own| own.glyph.interpolates_with(first)))
}

fn has_supports(masters: &[Master]) -> bool {
    masters.iter().all(|master| !master.support.is_empty())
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
