//! Between cubics and quadratics.

use crate::{Edit, Error, Masters, Settings};

/// The degree of a curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Degree {
    /// PostScript curves.
    #[default]
    Cubic,
    /// TrueType curves.
    Quadratic,
}

/// The options of [`convert`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Convert {
    /// The degree that all curves get.
    pub to: Degree,
    /// How far the outline may move. Default 1 unit per 1,000 of em, and less near a hairline.
    pub tolerance: Option<f64>,
}

/// Converts all curves to one degree.
pub fn convert<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Convert,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "convert is not built yet" }))
}
