//! `gvar`: the deltas that move a glyph's points across the design space.

mod infer;
mod read;
mod write;

pub(super) use read::{PHANTOMS, Variations};
pub(super) use write::{encode, table};
