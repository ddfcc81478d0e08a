//! `gvar`: the deltas that move a glyph's points across the design space.

mod infer;
mod read;
mod write;

pub(super) use read::Variations;
pub(super) use write::{encode, table};

/// The points after a glyph's own, which carry its metrics: left, right, top and bottom.
pub(super) const PHANTOMS: usize = 4;
