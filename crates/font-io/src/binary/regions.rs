//! The regions of a glyph's deltas, and the masters that they stand for.
//!
//! A variable font holds no masters, only deltas that each apply in a region. The shape at the
//! peak of each region is a master. Edited masters turn back into deltas for the same regions, so
//! the font goes on interpolating as it did, whichever compiler or instancer made it.

use std::collections::BTreeSet;

use outline_ops::Tent;
use read_fonts::tables::variations::ItemVariationStore;
use read_fonts::types::F2Dot14;
use write_fonts::tables::variations::{RegionAxisCoordinates, VariationRegion};

/// The normalised coordinate 1, in the units that a font stores.
const ONE: i32 = 1 << 14;
/// Far above real fonts, whose glyphs have up to about a hundred.
pub(super) const MAX_MASTERS: usize = 1024;

/// The start, peak and end on each axis, as stored. All three are zero where an axis plays no part.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Region(pub Vec<[i16; 3]>);

impl Region {
    /// Rasterisers ignore an axis whose three values are out of order or on both sides of zero.
    pub fn new(tents: impl Iterator<Item = [i16; 3]>) -> Self {
        let counts = |&[start, peak, end]: &[i16; 3]| {
            peak != 0 && start <= peak && peak <= end && !(start < 0 && end > 0)
        };
        Self(tents.map(|tent| if counts(&tent) { tent } else { [0; 3] }).collect())
    }

    pub fn of(tents: &[Tent]) -> Self {
        let stored = |x: f64| (x * f64::from(ONE)).round() as i16;
        Self::new(tents.iter().map(|tent| [tent.start, tent.peak, tent.end].map(stored)))
    }

    pub fn tents(&self) -> Vec<Tent> {
        let tent = |[start, peak, end]: [f64; 3]| Tent { start, peak, end };
        self.0.iter().map(|own| tent(own.map(normalised))).collect()
    }

    pub fn written(&self) -> VariationRegion {
        let tent = |tent: &[i16; 3]| {
            let [start, peak, end] = tent.map(F2Dot14::from_bits);
            RegionAxisCoordinates::new(start, peak, end)
        };
        VariationRegion::new(self.0.iter().map(tent).collect())
    }

    pub fn peak(&self) -> Vec<f64> {
        self.0.iter().map(|tent| normalised(tent[1])).collect()
    }

    /// How much of its delta applies at a location. Missing coordinates are zero.
    pub fn strength(&self, location: &[f64]) -> f64 {
        let mut strength = 1.0;
        for (axis, tent) in self.0.iter().enumerate().filter(|(_, tent)| tent[1] != 0) {
            let [start, peak, end] = tent.map(normalised);
            strength *= Tent { start, peak, end }.at(location.get(axis).copied().unwrap_or(0.0));
            if strength == 0.0 {
                break;
            }
        }
        strength
    }

    /// Whether it applies everywhere, even at the default.
    pub fn is_constant(&self) -> bool {
        self.0.iter().all(|tent| tent[1] == 0)
    }
}

/// The regions of one list of a store, which must have this many axes.
pub(super) fn stored_regions(
    store: &ItemVariationStore,
    list: u16,
    axes: usize,
) -> Option<Vec<Region>> {
    let data = store.item_variation_data().get(list.into())?.ok()?;
    let all = store.variation_region_list().ok()?;
    if usize::from(all.axis_count()) != axes || data.region_indexes().len() > MAX_MASTERS {
        return None;
    }
    let region = |index: u16| {
        let region = all.variation_regions().get(index.into()).ok()?;
        Some(Region::new(region.region_axes().iter().map(|tent| {
            [tent.start_coord(), tent.peak_coord(), tent.end_coord()].map(F2Dot14::to_bits)
        })))
    };
    data.region_indexes().iter().map(|index| region(index.get())).collect()
}

fn normalised(stored: i16) -> f64 {
    f64::from(stored) / f64::from(ONE)
}

/// Regions that can express any sum of the given ones, in an order in which none reaches the peak
/// of an earlier one. Each delta then follows from its own master and the deltas before it.
///
/// These are the given regions if they have such an order. `None` if there are too many.
pub(super) fn basis(regions: BTreeSet<Region>) -> Option<Vec<Region>> {
    ordered(&regions).or_else(|| ordered(&refined(&regions)?))
}

/// The regions in such an order, if they have one.
pub(super) fn ordered(regions: &BTreeSet<Region>) -> Option<Vec<Region>> {
    if regions.len() >= MAX_MASTERS {
        return None;
    }
    let regions: Vec<&Region> = regions.iter().collect();
    let peaks: Vec<_> = regions.iter().map(|region| region.peak()).collect();
    let all = 0..regions.len();
    let reaches = |from: usize, to: usize| from != to && regions[from].strength(&peaks[to]) != 0.0;
    let mut waiting: Vec<usize> =
        all.clone().map(|to| all.clone().filter(|&from| reaches(from, to)).count()).collect();
    let mut order: Vec<usize> = all.clone().filter(|&index| waiting[index] == 0).collect();
    for next in all.clone() {
        let &from = order.get(next)?;
        for to in all.clone().filter(|&to| reaches(from, to)) {
            waiting[to] -= 1;
            if waiting[to] == 0 {
                order.push(to);
            }
        }
    }
    Some(order.into_iter().map(|index| regions[index].clone()).collect())
}

/// Cuts every tent into the smallest tents between the places at which any tent bends.
///
/// ```text
///        /|             /\  /|
///      /  |    from    /  \/ |
///    /    |           /   /\ |
///   0     1          0  0.5  1
/// ```
///
/// The parts of a composite need this when only some of them have an intermediate master.
fn refined(regions: &BTreeSet<Region>) -> Option<BTreeSet<Region>> {
    let axes = regions.first()?.0.len();
    let knots: Vec<Vec<i16>> = (0..axes).map(|axis| knots(regions, axis)).collect();
    let mut all = BTreeSet::new();
    for region in regions {
        let mut pieces = vec![Vec::new()];
        for (&tent, knots) in region.0.iter().zip(&knots) {
            let small = small_tents(tent, knots);
            if pieces.len() * small.len() >= MAX_MASTERS {
                return None;
            }
            let extended = |piece: &Vec<[i16; 3]>| {
                small.iter().map(|&tent| [piece, &[tent][..]].concat()).collect::<Vec<_>>()
            };
            pieces = pieces.iter().flat_map(extended).collect();
        }
        all.extend(pieces.into_iter().map(Region));
        if all.len() >= MAX_MASTERS {
            return None;
        }
    }
    Some(all)
}

fn knots(regions: &BTreeSet<Region>, axis: usize) -> Vec<i16> {
    let mut knots = BTreeSet::from([0]);
    for region in regions {
        let [start, peak, end] = region.0[axis];
        knots.extend([start, peak, end]);
        // A tent with an upright side jumps, which between two stored coordinates is a slope.
        let is_inside = |x: &i16| i32::from(*x).abs() <= ONE;
        if peak != 0 {
            knots.extend(peak.checked_sub(1).filter(|x| start == peak && is_inside(x)));
            knots.extend(peak.checked_add(1).filter(|x| end == peak && is_inside(x)));
        }
    }
    knots.into_iter().collect()
}

fn small_tents([start, peak, end]: [i16; 3], knots: &[i16]) -> Vec<[i16; 3]> {
    if peak == 0 {
        return vec![[0; 3]];
    }
    let is_under =
        |&index: &usize| knots[index] == peak || (start < knots[index] && knots[index] < end);
    let around = |index: usize| [index.saturating_sub(1), index, (index + 1).min(knots.len() - 1)];
    (0..knots.len()).filter(is_under).map(|index| around(index).map(|index| knots[index])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random_tent(random: &mut fastrand::Rng) -> [i16; 3] {
        let side = if random.bool() { 4096 } else { -4096 };
        let mut tent = [(); 3].map(|()| random.i16(0..=4) * side);
        tent.sort_unstable();
        tent
    }

    #[test]
    fn the_masters_of_any_regions_give_back_the_value_everywhere() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..300 {
            let mut given = Vec::new();
            for _ in 0..random.usize(1..6) {
                let region = Region::new((0..2).map(|_| random_tent(&mut random)));
                given.extend((!region.is_constant()).then(|| (region, 100.0 * random.f64())));
            }
            let value = |deltas: &[(Region, f64)], at: &[f64]| -> f64 {
                deltas.iter().map(|(region, delta)| delta * region.strength(at)).sum()
            };
            let mut solved = Vec::new();
            for region in basis(given.iter().map(|(region, _)| region.clone()).collect()).unwrap() {
                let delta = value(&given, &region.peak()) - value(&solved, &region.peak());
                solved.push((region, delta));
            }
            for _ in 0..50 {
                let at = [(); 2].map(|()| normalised(random.i16(-16..=16) * 1024));
                assert!(
                    (value(&given, &at) - value(&solved, &at)).abs() < 1e-9,
                    "{given:?} {at:?}"
                );
            }
        }
    }
}
