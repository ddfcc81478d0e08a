//! How the components of a glyph move up or down when their bases are emboldened.
//!
//! A base keeps those of its heights that matter where it stands alone. In a composite others may
//! matter: the period keeps its bottom, but as the upper dot of a colon it must keep its top.

use super::components::placed_components;
use super::error::Error;
use super::font::Font;
use super::model::Master;
use crate::Outline;
use crate::geometry::extrema::ink_box;
use crate::ops::embolden::{Lines, Stance};

/// The bottom and the top of the closed contours.
pub(super) fn span<'a>(parts: impl IntoIterator<Item = &'a Outline>) -> Option<[f64; 2]> {
    ink_box(parts).map(|extent| [extent.y0, extent.y1])
}

/// How far each component rises, in halves of what a horizontal stroke gains.
pub(super) fn rises(font: &dyn Font, master: &Master, lines: Lines) -> Result<Vec<f64>, Error> {
    let (glyph, placed) = (&master.glyph, placed_components(font, master)?);
    let spans: Vec<Option<[f64; 2]>> = placed.iter().map(|part| span([part])).collect();
    let own = span([&glyph.outline]);
    let whole = span(placed.iter().chain([&glyph.outline])).map(|whole| lines.stance(whole));
    let rise = |(component, here): (&super::Component, &Option<[f64; 2]>)| {
        let ([bottom, top], [_, skew, _, scale, _, offset]) =
            ((*here)?, component.transform.as_coeffs());
        if skew != 0.0 || scale == 0.0 || font.is_edited(&component.base) == Some(false) {
            return None;
        }
        let [a, b] = [bottom, top].map(|y| (y - offset) / scale);
        let alone = lines.stance([a.min(b), a.max(b)]);
        let is_below =
            |other: &&[f64; 2]| other[1] <= bottom && lines.stance(**other) == Stance::Accent;
        let wanted = match lines.stance([bottom, top]) {
            _ if alone == Stance::Spans => return None,
            _ if whole == Some(Stance::Floats) => 0.0,
            Stance::Floats if Lines::is_on(lines.x_height, top) => -1.0,
            // Each accent below it has grown upward.
            Stance::Accent => {
                1.0 + 2.0 * spans.iter().chain([&own]).flatten().filter(is_below).count() as f64
            }
            Stance::Spans => return None,
            stance => stance.rise(),
        };
        Some(wanted * scale.abs() - alone.rise() * scale)
    };
    Ok(glyph.components.iter().zip(&spans).map(|part| rise(part).unwrap_or(0.0)).collect())
}
