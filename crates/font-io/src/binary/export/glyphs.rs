//! A binary's glyphs as those of a source.

use kurbo::Affine;
use outline_ops::{Contour, Outline};
use read_fonts::TableProvider;
use read_fonts::types::GlyphId;

use crate::Glyph;
use crate::binary::error::Result;
use crate::binary::font::Binary;
use crate::binary::metrics::Metrics;
use crate::binary::overlap_flags::may_overlap;
use crate::glif::to_norad;

/// The glyph where a rasteriser draws it, and with the ink that a rasteriser gives it.
pub(in crate::binary) fn source_glyph(font: &Binary, id: usize) -> Result<Glyph> {
    let mut glyph = Glyph { hinted: false, ..font.glyph(id, &[])? };
    if font.cff_tag().is_some() {
        return Ok(glyph);
    }
    if !glyph.components.is_empty() && depends_on_direction(font, id)? {
        glyph.outline = font.resolved(id, &[])?;
        glyph.components.clear();
    }
    // A side bearing that is not the edge of the box shifts the glyph, but not its uses.
    let shift = |id| Ok::<_, crate::Error>(Affine::translate((-f64::from(font.origin(id)?), 0.0)));
    let own = shift(id)?;
    glyph.outline.transform(own);
    for (component, &base) in glyph.components.iter_mut().zip(&font.survey.glyphs[id].bases) {
        component.transform = own * component.transform * shift(base.into())?.inverse();
    }
    Ok(glyph)
}

/// Whether the ink may change if mirrored components are reversed, as a compiler will do.
fn depends_on_direction(font: &Binary, id: usize) -> Result<bool> {
    fn as_compiled(font: &Binary, id: usize, has_mirror: &mut bool) -> Result<Outline> {
        let record = font.record_at(id, &[])?;
        let mut outline = record.outline();
        for (index, base) in record.bases().enumerate() {
            let mut part = as_compiled(font, base, has_mirror)?;
            part.transform(record.transform(index));
            if record.transform(index).determinant() < 0.0 {
                *has_mirror = true;
                part.contours = part.contours.iter().map(Contour::reversed).collect();
            }
            outline.contours.append(&mut part.contours);
        }
        Ok(outline)
    }
    let mut has_mirror = false;
    let compiled = as_compiled(font, id, &mut has_mirror)?;
    Ok(has_mirror && (may_overlap(&compiled) || may_overlap(&font.resolved(id, &[])?)))
}

/// The `.glif` file of a glyph.
pub(in crate::binary) fn glif(font: &Binary, id: usize, glyph: &Glyph) -> Result<Vec<u8>> {
    let table = font.outline_tag();
    let refuse = |cause: &dyn std::fmt::Display| {
        font.fault(table, id, format_args!("it cannot go into a UFO: {cause}"))
    };
    let mut written = to_norad(&font.names()[id], glyph).map_err(|cause| refuse(&cause))?;
    if let Some(vertical) = Metrics::vertical(&font.sfnt, font.count)? {
        written.height = vertical.advance(id).into();
        let top = font.stored_bounds(id).unwrap_or_default()[3];
        let stated = (&font.sfnt).vorg().ok().filter(|_| font.cff_tag().is_some());
        let stated = stated.map(|vorg| vorg.vertical_origin_y(GlyphId::new(id as u32)).into());
        let origin: i32 = stated.unwrap_or(top.saturating_add(vertical.bearing(id)));
        written.lib.insert("public.verticalOrigin".into(), origin.into());
    }
    written.encode_xml().map_err(|cause| refuse(&cause))
}
