//! What stays the same while one glyph is edited.

use super::font::Font;
use crate::Settings;
use crate::options::{option_values, options};

/// When components become contours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Decompose {
    /// Components stay.
    Never,
    /// Glyphs whose parts overlap each other, or what they are combined with, are decomposed.
    Overlapping,
    /// Every glyph is decomposed.
    Always,
}

option_values!(choices: Decompose);

options! {
    /// The options of an [`Editor`](super::Editor).
    #[derive(Copy, Eq)]
    pub struct Options {
        /// When components become contours: "overlapping" is in glyphs whose parts overlap each
        /// other, or what they are combined with. Default: never; in a binary, overlapping for the
        /// operations that remove overlaps.
        pub decompose: Option<Decompose>,
        /// Edit each master alone, even if they then no longer interpolate.
        pub independent: bool,
        /// Refuse a glyph with a cycle or a missing base glyph, even if the edit does not need them.
        pub verify_components: bool,
    }
}

/// The font, and the options with their defaults filled in.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub font: &'a dyn Font,
    pub settings: &'a Settings,
    pub decompose: Decompose,
    pub independent: bool,
    pub verifies_components: bool,
}
