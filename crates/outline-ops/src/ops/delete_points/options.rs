//! The options of [`delete_points`](crate::delete_points()).

use crate::PointId;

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

/// The options of [`delete_points`](crate::delete_points()).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct DeletePoints {
    /// The on-curve points to delete, in any order.
    pub points: Vec<PointId>,
    /// What to preserve.
    pub keep: Keep,
}
