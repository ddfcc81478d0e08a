//! The flag that tells rasterisers to take care over a glyph's overlaps.

use kurbo::Vec2;
use outline_ops::Outline;
use read_fonts::tables::glyf::CompositeGlyphFlags;

use super::boxes::Extent;
use super::error::Result;
use super::font::Binary;
use super::record::{Record, component_flag_offsets, rounded, simple_overlap_flag};
use super::regions::Region;
use super::sfnt::word;

/// A flag that is set without need costs a little time, so it is set in case of doubt.
pub(super) fn may_overlap(outline: &Outline) -> bool {
    outline_ops::overlaps(outline).unwrap_or(true)
}

/// Up to this many masters, each is paired with all others; beyond, only with the default.
const PAIRED: usize = 8;

/// The masters, halfway between them, and the middle of them all. Parts that are apart in every
/// master can pass through each other on the way.
fn probes(locations: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut probes = locations.to_vec();
    let paired = if locations.len() <= PAIRED { locations.len() } else { 1 };
    for (index, from) in locations[..paired].iter().enumerate() {
        for to in &locations[index + 1..] {
            let halfway = from.iter().zip(to).map(|(a, b)| (a + b) / 2.0).collect();
            if paired == 1 || !probes.contains(&halfway) {
                probes.push(halfway);
            }
        }
    }
    if locations.len() > 2 {
        let mean = |axis| locations.iter().map(|at| at[axis]).sum::<f64>() / locations.len() as f64;
        probes.push((0..locations[0].len()).map(mean).collect());
    }
    probes
}

/// Whether the contours of these masters overlap anywhere.
pub(super) fn in_contours(masters: &[Record], basis: &[Region], locations: &[Vec<f64>]) -> bool {
    let default = &masters[0];
    if default.ends.is_empty() {
        return false;
    }
    let mut deltas: Vec<Vec<Vec2>> = Vec::new();
    let varied = |deltas: &[Vec<Vec2>], location: &[f64]| {
        let mut record = default.clone();
        for (region, deltas) in basis.iter().zip(deltas) {
            let strength = region.strength(location);
            record.points.iter_mut().zip(deltas).for_each(|(at, delta)| *at += strength * *delta);
        }
        record
    };
    for (master, location) in masters.iter().zip(locations).skip(1) {
        let so_far = varied(&deltas, location).points;
        deltas.push(master.points.iter().zip(so_far).map(|(to, from)| *to - from).collect());
    }
    probes(locations).iter().any(|location| {
        let mut record = varied(&deltas, location);
        record.points.iter_mut().for_each(|at| *at = rounded(*at));
        may_overlap(&record.outline())
    })
}

impl Binary {
    /// Whether the glyph overlaps anywhere, with its components.
    pub(super) fn overlaps(&self, id: usize) -> bool {
        let at = |location: &Vec<f64>| {
            self.resolved(id, location).map_or(true, |outline| may_overlap(&outline))
        };
        self.basis(id).map_or(true, |basis| probes(&self.locations(&basis)).iter().any(at))
    }

    /// For each glyph, whether it is plain without a search that it has no overlap. `clear` says
    /// so of its own contours and of how its parts lie; `encoded` glyphs have the right flag.
    pub(super) fn known_to_be_clear(
        &self,
        mut clear: Vec<bool>,
        encoded: &[bool],
        extents: &[Extent],
    ) -> Result<Vec<bool>> {
        // Both facts are of masters, and parts can meet between those.
        if self.sfnt.has(b"gvar") {
            return Ok(vec![false; self.count]);
        }
        for &id in &self.survey.order {
            let bases = &self.survey.glyphs[id].bases;
            if !bases.is_empty() {
                clear[id] = (clear[id] || extents[id].has_parts_apart)
                    && bases.iter().all(|&base| clear[usize::from(base)]);
            } else if encoded[id] {
                clear[id] = !self.has_overlap_flag(id)?;
            }
        }
        Ok(clear)
    }

    /// The fields of a record that can hold the flag, each with its bit. The first is the one
    /// that counts.
    pub(super) fn overlap_fields(&self, id: usize) -> Result<Vec<(usize, u16)>> {
        if self.survey.glyphs[id].bases.is_empty() {
            return Ok(Vec::from_iter(simple_overlap_flag(self.record_bytes(id))));
        }
        let bit = CompositeGlyphFlags::OVERLAP_COMPOUND.bits();
        Ok(component_flag_offsets(&self.record(id)?).map(|at| (at, bit)).collect())
    }

    pub(super) fn has_overlap_flag(&self, id: usize) -> Result<bool> {
        Ok(self
            .overlap_fields(id)?
            .iter()
            .any(|&(at, bit)| word(self.record_bytes(id), at) & bit != 0))
    }
}
