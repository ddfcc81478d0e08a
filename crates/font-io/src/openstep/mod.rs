//! OpenStep property lists, the syntax of Glyphs sources, with the place of every value.
//!
//! The crates that read this syntax (`openstep-plist`, `glyphs-reader`, `glyphslib`) return values
//! without their positions. An edit could then only write the whole file anew.

mod edit;
mod parse;
mod value;

pub(crate) use edit::{Edits, Item};
pub(crate) use value::{Document, Value};
