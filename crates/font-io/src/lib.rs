//! Font files to and from outlines, changing nothing else.
//!
//! Every format is a [`Family`]: it lists its glyphs, reads the [`Master`]s of one, and stages a
//! change. A [`Project`] opens files as families and writes what they staged. [`Glif`] reads and
//! rewrites one glyph in memory.

mod binary;
mod components;
mod designspace;
mod error;
mod family;
mod glif;
mod glyph;
mod interpolate;
pub mod limits;
mod project;
mod ufo;
mod xml;

pub use binary::{Target, open_binary};
pub use components::{decomposed, placed_components};
pub use error::Error;
pub use family::{Axis, Family, Format, Info, Master, Metrics, Output, Space};
pub use glif::{Glif, HINT_KEYS};
pub use glyph::{Anchor, Component, Glyph};
pub use interpolate::interpolated;
pub use project::{Destination, OpenOptions, Project, Written};
pub use ufo::read_outlines;
pub use xml::read_text;
