//! The check of a whole font when it is opened, which also finds out what uses what.

use read_fonts::TableProvider;

use super::array::LOCA_FORMAT;
use super::cff::tight_bounds;
use super::error::{InTable, Result, table_fault};
use super::font::Binary;
use super::gvar::PHANTOMS;
use super::record::bounds;
use super::sfnt::word;
use super::summary::{Summary, Survey, Visit};

/// A few bytes can stand for thousands of points. Real fonts stay below 5 for each byte, counting
/// the points of components and of every tuple.
const POINTS_PER_BYTE: usize = 100;
/// What even the smallest font may have.
const FREE_POINTS: usize = 1 << 20;

/// Where each glyph starts in `glyf`, and where the last one ends.
pub(super) fn glyph_starts(font: &Binary) -> Result<Vec<u32>> {
    let size = match word(font.sfnt.require(b"head", LOCA_FORMAT + 2)?, LOCA_FORMAT) {
        0 => 2,
        1 => 4,
        _ => return Err(table_fault(b"head", "names an unknown format of 'loca'")),
    };
    font.sfnt.require(b"loca", size * (font.count + 1))?;
    let loca = (&font.sfnt).loca(size == 4).in_table(b"loca")?;
    let starts: Vec<u32> = (0..=font.count).filter_map(|id| loca.get_raw(id)).collect();
    let length = font.sfnt.require(b"glyf", 0)?.len();
    for (id, pair) in starts.windows(2).enumerate() {
        if pair[0] > pair[1] {
            return Err(font.fault(b"loca", id, "it ends before it starts"));
        }
        if pair[1] as usize > length {
            return Err(font.fault(b"loca", id, "it lies beyond the end of 'glyf'"));
        }
    }
    Ok(starts)
}

/// Counts the points of glyphs, and refuses more than the size of the font explains.
fn budget(font: &Binary, table: &[u8; 4]) -> impl FnMut(usize, usize) -> Result<()> {
    let mut left = POINTS_PER_BYTE.saturating_mul(font.sfnt.size()).max(FREE_POINTS);
    move |id, points| {
        let cause = "the font's glyphs unfold to more points than its size allows";
        left = left.checked_sub(points).ok_or_else(|| font.fault(table, id, cause))?;
        Ok(())
    }
}

/// Checks that every PostScript glyph can be drawn. `known` spares those that were checked before.
pub(super) fn check_cff(
    font: &Binary,
    table: &[u8; 4],
    known: &dyn Fn(usize) -> Option<Summary>,
) -> Result<Survey> {
    font.check_store(table)?;
    let mut spend = budget(font, table);
    let summary = |id: usize| {
        if let Some(summary) = known(id) {
            return Ok(summary);
        }
        let drawing = font.drawing(table, id, &[Vec::new()])?;
        let outline = &drawing.outlines[0];
        let points: usize = outline.contours.iter().map(|contour| contour.points.len()).sum();
        spend(id, points)?;
        Ok(Summary {
            is_plain: !drawing.has_hints,
            bounds: tight_bounds(outline),
            ..Summary::default()
        })
    };
    let glyphs = (0..font.count).map(summary).collect::<Result<_>>()?;
    Ok(Survey { glyphs, order: (0..font.count).collect() })
}

/// Checks that every TrueType glyph decodes. `known` spares those that were checked before.
pub(super) fn check_glyf(
    font: &Binary,
    known: &dyn Fn(usize) -> Option<Summary>,
) -> Result<Survey> {
    check_gvar(font)?;
    let mut spend = budget(font, b"glyf");
    let mut survey =
        Survey { glyphs: Vec::with_capacity(font.count), order: Vec::with_capacity(font.count) };
    for id in 0..font.count {
        if let Some(summary) = known(id) {
            survey.glyphs.push(summary);
            continue;
        }
        let record = font.record(id)?;
        if record.bases().any(|base| base >= font.count) {
            return Err(font.fault(b"glyf", id, "it uses a glyph that the font does not have"));
        }
        let variations = font.variations(id)?;
        let each = record.points.len() + PHANTOMS + font.axes.len();
        spend(id, each.saturating_mul(variations.regions().len()) + record.points.len())?;
        variations.validate(&record).map_err(|cause| font.fault(b"gvar", id, cause))?;
        survey.glyphs.push(Summary {
            points: record.on_curve.len() as u32,
            contours: record.ends.len() as u32,
            bases: record.bases().map(|base| base as u16).collect(),
            is_plain: !(record.has_instructions || record.has_cubics || record.matches_points()),
            bounds: bounds(record.points.iter().copied().take(record.on_curve.len())),
            ..Summary::default()
        });
    }
    let mut state = vec![Visit::Waiting; font.count];
    for id in 0..font.count {
        survey.visit(id, 0, &mut state).map_err(|cause| font.fault(b"glyf", id, cause))?;
        spend(id, (survey.glyphs[id].points + survey.glyphs[id].components) as usize)?;
    }
    Ok(survey)
}

fn check_gvar(font: &Binary) -> Result<()> {
    let Some(gvar) = font.gvar()? else { return Ok(()) };
    let refuse = |cause| Err(table_fault(b"gvar", cause));
    if usize::from(gvar.axis_count()) != font.axes.len() || font.axes.is_empty() {
        return refuse("does not have the axes of 'fvar'");
    }
    if usize::from(gvar.glyph_count()) != font.count {
        return refuse("does not have as many glyphs as 'maxp'");
    }
    let offsets = gvar.glyph_variation_data_offsets();
    let starts = (0..=font.count).map(|id| offsets.get(id).map(|start| start.get()));
    if !starts.collect::<Result<Vec<u32>, _>>().in_table(b"gvar")?.is_sorted() {
        return refuse("has a glyph that ends before it starts");
    }
    if gvar.shared_tuples().in_table(b"gvar")?.tuples().len() != gvar.shared_tuple_count().into() {
        return refuse("is cut short in its shared tuples");
    }
    Ok(())
}
