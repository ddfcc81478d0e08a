//! From bytes to a font whose glyphs all decode.

use std::sync::OnceLock;

use super::error::{Result, table_fault};
use super::font::Binary;
use super::metrics::Metrics;
use super::sfnt::{Sfnt, word};
use super::summary::{Summary, Survey};
use super::{info, survey};
use crate::{Error, limits};

/// The offset of `unitsPerEm` in `head`.
const UNITS_PER_EM: usize = 18;
/// The offset of `numGlyphs` in `maxp`.
const GLYPH_COUNT: usize = 4;
/// The bytes in `head`.
const HEAD_LENGTH: usize = 54;

impl Binary {
    pub(super) fn new(bytes: Vec<u8>) -> Result<Self> {
        Self::with_known(bytes, &|_| None)
    }

    /// `known` gives the summaries of those glyphs without components that were checked before.
    pub(super) fn with_known(
        bytes: Vec<u8>,
        known: &dyn Fn(usize) -> Option<Summary>,
    ) -> Result<Self> {
        if bytes.len() as u64 > limits::FONT_BYTES {
            return Err(Error::too_large(limits::FONT_BYTES));
        }
        let sfnt = Sfnt::new(bytes)?;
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
            survey: Survey::default(),
            names: OnceLock::new(),
        };
        if let Some(table) = font.cff_tag() {
            survey::check_cff(&font, table)?;
        } else {
            font.starts = survey::glyph_starts(&font)?;
            font.survey = survey::check_glyf(&font, known)?;
        }
        Metrics::horizontal(&font.sfnt, count)?;
        Metrics::vertical(&font.sfnt, count)?;
        Ok(font)
    }
}
