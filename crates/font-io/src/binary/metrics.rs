//! Advances and side bearings: `hmtx` and `vmtx`, with their headers.

use super::error::{Result, table_fault};
use super::sfnt::{NewTables, Sfnt, signed, word};

/// Where `hhea` and `vhea` count the glyphs that have an advance of their own.
const LONG_COUNT: usize = 34;

/// The metrics of one writing direction, with room for every glyph.
#[derive(Clone, Copy)]
pub(super) struct Metrics<'a> {
    pub header_tag: &'static [u8; 4],
    pub tag: &'static [u8; 4],
    header: &'a [u8],
    table: &'a [u8],
    long_count: usize,
}

impl<'a> Metrics<'a> {
    pub fn horizontal(sfnt: &'a Sfnt, glyphs: usize) -> Result<Self> {
        Self::new(sfnt, b"hhea", b"hmtx", glyphs)
    }

    pub fn vertical(sfnt: &'a Sfnt, glyphs: usize) -> Result<Option<Self>> {
        sfnt.has(b"vmtx").then(|| Self::new(sfnt, b"vhea", b"vmtx", glyphs)).transpose()
    }

    fn new(
        sfnt: &'a Sfnt,
        header_tag: &'static [u8; 4],
        tag: &'static [u8; 4],
        glyphs: usize,
    ) -> Result<Self> {
        let header = sfnt.require(header_tag, LONG_COUNT + 2)?;
        let long_count = usize::from(word(header, LONG_COUNT)).min(glyphs);
        if long_count == 0 {
            return Err(table_fault(header_tag, "gives no glyph an advance"));
        }
        let table = sfnt.require(tag, 2 * (long_count + glyphs))?;
        Ok(Self { header_tag, tag, header, table, long_count })
    }

    pub fn advance(&self, id: usize) -> u16 {
        word(self.table, 4 * id.min(self.long_count - 1))
    }

    /// Where the table holds a glyph's left or top side bearing.
    pub fn bearing_offset(&self, id: usize) -> usize {
        2 * (id + self.long_count.min(id + 1))
    }

    pub fn bearing(&self, id: usize) -> i32 {
        signed(self.table, self.bearing_offset(id))
    }

    /// Writes the table and its header again, with these advances.
    pub fn set_advances(&self, advances: &[u16], tables: &mut NewTables) {
        let last_run =
            advances.iter().rev().take_while(|&advance| Some(advance) == advances.last());
        let long_count = advances.len() + 1 - last_run.count();
        let mut table = Vec::new();
        for (id, advance) in advances.iter().enumerate() {
            if id < long_count {
                table.extend(advance.to_be_bytes());
            }
            table.extend(&self.table[self.bearing_offset(id)..][..2]);
        }
        let mut header = self.header.to_vec();
        header[LONG_COUNT..][..2].copy_from_slice(&(long_count as u16).to_be_bytes());
        tables.extend([(*self.tag, Some(table)), (*self.header_tag, Some(header))]);
    }
}
