//! The options of [`remove_overlap`](crate::remove_overlap()).

use crate::FillRule;

/// The options of [`remove_overlap`](crate::remove_overlap).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct RemoveOverlap {
    /// How the input is read.
    pub fill: FillRule,
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}
