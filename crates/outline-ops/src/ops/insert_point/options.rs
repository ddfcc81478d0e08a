//! The options of [`insert_point`](crate::insert_point()).

/// The options of [`insert_point`](crate::insert_point()).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct InsertPoint {
    /// The index of the contour.
    pub contour: usize,
    /// The index in [`Contour::segments`](crate::Contour::segments).
    pub segment: usize,
    /// The parameter on that segment, between 0 and 1.
    pub t: f64,
}

impl InsertPoint {
    /// At this place, as [`Outline::nearest`](crate::Outline::nearest) finds it under a pointer.
    pub fn at(contour: usize, segment: usize, t: f64) -> Self {
        Self { contour, segment, t }
    }
}
