//! The address of a point, which errors and outlines share.

/// The position of a point in an outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PointId {
    /// The index of the contour.
    pub contour: usize,
    /// The index among the contour's points, handles included.
    pub point: usize,
}
