//! Finds the boxes that overlap a box, eight at a time.
//!
//! A glyph's few dozen boxes are simply scanned. Beyond that they are sorted along a
//! space-filling curve and packed into a tree (Kamel and Faloutsos, 1993), so that a query takes
//! logarithmic time.

use std::convert::Infallible;

use kurbo::{Point, Rect};
use wide::f32x8;

/// The boxes that one vector instruction compares.
const LANES: usize = 8;
/// Up to this many boxes, a scan is faster than building a tree.
const SCANNED: usize = 256;
/// Covers the rounding of a coordinate between 0 and 1 to single precision.
const ROUNDING: f32 = 2e-7;

/// Eight boxes, laid out to be compared in vector registers.
#[derive(Clone, Copy)]
#[repr(align(16))]
struct Block([[f32; LANES]; 4]);

/// A box as its least x and y and its negated greatest, so that one comparison serves all sides.
type Sides = [f32; 4];

impl Block {
    /// Not a number, so that an unused lane matches no query, not even an infinite one.
    const EMPTY: Self = Self([[f32::NAN; LANES]; 4]);

    /// One bit for each box that overlaps the query.
    #[inline(always)]
    fn overlapping(&self, [x0, y0, minus_x1, minus_y1]: Sides) -> u32 {
        let [left, bottom, right, top] = self.0;
        (f32x8::from(left).simd_le(f32x8::splat(-minus_x1))
            & f32x8::from(bottom).simd_le(f32x8::splat(-minus_y1))
            & f32x8::from(right).simd_le(f32x8::splat(-x0))
            & f32x8::from(top).simd_le(f32x8::splat(-y0)))
        .to_bitmask()
    }

    fn get(&self, lane: usize) -> Sides {
        [0, 1, 2, 3].map(|side| self.0[side][lane])
    }

    fn union(&self) -> Sides {
        self.0.map(|side| side.into_iter().fold(f32::INFINITY, f32::min))
    }
}

fn pack(boxes: impl ExactSizeIterator<Item = Sides>) -> Vec<Block> {
    let mut blocks = vec![Block::EMPTY; boxes.len().div_ceil(LANES)];
    for (index, sides) in boxes.enumerate() {
        for (side, value) in sides.into_iter().enumerate() {
            blocks[index / LANES].0[side][index % LANES] = value;
        }
    }
    blocks
}

pub(crate) struct BoxTree {
    origin: Point,
    scale: f64,
    leaves: Vec<Block>,
    /// The boxes of the blocks one level down, from above the leaves up to the root.
    levels: Vec<Vec<Block>>,
    /// The caller's index of each leaf box. Empty if they were not sorted.
    order: Vec<u32>,
    count: usize,
}

impl BoxTree {
    /// The boxes should lie within `extent`. Queries may also report boxes that just miss.
    pub fn new(boxes: impl ExactSizeIterator<Item = Rect>, extent: Rect) -> Self {
        let mut tree = Self {
            origin: extent.origin(),
            scale: extent.width().max(extent.height()).max(f64::MIN_POSITIVE).recip(),
            leaves: Vec::new(),
            levels: Vec::new(),
            order: Vec::new(),
            count: boxes.len(),
        };
        let sides = boxes.map(|rect| tree.sides(rect));
        if tree.count <= SCANNED {
            tree.leaves = pack(sides);
            return tree;
        }
        let sides: Vec<Sides> = sides.collect();
        let mut keyed: Vec<(u64, u32)> = sides.iter().map(z_order).zip(0..).collect();
        fit_core::sort(&mut keyed);
        tree.order = keyed.into_iter().map(|(_, index)| index).collect();
        tree.leaves = pack(tree.order.iter().map(|&index| sides[index as usize]));
        while let below = tree.levels.last().unwrap_or(&tree.leaves)
            && below.len() > 1
        {
            tree.levels.push(pack(below.iter().map(Block::union)));
        }
        tree
    }

    #[inline]
    fn sides(&self, rect: Rect) -> Sides {
        let Point { x, y } = self.origin;
        [rect.x0 - x, rect.y0 - y, x - rect.x1, y - rect.y1]
            .map(|v| (v * self.scale) as f32 - ROUNDING)
    }

    /// Visits the index of each box that overlaps this one.
    pub fn query(&self, rect: Rect, mut visit: impl FnMut(usize)) {
        if !self.levels.is_empty() {
            return self.descend(self.levels.len(), 0, 0, self.sides(rect), &mut visit);
        }
        let Ok(()) = self.scan(0, self.sides(rect), |index| {
            visit(index);
            Ok::<(), Infallible>(())
        });
    }

    /// Visits each pair of overlapping boxes once, the lower index first, until an error.
    pub fn pairs<E>(&self, mut visit: impl FnMut(usize, usize) -> Result<(), E>) -> Result<(), E> {
        for slot in 0..self.count {
            let sides = self.leaves[slot / LANES].get(slot % LANES);
            if self.levels.is_empty() {
                self.scan(slot + 1, sides, |other| visit(slot, other))?;
                continue;
            }
            let (index, mut result) = (self.order[slot] as usize, Ok(()));
            self.descend(self.levels.len(), 0, slot + 1, sides, &mut |other| {
                if result.is_ok() {
                    result = visit(index.min(other), index.max(other));
                }
            });
            result?;
        }
        Ok(())
    }

    #[inline]
    fn scan<E>(
        &self,
        first: usize,
        query: Sides,
        mut visit: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<(), E> {
        // The answers of eight blocks fill one word, which is read with few branches.
        let (mut base, mut wanted) = (first - first % LANES, u64::MAX << (first % LANES));
        for blocks in self.leaves[first / LANES..].chunks(8) {
            let found = (blocks.iter().rev())
                .fold(0, |found, block| found << LANES | u64::from(block.overlapping(query)));
            for lane in lanes(found & wanted) {
                visit(base + lane)?;
            }
            (base, wanted) = (base + 8 * LANES, u64::MAX);
        }
        Ok(())
    }

    fn descend(
        &self,
        level: usize,
        block: usize,
        first: usize,
        query: Sides,
        visit: &mut dyn FnMut(usize),
    ) {
        let blocks = if level == 0 { &self.leaves } else { &self.levels[level - 1] };
        for child in lanes(blocks[block].overlapping(query).into()).map(|lane| block * LANES + lane)
        {
            if (child + 1) * LANES.pow(level as u32) <= first {
                continue;
            } else if level == 0 {
                visit(self.order[child] as usize);
            } else {
                self.descend(level - 1, child, first, query, visit);
            }
        }
    }
}

#[inline]
fn lanes(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(lane)
    })
}

/// The place of a box's centre on the Z-order curve: the bits of its x and y, interleaved.
fn z_order(sides: &Sides) -> u64 {
    let spread = |twice_centre: f32| {
        let mut bits = u64::from((twice_centre * (1 << 23) as f32) as u32);
        for (shift, mask) in [
            (16, 0x0000_ffff_0000_ffff),
            (8, 0x00ff_00ff_00ff_00ff),
            (4, 0x0f0f_0f0f_0f0f_0f0f),
            (2, 0x3333_3333_3333_3333),
            (1, 0x5555_5555_5555_5555),
        ] {
            bits = (bits | bits << shift) & mask;
        }
        bits
    };
    spread(sides[0] - sides[2]) | spread(sides[1] - sides[3]) << 1
}
