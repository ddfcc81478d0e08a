//! The options of [`remove_overlap`](crate::remove_overlap()).

use crate::FillRule;
use crate::options::options;

options! {
    /// The options of [`remove_overlap`](crate::remove_overlap()).
    pub struct RemoveOverlap {
        /// What counts as ink in the input.
        pub fill: FillRule,
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}
