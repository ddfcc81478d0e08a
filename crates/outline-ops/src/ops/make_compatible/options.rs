//! The options of [`make_compatible`](crate::make_compatible()).

use crate::options::options;

options! {
    /// The options of [`make_compatible`](crate::make_compatible()).
    pub struct MakeCompatible {
        /// How far a master may move when it loses a point that it does not need. Default: 0.8 per
        /// 1,000 of em.
        pub tolerance: Option<f64>,
    }
}
