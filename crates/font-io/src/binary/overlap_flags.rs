//! The flag that tells rasterisers to take care over a glyph's overlaps.

use kurbo::Vec2;
use outline_ops::Outline;
use read_fonts::tables::glyf::CompositeGlyphFlags;

use super::boxes::Extent;
use super::error::Result;
use super::font::Binary;
use super::record::{Record, component_flag_offsets, rounded, simple_overlap_flag};
use super::regions::Region;
use super::sfnt::{Patches, word};

/// What becomes of a glyph's flag.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Flag {
    /// It is set if the glyph changes and then overlaps.
    #[default]
    Follows,
    /// Its overlaps were to be removed, so it also goes if none is left.
    Reviewed,
    Given(bool),
}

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

    /// Brings the flags of a new font up to date. The glyphs that are `encoded` with contours have
    /// the right one, unless another is given.
    pub(super) fn update_overlap_flags(
        &self,
        flags: &[Flag],
        encoded: &[bool],
        reshaped: &[bool],
        extents: &[Extent],
        patches: &mut Patches,
    ) -> Result<()> {
        // Whether it is plain without a search that a glyph has no overlap.
        let mut is_clear = vec![false; self.count];
        for &id in self.survey.order.iter().filter(|_| self.cff_tag().is_none()) {
            let bases = &self.survey.glyphs[id].bases;
            if flags[id] == Flag::Follows && !reshaped[id] {
                continue;
            }
            let (is_set, is_reviewed) = (self.has_overlap_flag(id)?, flags[id] == Flag::Reviewed);
            // Boxes are those of the default master, and parts can meet in others.
            let are_parts_clear = extents[id].has_parts_apart
                && self.axes.is_empty()
                && bases.iter().all(|&base| is_clear[usize::from(base)]);
            is_clear[id] = if bases.is_empty() { encoded[id] && !is_set } else { are_parts_clear };
            let may_change = match is_set {
                true => is_reviewed && !encoded[id],
                false => !bases.is_empty() && (encoded[id] || (reshaped[id] && !is_reviewed)),
            };
            let wanted = match flags[id] {
                Flag::Given(wanted) => wanted,
                _ if may_change => !is_clear[id] && self.overlaps(id),
                _ => is_set,
            };
            if wanted != is_set {
                let fields = self.overlap_fields(id)?;
                for &(at, bit) in fields.iter().take(if wanted { 1 } else { fields.len() }) {
                    patches.set_bit(b"glyf", self.record_start(id) + at, bit, wanted);
                }
            }
        }
        Ok(())
    }

    /// The fields of a record that can hold the flag, each with its bit. The first is the one
    /// that counts.
    pub(super) fn overlap_fields(&self, id: usize) -> Result<Vec<(usize, u16)>> {
        if self.cff_tag().is_some() {
            return Ok(Vec::new());
        }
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
