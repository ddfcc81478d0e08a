//! TTF and OTF fonts, from bytes to bytes.
//!
//! ```text
//! sfnt, survey          the tables, and the check of every glyph
//! record, gvar, cff     the three ways in which outlines are stored
//! shapes, regions       a glyph at any location, and its masters
//! encode, write         edited masters into a new font
//! boxes, extents, hvar, overlap_flags, point_numbers    what a new outline makes stale
//! export                a font into a UFO
//! ```

mod array;
mod boxes;
mod cff;
mod encode;
mod error;
mod export;
mod extents;
mod family;
mod gvar;
mod hvar;
mod info;
mod metrics;
mod names;
mod overlap_flags;
mod point_numbers;
mod record;
mod regions;
mod sfnt;
mod shapes;
mod survey;
mod write;

use std::sync::OnceLock;

use error::{Result, table_fault};
pub use family::{Target, open_binary};
use metrics::Metrics;
use sfnt::{Sfnt, word};
use survey::{Summary, Survey};

use crate::{Axis, Component, Error, Glyph, limits};

/// The offsets of two fields in `head` and `maxp`, and the length of `head`.
const UNITS_PER_EM: usize = 18;
const GLYPH_COUNT: usize = 4;
const HEAD_LENGTH: usize = 54;

/// A font all of whose glyphs decode. They are numbered as in the file.
struct Binary {
    sfnt: Sfnt,
    count: usize,
    units_per_em: u16,
    axes: Vec<Axis>,
    /// Where each glyph starts in `glyf`, and the last one ends. Empty for PostScript outlines.
    starts: Vec<u32>,
    survey: Survey,
    names: OnceLock<Vec<String>>,
}

impl Binary {
    fn new(bytes: Vec<u8>) -> Result<Self> {
        Self::with_known(bytes, &|_| None)
    }

    /// `known` gives the summaries of those glyphs without components that were checked before.
    fn with_known(bytes: Vec<u8>, known: &dyn Fn(usize) -> Option<Summary>) -> Result<Self> {
        if bytes.len() as u64 > limits::FONT_BYTES {
            return Err(Error::too_large(limits::FONT_BYTES));
        }
        let sfnt = Sfnt::new(bytes)?;
        if let Some(tag) = [b"GLYF", b"VARC"].into_iter().find(|tag| sfnt.has(tag)) {
            let advice = "edit the font's sources, or an instance with ordinary outlines";
            return Err(
                table_fault(tag, "holds outlines of a kind that is not supported").advise(advice)
            );
        }
        let units_per_em = word(sfnt.require(b"head", HEAD_LENGTH)?, UNITS_PER_EM);
        if !(16..=16384).contains(&units_per_em) {
            return Err(table_fault(b"head", format_args!("gives an em of {units_per_em} units")));
        }
        let count = word(sfnt.require(b"maxp", GLYPH_COUNT + 2)?, GLYPH_COUNT).into();
        if count == 0 {
            return Err(table_fault(b"maxp", "counts no glyphs"));
        }
        let mut font = Self {
            axes: info::axes(&sfnt)?,
            sfnt,
            count,
            units_per_em,
            starts: Vec::new(),
            survey: Survey::default(),
            names: OnceLock::new(),
        };
        if let Some(table) = font.cff_tag() {
            survey::check_cff(&font, table)?;
        } else {
            font.starts = survey::glyph_starts(&font)?;
            font.survey = Survey::new(&font, known)?;
        }
        Metrics::horizontal(&font.sfnt, count)?;
        Metrics::vertical(&font.sfnt, count)?;
        Ok(font)
    }

    fn names(&self) -> &[String] {
        self.names.get_or_init(|| self.make_names())
    }

    /// The glyph at a normalised location, without its code points.
    fn glyph(&self, id: usize, location: &[f64]) -> Result<Glyph> {
        let (name, advance) = (self.names()[id].clone(), self.advance(id, location)?);
        let glyph = Glyph { name, advance, ..Glyph::default() };
        if let Some(table) = self.cff_tag() {
            return Ok(Glyph { outline: self.cff_outline(table, id)?, ..glyph });
        }
        let record = self.record_at(id, location)?;
        let component = |(index, base): (usize, usize)| Component {
            base: self.names()[base].clone(),
            transform: record.transform(index),
            tag: index as u32,
        };
        Ok(Glyph {
            outline: record.outline(),
            components: record.bases().enumerate().map(component).collect(),
            hinted: record.has_instructions,
            ..glyph
        })
    }

    /// The advance that a shaper uses.
    fn advance(&self, id: usize, location: &[f64]) -> Result<f64> {
        let default = f64::from(Metrics::horizontal(&self.sfnt, self.count)?.advance(id));
        if location.iter().all(|x| *x == 0.0) {
            return Ok(default);
        }
        let delta = match hvar::advance_delta(self, id, location)? {
            Some(delta) => delta,
            None => self.phantoms(id, location).map(|[left, right, ..]| right.x - left.x)?,
        };
        Ok((default + delta + 0.5).floor())
    }

    /// The location of each master: the default, then the peak of each region.
    fn locations(&self, basis: &[regions::Region]) -> Vec<Vec<f64>> {
        std::iter::once(vec![0.0; self.axes.len()]).chain(basis.iter().map(|r| r.peak())).collect()
    }
}
