//! Finds the boxes, or the curves, that may come near a box or each other.
//!
//! Those of a glyph are [scanned](scan), eight at a time. Thousands go into a [`tree`], which can
//! also part curves whose boxes overlap, with a [`wall`].

mod scan;
mod tree;
mod wall;

use kurbo::{CubicBez, Rect};

use scan::Scan;
pub(crate) use tree::Found;
use tree::Tree;

/// Up to this many boxes, a scan is faster than building a tree. They mostly come in the order of
/// an outline, which lets the scan pass over whole blocks.
const SCANNED: usize = 2048;
/// The same for curves. Long diagonals or nested rings would each be compared with all others.
const SCANNED_CURVES: usize = 384;

pub(crate) enum BoxTree {
    Few(Scan),
    Many(Tree),
}

impl BoxTree {
    /// The boxes should lie within `extent`. Queries may also report boxes that just miss.
    #[inline]
    pub fn new(boxes: impl ExactSizeIterator<Item = Rect>, extent: Rect) -> Self {
        match boxes.len() <= SCANNED {
            true => Self::Few(Scan::new(boxes, extent)),
            false => Self::Many(Tree::new(boxes.collect(), Vec::new(), 0.0)),
        }
    }

    /// For curves that each reach `margin` further than they are drawn, given with their boxes.
    #[inline]
    pub fn of_curves(
        boxes: impl ExactSizeIterator<Item = Rect>,
        curves: impl Iterator<Item = CubicBez>,
        margin: f64,
        extent: Rect,
    ) -> Self {
        let boxes = boxes.map(|rect| rect.inflate(margin, margin));
        match boxes.len() <= SCANNED_CURVES {
            true => Self::Few(Scan::new(boxes, extent.inflate(margin, margin))),
            false => Self::Many(Tree::new(boxes.collect(), curves.collect(), margin)),
        }
    }

    /// Visits the index of each that may reach into a box.
    #[inline]
    pub fn query(&self, rect: Rect, mut visit: impl FnMut(usize)) {
        match self {
            Self::Few(scan) => scan.query(rect, visit),
            Self::Many(tree) => tree.query(rect, &mut visit),
        }
    }

    /// Visits each pair that may overlap once, the lower index first, until an error.
    #[inline]
    pub fn pairs<E>(&self, mut visit: impl FnMut(usize, usize) -> Result<(), E>) -> Result<(), E> {
        let tree = match self {
            Self::Few(scan) => return scan.pairs(visit),
            Self::Many(tree) => tree,
        };
        let mut partners = Vec::new();
        for slot in 0..tree.len() {
            let own = tree.partners(slot, &mut partners);
            partners.drain(..).try_for_each(|other| visit(own.min(other), own.max(other)))?;
        }
        Ok(())
    }

    /// Visits what lies on a ray that comes from the far left or from far below, and ends in a box.
    #[inline]
    pub fn cast(&self, end: Rect, from_below: bool, mut visit: impl FnMut(Found)) {
        match self {
            Self::Few(scan) => {
                scan.query(tree::way_to(end, from_below), |own| visit(Found::One(own)))
            }
            Self::Many(tree) => tree.cast(end, from_below, &mut visit),
        }
    }

    /// How many groups a ray may [pass](Found::Passed).
    pub fn groups(&self) -> usize {
        match self {
            Self::Few(_) => 0,
            Self::Many(tree) => tree.groups(),
        }
    }
}
