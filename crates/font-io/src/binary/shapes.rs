//! A glyph at any place in the design space.

use std::collections::BTreeSet;

use kurbo::{Point, Vec2};
use outline_ops::Outline;
use read_fonts::TableProvider;
use read_fonts::tables::glyf::{Anchor, CompositeGlyphFlags};
use read_fonts::tables::gvar::Gvar;

use super::error::{InTable, Result};
use super::font::Binary;
use super::gvar::{PHANTOMS, Variations};
use super::metrics::Metrics;
use super::record::{Bounds, Record, rounded, stored_bounds};
use super::regions::{self, MAX_MASTERS, Region};

impl Binary {
    pub(super) fn record_start(&self, id: usize) -> usize {
        self.starts[id] as usize
    }

    pub(super) fn record_bytes(&self, id: usize) -> &[u8] {
        &self.sfnt.get(b"glyf").unwrap_or_default()
            [self.record_start(id)..self.record_start(id + 1)]
    }

    /// The box from which the glyph's side bearings count.
    pub(super) fn stored_bounds(&self, id: usize) -> Option<Bounds> {
        match self.cff_tag() {
            Some(_) => self.survey.glyphs[id].bounds,
            None => stored_bounds(self.record_bytes(id)),
        }
    }

    /// The record as it is stored.
    pub(super) fn record(&self, id: usize) -> Result<Record> {
        Record::decode(self.record_bytes(id)).map_err(|cause| self.fault(b"glyf", id, cause))
    }

    pub(super) fn gvar(&self) -> Result<Option<Gvar<'_>>> {
        self.sfnt.has(b"gvar").then(|| (&self.sfnt).gvar().in_table(b"gvar")).transpose()
    }

    pub(super) fn variations(&self, id: usize) -> Result<Variations<'_>> {
        Variations::new(self.gvar()?.as_ref(), id).map_err(|cause| self.fault(b"gvar", id, cause))
    }

    /// The regions whose peaks are the glyph's masters after the default. They cover its
    /// components too, as it may be decomposed.
    pub(super) fn basis(&self, id: usize) -> Result<Vec<Region>> {
        let table = self.cff_tag().unwrap_or(b"gvar");
        if self.axes.is_empty() || !self.sfnt.has(table) {
            return Ok(Vec::new());
        }
        let (mut regions, mut seen, mut waiting) = (BTreeSet::new(), BTreeSet::new(), vec![id]);
        while let Some(next) = waiting.pop() {
            if table != b"gvar" {
                regions = self.cff_regions(table, id)?;
            } else if seen.insert(next) && regions.len() < MAX_MASTERS {
                regions.extend(self.variations(next)?.regions().cloned());
                waiting
                    .extend(self.survey.glyphs[next].bases.iter().map(|&base| usize::from(base)));
            }
        }
        if regions.iter().any(Region::is_constant) {
            let cause =
                "it has deltas that apply at the default too, on which rasterisers disagree";
            return Err(self.fault(table, id, cause));
        }
        regions::basis(regions)
            .ok_or_else(|| self.fault(table, id, format!("it has more than {MAX_MASTERS} masters")))
    }

    /// The record on whole numbers, as an instancer would cut it, and how far its phantom points
    /// move. The offsets of its components are still as stored.
    fn varied(&self, id: usize, location: &[f64]) -> Result<(Record, [Vec2; PHANTOMS])> {
        let mut record = self.record(id)?;
        if record.has_cubics {
            return Err(self.fault(b"glyf", id, "it has cubic curves, which are not supported"));
        }
        if location.iter().all(|x| *x == 0.0) {
            return Ok((record, [Vec2::ZERO; PHANTOMS]));
        }
        let deltas = self.variations(id)?.deltas_at(&record, location);
        let deltas = deltas.map_err(|cause| self.fault(b"gvar", id, cause))?;
        record.points.iter_mut().zip(&deltas).for_each(|(at, delta)| *at = rounded(*at + *delta));
        let phantom =
            |index: usize| rounded(deltas[record.points.len() + index].to_point()).to_vec2();
        let phantoms = std::array::from_fn(phantom);
        Ok((record, phantoms))
    }

    /// How far the phantom points move that rasterisers use for the glyph.
    pub(super) fn phantoms(&self, id: usize, location: &[f64]) -> Result<[Vec2; PHANTOMS]> {
        let (record, phantoms) = self.varied(id, location)?;
        record.metrics_source().map_or(Ok(phantoms), |base| self.phantoms(base, location))
    }

    /// The x at which rasterisers put the glyph's origin. It is zero if its left side bearing is
    /// the edge of its box, as it should be.
    pub(super) fn origin(&self, id: usize) -> Result<i32> {
        let is_composite = !self.survey.glyphs[id].bases.is_empty();
        if is_composite && let Some(base) = self.record(id)?.metrics_source() {
            return self.origin(base);
        }
        let bearing = Metrics::horizontal(&self.sfnt, self.count)?.bearing(id);
        Ok(stored_bounds(self.record_bytes(id)).map_or(0, |bounds| bounds[0] - bearing))
    }

    /// The record at a location, with the true offset of each component.
    pub(super) fn record_at(&self, id: usize, location: &[f64]) -> Result<Record> {
        let mut record = self.placed(id, location)?;
        if record.matches_points() {
            self.place_parts(id, &mut record, location)?;
        }
        Ok(record)
    }

    /// The contours at a location, those of its components included.
    pub(super) fn resolved(&self, id: usize, location: &[f64]) -> Result<Outline> {
        if let Some(table) = self.cff_tag() {
            return self.cff_outline(table, id, location);
        }
        let mut record = self.placed(id, location)?;
        if record.components.is_empty() {
            return Ok(record.outline());
        }
        self.place_parts(id, &mut record, location)
    }

    /// The record, with the offsets scaled that ask for it.
    fn placed(&self, id: usize, location: &[f64]) -> Result<Record> {
        let (mut record, _) = self.varied(id, location)?;
        for index in 0..record.components.len() {
            if record.components[index].flags.contains(CompositeGlyphFlags::SCALED_COMPONENT_OFFSET)
            {
                let scale = record.transform(index).with_translation(Vec2::ZERO);
                record.points[index] = scale * record.points[index];
            }
        }
        Ok(record)
    }

    /// The contours of all components. Sets the offsets that are given as two point numbers.
    fn place_parts(&self, id: usize, record: &mut Record, location: &[f64]) -> Result<Outline> {
        let numbered = |outline: &Outline, number: u16| -> Result<Point> {
            let mut points = outline.contours.iter().flat_map(|contour| &contour.points);
            let cause = "a component is placed by a point that is not on an outline";
            Ok(points.nth(number.into()).ok_or_else(|| self.fault(b"glyf", id, cause))?.at)
        };
        let mut whole = Outline::default();
        for (index, base) in record.bases().collect::<Vec<_>>().into_iter().enumerate() {
            let mut part = self.resolved(base, location)?;
            if let Anchor::Point { base, component } = record.components[index].anchor {
                let scale = record.transform(index).with_translation(Vec2::ZERO);
                let offset = numbered(&whole, base)? - scale * numbered(&part, component)?;
                record.points[index] = offset.to_point();
            }
            part.transform(record.transform(index));
            whole.contours.append(&mut part.contours);
        }
        Ok(whole)
    }

    /// The position of each point of the default master, by its number.
    pub(super) fn numbered_points(&self, id: usize) -> Result<Vec<Point>> {
        if self.survey.glyphs[id].bases.is_empty() {
            return Ok(self.record(id)?.points);
        }
        let contours = self.resolved(id, &[])?.contours;
        Ok(contours.iter().flat_map(|contour| &contour.points).map(|point| point.at).collect())
    }
}
