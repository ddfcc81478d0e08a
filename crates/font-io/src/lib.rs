//! Font files to and from outlines, changing nothing else.
//!
//! Every format is a [`Family`]: it lists its glyphs, reads the [`Master`]s of one, and stages a
//! change. [`Glif`] reads and rewrites one glyph in memory.

mod binary;
mod components;
mod error;
mod family;
mod glif;
mod glyph;
pub mod limits;
mod ufo;
mod xml;

pub use binary::{Target, open_binary};
pub use components::{decomposed, placed_components};
pub use error::Error;
pub use family::{Axis, Family, Format, Info, Master, Metrics, Output};
pub use glif::Glif;
pub use glyph::{Anchor, Component, Glyph};
pub use ufo::read_outlines;
