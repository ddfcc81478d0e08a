//! A plain file: one directory of tables, or a collection of several.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use read_fonts::tables::compute_checksum;

use crate::Error;
use crate::binary::error::{Result, table_fault};
use crate::binary::sfnt::{Sfnt, Table, long, word};
use crate::limits;

pub(super) const COLLECTION: &[u8; 4] = b"ttcf";
/// The bytes before the first entry of a directory, or before the first offset of a collection.
pub(super) const HEADER: usize = 12;
/// The bytes in one entry.
pub(super) const ENTRY: usize = 16;
/// Where `head` holds the number that brings the file's checksum to [`FILE_CHECKSUM`].
const ADJUSTMENT: usize = 8;
/// What the words of a whole font add up to, by the specification of `head`.
const FILE_CHECKSUM: u32 = 0xB1B0_AFBA;
/// The largest real collections have a few hundred.
const MAX_FONTS: usize = 1024;
/// Real fonts have under fifty, and the fields for a binary search end at 4,095.
const MAX_TABLES: usize = 1024;

pub(super) fn read(bytes: Vec<u8>) -> Result<Vec<Sfnt>> {
    let cut_short = || Error::new("the table directory is cut short");
    let mut starts = vec![0];
    if bytes.starts_with(COLLECTION) {
        let count = long(&bytes, HEADER - 4).ok_or_else(cut_short)?;
        if !(1..=MAX_FONTS).contains(&count) {
            let cause =
                format!("the table directory lists {count} fonts, and not 1 to {MAX_FONTS}");
            return Err(Error::new(cause));
        }
        let each = (0..count).map(|font| long(&bytes, HEADER + 4 * font));
        starts = each.collect::<Option<_>>().ok_or_else(cut_short)?;
    }
    let (mut unclaimed, mut claimed, file) = (bytes.len(), BTreeSet::new(), Arc::new(bytes));
    let font = |start: usize| {
        let directory = file.get(start..).filter(|rest| start == 0 || !rest.is_empty());
        let directory = directory.ok_or_else(cut_short)?;
        let flavor = flavor(directory)?;
        let count = directory.get(..HEADER).map(|header| table_count(header, 4));
        let entries = directory.get(HEADER..HEADER + ENTRY * count.ok_or_else(cut_short)??);
        let mut tables = Vec::new();
        for entry in entries.ok_or_else(cut_short)?.chunks(ENTRY) {
            let [tag, _, start, length] = fields(entry);
            let (tag, end) = ((tag as u32).to_be_bytes(), start.saturating_add(length));
            if end > file.len() {
                let cause = format!("is cut short: it ends at byte {end} of {}", file.len());
                return Err(table_fault(&tag, cause));
            }
            // Tables that share some of their bytes would each be copied, without bound.
            if claimed.insert((tag, start, length)) {
                let overlaps = || table_fault(&tag, "overlaps other tables");
                unclaimed = unclaimed.checked_sub(length).ok_or_else(overlaps)?;
            }
            tables.push((tag, Table::within(&file, start..end)));
        }
        Sfnt::new(flavor, tables)
    };
    starts.into_iter().map(font).collect()
}

/// The fields of 32 bits that an entry starts with.
pub(super) fn fields<const N: usize>(entry: &[u8]) -> [usize; N] {
    std::array::from_fn(|index| long(entry, 4 * index).unwrap_or(0))
}

pub(super) fn table_count(header: &[u8], at: usize) -> Result<usize> {
    let count = Some(word(header, at).into()).filter(|&count| count <= MAX_TABLES);
    count.ok_or_else(|| Error::new(format!("the table directory lists over {MAX_TABLES} tables")))
}

pub(super) fn flavor(directory: &[u8]) -> Result<[u8; 4]> {
    match directory.first_chunk() {
        Some(flavor @ (b"\0\x01\0\0" | b"true" | b"OTTO")) => Ok(*flavor),
        None if directory.is_empty() => Err(Error::new("the file is empty")),
        _ => {
            Err(Error::new("it is no TrueType or OpenType font: it starts with no table directory"))
        }
    }
}

/// Each table of these fonts once, in their order.
pub(super) fn distinct(fonts: &[Sfnt]) -> Vec<([u8; 4], &Table)> {
    let (mut tables, mut seen) =
        (Vec::from_iter(fonts.iter().flat_map(Sfnt::tables)), BTreeSet::new());
    tables.retain(|(tag, table)| seen.insert((*tag, table.identity())));
    tables.sort_by_key(|(_, table)| table.position);
    tables
}

pub(super) fn checksum(tag: [u8; 4], table: &[u8]) -> u32 {
    let adjustment = long(table, ADJUSTMENT).filter(|_| tag == *b"head").unwrap_or(0);
    compute_checksum(table).wrapping_sub(adjustment as u32)
}

/// The bytes of the plain file, and of those the directories.
pub(super) fn size(fonts: &[Sfnt], is_collection: bool) -> (usize, usize) {
    let header = if is_collection { HEADER + 4 * fonts.len() } else { 0 };
    let directories: usize = fonts.iter().map(|font| HEADER + ENTRY * font.tables().len()).sum();
    let tables = distinct(fonts).into_iter().map(|(_, own)| own.bytes().len().next_multiple_of(4));
    (header + directories + tables.sum::<usize>(), header + directories)
}

pub(super) fn write(fonts: &[Sfnt], is_collection: bool) -> Result<Vec<u8>> {
    let (total, directories) = size(fonts, is_collection);
    within_limit(total)?;
    let (mut file, mut entries) = (Vec::with_capacity(total), BTreeMap::new());
    file.resize(directories, 0);
    for (tag, table) in distinct(fonts) {
        let fields = [checksum(tag, table.bytes()) as usize, file.len(), table.bytes().len()];
        entries.insert((tag, table.identity()), fields);
        file.extend(table.bytes());
        file.resize(file.len().next_multiple_of(4), 0);
    }
    let mut front = Vec::with_capacity(directories);
    if is_collection {
        front.extend(COLLECTION.iter().copied().chain(longs(&[0x1_0000, fonts.len()])));
        let mut next = HEADER + 4 * fonts.len();
        for font in fonts {
            front.extend(longs(&[next]));
            next += HEADER + ENTRY * font.tables().len();
        }
    }
    for font in fonts {
        let count = font.tables().len();
        let power = count.max(1).ilog2() as usize;
        let search = [count, ENTRY << power, power, (ENTRY * count).saturating_sub(ENTRY << power)];
        front.extend(font.flavor);
        front.extend(search.into_iter().flat_map(|field| (field as u16).to_be_bytes()));
        for (tag, table) in font.tables() {
            front.extend(tag.into_iter().chain(longs(&entries[&(tag, table.identity())])));
        }
    }
    file[..directories].copy_from_slice(&front);
    // In a collection, the specification gives the adjustment no meaning.
    let head = fonts[0].table(b"head").filter(|_| !is_collection);
    if let Some(at) = head.map(|head| entries[&(*b"head", head.identity())][1] + ADJUSTMENT) {
        file[at..][..4].fill(0);
        let rest = FILE_CHECKSUM.wrapping_sub(compute_checksum(&file));
        file[at..][..4].copy_from_slice(&rest.to_be_bytes());
    }
    Ok(file)
}

pub(super) fn within_limit(size: usize) -> Result<()> {
    match size as u64 > limits::FONT_BYTES {
        true => Err(Error::too_large(limits::FONT_BYTES)),
        false => Ok(()),
    }
}

/// Fields of 32 bits. Every size is within the limit on a font's bytes.
pub(super) fn longs(values: &[usize]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u32).to_be_bytes()).collect()
}
