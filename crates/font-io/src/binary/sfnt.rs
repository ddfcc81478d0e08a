//! The tables of one font.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use read_fonts::types::Tag;
use read_fonts::{FontData, TableProvider};

use super::error::{Result, table_fault};

/// Tables that are written anew. `None` drops one.
pub(super) type NewTables = BTreeMap<[u8; 4], Option<Vec<u8>>>;

/// The bytes of a table, which the fonts of a collection may share.
#[derive(Clone)]
pub(super) struct Table {
    file: Arc<Vec<u8>>,
    range: Range<usize>,
    /// Where it stood in its file. Tables keep their order.
    pub position: usize,
}

impl Table {
    pub fn within(file: &Arc<Vec<u8>>, range: Range<usize>) -> Self {
        Self { file: file.clone(), position: range.start, range }
    }

    pub fn new(bytes: Vec<u8>, position: usize) -> Self {
        Self { range: 0..bytes.len(), file: bytes.into(), position }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.file[self.range.clone()]
    }

    /// What only the fonts that share it have in common.
    pub fn identity(&self) -> (usize, usize) {
        (self.bytes().as_ptr().addr(), self.range.len())
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        if Arc::strong_count(&self.file) > 1 {
            *self = Self::new(self.bytes().to_vec(), self.position);
        }
        &mut Arc::make_mut(&mut self.file)[self.range.clone()]
    }
}

#[derive(Clone)]
pub(super) struct Sfnt {
    /// The first four bytes of its directory.
    pub flavor: [u8; 4],
    /// By their tags as numbers, which compare faster and sort alike.
    tables: BTreeMap<u32, Table>,
}

impl Sfnt {
    pub fn new(flavor: [u8; 4], entries: Vec<([u8; 4], Table)>) -> Result<Self> {
        let mut tables = BTreeMap::new();
        for (tag, table) in entries {
            if tables.insert(u32::from_be_bytes(tag), table).is_some() {
                return Err(table_fault(&tag, "is listed twice"));
            }
        }
        Ok(Self { flavor, tables })
    }

    /// In the order of their tags.
    pub fn tables(&self) -> impl ExactSizeIterator<Item = ([u8; 4], &Table)> {
        self.tables.iter().map(|(tag, table)| (tag.to_be_bytes(), table))
    }

    /// The bytes in all its tables.
    pub fn size(&self) -> usize {
        self.tables.values().map(|table| table.range.len()).sum()
    }

    pub fn table(&self, tag: &[u8; 4]) -> Option<&Table> {
        self.tables.get(&u32::from_be_bytes(*tag))
    }

    pub fn get(&self, tag: &[u8; 4]) -> Option<&[u8]> {
        self.table(tag).map(Table::bytes)
    }

    pub fn has(&self, tag: &[u8; 4]) -> bool {
        self.get(tag).is_some()
    }

    /// A table that must be there, with at least this many bytes.
    pub fn require(&self, tag: &[u8; 4], length: usize) -> Result<&[u8]> {
        let table = self.get(tag).ok_or_else(|| table_fault(tag, "is missing"))?;
        if table.len() < length {
            let cause = format!("is cut short: it has {} bytes of {length}", table.len());
            return Err(table_fault(tag, cause));
        }
        Ok(table)
    }

    /// The font with some tables replaced or dropped.
    pub fn rebuilt(&self, new: NewTables) -> Self {
        let mut font = self.clone();
        for (tag, bytes) in new {
            let old = font.tables.remove(&u32::from_be_bytes(tag));
            let table = |bytes| Table::new(bytes, old.map_or(usize::MAX, |old| old.position));
            font.tables.extend(bytes.map(|bytes| (u32::from_be_bytes(tag), table(bytes))));
        }
        font
    }

    /// Takes those of another font's tables for which `takes` holds, given the tag and both.
    pub fn share(&mut self, other: &Self, takes: impl Fn(&[u8; 4], &Table, &Table) -> bool) {
        for (tag, own) in &mut self.tables {
            let theirs = other.tables.get(tag).filter(|t| takes(&tag.to_be_bytes(), own, t));
            *own = theirs.unwrap_or(own).clone();
        }
    }

    /// The font with some bytes overwritten.
    pub fn patched(mut self, patches: Patches) -> Self {
        for Patch { table, at, mask, bits } in patches.0 {
            let Some(table) = self.tables.get_mut(&u32::from_be_bytes(table)) else { continue };
            let old = word(table.bytes(), at);
            if old & mask != bits {
                table.bytes_mut()[at..at + 2].copy_from_slice(&(old & !mask | bits).to_be_bytes());
            }
        }
        self
    }
}

/// Lets the last font share each table that an earlier one has byte for byte.
pub(super) fn share_equal_tables(fonts: &mut [Sfnt]) {
    let Some((last, earlier)) = fonts.split_last_mut() else { return };
    for other in earlier.iter().rev() {
        last.share(other, |_, own, theirs| {
            own.identity() != theirs.identity() && own.bytes() == theirs.bytes()
        });
    }
}

impl<'a> TableProvider<'a> for &'a Sfnt {
    fn data_for_tag(&self, tag: Tag) -> Option<FontData<'a>> {
        self.get(&tag.to_be_bytes()).map(FontData::new)
    }
}

/// Fields of 16 bits to overwrite, by table and offset.
#[derive(Default)]
pub(super) struct Patches(Vec<Patch>);

struct Patch {
    table: [u8; 4],
    at: usize,
    /// The bits that are replaced.
    mask: u16,
    bits: u16,
}

impl Patches {
    pub fn set(&mut self, table: &[u8; 4], at: usize, value: u16) {
        self.0.push(Patch { table: *table, at, mask: u16::MAX, bits: value });
    }

    pub fn set_bit(&mut self, table: &[u8; 4], at: usize, bit: u16, is_set: bool) {
        self.0.push(Patch { table: *table, at, mask: bit, bits: if is_set { bit } else { 0 } });
    }

    /// Sets consecutive signed fields. The font-wide extremes among them saturate.
    pub fn set_signed(&mut self, table: &[u8; 4], at: usize, values: &[i32]) {
        for (index, &value) in values.iter().enumerate() {
            self.set(table, at + 2 * index, value.clamp(i16::MIN.into(), i16::MAX.into()) as u16);
        }
    }
}

/// The field at an offset that is known to lie within the table.
pub(super) fn word(table: &[u8], at: usize) -> u16 {
    u16::from_be_bytes([table[at], table[at + 1]])
}

pub(super) fn signed(table: &[u8], at: usize) -> i32 {
    (word(table, at) as i16).into()
}

/// The field of 32 bits at an offset, if the bytes reach that far.
pub(super) fn long(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}
