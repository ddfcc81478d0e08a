//! A binary's glyphs as those of a source.

use kurbo::{Affine, Vec2};
use norad::{AffineTransform, PointType};
use outline_ops::{Contour, Outline, PointKind};
use read_fonts::TableProvider;
use read_fonts::types::GlyphId;

use crate::Glyph;
use crate::binary::error::Result;
use crate::binary::font::Binary;
use crate::binary::metrics::Metrics;
use crate::binary::overlap_flags::may_overlap;

/// A binary marks no point smooth. Those that turn by less than this many degrees are marked:
/// below the angle at which `check` would call them kinks.
const SMOOTH_ANGLE: f64 = 2.0;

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
    glyph.outline.validate().map_err(|cause| refuse(&cause))?;
    let mut written = norad::Glyph::new(&font.names()[id]);
    written.width = glyph.advance;
    written.codepoints =
        norad::Codepoints::new(glyph.code_points.iter().filter_map(|&code| char::from_u32(code)));
    written.contours = glyph.outline.contours.iter().map(contour).collect();
    for component in &glyph.components {
        let [x_scale, xy_scale, yx_scale, y_scale, x_offset, y_offset] =
            component.transform.as_coeffs().map(|x| x + 0.0);
        let transform =
            AffineTransform { x_scale, xy_scale, yx_scale, y_scale, x_offset, y_offset };
        let base = norad::Name::new(&component.base).map_err(|cause| refuse(&cause))?;
        written.components.push(norad::Component::new(base, transform, None));
    }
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

fn contour(contour: &Contour) -> norad::Contour {
    let points = &contour.points;
    let point = |index: usize| {
        let [before, point, after] =
            [points.len() - 1, 0, 1].map(|step| &points[(index + step) % points.len()]);
        let (incoming, outgoing): (Vec2, Vec2) = (point.at - before.at, after.at - point.at);
        let is_straight = incoming.cross(outgoing).abs()
            < SMOOTH_ANGLE.to_radians().tan() * incoming.dot(outgoing);
        let has_handle = !(before.is_on_curve() && after.is_on_curve());
        let kind = match point.kind {
            PointKind::Move => PointType::Move,
            PointKind::Line => PointType::Line,
            PointKind::Cubic => PointType::Curve,
            PointKind::Quadratic => PointType::QCurve,
            PointKind::OffCurve => PointType::OffCurve,
        };
        let smooth = point.is_on_curve()
            && (point.smooth || (has_handle && is_straight && contour.is_closed()));
        // Adding zero turns −0 into 0.
        norad::ContourPoint::new(point.at.x + 0.0, point.at.y + 0.0, kind, smooth, None, None)
    };
    norad::Contour::new((0..points.len()).map(point).collect(), None)
}
