//! PostScript outlines, in `CFF ` and `CFF2`.
//!
//! The library runs charstrings, and writes none. A changed glyph gets a charstring without hints
//! or subroutines, and every other keeps its bytes.

mod charstring;
mod dict;
mod encode;
mod read;
mod table;

pub(super) use read::tight_bounds;
