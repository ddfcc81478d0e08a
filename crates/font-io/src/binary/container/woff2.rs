//! WOFF2: all tables in one stream of Brotli, with `glyf` taken apart first.

use brotli::enc::BrotliEncoderParams;
use brotli::enc::backward_references::BrotliEncoderMode;

use super::directory::{self, COLLECTION, distinct, longs, table_count};
use super::glyf_streams::{as_decoded, push_short, transformed};
use super::web::{Extras, check_unpacked, read_up_to};
use crate::Error;
use crate::binary::error::{Result, table_fault};
use crate::binary::sfnt::{NewTables, Patches, Sfnt, Table, long, share_equal_tables};

const HEADER: usize = 48;
/// The offsets in the header of the number of tables, the size of the stream, and the version.
const COUNT: usize = 12;
const STREAM: usize = 20;
const VERSION: usize = 24;
/// The tags that an entry names by their number here, four letters each.
const KNOWN: &[u8; 252] = b"cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasp\
    hdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatbloc\
    bslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill";
/// The bits of an entry's flags that hold that number. With all of them set, the tag follows.
const NUMBER: u8 = 0x3F;
/// The offset of `flags` in `head`, and the bit that says that the font has been through WOFF2.
const REPACKED: (usize, u16) = (16, 1 << 11);

/// Gives the plain file. The library that rebuilds it does not say what is wrong, so the stream is
/// unpacked here.
pub(super) fn unpack(bytes: &[u8]) -> Result<(Vec<u8>, Extras)> {
    let cut_short = || Error::new("the table directory is cut short or corrupt");
    let count = table_count(bytes.get(..HEADER).ok_or_else(cut_short)?, COUNT)?;
    let mut rest = Reader(&bytes[HEADER..]);
    let (mut ends, mut total) = (Vec::new(), 0_usize);
    for _ in 0..count {
        let (tag, size) = rest.entry().ok_or_else(cut_short)?;
        total = total.saturating_add(size);
        ends.push((tag, total));
    }
    if bytes[4..].starts_with(COLLECTION) {
        rest.pass_collection().ok_or_else(cut_short)?;
    }
    let packed = long(bytes, STREAM).unwrap_or(0);
    // A file that is cut short is no bomb for that.
    let declared = bytes.len().max(packed);
    ends.iter().try_for_each(|(tag, end)| check_unpacked(*end, declared, Some(tag)))?;
    let mut stream = unbrotli(&rest.0[..packed.min(rest.0.len())], total);
    if stream.len() != total {
        let broken = ends.iter().find(|(_, end)| *end > stream.len()).or(ends.last());
        let how = if rest.0.len() < packed { "cut short" } else { "corrupt" };
        let cause = format!("is {how}: the compressed data breaks off in it");
        return Err(broken.map_or_else(cut_short, |(tag, _)| table_fault(tag, cause)));
    }
    let extras = Extras::read(bytes, VERSION, unbrotli)?;
    let plain = wuff::decompress_woff2_with_custom_brotli(bytes, &mut |_, _| {
        Ok(std::mem::take(&mut stream))
    });
    let plain = plain.map_err(|_| match stream.is_empty() {
        true => table_fault(b"glyf", "is corrupt: it cannot be rebuilt, with 'loca' and 'hmtx'"),
        false => cut_short(),
    })?;
    Ok((plain, extras))
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    /// A `UIntBase128`: seven bits in each byte.
    fn size(&mut self) -> Option<usize> {
        let last = self.0.iter().take(5).position(|byte| byte & 0x80 == 0)?;
        let digits = self.0.split_off(..=last)?.iter().map(|byte| u64::from(byte & 0x7F));
        digits.fold(0, |sum, digit| sum << 7 | digit).try_into().ok()
    }

    /// A `255UInt16`.
    fn short(&mut self) -> Option<usize> {
        Some(match self.bytes::<1>()?[0] {
            253 => u16::from_be_bytes(self.bytes()?).into(),
            254 => 506 + usize::from(self.bytes::<1>()?[0]),
            255 => 253 + usize::from(self.bytes::<1>()?[0]),
            small => small.into(),
        })
    }

    /// A table's tag, and its bytes in the stream.
    fn entry(&mut self) -> Option<([u8; 4], usize)> {
        let [flags] = self.bytes()?;
        let known = KNOWN[4 * usize::from(flags & NUMBER)..].first_chunk().copied();
        let (tag, size) = (known.or_else(|| self.bytes())?, self.size()?);
        let is_transformed = (flags >> 6 == 0) == matches!(&tag, b"glyf" | b"loca");
        Some((tag, if is_transformed { self.size()? } else { size }))
    }

    fn pass_collection(&mut self) -> Option<()> {
        self.bytes::<4>()?;
        (0..self.short()?).try_for_each(|_| {
            let (tables, _flavor) = (self.short()?, self.bytes::<4>()?);
            (0..tables).try_for_each(|_| self.short().map(drop))
        })
    }
}

fn unbrotli(packed: &[u8], size: usize) -> Vec<u8> {
    /// The bytes that the decoder reads at once.
    const BUFFER: usize = 4096;
    read_up_to(brotli::Decompressor::new(packed, BUFFER), size)
}

fn brotli(mut bytes: &[u8]) -> Result<Vec<u8>> {
    let (mode, size_hint) = (BrotliEncoderMode::BROTLI_MODE_FONT, bytes.len());
    let (options, mut packed) =
        (BrotliEncoderParams { mode, size_hint, ..Default::default() }, Vec::new());
    let done = brotli::BrotliCompress(&mut bytes, &mut packed, &options);
    done.map(|_| packed).map_err(|cause| Error::new(format!("cannot compress it: {cause}")))
}

fn push_size(file: &mut Vec<u8>, size: usize) {
    for digit in (0..=size.max(1).ilog2() / 7).rev() {
        file.push((size >> (7 * digit)) as u8 & 0x7F | if digit > 0 { 0x80 } else { 0 });
    }
}

pub(super) fn pack(fonts: &[Sfnt], is_collection: bool, extras: &Extras) -> Result<Vec<u8>> {
    let repacked = |font: &Sfnt| {
        let mut patches = Patches::default();
        patches.set_bit(b"head", REPACKED.0, REPACKED.1, true);
        let mut tables = if font.has(b"glyf") { as_decoded(font)? } else { NewTables::new() };
        // A signature is of bytes that the decoder will not give back.
        tables.insert(*b"DSIG", None);
        Ok(font.rebuilt(tables).patched(patches))
    };
    let mut fonts: Vec<Sfnt> = fonts.iter().map(repacked).collect::<Result<_>>()?;
    (1..=fonts.len()).for_each(|end| share_equal_tables(&mut fonts[..end]));
    // In the order of their tags, but for each `loca`, which must follow its `glyf`.
    let mut tables: Vec<(_, &Table, Option<Vec<u8>>)> = Vec::new();
    let mut others = distinct(&fonts);
    others.sort_by_key(|(tag, _)| *tag);
    let has = |font: &Sfnt, tag, table: &Table| {
        font.table(tag).map(Table::identity) == Some(table.identity())
    };
    for (tag, table) in others.into_iter().filter(|(tag, _)| tag != b"loca") {
        let user = fonts.iter().find(|font| tag == *b"glyf" && has(font, b"glyf", table));
        let Some((font, loca)) = user.and_then(|font| Some((font, font.table(b"loca")?))) else {
            tables.push((tag, table, None));
            continue;
        };
        tables.extend([(tag, table, Some(transformed(font)?)), (*b"loca", loca, Some(Vec::new()))]);
    }

    let flavor = if is_collection { *COLLECTION } else { fonts[0].flavor };
    let (mut file, mut stream) = ([*b"wOF2", flavor].concat(), Vec::new());
    file.extend(longs(&[0, tables.len() << 16, directory::size(&fonts, is_collection).0]));
    file.resize(HEADER, 0);
    for (tag, table, streams) in &tables {
        let number = KNOWN.chunks(4).position(|known| known == tag);
        file.push(number.map_or(NUMBER, |number| number as u8));
        file.extend(tag.iter().filter(|_| number.is_none()));
        push_size(&mut file, table.bytes().len());
        streams.iter().for_each(|streams| push_size(&mut file, streams.len()));
        stream.extend(streams.as_deref().unwrap_or(table.bytes()));
    }
    if is_collection {
        file.extend(longs(&[0x1_0000]));
        push_short(&mut file, fonts.len());
        for font in &fonts {
            let own: Vec<_> =
                (0..tables.len()).filter(|&at| has(font, &tables[at].0, tables[at].1)).collect();
            push_short(&mut file, own.len());
            file.extend(font.flavor);
            own.into_iter().for_each(|index| push_short(&mut file, index));
        }
    }
    let stream = brotli(&stream)?;
    file[STREAM..][..4].copy_from_slice(&longs(&[stream.len()]));
    file.extend(stream);
    extras.append_to(&mut file, VERSION, brotli)?;
    Ok(file)
}
