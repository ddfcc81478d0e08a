//! The options of [`stroke`](crate::stroke()).

use crate::options::{option_values, options};
use crate::{Amount, Cap, Join, PointId, Taper};

/// The width of a stroke at one on-curve point.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct WidthAt {
    /// The point.
    pub point: PointId,
    /// The width there.
    pub width: Amount,
}

/// The side of a contour, seen along its direction, on which a stroke lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Side {
    /// Half of the width on each.
    #[default]
    Both,
    /// The inside of a contour that runs counter-clockwise.
    Left,
    /// The outside of such a contour.
    Right,
}

option_values!(WidthAt);
option_values!(choices: Side);

options! {
    /// The options of [`stroke`](crate::stroke()).
    pub struct Stroke {
        /// The width at the start of each contour.
        pub width: Amount [required],
        /// The width at the end of an open contour, and halfway round a closed one. Default:
        /// `width`.
        pub end_width: Option<Amount>,
        /// Widths at single on-curve points. In a contour that has any, the width runs from each to
        /// the next; the ends of an open contour that have none take `width` and `end_width`.
        pub widths: Vec<WidthAt>,
        /// What a changing width changes evenly with.
        pub taper: Taper,
        /// The ends of open contours.
        pub cap: Cap,
        /// The shape of outer corners.
        pub join: Join,
        /// How far a miter may reach from its corner, in half widths; at least 1.
        pub miter_limit: f64 = 4.0,
        /// The thickness of an elliptical nib as a share of its width, from 0, a flat nib, to 1.
        pub nib_ratio: f64 = 1.0,
        /// The direction of the nib's width, in degrees counter-clockwise from the x axis.
        pub nib_angle: f64,
        /// How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less
        /// near a hairline.
        pub tolerance: Option<f64>,
        /// The side of each contour, seen along its direction, on which the stroke lies.
        pub side: Side,
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}

impl Stroke {
    /// The default options with this width.
    pub fn of_width(width: impl Into<Amount>) -> Self {
        Self::default().width(width)
    }
}
