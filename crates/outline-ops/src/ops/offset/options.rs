//! The options of [`offset`](crate::offset()).

use crate::options::options;
use crate::{Amount, Join};

options! {
    /// The options of [`offset`](crate::offset()).
    pub struct Offset {
        /// How far every edge moves: outward if positive, inward if negative.
        pub distance: Amount [required],
        /// The shape of outer corners.
        pub join: Join,
        /// How far a miter may reach from its corner, in multiples of the distance; at least 1.
        pub miter_limit: f64 = 4.0,
        /// How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less
        /// near a hairline.
        pub tolerance: Option<f64>,
        /// Keep the contours and points of the source, overlaps included, so that the result
        /// interpolates with it. The report's distance says how far off that is.
        pub keep_points: bool,
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}

impl Offset {
    /// The default options with this distance.
    pub fn by(distance: impl Into<Amount>) -> Self {
        Self::default().distance(distance)
    }
}
