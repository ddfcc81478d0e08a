//! The options of [`insert_point`](crate::insert_point()).

use crate::options::options;

options! {
    without_defaults
    /// The options of [`insert_point`](crate::insert_point()).
    pub struct InsertPoint {
        /// The index of the contour.
        pub contour: usize [required],
        /// The index of the segment. Segment 0 starts at the contour's first on-curve point, and
        /// each quadratic counts as one.
        pub segment: usize [required],
        /// The parameter on that segment, between 0 and 1.
        pub t: f64 [required],
    }
}

impl InsertPoint {
    /// At this place, as [`Outline::nearest`](crate::Outline::nearest) finds it under a pointer.
    pub fn at(contour: usize, segment: usize, t: f64) -> Self {
        Self { contour, segment, t }
    }
}
