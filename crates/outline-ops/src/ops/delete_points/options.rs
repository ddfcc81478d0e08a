//! The options of [`delete_points`](crate::delete_points()).

use crate::PointId;
use crate::options::{option_values, options};

/// What a deletion preserves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Keep {
    /// The closest curve.
    #[default]
    Shape,
    /// The area and its moment.
    Area,
}

option_values!(choices: Keep);

options! {
    /// The options of [`delete_points`](crate::delete_points()).
    pub struct DeletePoints {
        /// The on-curve points to delete, in any order.
        pub points: Vec<PointId> [required],
        /// What to preserve.
        pub keep: Keep,
    }
}
