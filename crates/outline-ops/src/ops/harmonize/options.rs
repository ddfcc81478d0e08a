//! The options of [`harmonize`](crate::harmonize()).

use crate::PointId;
use crate::options::options;

options! {
    /// The options of [`harmonize`](crate::harmonize()).
    pub struct Harmonize {
        /// How far the outline may move. Default: 1 per 1,000 of em, and less near a hairline.
        pub tolerance: Option<f64>,
        /// The smooth points to work on, each by itself or by a handle. Default: all.
        pub points: Option<Vec<PointId>>,
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}
