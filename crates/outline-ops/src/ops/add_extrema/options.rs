//! The options of [`add_extrema`](crate::add_extrema()).

use crate::options::options;

options! {
    /// The options of [`add_extrema`](crate::add_extrema()).
    pub struct AddExtrema {
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}
