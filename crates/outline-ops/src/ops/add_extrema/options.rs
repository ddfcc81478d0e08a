//! The options of [`add_extrema`](crate::add_extrema()).

/// The options of [`add_extrema`](crate::add_extrema()).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct AddExtrema {
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}
