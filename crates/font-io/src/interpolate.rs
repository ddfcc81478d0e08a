//! A glyph between its masters.

use outline_ops::glyph;

use crate::Glyph;

/// The glyph at a normalised location, as a variable font shows it.
///
/// `None` if the masters are not compatible, none is the default, or two share a location.
/// Anchors are those of the first master, and a glyph that is empty in another is absent there.
pub fn interpolated(masters: &[Glyph], locations: &[Vec<f64>], at: &[f64]) -> Option<Glyph> {
    let drawings: Vec<glyph::Glyph> = masters.iter().cloned().map(Into::into).collect();
    let mut between = masters.first()?.clone();
    between.set_drawing(glyph::interpolated(&drawings, locations, at)?);
    Some(between)
}
