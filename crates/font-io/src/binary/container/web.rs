//! What WOFF and WOFF2 share: their metadata, and the limit on unpacking.

use super::directory::longs;
use crate::binary::error::Result;
use crate::binary::sfnt::long;
use crate::{Error, limits};

/// What a web font may carry.
#[derive(Clone, Default)]
pub(in crate::binary) struct Extras {
    version: [u8; 4],
    /// The XML, unpacked.
    metadata: Vec<u8>,
    private: Vec<u8>,
}

/// Refuses a web font by the sizes that it declares, before anything is unpacked.
pub(super) fn check_unpacked(size: usize, packed: usize, table: Option<&[u8; 4]>) -> Result<()> {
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
    pub(super) fn read(
        bytes: &[u8],
        at: usize,
        unpack: fn(&[u8], usize) -> Vec<u8>,
    ) -> Result<Self> {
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
    pub(super) fn append_to(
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

/// What a stream gives before it ends or breaks, up to one byte more than it should.
pub(super) fn read_up_to(stream: impl std::io::Read, size: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    if std::io::Read::read_to_end(&mut stream.take(size as u64 + 1), &mut bytes).is_err() {
        // A checksum that fails comes after the last byte.
        bytes.truncate(size.saturating_sub(1));
    }
    bytes
}
