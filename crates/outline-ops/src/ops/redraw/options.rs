//! The options of [`redraw`](crate::redraw()).

use crate::options::options;

options! {
    /// The options of [`redraw`](crate::redraw()).
    pub struct Redraw {
        /// How far the outline may move; anything finer counts as noise. Default: 3 per 1,000 of em.
        pub tolerance: Option<f64>,
        /// The angle of italic stems in degrees, negative if they lean to the right. Default: the
        /// font's.
        pub italic_angle: Option<f64>,
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}
