//! Layout tables that name a glyph's point by its number, which a new outline makes stale.

use std::collections::{BTreeSet, HashSet};

use read_fonts::tables::base::{BaseCoord, MinMax};
use read_fonts::tables::gpos::{
    AnchorTable, CursivePos, MarkBasePos, MarkLigPos, MarkMarkPos, PositionSubtables,
};
use read_fonts::tables::layout::CoverageTable;
use read_fonts::{FontData, ReadError, TableProvider};
use write_fonts::from_obj::ToOwnedTable;
use write_fonts::tables::gdef::{CaretValue, Gdef};

use super::error::{InTable, Result};
use super::font::Binary;
use super::record::short;
use super::sfnt::{NewTables, Sfnt};

/// Records may be shared, so a small table can describe a long walk. Real ones take less than one
/// step for each byte.
const STEPS_PER_BYTE: usize = 64;

/// Makes the anchors and baselines of these glyphs plain coordinates. Format 2 of both is format 1
/// followed by a point number, so one byte of each changes and the rest of the table stays.
pub(super) fn detach(
    sfnt: &Sfnt,
    reshaped: &[bool],
    tables: &mut NewTables,
    notes: &mut Vec<String>,
) -> Result<()> {
    type Walk = fn(&mut Finder, &Sfnt) -> Result<(), ReadError>;
    let walks: [(_, _, Walk); 2] =
        [(b"GPOS", "anchors", anchors), (b"BASE", "baselines", baselines)];
    for (tag, what, walk) in walks {
        let Some(table) = sfnt.get(tag) else { continue };
        let steps = STEPS_PER_BYTE.saturating_mul(table.len());
        let mut finder = Finder { table, reshaped, steps, found: BTreeSet::new() };
        walk(&mut finder, sfnt).in_table(tag)?;
        if !finder.found.is_empty() {
            let mut table = table.to_vec();
            finder.found.iter().for_each(|format| table[format + 1] = 1);
            tables.insert(*tag, Some(table));
            notes.push(format!(
                "dropped the point numbers of {what} in '{}' ({}); they keep their coordinates",
                tag.escape_ascii(),
                finder.found.len()
            ));
        }
    }
    Ok(())
}

struct Finder<'a> {
    table: &'a [u8],
    reshaped: &'a [bool],
    steps: usize,
    /// The offsets of the records that name a point of a reshaped glyph.
    found: BTreeSet<usize>,
}

impl Finder<'_> {
    fn step(&mut self) -> Result<(), ReadError> {
        let endless = ReadError::MalformedData("its records repeat beyond all need");
        self.steps = self.steps.checked_sub(1).ok_or(endless)?;
        Ok(())
    }

    fn record(&mut self, glyph: u32, record: FontData) {
        if self.reshaped.get(glyph as usize) == Some(&true) {
            self.found.insert(record.as_bytes().as_ptr().addr() - self.table.as_ptr().addr());
        }
    }

    /// Looks at the anchors in each record, which belongs to the next glyph of the coverage.
    fn anchors<'a, A: IntoIterator<Item = Option<Result<AnchorTable<'a>, ReadError>>>>(
        &mut self,
        coverage: CoverageTable,
        records: impl Iterator<Item = Result<A, ReadError>>,
    ) -> Result<(), ReadError> {
        for (glyph, anchors) in coverage.iter().zip(records) {
            self.step()?;
            for anchor in anchors? {
                self.step()?;
                match anchor {
                    Some(Ok(AnchorTable::Format2(anchor))) => {
                        self.record(glyph.into(), anchor.offset_data())
                    }
                    Some(Err(error)) if !matches!(error, ReadError::NullOffset) => {
                        return Err(error);
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn baseline(&mut self, coordinate: Result<BaseCoord, ReadError>) -> Result<(), ReadError> {
        if let BaseCoord::Format2(coordinate) = coordinate? {
            self.record(coordinate.reference_glyph().into(), coordinate.offset_data());
        }
        self.step()
    }

    fn extremes(&mut self, extremes: MinMax) -> Result<(), ReadError> {
        let data = extremes.offset_data();
        let features = extremes.feat_min_max_records().iter();
        let all = features.flat_map(|feature| [feature.min_coord(data), feature.max_coord(data)]);
        for coordinate in all.chain([extremes.min_coord(), extremes.max_coord()]) {
            coordinate.map_or(self.step(), |coordinate| self.baseline(coordinate))?;
        }
        Ok(())
    }
}

fn anchors(finder: &mut Finder, sfnt: &Sfnt) -> Result<(), ReadError> {
    // The two formats of each subtable differ only in the size of their offsets.
    macro_rules! each {
        ($subtables:ident: $kind:ident, |$table:ident| $body:block) => {
            for subtable in $subtables.iter() {
                finder.step()?;
                match subtable? {
                    $kind::Format1($table) => $body,
                    $kind::Format2($table) => $body,
                }
            }
        };
    }
    macro_rules! marks {
        ($coverage:expr, $array:expr) => {
            let array = $array?;
            let records = array.mark_records().iter();
            finder.anchors(
                $coverage?,
                records.map(|mark| Ok([Some(mark.mark_anchor(array.offset_data()))])),
            )?;
        };
    }
    let lookups = match sfnt.gpos()?.lookup_list() {
        Err(ReadError::NullOffset) => return Ok(()),
        lookups => lookups?,
    };
    for lookup in lookups.lookups().iter() {
        match lookup?.subtables()? {
            PositionSubtables::Cursive(all) => each!(all: CursivePos, |table| {
                let data = table.offset_data();
                let records = table.entry_exit_record().iter();
                finder.anchors(table.coverage()?, records.map(|r| Ok([r.entry_anchor(data), r.exit_anchor(data)])))?;
            }),
            PositionSubtables::MarkToBase(all) => each!(all: MarkBasePos, |table| {
                marks!(table.mark_coverage(), table.mark_array());
                let array = table.base_array()?;
                let records = array.base_records();
                let anchors = records.iter().map(|r| Ok(r?.base_anchors(array.offset_data()).iter()));
                finder.anchors(table.base_coverage()?, anchors)?;
            }),
            PositionSubtables::MarkToMark(all) => each!(all: MarkMarkPos, |table| {
                marks!(table.mark1_coverage(), table.mark1_array());
                let array = table.mark2_array()?;
                let records = array.mark2_records();
                let anchors = records.iter().map(|r| Ok(r?.mark2_anchors(array.offset_data()).iter()));
                finder.anchors(table.mark2_coverage()?, anchors)?;
            }),
            PositionSubtables::MarkToLig(all) => each!(all: MarkLigPos, |table| {
                marks!(table.mark_coverage(), table.mark_array());
                let anchors = table.ligature_array()?.ligature_attaches().iter().map(|ligature| {
                    let ligature = ligature?;
                    let data = ligature.offset_data();
                    let parts = ligature.component_records().iter().flatten();
                    Ok(parts.flat_map(move |part| part.ligature_anchors(data).iter()))
                });
                finder.anchors(table.ligature_coverage()?, anchors)?;
            }),
            _ => {}
        }
    }
    Ok(())
}

fn baselines(finder: &mut Finder, sfnt: &Sfnt) -> Result<(), ReadError> {
    let base = sfnt.base()?;
    for axis in [base.horiz_axis(), base.vert_axis()].into_iter().flatten() {
        let scripts = axis?.base_script_list()?;
        for script in scripts.base_script_records() {
            let script = script.base_script(scripts.offset_data())?;
            if let Some(values) = script.base_values() {
                values?.base_coords().iter().try_for_each(|value| finder.baseline(value))?;
            }
            let languages = script.base_lang_sys_records().iter();
            let extremes = languages.map(|language| language.min_max(script.offset_data()));
            for extremes in extremes.chain(script.default_min_max()) {
                finder.extremes(extremes?)?;
            }
        }
    }
    Ok(())
}

/// Gives the ligature carets of these glyphs the coordinate of the point that they name, and drops
/// their attachment points, which only repeat the numbers in `GPOS`.
pub(super) fn detach_in_gdef(
    font: &Binary,
    reshaped: &[bool],
    tables: &mut NewTables,
    notes: &mut Vec<String>,
) -> Result<()> {
    let Some(stored) = font.sfnt.get(b"GDEF") else { return Ok(()) };
    let gdef = (&font.sfnt).gdef().in_table(b"GDEF")?;
    let (attached, carets) = stale_in_gdef(&gdef, reshaped, stored.len()).in_table(b"GDEF")?;
    if attached.is_empty() && carets.is_empty() {
        return Ok(());
    }
    // Glyphs may share a caret that means another place in each, so the table is written anew.
    let mut gdef: Gdef = gdef.to_owned_table();
    if let Some(list) = gdef.attach_list.as_mut().filter(|_| !attached.is_empty()) {
        let glyphs = list.coverage.iter().zip(std::mem::take(&mut list.attach_points));
        let kept = glyphs.filter(|(glyph, _)| !attached.contains(&u32::from(*glyph)));
        let (glyphs, points): (Vec<_>, _) = kept.unzip();
        (*list.coverage, list.attach_points) = (glyphs.into_iter().collect(), points);
        if list.attach_points.is_empty() {
            gdef.attach_list.clear();
        }
        notes.push(format!(
            "dropped the attachment points of glyphs in 'GDEF' ({})",
            attached.len()
        ));
    }
    if let Some(list) = gdef.lig_caret_list.as_mut().filter(|_| !carets.is_empty()) {
        for (glyph, ligature) in list.coverage.iter().map(u32::from).zip(&mut list.lig_glyphs) {
            if !carets.contains(&glyph) {
                continue;
            }
            let points = font.numbered_points(glyph as usize)?;
            for caret in &mut ligature.caret_values {
                if let CaretValue::Format2(named) = &**caret {
                    let point = points.get(usize::from(named.caret_value_point_index));
                    let cause = "a caret names a point that it does not have";
                    let x = point.and_then(|at| short(at.x.round()));
                    **caret = CaretValue::format_1(
                        x.ok_or_else(|| font.fault(b"GDEF", glyph as usize, cause))?,
                    );
                }
            }
        }
        notes.push(format!(
            "gave coordinates in place of point numbers to the carets of ligatures in 'GDEF' ({})",
            carets.len()
        ));
    }
    tables.insert(*b"GDEF", Some(write_fonts::dump_table(&gdef).in_table(b"GDEF")?));
    Ok(())
}

/// The reshaped glyphs that have attachment points, and those that have a caret on a point.
fn stale_in_gdef(
    gdef: &read_fonts::tables::gdef::Gdef,
    reshaped: &[bool],
    length: usize,
) -> Result<(HashSet<u32>, HashSet<u32>), ReadError> {
    use read_fonts::tables::gdef::CaretValue;
    let is_reshaped = |glyph: &u32| reshaped.get(*glyph as usize) == Some(&true);
    let steps = STEPS_PER_BYTE.saturating_mul(length);
    let mut finder = Finder { table: &[], reshaped, steps, found: BTreeSet::new() };
    let (mut attached, mut carets) = (HashSet::new(), HashSet::new());
    if let Some(list) = gdef.attach_list().transpose()? {
        for (glyph, points) in
            list.coverage()?.iter().map(u32::from).zip(list.attach_points().iter())
        {
            points?.point_indices().iter().try_for_each(|_| finder.step())?;
            attached.extend(Some(glyph).filter(is_reshaped));
        }
    }
    if let Some(list) = gdef.lig_caret_list().transpose()? {
        for (glyph, ligature) in
            list.coverage()?.iter().map(u32::from).zip(list.lig_glyphs().iter())
        {
            for caret in ligature?.caret_values().iter() {
                finder.step()?;
                if matches!(caret?, CaretValue::Format2(_)) && is_reshaped(&glyph) {
                    carets.insert(glyph);
                }
            }
        }
    }
    Ok((attached, carets))
}
