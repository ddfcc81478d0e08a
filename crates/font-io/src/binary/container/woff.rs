//! WOFF: each table compressed by itself, with zlib.

use std::io::Read;

use flate2::Compression;
use flate2::bufread::{ZlibDecoder, ZlibEncoder};

use super::directory::{self, checksum, distinct, fields, longs, table_count};
use super::web::{Extras, check_unpacked, read_up_to};
use crate::Error;
use crate::binary::error::{Result, table_fault};
use crate::binary::sfnt::{Sfnt, Table};

/// The bytes in the header, and in one entry of the directory.
const HEADER: usize = 44;
const ENTRY: usize = 20;
/// The offsets in the header of the number of tables, and of the version.
const COUNT: usize = 12;
const VERSION: usize = 20;

pub(super) fn unpack(bytes: &[u8]) -> Result<(Sfnt, Extras)> {
    let cut_short = || Error::new("the table directory is cut short");
    let count = table_count(bytes.get(..HEADER).ok_or_else(cut_short)?, COUNT)?;
    let entries = bytes.get(HEADER..HEADER + ENTRY * count).ok_or_else(cut_short)?;
    let (mut tables, mut total) = (Vec::new(), 0_usize);
    for entry in entries.chunks(ENTRY) {
        let [tag, start, packed, size] = fields(entry);
        let (tag, end) = ((tag as u32).to_be_bytes(), start.saturating_add(packed));
        total = total.saturating_add(size.max(packed));
        let Some(stored) = bytes.get(start..end) else {
            let cause = format!("is cut short: it ends at byte {end} of {}", bytes.len());
            return Err(table_fault(&tag, cause));
        };
        check_unpacked(total, bytes.len(), Some(&tag))?;
        let table = if packed == size { stored.to_vec() } else { inflated(stored, size) };
        if table.len() != size {
            return Err(table_fault(&tag, "is corrupt: it does not unpack to its size"));
        }
        tables.push((tag, Table::new(table, start)));
    }
    let font = Sfnt::new(directory::flavor(&bytes[4..])?, tables)?;
    Ok((font, Extras::read(bytes, VERSION, inflated)?))
}

fn inflated(packed: &[u8], size: usize) -> Vec<u8> {
    read_up_to(ZlibDecoder::new(packed), size)
}

fn deflated(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut packed = Vec::new();
    let done = ZlibEncoder::new(bytes, Compression::best()).read_to_end(&mut packed);
    done.map(|_| packed).map_err(|cause| Error::new(format!("cannot compress it: {cause}")))
}

pub(super) fn pack(font: &Sfnt, extras: &Extras) -> Result<Vec<u8>> {
    let (fonts, count) = (std::slice::from_ref(font), font.tables().len());
    let mut file = [*b"wOFF", font.flavor].concat();
    file.extend(longs(&[0, count << 16, directory::size(fonts, false).0]));
    file.resize(HEADER + ENTRY * count, 0);
    let mut entries = Vec::new();
    for (tag, table) in distinct(fonts) {
        let (table, start) = (table.bytes(), file.len());
        let packed = deflated(table)?;
        let stored = if packed.len() < table.len() { &packed } else { table };
        let fields = [start, stored.len(), table.len(), checksum(tag, table) as usize];
        entries.push([&tag[..], &longs(&fields)].concat());
        file.extend(stored);
        file.resize(file.len().next_multiple_of(4), 0);
    }
    entries.sort();
    file[HEADER..][..ENTRY * count].copy_from_slice(&entries.concat());
    extras.append_to(&mut file, VERSION, deflated)?;
    Ok(file)
}
