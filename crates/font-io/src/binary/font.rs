//! An open binary font. The other modules each add their methods to it.

use std::sync::{Arc, OnceLock};

use read_fonts::ps::cff::{CffFontRef, Subfont};

use super::error::{InTable, Result, table_fault};
use super::sfnt::Sfnt;
use super::summary::Survey;
use crate::Axis;

/// A font all of whose glyphs decode. They are numbered as in the file.
#[derive(Clone)]
pub(super) struct Binary {
    pub sfnt: Sfnt,
    pub count: usize,
    pub units_per_em: u16,
    pub axes: Vec<Axis>,
    /// Where each glyph starts in `glyf`, and the last one ends. Empty for PostScript outlines.
    pub starts: Vec<u32>,
    /// The font dictionaries of PostScript outlines, where they can be read.
    pub subfonts: Vec<Option<Subfont>>,
    pub survey: Arc<Survey>,
    pub names: Arc<OnceLock<Vec<String>>>,
}

impl Binary {
    /// The tag of the table with the font's PostScript outlines, if it has them.
    pub(super) fn cff_tag(&self) -> Option<&'static [u8; 4]> {
        [b"CFF ", b"CFF2"].into_iter().find(|tag| self.sfnt.has(tag) && !self.sfnt.has(b"glyf"))
    }

    /// The tag of the table with its outlines.
    pub(super) fn outline_tag(&self) -> &'static [u8; 4] {
        self.cff_tag().unwrap_or(b"glyf")
    }

    /// Another font of a collection, which shares this one's outlines.
    pub(super) fn member(&self, sfnt: Sfnt) -> Self {
        Self { sfnt, ..self.clone() }
    }

    pub(super) fn cff(&self, tag: &[u8; 4]) -> Result<CffFontRef<'_>> {
        let cff = CffFontRef::new(self.sfnt.require(tag, 0)?, 0, Some(self.units_per_em.into()));
        let cff = cff.in_table(tag)?;
        if cff.num_glyphs() as usize != self.count {
            return Err(table_fault(tag, "does not have as many glyphs as 'maxp'"));
        }
        Ok(cff)
    }
}
