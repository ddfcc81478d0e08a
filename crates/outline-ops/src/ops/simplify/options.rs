//! The options of [`simplify`](crate::simplify()).

use crate::Degree;
use crate::options::options;

options! {
    /// The options of [`simplify`](crate::simplify()).
    pub struct Simplify {
        /// How far the outline may move. Default: 1 per 1,000 of em, and less near a hairline.
        pub tolerance: Option<f64>,
        /// Let the points at extrema go too.
        pub free: bool,
        /// The curves of the result. Default: each contour keeps its own.
        pub to: Option<Degree>,
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}
