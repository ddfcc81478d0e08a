//! The data of every glyph in a row, with the offsets that `loca` and `gvar` keep to it.

use super::error::Result;
use super::sfnt::{NewTables, Sfnt};

/// Where `head` says whether the offsets in `loca` are long.
pub(super) const LOCA_FORMAT: usize = 50;

pub(super) struct Array {
    pub data: Vec<u8>,
    pub offsets: Vec<u8>,
    /// Whether the offsets have 32 bits. Those of 16 bits count pairs of bytes.
    pub is_long: bool,
}

impl Array {
    pub fn new(glyphs: &[&[u8]]) -> Self {
        let length: usize = glyphs.iter().map(|glyph| glyph.len()).sum();
        let is_long =
            length / 2 > usize::from(u16::MAX) || glyphs.iter().any(|glyph| glyph.len() % 2 == 1);
        let mut array = Self { data: Vec::with_capacity(length), offsets: Vec::new(), is_long };
        array.mark();
        for glyph in glyphs {
            array.data.extend_from_slice(glyph);
            array.mark();
        }
        array
    }

    /// The new `glyf` and `loca` of a font, and the `head` that goes with them.
    pub fn into_glyf(mut self, font: &Sfnt) -> Result<NewTables> {
        // The OpenType Sanitizer refuses an empty table.
        self.data.resize(self.data.len().max(1), 0);
        let mut head = font.require(b"head", LOCA_FORMAT + 2)?.to_vec();
        head[LOCA_FORMAT + 1] = self.is_long.into();
        let tables = [(*b"glyf", self.data), (*b"loca", self.offsets), (*b"head", head)];
        Ok(tables.into_iter().map(|(tag, table)| (tag, Some(table))).collect())
    }

    fn mark(&mut self) {
        if self.is_long {
            self.offsets.extend((self.data.len() as u32).to_be_bytes());
        } else {
            self.offsets.extend(((self.data.len() / 2) as u16).to_be_bytes());
        }
    }
}
