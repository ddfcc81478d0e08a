//! Where the points of a result came from.

use crate::PointId;

/// Where a point of a result came from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "from", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Origin {
    /// It is this point of the input, which may have moved.
    Point(PointId),
    /// It is a new on-curve point, derived from this place on the input.
    Segment {
        /// The index of the contour.
        contour: usize,
        /// The index in [`Contour::segments`](crate::Contour::segments).
        segment: usize,
        /// The parameter on that segment.
        t: f64,
    },
    /// It is a new handle, or a new point with no one source.
    New,
}
