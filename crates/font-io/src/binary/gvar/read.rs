//! Deltas out of `gvar`.

use kurbo::Vec2;
use read_fonts::tables::glyf::{PointFlags, PointMarker};
use read_fonts::tables::gvar::{GlyphDelta, GlyphVariationData, Gvar};
use read_fonts::tables::variations::{Tuple, TupleVariation};
use read_fonts::types::{Fixed, GlyphId};

use super::infer::infer;
use crate::binary::record::Record;
use crate::binary::regions::Region;
use crate::binary::sfnt::word;

/// The points after a glyph's own, which carry its metrics: left, right, top and bottom.
pub(in crate::binary) const PHANTOMS: usize = 4;

const CUT_SHORT: &str = "its deltas are cut short or do not match its points";
/// The bits of a glyph's first field that count its tuples.
const COUNT_MASK: u16 = 0x0FFF;

/// The tuples of one glyph.
pub(in crate::binary) struct Variations<'a> {
    tuples: Vec<(Region, TupleVariation<'a, GlyphDelta>)>,
}

impl<'a> Variations<'a> {
    pub fn new(gvar: Option<&Gvar<'a>>, id: usize) -> Result<Self, &'static str> {
        let id = GlyphId::new(id as u32);
        let data = gvar.map(|gvar| gvar.data_for_gid(id)).transpose().map_err(|_| CUT_SHORT)?;
        // A glyph may have a header that counts no tuples and points nowhere.
        let count = match data.flatten().map(|data| data.as_bytes()) {
            Some([_]) => return Err(CUT_SHORT),
            Some(bytes) => usize::from(word(bytes, 0) & COUNT_MASK),
            None => 0,
        };
        let Some(gvar) = gvar.filter(|_| count > 0) else { return Ok(Self { tuples: Vec::new() }) };
        let data: GlyphVariationData =
            gvar.glyph_variation_data(id).ok().flatten().ok_or(CUT_SHORT)?;
        let mut tuples = Vec::new();
        for tuple in data.tuples() {
            if tuple.peak().len() != usize::from(gvar.axis_count()) {
                return Err("a delta belongs to a region that the font does not have");
            }
            tuples.push((region(&tuple), tuple));
        }
        // The library stops without a word at the first tuple that it cannot read.
        if tuples.len() == count { Ok(Self { tuples }) } else { Err(CUT_SHORT) }
    }

    pub fn regions(&self) -> impl ExactSizeIterator<Item = &Region> {
        self.tuples.iter().map(|(region, _)| region)
    }

    /// Checks that every tuple has the deltas that it claims.
    pub fn validate(&self, record: &Record) -> Result<(), &'static str> {
        self.tuples.iter().try_for_each(|(_, tuple)| stored(tuple, record).map(drop))
    }

    /// How far each point, and then each phantom point, moves at a location.
    pub fn deltas_at(&self, record: &Record, location: &[f64]) -> Result<Vec<Vec2>, &'static str> {
        let mut sum = vec![Vec2::ZERO; record.points.len() + PHANTOMS];
        for (region, tuple) in &self.tuples {
            let strength = region.strength(location);
            if strength != 0.0 {
                let (mut deltas, given) = stored(tuple, record)?;
                infer(&record.points, &record.ends, &given, &mut deltas);
                sum.iter_mut().zip(deltas).for_each(|(sum, delta)| *sum += strength * delta);
            }
        }
        Ok(sum)
    }
}

fn region(tuple: &TupleVariation<GlyphDelta>) -> Region {
    let (peak, start, end) = (tuple.peak(), tuple.intermediate_start(), tuple.intermediate_end());
    Region::new((0..peak.len()).map(|axis| {
        let value = |tuple: &Tuple| tuple.get(axis).unwrap_or_default().to_bits();
        let peak = value(&peak);
        [start.as_ref().map_or(peak.min(0), value), peak, end.as_ref().map_or(peak.max(0), value)]
    }))
}

/// A tuple's deltas, and which points have one.
fn stored(
    tuple: &TupleVariation<GlyphDelta>,
    record: &Record,
) -> Result<(Vec<Vec2>, Vec<bool>), &'static str> {
    let count = record.points.len() + PHANTOMS;
    // Floats hold every delta of 16 bits, and do not overflow on a point that is listed twice.
    let mut deltas = vec![read_fonts::types::Point::<f32>::default(); count];
    let given = if tuple.has_deltas_for_all_points() {
        tuple.accumulate_dense_deltas(&mut deltas, Fixed::ONE).map_err(|_| CUT_SHORT)?;
        vec![true; count]
    } else {
        let mut flags = vec![PointFlags::default(); count];
        tuple
            .accumulate_sparse_deltas(&mut deltas, &mut flags, Fixed::ONE)
            .map_err(|_| CUT_SHORT)?;
        flags.iter().map(|flag| flag.has_marker(PointMarker::HAS_DELTA)).collect()
    };
    Ok((deltas.iter().map(|delta| Vec2::new(delta.x.into(), delta.y.into())).collect(), given))
}
