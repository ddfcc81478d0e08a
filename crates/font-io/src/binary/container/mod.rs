//! The files that hold fonts: a directory of tables, a collection of those, WOFF and WOFF2.

mod directory;
mod glyf_streams;
mod woff;
mod woff2;

use super::error::Result;
use super::sfnt::{Sfnt, long};
use crate::{Error, limits};

/// How a file packs its tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrapping {
    Plain,
    Woff,
    Woff2,
}

/// All that a file holds besides its fonts.
#[derive(Clone)]
pub(super) struct Container {
    pub wrapping: Wrapping,
    pub is_collection: bool,
    pub extras: Extras,
}

/// What a web font may carry.
#[derive(Clone, Default)]
pub(super) struct Extras {
    version: [u8; 4],
    /// The XML, unpacked.
    metadata: Vec<u8>,
    private: Vec<u8>,
}

impl Container {
    pub fn unpack(bytes: Vec<u8>) -> Result<(Self, Vec<Sfnt>)> {
        within_limit(bytes.len())?;
        let (wrapping, extras, bytes) = match bytes.first_chunk() {
            Some(b"wOFF") => {
                let (font, extras) = woff::unpack(&bytes)?;
                return Ok((
                    Self { wrapping: Wrapping::Woff, is_collection: false, extras },
                    vec![font],
                ));
            }
            Some(b"wOF2") => {
                let (plain, extras) = woff2::unpack(&bytes)?;
                (Wrapping::Woff2, extras, plain)
            }
            _ => (Wrapping::Plain, Extras::default(), bytes),
        };
        let is_collection = bytes.starts_with(directory::COLLECTION);
        Ok((Self { wrapping, is_collection, extras }, directory::read(bytes)?))
    }

    pub fn pack(&self, fonts: &[Sfnt]) -> Result<Vec<u8>> {
        let plain = || directory::write(fonts, self.is_collection);
        match self.wrapping {
            Wrapping::Plain => plain(),
            // The checksum in `head` is that of the plain file.
            Wrapping::Woff => woff::pack(&directory::read(plain()?)?[0], &self.extras),
            Wrapping::Woff2 => woff2::pack(fonts, self.is_collection, &self.extras),
        }
    }
}

fn within_limit(size: usize) -> Result<()> {
    match size as u64 > limits::FONT_BYTES {
        true => Err(Error::too_large(limits::FONT_BYTES)),
        false => Ok(()),
    }
}

/// Refuses a web font by the sizes that it declares, before anything is unpacked.
fn check_unpacked(size: usize, packed: usize, table: Option<&[u8; 4]>) -> Result<()> {
    if size as u64 <= limits::UNPACKED_BYTES.min(limits::PACKING_RATIO * packed as u64) {
        return Ok(());
    }
    let part = table.map_or("its metadata".into(), |tag| format!("table '{}'", tag.escape_ascii()));
    Err(Error::new(format!(
        "{part} unpacks beyond the limit of {} MiB, or of {} times the size of the file",
        limits::UNPACKED_BYTES >> 20,
        limits::PACKING_RATIO
    )))
}

impl Extras {
    pub fn is_empty(&self) -> bool {
        self.metadata.is_empty() && self.private.is_empty()
    }

    /// Both kinds of header end alike, from `at` on: with a version, and where the two blocks are.
    fn read(bytes: &[u8], at: usize, unpack: fn(&[u8], usize) -> Vec<u8>) -> Result<Self> {
        let field = |index: usize| long(bytes, at + 4 * index).unwrap_or(0);
        let broken = || Error::new("its metadata or its private data is cut short or corrupt");
        let block = |index: usize| match field(index + 1) {
            0 => Ok(&[][..]),
            length => {
                bytes.get(field(index)..).and_then(|rest| rest.get(..length)).ok_or_else(broken)
            }
        };
        let (packed, size) = (block(1)?, field(3));
        check_unpacked(size, bytes.len(), None)?;
        let metadata = if packed.is_empty() { Vec::new() } else { unpack(packed, size) };
        if !packed.is_empty() && metadata.len() != size {
            return Err(broken());
        }
        Ok(Self { version: (field(0) as u32).to_be_bytes(), metadata, private: block(4)?.to_vec() })
    }

    /// Completes a file whose header has room for them from `at` on, and sets its length.
    fn append_to(
        &self,
        file: &mut Vec<u8>,
        at: usize,
        pack: fn(&[u8]) -> Result<Vec<u8>>,
    ) -> Result<()> {
        /// The offset of the file's length in both kinds of header.
        const LENGTH: usize = 8;
        let metadata = if self.metadata.is_empty() { Vec::new() } else { pack(&self.metadata)? };
        file.resize(file.len().next_multiple_of(4), 0);
        file[at..][..4].copy_from_slice(&self.version);
        for (block, field) in [(&metadata, at + 4), (&self.private, at + 16)] {
            if !block.is_empty() {
                let start = file.len().next_multiple_of(4);
                file.resize(start, 0);
                file.extend(block);
                file[field..][..8].copy_from_slice(&longs(&[start, block.len()]));
            }
        }
        file[at + 12..][..4].copy_from_slice(&longs(&[self.metadata.len()]));
        let length = longs(&[file.len()]);
        file[LENGTH..][..4].copy_from_slice(&length);
        Ok(())
    }
}

/// Fields of 32 bits. Every size is within the limit on a font's bytes.
fn longs(values: &[usize]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u32).to_be_bytes()).collect()
}

/// What a stream gives before it ends or breaks, up to one byte more than it should.
fn read_up_to(stream: impl std::io::Read, size: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    if std::io::Read::read_to_end(&mut stream.take(size as u64 + 1), &mut bytes).is_err() {
        // A checksum that fails comes after the last byte.
        bytes.truncate(size.saturating_sub(1));
    }
    bytes
}
