//! Glyphs sources: `.glyphs` files of formats 2 and 3, and `.glyphspackage` folders.
//!
//! The keys are those of the specification (`GlyphsFileFormat` in schriftgestalt/GlyphsSDK). Where
//! it is silent, a source means what glyphsLib makes of it.

#[cfg(feature = "projects")]
mod addition;
mod angle;
mod extras;
mod family;
mod font;
mod header;
mod layer;
mod node;
#[cfg(feature = "projects")]
mod package;
mod roles;
mod sources;
mod write;

#[cfg(feature = "projects")]
pub(crate) use addition::open_with_master;
pub use family::open_glyphs;
#[cfg(feature = "projects")]
pub(crate) use package::open_package;
