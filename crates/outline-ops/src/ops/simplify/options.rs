//! The options of [`simplify`](crate::simplify()).

use crate::Degree;

/// The options of [`simplify`](crate::simplify()).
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
