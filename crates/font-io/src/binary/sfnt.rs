//! The container: a directory of tables.

use std::collections::BTreeMap;
use std::ops::Range;

use read_fonts::tables::compute_checksum;
use read_fonts::types::Tag;
use read_fonts::{FontData, FontRef, TableProvider};
use write_fonts::FontBuilder;

use super::error::{Result, table_fault};
use crate::Error;

/// The bytes before the first record of the table directory.
const HEADER: usize = 12;
/// The bytes in one such record.
const ENTRY: usize = 16;
/// Where `head` holds the number that brings the file's checksum to [`FILE_CHECKSUM`].
const ADJUSTMENT: usize = 8;
/// What the words of a whole font add up to, by the specification of `head`.
const FILE_CHECKSUM: u32 = 0xB1B0_AFBA;

/// Tables that are written anew. `None` drops one.
pub(super) type NewTables = BTreeMap<[u8; 4], Option<Vec<u8>>>;

/// A font file whose tables all lie within it.
pub(super) struct Sfnt {
    bytes: Vec<u8>,
    /// By their tags as numbers, which compare faster and sort alike.
    tables: BTreeMap<u32, Range<usize>>,
}

impl Sfnt {
    pub fn new(bytes: Vec<u8>) -> Result<Self> {
        check_signature(&bytes)?;
        let cut_short = || Error::new("the table directory is cut short");
        let font = FontRef::new(&bytes).map_err(|_| cut_short())?;
        let entries = font.table_directory().table_records();
        if entries.len() != usize::from(font.table_directory().num_tables()) {
            return Err(cut_short());
        }
        let mut tables = BTreeMap::new();
        let mut unclaimed = bytes.len();
        for entry in entries {
            let tag = entry.tag().to_be_bytes();
            let (start, length) = (entry.offset() as usize, entry.length() as usize);
            let end = start.saturating_add(length);
            if end > bytes.len() {
                let cause = format!("is cut short: it ends at byte {end} of {}", bytes.len());
                return Err(table_fault(&tag, cause));
            }
            // Tables that share their bytes would each be copied, without bound.
            unclaimed = unclaimed
                .checked_sub(length)
                .ok_or_else(|| table_fault(&tag, "overlaps other tables"))?;
            if tables.insert(u32::from_be_bytes(tag), start..end).is_some() {
                return Err(table_fault(&tag, "is listed twice"));
            }
        }
        Ok(Self { bytes, tables })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn get(&self, tag: &[u8; 4]) -> Option<&[u8]> {
        self.tables.get(&u32::from_be_bytes(*tag)).map(|range| &self.bytes[range.clone()])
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

    /// A new file with some tables replaced or dropped.
    pub fn rebuilt(&self, new: NewTables) -> Vec<u8> {
        let mut builder = FontBuilder::new();
        for (tag, range) in
            self.tables.iter().filter(|(tag, _)| !new.contains_key(&tag.to_be_bytes()))
        {
            builder.add_raw(Tag::from_u32(*tag), &self.bytes[range.clone()]);
        }
        for (tag, table) in new {
            table.map(|table| builder.add_raw(Tag::new(&tag), table));
        }
        builder.build()
    }

    /// The file with some bytes overwritten, and its checksums set again.
    pub fn patched(mut self, patches: Patches) -> Vec<u8> {
        for Patch { table, at, mask, bits } in patches.0 {
            let table = &mut self.bytes[self.tables[&u32::from_be_bytes(table)].clone()];
            let field = word(table, at) & !mask | bits;
            table[at..at + 2].copy_from_slice(&field.to_be_bytes());
        }
        let adjustment = self.tables[&u32::from_be_bytes(*b"head")].start + ADJUSTMENT;
        self.bytes[adjustment..][..4].fill(0);
        // The builder wrote the directory in the order of the tags.
        for (index, range) in self.tables.values().enumerate() {
            let checksum = compute_checksum(&self.bytes[range.clone()]);
            self.bytes[HEADER + ENTRY * index + 4..][..4].copy_from_slice(&checksum.to_be_bytes());
        }
        let rest = FILE_CHECKSUM.wrapping_sub(compute_checksum(&self.bytes));
        self.bytes[adjustment..][..4].copy_from_slice(&rest.to_be_bytes());
        self.bytes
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

fn check_signature(bytes: &[u8]) -> Result<()> {
    Err(match bytes.first_chunk() {
        Some(b"\0\x01\0\0" | b"true" | b"OTTO") => return Ok(()),
        Some(b"wOFF" | b"wOF2") => Error::new("it is a WOFF web font").advise(
            "unpack it first, for example with `fonttools ttLib -o FONT.ttf FONT.woff2`, \
             and pack the result again",
        ),
        Some(b"ttcf") => Error::new("it is a collection of fonts").advise(
            "take one out first, for example with `fonttools ttLib -y 0 -o FONT.ttf FONTS.ttc`",
        ),
        None if bytes.is_empty() => Error::new("the file is empty"),
        _ => Error::new("it is no TrueType or OpenType font: it starts with no table directory"),
    })
}
