//! Offsets, emboldening and strokes.

use crate::{Edit, Error, Masters, Settings};

/// The shape of an outer corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Join {
    /// Pointed.
    #[default]
    Miter,
    /// An arc.
    Round,
    /// Cut off.
    Bevel,
}

/// The end of a stroke.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Cap {
    /// Flat at the end point.
    #[default]
    Butt,
    /// An arc.
    Round,
    /// Flat, half a width beyond the end point.
    Square,
}

/// The options of [`offset`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Offset {}

/// The options of [`embolden`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Embolden {}

/// The options of [`stroke`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Stroke {}

/// Grows or shrinks the ink.
pub fn offset<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Offset,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "offset is not built yet" }))
}

/// Makes a glyph bolder.
pub fn embolden<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Embolden,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "embolden is not built yet" }))
}

/// Draws along the contours.
pub fn stroke<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Stroke,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "stroke is not built yet" }))
}
