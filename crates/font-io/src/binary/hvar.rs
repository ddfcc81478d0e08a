//! `HVAR` and `VVAR`: how advances and side bearings vary.

use std::collections::BTreeMap;

use read_fonts::TableProvider;
use read_fonts::tables::hvar::Hvar;
use read_fonts::tables::variations::DeltaSetIndex;
use write_fonts::tables::variations::DeltaSetIndexMap;
use write_fonts::tables::variations::ivs_builder::VariationStoreBuilder;

use super::error::{InTable, Result, table_fault};
use super::font::Binary;
use super::regions::{Region, stored_regions};
use super::sfnt::{NewTables, Sfnt};

/// Where both tables keep the offsets to the maps of their two side bearings.
const BEARING_MAPS: std::ops::Range<usize> = 12..20;

/// Drops the variations of side bearings. They are optional: without them, a side bearing is
/// taken from the outline.
pub(super) fn drop_bearings(sfnt: &Sfnt, tables: &mut NewTables, notes: &mut Vec<String>) {
    for tag in [b"HVAR", b"VVAR"] {
        let Ok(table) = sfnt.require(tag, BEARING_MAPS.end) else { continue };
        if table[BEARING_MAPS].iter().any(|&byte| byte != 0) {
            let mut table = table.to_vec();
            table[BEARING_MAPS].fill(0);
            tables.insert(*tag, Some(table));
            notes.push(format!(
                "dropped the side bearings in '{}', which now follow from the outlines",
                tag.escape_ascii()
            ));
        }
    }
}

/// `HVAR` with these deltas added to the advances of some glyphs.
pub(super) fn with_deltas<'a>(
    font: &Binary,
    added: impl Fn(usize) -> &'a [(Region, i32)],
) -> Result<Vec<u8>> {
    let hvar = (&font.sfnt).hvar().in_table(b"HVAR")?;
    let mut builder = VariationStoreBuilder::new(font.axes.len() as u16);
    let mut rows = Vec::with_capacity(font.count);
    for id in 0..font.count {
        let mut sums = BTreeMap::<Region, i32>::new();
        let stored = stored(&hvar, id, font.axes.len());
        let stored = stored.ok_or_else(|| font.fault(b"HVAR", id, "its deltas are corrupt"))?;
        for (region, delta) in stored.into_iter().chain(added(id).iter().cloned()) {
            let sum = sums.entry(region).or_default();
            *sum = sum.saturating_add(delta);
        }
        let row = sums.into_iter().filter(|(_, delta)| *delta != 0);
        rows.push(
            builder.add_deltas(row.map(|(region, delta)| (region.written(), delta)).collect()),
        );
    }
    let (store, places) = builder.build();
    let map: Option<DeltaSetIndexMap> = rows.into_iter().map(|row| places.get(row)).collect();
    let map = map.ok_or_else(|| table_fault(b"HVAR", "cannot hold the new advances"))?;
    write_fonts::dump_table(&write_fonts::tables::hvar::Hvar::new(store, Some(map), None, None))
        .in_table(b"HVAR")
}

/// The deltas of one glyph's advance.
fn stored(hvar: &Hvar, id: usize, axes: usize) -> Option<Vec<(Region, i32)>> {
    let index = match hvar.advance_width_mapping() {
        Some(map) => map.ok()?.get(id as u32).ok()?,
        None => DeltaSetIndex { outer: 0, inner: id as u16 },
    };
    let store = hvar.item_variation_store().ok()?;
    let Some(data) = store.item_variation_data().get(index.outer.into()) else {
        return Some(Vec::new());
    };
    if index == DeltaSetIndex::NO_VARIATION_INDEX {
        return Some(Vec::new());
    }
    let (data, regions) = (data.ok()?, stored_regions(&store, index.outer, axes)?);
    let deltas = regions.into_iter().zip(data.delta_set(index.inner));
    Some(deltas.filter(|(_, delta)| *delta != 0).collect())
}

/// How far a glyph's advance at a location is from the default's, if the font has `HVAR`.
pub(super) fn advance_delta(font: &Binary, id: usize, location: &[f64]) -> Result<Option<f64>> {
    if !font.sfnt.has(b"HVAR") {
        return Ok(None);
    }
    let hvar = (&font.sfnt).hvar().in_table(b"HVAR")?;
    let deltas = stored(&hvar, id, font.axes.len());
    let deltas = deltas.ok_or_else(|| font.fault(b"HVAR", id, "its deltas are corrupt"))?;
    Ok(Some(
        deltas.iter().map(|(region, delta)| region.strength(location) * f64::from(*delta)).sum(),
    ))
}
