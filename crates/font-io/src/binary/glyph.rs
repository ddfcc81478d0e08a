//! A binary's glyph in the form that all formats share.

use super::error::Result;
use super::font::Binary;
use super::metrics::Metrics;
use super::record::whole;
use super::{hvar, regions};
use crate::{Component, Glyph};

impl Binary {
    /// The glyph at a normalised location, without its code points.
    pub(super) fn glyph(&self, id: usize, location: &[f64]) -> Result<Glyph> {
        if self.cff_tag().is_some() {
            return Ok(self.glyphs(id, &[location.to_vec()])?.swap_remove(0));
        }
        let (name, advance) = (self.names()[id].clone(), self.advance(id, location)?);
        let glyph = Glyph { name, advance, ..Glyph::default() };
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

    /// The glyph at each of these locations, with the same points at all.
    pub(super) fn glyphs(&self, id: usize, locations: &[Vec<f64>]) -> Result<Vec<Glyph>> {
        let Some(table) = self.cff_tag() else {
            return locations.iter().map(|location| self.glyph(id, location)).collect();
        };
        let drawing = self.drawing(table, id, locations)?;
        let glyph = |(outline, location): (_, &Vec<f64>)| {
            let (name, advance) = (self.names()[id].clone(), self.advance(id, location)?);
            Ok(Glyph { name, advance, outline, hinted: drawing.has_hints, ..Glyph::default() })
        };
        drawing.outlines.into_iter().zip(locations).map(glyph).collect()
    }

    /// The advance that a shaper uses.
    pub(super) fn advance(&self, id: usize, location: &[f64]) -> Result<f64> {
        let default = f64::from(Metrics::horizontal(&self.sfnt, self.count)?.advance(id));
        if location.iter().all(|x| *x == 0.0) {
            return Ok(default);
        }
        let delta = match hvar::advance_delta(self, id, location)? {
            Some(delta) => delta,
            None if self.cff_tag().is_some() => 0.0,
            None => self.phantoms(id, location).map(|[left, right, ..]| right.x - left.x)?,
        };
        Ok(whole(default + delta))
    }

    /// The location of each master: the default, then the peak of each region.
    pub(super) fn locations(&self, basis: &[regions::Region]) -> Vec<Vec<f64>> {
        std::iter::once(vec![0.0; self.axes.len()]).chain(basis.iter().map(|r| r.peak())).collect()
    }
}
