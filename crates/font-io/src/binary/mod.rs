//! Compiled fonts, from bytes to bytes.
//!
//! ```text
//! container             plain files, collections, WOFF and WOFF2
//! sfnt, font, names     the tables, and the font that they make
//! open, survey          the check of every glyph
//! record, gvar, cff     the three ways in which outlines are stored
//! shapes, regions, glyph    a glyph at any location, and its masters
//! encode, write         edited masters into a new font
//! boxes, extents, hvar, overlap_flags, point_numbers    what a new outline makes stale
//! export                a font into a UFO
//! ```

mod array;
mod boxes;
mod cff;
mod container;
mod encode;
mod error;
mod export;
mod extents;
mod family;
mod file;
mod font;
mod glyph;
mod gvar;
mod hvar;
mod info;
mod metrics;
mod names;
mod open;
mod overlap_flags;
mod point_numbers;
mod record;
mod regions;
mod sfnt;
mod shapes;
mod summary;
mod survey;
mod write;

pub use family::{open_binaries, open_binary};
pub use file::Target;
