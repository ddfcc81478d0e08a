//! The masters of one glyph: their compatibility, their variation model, and edits of all at once.

pub(crate) mod boundary;
mod collapse;
mod compatible;
pub(crate) mod drift;
mod edit_masters;
mod job;
pub(crate) mod matching;
mod model;
mod replace;

pub(crate) use collapse::{can_unite_ends, unite_ends};
pub(crate) use compatible::first_mismatch;
pub(crate) use edit_masters::EditMasters;
pub(crate) use job::Job;
pub use job::Masters;
pub use model::{Tent, VariationModel};
pub(crate) use replace::{ContourMasters, Replacement, SegmentRange};
