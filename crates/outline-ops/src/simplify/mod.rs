//! The fewest segments within a tolerance.

use crate::{Degree, Edit, Error, Masters, Settings};

/// The options of [`simplify`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Simplify {
    /// How far the outline may move. Default 1 unit per 1,000 of em, and less near a hairline.
    pub tolerance: Option<f64>,
    /// Whether extrema may go.
    pub free: bool,
    /// The degree of the result. Default: each contour keeps its own.
    pub to: Option<Degree>,
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}

/// Redraws with the fewest segments.
pub fn simplify<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Simplify,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "simplify is not built yet" }))
}
