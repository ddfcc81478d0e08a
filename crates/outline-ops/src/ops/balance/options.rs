//! The options of [`balance`](crate::balance()).

use crate::PointId;
use crate::options::options;

options! {
    /// The options of [`balance`](crate::balance()).
    pub struct Balance {
        /// How far the outline may move. Default: 1 per 1,000 of em, and less near a hairline.
        pub tolerance: Option<f64>,
        /// The curves to work on, each by a handle or by both its ends; a lone on-curve point
        /// stands for the curves on both sides. Default: all.
        pub points: Option<Vec<PointId>>,
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}
