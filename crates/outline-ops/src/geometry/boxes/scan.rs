//! Boxes as 16-bit numbers, of which one vector instruction compares eight.

use std::convert::Infallible;

use kurbo::{Point, Rect};
use wide::i16x8;

const LANES: usize = 8;
/// Up to this many blocks are all compared. Of more, their own boxes are compared first.
const FEW_BLOCKS: usize = 6;
/// The steps across the extent. The rest of the range is room for what sticks out.
const STEPS: f64 = 32_000.0;

/// A box as its least x and y and its negated greatest, so that one comparison serves all sides.
type Sides = [i16; 4];

/// Eight boxes, side by side.
#[derive(Clone, Copy)]
#[repr(align(16))]
struct Block([[i16; LANES]; 4]);

/// The sides that a box must be within, each in every lane.
struct Query([i16x8; 4]);

impl Query {
    #[inline(always)]
    fn new([x0, y0, minus_x1, minus_y1]: Sides) -> Self {
        let splat = |side: i16| i16x8::splat(-side);
        Self([splat(minus_x1), splat(minus_y1), splat(x0), splat(y0)])
    }
}

impl Block {
    /// An unused lane lies beyond every query.
    const EMPTY: Self = Self([[i16::MAX; LANES]; 4]);

    /// One bit for each box that overlaps the query.
    #[inline(always)]
    fn overlapping(&self, query: &Query) -> u64 {
        let misses = |side: usize| i16x8::from(self.0[side]).simd_gt(query.0[side]);
        u64::from((misses(0) | misses(1) | misses(2) | misses(3)).to_bitmask() ^ 0xff)
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> Sides {
        [self.0[0][lane], self.0[1][lane], self.0[2][lane], self.0[3][lane]]
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, [a, b, c, d]: Sides) {
        (self.0[0][lane], self.0[1][lane], self.0[2][lane], self.0[3][lane]) = (a, b, c, d);
    }

    fn union(&self) -> Sides {
        let least = |side: usize| self.0[side].into_iter().fold(i16::MAX, i16::min);
        [least(0), least(1), least(2), least(3)]
    }
}

pub(crate) struct Scan {
    origin: Point,
    scale: f64,
    /// The boxes, and after them those of their blocks, if there are many.
    blocks: Vec<Block>,
    count: usize,
}

impl Scan {
    #[inline]
    pub fn new(boxes: impl ExactSizeIterator<Item = Rect>, extent: Rect) -> Self {
        let (count, size) = (boxes.len(), extent.width().max(extent.height()));
        let leaves = count.div_ceil(LANES);
        let unions = if leaves > FEW_BLOCKS { leaves.div_ceil(LANES) } else { 0 };
        let blocks = vec![Block::EMPTY; leaves + unions];
        let mut scan =
            Self { origin: extent.origin(), scale: STEPS / size.max(1e-300), blocks, count };
        for (index, rect) in boxes.enumerate() {
            let sides = scan.sides(rect);
            scan.blocks[index / LANES].set(index % LANES, sides);
        }
        for leaf in 0..leaves.min(unions * LANES) {
            let sides = scan.blocks[leaf].union();
            scan.blocks[leaves + leaf / LANES].set(leaf % LANES, sides);
        }
        scan
    }

    /// Rounding never swaps two values, so boxes that overlap still do.
    #[inline(always)]
    fn sides(&self, rect: Rect) -> Sides {
        /// The last bits of a sum with this are the nearest whole number.
        const SHIFT: f64 = 1.5 * (1_u64 << 52) as f64;
        const MOST: f64 = (i16::MAX - 1) as f64;
        let step = |value: f64| {
            let steps = value * self.scale;
            let steps = if steps > -MOST { steps } else { -MOST };
            (if steps < MOST { steps } else { MOST } + SHIFT).to_bits() as i16
        };
        let Point { x, y } = self.origin;
        [step(rect.x0 - x), step(rect.y0 - y), step(x - rect.x1), step(y - rect.y1)]
    }

    #[inline]
    pub fn query(&self, rect: Rect, mut visit: impl FnMut(usize)) {
        let Ok(()) = self.scan(0, self.sides(rect), |index| {
            visit(index);
            Ok::<(), Infallible>(())
        });
    }

    #[inline]
    pub fn pairs<E>(&self, mut visit: impl FnMut(usize, usize) -> Result<(), E>) -> Result<(), E> {
        (1..self.count).try_for_each(|next| {
            let own = next - 1;
            self.scan(next, self.blocks[own / LANES].get(own % LANES), |other| visit(own, other))
        })
    }

    /// Visits the boxes from `first` on that overlap these sides.
    #[inline(always)]
    fn scan<E>(
        &self,
        first: usize,
        sides: Sides,
        mut visit: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let (leaves, unions) = self.blocks.split_at(self.count.div_ceil(LANES));
        let query = Query::new(sides);
        // The answers of eight blocks fill one word, which is read with few branches.
        let (mut word, mut wanted) = (first / 64, u64::MAX << (first % 64));
        loop {
            let mut found = 0;
            if let Some(union) = unions.get(word) {
                for lane in
                    lanes(union.overlapping(&query) & u64::MAX << (wanted.trailing_zeros() / 8))
                {
                    found |= leaves[LANES * word + lane].overlapping(&query) << (LANES * lane);
                }
            } else {
                for (block, leaf) in leaves.iter().enumerate().skip(first / LANES) {
                    found |= leaf.overlapping(&query) << (LANES * block);
                }
            }
            for lane in lanes(found & wanted) {
                visit(64 * word + lane)?;
            }
            (word, wanted) = (word + 1, u64::MAX);
            if word >= unions.len() {
                return Ok(());
            }
        }
    }
}

#[inline(always)]
fn lanes(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(lane)
    })
}
