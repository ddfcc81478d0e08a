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

/// Maps a coordinate, piece by piece. Beyond the map's ends the slope is 1.
pub(crate) fn mapped(map: &[(f64, f64)], value: f64) -> f64 {
    let by_input = |a: &&(f64, f64), b: &&(f64, f64)| a.0.total_cmp(&b.0);
    let below = map.iter().filter(|(input, _)| *input <= value).max_by(by_input);
    let above = map.iter().filter(|(input, _)| *input > value).min_by(by_input);
    match (below, above) {
        (Some(a), Some(b)) => a.1 + (b.1 - a.1) * (value - a.0) / (b.0 - a.0),
        (Some(end), None) | (None, Some(end)) => end.1 + (value - end.0),
        (None, None) => value,
    }
}

/// The name that Glyphs and glyphsLib give an intermediate layer at these design coordinates.
pub(crate) fn braced(values: &[f64]) -> String {
    format!(
        "{{{}}}",
        Vec::from_iter(values.iter().map(|value| (value + 0.0).to_string())).join(", ")
    )
}
