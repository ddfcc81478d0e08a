//! The options of [`convert`](crate::convert()).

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

/// The options of [`convert`](crate::convert()).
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
