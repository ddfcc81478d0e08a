//! The options of [`delete_points`](crate::delete_points()).

use crate::PointId;
use crate::options::{option_values, options};

/// What a deletion preserves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Keep {
    /// The shape, with the handles that a designer would draw.
    #[default]
    Shape,
    /// The area and its moment.
    Area,
    /// The least distance, whatever the handles look like.
    Closest,
}

option_values!(choices: Keep);

options! {
    /// The options of [`delete_points`](crate::delete_points()).
    pub struct DeletePoints {
        /// The on-curve points to delete, in any order.
        pub points: Vec<PointId> [required],
        /// What to preserve: the shape, with the handles that a designer would draw; the area; or
        /// the closest curve, whatever its handles look like.
        pub keep: Keep,
    }
}
