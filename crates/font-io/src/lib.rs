//! Font files to and from outlines, changing nothing else.
//!
//! Every format is a [`Family`]: it lists its glyphs, reads the [`Master`]s of one, and stages a
//! change. A [`Project`] opens files as families and writes what they staged. [`Glif`] reads and
//! rewrites one glyph in memory.

// The readers of bytes have helpers that only projects use.
#![cfg_attr(not(feature = "projects"), allow(dead_code))]

mod binary;
mod components;
#[cfg(feature = "projects")]
mod designspace;
mod error;
mod family;
#[cfg(feature = "projects")]
mod files;
mod filters;
mod glif;
mod glyph;
mod glyph_layer;
mod glyphs;
mod interpolate;
pub mod limits;
#[cfg(feature = "projects")]
mod new_master;
mod openstep;
#[cfg(feature = "projects")]
mod project;
#[cfg(feature = "projects")]
mod ufo;
#[cfg(feature = "projects")]
mod volume;
mod xml;

pub use binary::{Target, open_binaries, open_binary};
pub use components::{decomposed, placed_components};
pub use error::Error;
pub use family::{Axis, Family, Format, Info, Master, Metrics, Output, Space};
pub use glif::{Glif, HINT_KEYS};
pub use glyph::{Anchor, Component, Glyph};
pub use glyph_layer::FamilyFont;
pub use glyphs::open_glyphs;
pub use interpolate::interpolated;
#[cfg(feature = "projects")]
pub use new_master::NewMaster;
#[cfg(feature = "projects")]
pub use project::{Destination, OpenOptions, Project, Written, names_a_font, write_whole};
#[cfg(feature = "projects")]
pub use ufo::read_outlines;
#[cfg(feature = "projects")]
pub use xml::read_text;
