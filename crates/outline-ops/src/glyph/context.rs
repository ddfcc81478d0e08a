//! What stays the same while one glyph is edited.

use super::font::Font;
use crate::Settings;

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

/// The options of an [`Editor`](super::Editor).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Options {
    /// When components become contours. Default: never; in a binary, overlapping for the
    /// operations that [remove overlaps](super::removes_overlaps).
    pub decompose: Option<Decompose>,
    /// Edit each master alone, even if they then no longer interpolate.
    pub independent: bool,
    /// Refuse a glyph with a cycle or a missing base glyph, even if the edit does not need them.
    pub verify_components: bool,
}

impl Options {
    /// Sets when components become contours.
    #[must_use]
    pub fn decompose(self, when: Decompose) -> Self {
        Self { decompose: Some(when), ..self }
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
