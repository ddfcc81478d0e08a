//! What a binary declares about itself: axes, names and heights.

use std::collections::BTreeSet;

use read_fonts::TableProvider;
use read_fonts::collections::IntSet;
use read_fonts::tables::fvar::VariationAxisRecord;
use read_fonts::types::{F2Dot14, GlyphId, Tag};

use super::error::{InTable, Result, table_fault};
use super::font::Binary;
use super::sfnt::Sfnt;
use crate::{Axis, Metrics};

/// Fonts with the most axes have about a hundred.
const MAX_AXES: usize = 256;
/// The language of the `name` records that every font has: US English.
const WINDOWS_ENGLISH: u16 = 0x409;

/// The axes, by their tags and in the user's coordinates.
pub(super) fn axes(sfnt: &Sfnt) -> Result<Vec<Axis>> {
    if !sfnt.has(b"fvar") {
        return Ok(Vec::new());
    }
    let fvar = sfnt.fvar().in_table(b"fvar")?;
    let axes = fvar.axes().in_table(b"fvar")?;
    if axes.len() != usize::from(fvar.axis_count()) || axes.len() > MAX_AXES {
        return Err(table_fault(
            b"fvar",
            format_args!("is cut short, or has more than {MAX_AXES} axes"),
        ));
    }
    let axis = |(index, record): (usize, &VariationAxisRecord)| {
        let name = record.axis_tag().to_string().trim_end().to_owned();
        let [minimum, default, maximum] =
            [record.min_value(), record.default_value(), record.max_value()].map(|x| x.to_f64());
        let axis = Axis::new(name, minimum, default, maximum);
        let map = sfnt.avar().ok().and_then(|avar| avar.axis_segment_maps().get(index)?.ok());
        let value = |normalised: F2Dot14| axis.value(normalised.to_f32().into());
        let pairs = map.iter().flat_map(|map| map.axis_value_maps());
        let labels = pairs.map(|pair| (value(pair.to_coordinate()), value(pair.from_coordinate())));
        Axis { labels: labels.collect(), ..axis }
    };
    Ok(axes.iter().enumerate().map(axis).collect())
}

impl Binary {
    /// An entry of `name`, in English if there is one.
    pub(super) fn name_entry(&self, id: u16) -> Option<String> {
        let names = (&self.sfnt).name().ok()?;
        let entries = names.name_record().iter().filter(|entry| entry.name_id().to_u16() == id);
        let entry = entries
            .min_by_key(|entry| (entry.language_id() != WINDOWS_ENGLISH, !entry.is_unicode()))?;
        Some(entry.string(names.string_data()).ok()?.chars().collect())
    }

    /// The glyphs that `COLR` paints with.
    pub(super) fn color_layers(&self) -> BTreeSet<usize> {
        let Ok(colr) = (&self.sfnt).colr() else { return BTreeSet::new() };
        let records = colr.layer_records().and_then(Result::ok).unwrap_or_default();
        let mut layers: BTreeSet<usize> =
            records.iter().map(|own| own.glyph_id().to_u16().into()).collect();
        let painted = colr.base_glyph_list().and_then(Result::ok);
        let painted = painted.iter().flat_map(|list| list.base_glyph_paint_records());
        let mut glyphs: IntSet<GlyphId> = painted.map(|own| own.glyph_id().into()).collect();
        let (mut lists, mut colors, mut deltas) = Default::default();
        colr.v1_closure(&mut glyphs, &mut lists, &mut colors, &mut deltas);
        layers.extend(glyphs.iter().map(|id| id.to_u32() as usize));
        layers
    }

    pub(super) fn is_fixed_pitch(&self) -> bool {
        (&self.sfnt).post().is_ok_and(|post| post.is_fixed_pitch() != 0)
    }

    /// The heights at a location. `letters` are the glyphs of x and H, which are measured where
    /// `OS/2` does not give their heights.
    pub(super) fn heights(&self, location: &[f64], letters: [Option<usize>; 2]) -> Metrics {
        let font = &self.sfnt;
        let coordinates: Vec<_> = location.iter().map(|&x| F2Dot14::from_f32(x as f32)).collect();
        let varied = |tag: &[u8; 4], value: Option<i16>| {
            let delta =
                font.mvar().ok().and_then(|mvar| mvar.metric_delta(Tag::new(tag), &coordinates));
            value
                .filter(|value| *value != 0)
                .map(|value| f64::from(value) + delta.map_or(0.0, |delta| delta.to_f64().round()))
        };
        let top = |id: Option<usize>| {
            let outline = self.resolved(id?, location).ok()?;
            outline
                .contours
                .iter()
                .flat_map(|contour| &contour.points)
                .map(|point| point.at.y)
                .reduce(f64::max)
        };
        let (os2, hhea) = (font.os2().ok(), font.hhea().ok());
        let (os2, hhea) = (os2.as_ref(), hhea.as_ref());
        let ascender = varied(b"hasc", os2.map(|os2| os2.s_typo_ascender()));
        let descender = varied(b"hdsc", os2.map(|os2| os2.s_typo_descender()));
        Metrics {
            ascender: ascender.or(hhea.map(|hhea| hhea.ascender().to_i16().into())),
            descender: descender.or(hhea.map(|hhea| hhea.descender().to_i16().into())),
            x_height: varied(b"xhgt", os2.and_then(|os2| os2.sx_height()))
                .or_else(|| top(letters[0])),
            cap_height: varied(b"cpht", os2.and_then(|os2| os2.s_cap_height()))
                .or_else(|| top(letters[1])),
            italic_angle: font.post().map_or(0.0, |post| post.italic_angle().to_f64()),
            zones: Vec::new(),
        }
    }
}
