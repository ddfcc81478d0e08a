//! `glyf` as WOFF2 stores it: one stream for each kind of number, which compresses better.
//!
//! No library keeps the overlap flags of glyphs with contours, and those are what we often change.

use read_fonts::TableProvider;
use read_fonts::tables::glyf::CompositeGlyphFlags;

use super::directory::longs;
use crate::binary::array::Array;
use crate::binary::error::{InTable, Result, table_fault};
use crate::binary::record::{HEADER, Record, bounds, component_flag_offsets, components_end};
use crate::binary::record::{simple_overlap_flag, stored_bounds};
use crate::binary::sfnt::{NewTables, Sfnt, word};

/// In the flags of a point.
const OFF_CURVE: u8 = 0x80;

#[derive(Default)]
struct Streams {
    contours: Vec<u8>,
    counts: Vec<u8>,
    flags: Vec<u8>,
    steps: Vec<u8>,
    components: Vec<u8>,
    boxes: Vec<u8>,
    instructions: Vec<u8>,
}

/// The bytes of each glyph, and what they hold.
fn records(font: &Sfnt) -> Result<impl ExactSizeIterator<Item = Result<(&[u8], Record)>>> {
    let (loca, glyf) = (font.loca(None).in_table(b"loca")?, font.require(b"glyf", 0)?);
    Ok((0..font.maxp().in_table(b"maxp")?.num_glyphs().into()).map(move |id: usize| {
        let [start, end] = [id, id + 1].map(|at| loca.get_raw(at).unwrap_or(0) as usize);
        let bytes = glyf.get(start..end).unwrap_or_default();
        Ok((bytes, Record::decode(bytes).in_table(b"glyf")?))
    }))
}

/// `glyf`, `loca` and `head` with room for each glyph as a decoder writes it, in whole words of four
/// bytes. Browsers refuse a font that grows beyond the size that it declares.
pub(super) fn as_decoded(font: &Sfnt) -> Result<NewTables> {
    let padded = |found: Result<(&[u8], Record)>| {
        let (bytes, record) = found?;
        let mut own = bytes.to_vec();
        // A compiler may find a shorter spelling than the plain one.
        let is_simple = record.components.is_empty() && !record.points.is_empty();
        let plain = is_simple.then(|| record.encode(false).ok()).flatten().map(|plain| {
            plain.len() + usize::from(word(bytes, HEADER + 2 * usize::from(word(bytes, 0))))
        });
        own.resize(own.len().max(plain.unwrap_or(0)).next_multiple_of(4), 0);
        Ok(own)
    };
    let glyphs = records(font)?.map(padded).collect::<Result<Vec<_>>>()?;
    Array::new(&Vec::from_iter(glyphs.iter().map(Vec::as_slice))).into_glyf(font)
}

pub(super) fn transformed(font: &Sfnt) -> Result<Vec<u8>> {
    let records = records(font)?;
    let count = records.len();
    let mut streams = Streams { boxes: vec![0; 4 * count.div_ceil(32)], ..Streams::default() };
    let mut overlaps = vec![0; count.div_ceil(8)];
    for (id, found) in records.enumerate() {
        let (bytes, record) = found?;
        if record.has_cubics {
            return Err(table_fault(b"glyf", "has cubic curves, which a WOFF2 cannot hold"));
        }
        let bit = 0x80 >> (id % 8);
        if record.points.is_empty() {
            streams.contours.extend([0; 2]);
            continue;
        } else if record.components.is_empty() {
            streams.simple(&record, bytes);
            if simple_overlap_flag(bytes).is_some_and(|(at, flag)| word(bytes, at) & flag != 0) {
                overlaps[id / 8] |= bit;
            }
        } else {
            streams.composite(&record, bytes);
        }
        if !record.components.is_empty() || stored_bounds(bytes) != bounds(record.points) {
            streams.boxes[id / 8] |= bit;
            streams.boxes.extend(&bytes[2..HEADER]);
        }
    }
    let Streams { contours, counts, flags, steps, components, boxes, instructions } = streams;
    let streams = [contours, counts, flags, steps, components, boxes, instructions];
    let has_overlaps = overlaps.iter().any(|&byte| byte != 0);
    let is_long = font.head().in_table(b"head")?.index_to_loc_format() != 0;
    let mut table = longs(&[has_overlaps.into(), count << 16 | usize::from(is_long)]);
    table.extend(longs(&streams.each_ref().map(Vec::len)));
    table.extend(streams.concat());
    table.extend(overlaps.into_iter().filter(|_| has_overlaps));
    Ok(table)
}

impl Streams {
    fn simple(&mut self, record: &Record, bytes: &[u8]) {
        self.contours.extend((record.ends.len() as u16).to_be_bytes());
        let mut first = 0;
        for &end in &record.ends {
            push_short(&mut self.counts, end + 1 - std::mem::replace(&mut first, end + 1));
        }
        let mut last = kurbo::Point::ZERO;
        for (&at, &is_on_curve) in record.points.iter().zip(&record.on_curve) {
            let step = at - std::mem::replace(&mut last, at);
            let flags = self.step(step.x as i32, step.y as i32);
            self.flags.push(flags | if is_on_curve { 0 } else { OFF_CURVE });
        }
        self.instructions(&bytes[HEADER + 2 * usize::from(word(bytes, 0))..]);
    }

    fn composite(&mut self, record: &Record, bytes: &[u8]) {
        let end = components_end(record);
        self.contours.extend([0xFF; 2]);
        self.components.extend(&bytes[HEADER..end]);
        let flag = CompositeGlyphFlags::WE_HAVE_INSTRUCTIONS.bits();
        if component_flag_offsets(record).any(|at| word(bytes, at) & flag != 0) {
            self.instructions(&bytes[end..]);
        }
    }

    /// Takes the instructions from bytes that start with their length.
    fn instructions(&mut self, bytes: &[u8]) {
        let code = bytes.get(2..).and_then(|rest| rest.get(..word(bytes, 0).into()));
        push_short(&mut self.steps, code.unwrap_or_default().len());
        self.instructions.extend(code.unwrap_or_default());
    }

    /// Stores the step to a point in the shortest form of the specification's table of triplets, and
    /// returns the number of that form.
    fn step(&mut self, dx: i32, dy: i32) -> u8 {
        let (x, y) = (dx.unsigned_abs(), dy.unsigned_abs());
        let (right, up) = (u32::from(dx >= 0), u32::from(dy >= 0));
        let (signs, a, b) = (right + 2 * up, x.wrapping_sub(1), y.wrapping_sub(1));
        let (form, bits, bytes) = match (x, y) {
            (0, ..1280) => (2 * (y >> 8) + up, y, 1),
            (..1280, 0) => (10 + 2 * (x >> 8) + right, x, 1),
            (..65, ..65) => (20 + 16 * (a >> 4) + 4 * (b >> 4) + signs, a << 4 | b & 0xF, 1),
            (..769, ..769) => (84 + 12 * (a >> 8) + 4 * (b >> 8) + signs, a << 8 | b & 0xFF, 2),
            (..4096, ..4096) => (120 + signs, x << 12 | y, 3),
            _ => (124 + signs, x << 16 | y, 4),
        };
        self.steps.extend(&bits.to_be_bytes()[4 - bytes..]);
        form as u8
    }
}

/// Appends a `255UInt16`.
pub(super) fn push_short(bytes: &mut Vec<u8>, value: usize) {
    match value {
        ..253 => bytes.push(value as u8),
        253..506 => bytes.extend([255, (value - 253) as u8]),
        506..762 => bytes.extend([254, (value - 506) as u8]),
        _ => bytes.extend([253, (value >> 8) as u8, value as u8]),
    }
}
