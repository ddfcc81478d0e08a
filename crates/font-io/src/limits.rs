//! How large an input may be. Each limit lies far above real fonts, and far below what would
//! exhaust a small machine.

use outline_ops::glyph;

/// Bytes in one `.glif` file. The most detailed real glyphs have about a megabyte.
pub const GLIF_BYTES: u64 = 32 << 20;

/// Bytes in a property list, a designspace or a hint source.
pub const TEXT_BYTES: u64 = 128 << 20;

/// Bytes in a binary font, or in a `.ufoz` once unpacked.
pub const FONT_BYTES: u64 = 1 << 30;

/// Points in one glyph, also with its components resolved. A TTF holds at most 65,535.
pub const POINTS: usize = glyph::MAX_POINTS;

/// Levels of components inside components. Real fonts have up to five.
pub const COMPONENT_DEPTH: usize = glyph::MAX_DEPTH;

/// Components in one glyph, those inside components included.
pub const COMPONENTS: usize = glyph::MAX_COMPONENTS;

/// Levels of XML elements. The parser recurses, and a lib rarely has more than ten.
pub const XML_DEPTH: usize = 100;

/// Bytes in a `.glyphs` file, or in all files of a `.glyphspackage` together. Large CJK sources
/// have about a hundred megabytes.
pub const GLYPHS_BYTES: u64 = 512 << 20;

/// Levels of lists and dictionaries in a Glyphs source. The parser recurses, and a node's user
/// data starts at the tenth.
pub const GLYPHS_DEPTH: usize = 100;

/// Layers in one glyph of a Glyphs source, and different masters, intermediate locations,
/// alternates and poles in the whole font.
pub const GLYPHS_LAYERS: usize = 4_000;

/// Bytes in the tables of a WOFF or WOFF2 once unpacked. Browsers take no more.
pub const UNPACKED_BYTES: u64 = 128 << 20;

/// How many times as large as its file a web font may be. Real ones stay below ten.
pub const PACKING_RATIO: u64 = 100;
