//! From bytes to a font whose glyphs all decode.

use std::sync::Arc;

use super::array::LOCA_FORMAT;
use super::error::{Result, table_fault};
use super::font::Binary;
use super::metrics::Metrics;
use super::sfnt::{Sfnt, Table, word};
use super::summary::Summary;
use super::{info, survey};
use crate::Error;

/// The tables that hold outlines, or say where they lie.
pub(super) const OUTLINES: [&[u8; 4]; 5] = [b"glyf", b"loca", b"gvar", b"CFF ", b"CFF2"];
/// The offset of `unitsPerEm` in `head`.
const UNITS_PER_EM: usize = 18;
/// The offset of `numGlyphs` in `maxp`.
const GLYPH_COUNT: usize = 4;
/// The bytes in `head`.
const HEAD_LENGTH: usize = 54;

impl Binary {
    /// `known` gives the summaries of those glyphs without components that were checked before.
    pub(super) fn new(sfnt: Sfnt, known: &dyn Fn(usize) -> Option<Summary>) -> Result<Self> {
        let has_any = |tags: &[&[u8; 4]]| tags.iter().any(|tag| sfnt.has(tag));
        if !has_any(&OUTLINES) && has_any(&[b"EBDT", b"CBDT", b"bdat", b"sbix"]) {
            return Err(Error::new("it is a bitmap font, and has no outlines"));
        }
        if let Some(tag) = [b"GLYF", b"VARC"].into_iter().find(|tag| sfnt.has(tag)) {
            let advice = "edit the font's sources, or an instance with ordinary outlines";
            return Err(
                table_fault(tag, "holds outlines of a kind that is not supported").advise(advice)
            );
        }
        let units_per_em = word(sfnt.require(b"head", HEAD_LENGTH)?, UNITS_PER_EM);
        if !(16..=16384).contains(&units_per_em) {
            return Err(table_fault(b"head", format_args!("gives an em of {units_per_em} units")));
        }
        let count = word(sfnt.require(b"maxp", GLYPH_COUNT + 2)?, GLYPH_COUNT).into();
        if count == 0 {
            return Err(table_fault(b"maxp", "counts no glyphs"));
        }
        let mut font = Self {
            axes: info::axes(&sfnt)?,
            sfnt,
            count,
            units_per_em,
            starts: Vec::new(),
            subfonts: Vec::new(),
            survey: Arc::default(),
            names: Arc::default(),
        };
        if let Some(table) = font.cff_tag() {
            let cff = font.cff(table)?;
            font.subfonts = (0..cff.num_subfonts()).map(|own| cff.subfont(own, &[]).ok()).collect();
            font.survey = survey::check_cff(&font, table, known)?.into();
        } else {
            font.starts = survey::glyph_starts(&font)?;
            font.survey = survey::check_glyf(&font, known)?.into();
        }
        font.check_metrics()?;
        Ok(font)
    }

    pub(super) fn check_metrics(&self) -> Result<()> {
        Metrics::horizontal(&self.sfnt, self.count)?;
        Metrics::vertical(&self.sfnt, self.count).map(drop)
    }
}

/// The fonts of a file in sets that share their outlines, as their indices.
pub(super) fn sharing_outlines(fonts: &[Sfnt]) -> Vec<Vec<usize>> {
    let key = |font: &'_ Sfnt| {
        let field = |tag, length, at| font.require(tag, length).ok().map(|table| word(table, at));
        let head = [UNITS_PER_EM, LOCA_FORMAT].map(|at| field(b"head", HEAD_LENGTH, at));
        let tables = OUTLINES.map(|tag| font.table(tag).map(Table::identity));
        let axes = info::axes(font).map(|axes| axes.len()).ok();
        (tables, head, field(b"maxp", GLYPH_COUNT + 2, GLYPH_COUNT), axes)
    };
    let (keys, mut sets) = (Vec::from_iter(fonts.iter().map(key)), Vec::<Vec<usize>>::new());
    for font in 0..fonts.len() {
        match sets.iter_mut().find(|set| keys[set[0]] == keys[font]) {
            Some(set) => set.push(font),
            None => sets.push(vec![font]),
        }
    }
    sets
}
