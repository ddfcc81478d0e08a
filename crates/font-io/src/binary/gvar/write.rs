//! Masters back into `gvar`.

use kurbo::{Point, Vec2};
use read_fonts::tables::gvar::Gvar;
use read_fonts::types::GlyphId;
use write_fonts::dump_table;
use write_fonts::tables::gvar::iup::iup_delta_optimize;
use write_fonts::tables::variations::{PackedDeltas, PackedPointNumbers};

use super::infer::infer;
use super::read::PHANTOMS;
use crate::binary::array::Array;
use crate::binary::error::{InTable, Result};
use crate::binary::record::{Record, TOO_FAR, short};
use crate::binary::regions::Region;

const TOO_LARGE: &str = "its deltas take more room than a TTF has for one glyph";
/// How far an inferred point may lie from its place in a master, along x and along y. Just under
/// half a unit, so that each master comes back exactly once it is rounded.
const INFERENCE_SLACK: f64 = 0.49;
/// Rounds of adding the points that inference misses, before all points get a delta.
const REPAIRS: usize = 8;

/// In `tupleVariationCount`: point numbers for all tuples come first.
const SHARED_POINTS: u16 = 0x8000;
/// In `tupleIndex`: the peak follows, and is not one of the font's shared ones.
const EMBEDDED_PEAK: u16 = 0x8000;
/// In `tupleIndex`: the region's start and end follow.
const INTERMEDIATE: u16 = 0x4000;
/// In `tupleIndex`: the tuple has point numbers of its own.
const PRIVATE_POINTS: u16 = 0x2000;
/// The shared peaks that the other twelve bits of `tupleIndex` can number.
const PEAK_INDICES: usize = 0x1000;

/// One region's deltas as they are stored.
struct Packed {
    points: Vec<u8>,
    deltas: Vec<u8>,
}

/// The variation data of one glyph. `moves` holds, for the peak of each region, how far each point
/// and phantom point is from the default master. Phantom points that are left out get no delta.
/// The regions are in the order of a basis.
pub(in crate::binary) fn encode(
    gvar: &Gvar,
    default: &Record,
    regions: &[Region],
    moves: Vec<Vec<Vec2>>,
) -> Result<Vec<u8>, &'static str> {
    let mut applied: Vec<(&Region, Vec<Vec2>)> = Vec::new();
    let mut tuples = Vec::new();
    for (region, mut wanted) in regions.iter().zip(moves) {
        // Against what a rasteriser gets from the earlier tuples, so that errors do not add up.
        let peak = region.peak();
        for (earlier, deltas) in &applied {
            let strength = earlier.strength(&peak);
            wanted.iter_mut().zip(deltas).for_each(|(rest, delta)| *rest -= strength * *delta);
        }
        wanted.resize(default.points.len() + PHANTOMS, Vec2::ZERO);
        if let Some((packed, deltas)) = smallest(default, &wanted)? {
            applied.push((region, deltas));
            tuples.push((region, packed));
        }
    }
    serialise(gvar, &tuples)
}

/// The shorter way to store deltas, for all points or for some, and the deltas that it gives.
/// `None` if no point moves.
fn smallest(
    default: &Record,
    wanted: &[Vec2],
) -> Result<Option<(Packed, Vec<Vec2>)>, &'static str> {
    // Halves go down, because the master's coordinate will be rounded up again.
    let whole: Vec<Vec2> = wanted.iter().map(|d| (*d - Vec2::new(0.5, 0.5)).ceil()).collect();
    if whole.iter().all(|delta| *delta == Vec2::ZERO) {
        return Ok(None);
    }
    let all = pack(&whole, None)?;
    if let Some((given, inferred)) = sparse(default, wanted, &whole) {
        let some = pack(&whole, Some(&given))?;
        if some.points.len() + some.deltas.len() < all.points.len() + all.deltas.len() {
            return Ok(Some((some, inferred)));
        }
    }
    Ok(Some((all, whole)))
}

/// The points that need a delta, and the deltas that all points then have.
fn sparse(default: &Record, wanted: &[Vec2], whole: &[Vec2]) -> Option<(Vec<bool>, Vec<Vec2>)> {
    let mut given: Vec<bool> = if default.ends.is_empty() {
        whole.iter().map(|delta| *delta != Vec2::ZERO).collect()
    } else {
        let mut points = default.points.clone();
        points.resize(whole.len(), Point::ZERO);
        let chosen = iup_delta_optimize(whole.to_vec(), points, INFERENCE_SLACK, &default.ends);
        chosen.ok()?.iter().map(|delta| delta.required).collect()
    };
    // The optimiser sees only whole deltas, so its choice is checked against the wanted ones.
    for _ in 0..REPAIRS {
        let kept = |(delta, given): (&Vec2, &bool)| if *given { *delta } else { Vec2::ZERO };
        let mut inferred: Vec<Vec2> = whole.iter().zip(&given).map(kept).collect();
        infer(&default.points, &default.ends, &given, &mut inferred);
        let mut is_close = true;
        for (index, given) in given.iter_mut().enumerate() {
            let miss = inferred[index] - wanted[index];
            if inferred[index] != whole[index] && miss.x.abs().max(miss.y.abs()) > INFERENCE_SLACK {
                (*given, is_close) = (true, false);
            }
        }
        if is_close {
            // An empty list of points would mean all of them.
            return given.contains(&true).then_some((given, inferred));
        }
    }
    None
}

fn pack(deltas: &[Vec2], given: Option<&[bool]>) -> Result<Packed, &'static str> {
    let listed = (0..deltas.len()).filter(|&index| given.is_none_or(|given| given[index]));
    let column = |coordinate: fn(Vec2) -> f64| {
        let values = listed.clone().map(|index| short(coordinate(deltas[index])).map(i32::from));
        let values = values.collect::<Option<_>>().ok_or(TOO_FAR)?;
        dump_table(&PackedDeltas::new(values)).map_err(|_| TOO_LARGE)
    };
    let points = match given {
        Some(_) => PackedPointNumbers::Some(listed.clone().map(|index| index as u16).collect()),
        None => PackedPointNumbers::All,
    };
    Ok(Packed {
        points: dump_table(&points).map_err(|_| TOO_LARGE)?,
        deltas: [column(|delta| delta.x)?, column(|delta| delta.y)?].concat(),
    })
}

/// The library writes only whole tables, which would renumber the peaks of untouched glyphs.
fn serialise(gvar: &Gvar, tuples: &[(&Region, Packed)]) -> Result<Vec<u8>, &'static str> {
    let saving = |points: &&Vec<u8>| {
        (tuples.iter().filter(|(_, other)| other.points == **points).count() - 1) * points.len()
    };
    let Some(shared) = tuples.iter().map(|(_, packed)| &packed.points).max_by_key(saving) else {
        return Ok(Vec::new());
    };
    let size = |length: usize| u16::try_from(length).map_err(|_| TOO_LARGE);
    let mut header = vec![SHARED_POINTS | size(tuples.len())?, 0];
    let mut data = shared.clone();
    for (region, Packed { points, deltas }) in tuples {
        let column = |part: usize| region.0.iter().map(move |tent| tent[part] as u16);
        let peak = shared_peak(gvar, region);
        let is_intermediate = region.0.iter().any(|t| (t[0], t[2]) != (t[1].min(0), t[1].max(0)));
        let private = if points == shared { &[][..] } else { points };
        let index = peak.unwrap_or(EMBEDDED_PEAK)
            | if is_intermediate { INTERMEDIATE } else { 0 }
            | if private.is_empty() { 0 } else { PRIVATE_POINTS };
        header.extend([size(private.len() + deltas.len())?, index]);
        header.extend(column(1).filter(|_| peak.is_none()));
        header.extend(column(0).chain(column(2)).filter(|_| is_intermediate));
        data.extend(private.iter().chain(deltas));
    }
    data.resize(data.len().next_multiple_of(2), 0);
    header[1] = size(2 * header.len())?;
    Ok(header.into_iter().flat_map(u16::to_be_bytes).chain(data).collect())
}

fn shared_peak(gvar: &Gvar, region: &Region) -> Option<u16> {
    let index =
        gvar.shared_tuples().ok()?.tuples().iter().take(PEAK_INDICES).position(|tuple| {
            let peak = region.0.iter().map(|tent| tent[1]);
            tuple.is_ok_and(|tuple| tuple.values().iter().map(|x| x.get().to_bits()).eq(peak))
        })?;
    Some(index as u16)
}

/// The table with the data of some glyphs replaced. The others keep their bytes.
pub(in crate::binary) fn table<'a>(
    gvar: &Gvar<'a>,
    replacement: impl Fn(usize) -> Option<&'a [u8]>,
) -> Result<Vec<u8>> {
    /// The bytes of `gvar` before its offsets.
    const HEADER: usize = 20;
    let old = |id: usize| -> Result<&[u8]> {
        let data = gvar.data_for_gid(GlyphId::new(id as u32)).in_table(b"gvar")?;
        Ok(data.map_or(&[][..], |data| data.as_bytes()))
    };
    let ids = 0..usize::from(gvar.glyph_count());
    let glyphs: Vec<_> =
        ids.map(|id| replacement(id).map_or_else(|| old(id), Ok)).collect::<Result<_>>()?;
    let array = Array::new(&glyphs);
    let mut peaks = Vec::new();
    for tuple in gvar.shared_tuples().in_table(b"gvar")?.tuples().iter() {
        peaks.extend(tuple.in_table(b"gvar")?.values().iter().flat_map(|x| x.get().to_be_bytes()));
    }
    let peaks_at = HEADER + array.offsets.len();
    let mut table = gvar.as_bytes()[..8].to_vec();
    table.extend((peaks_at as u32).to_be_bytes());
    table.extend(gvar.glyph_count().to_be_bytes());
    table.extend(u16::from(array.is_long).to_be_bytes());
    table.extend(((peaks_at + peaks.len()) as u32).to_be_bytes());
    Ok([table, array.offsets, peaks, array.data].concat())
}
