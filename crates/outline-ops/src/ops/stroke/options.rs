//! The options of [`stroke`](crate::stroke()).

use crate::sweep::options::MITER_LIMIT;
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

/// The options of [`stroke`](crate::stroke()).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Stroke {
    /// The width at the start of each contour.
    pub width: Amount,
    /// The width at the end of an open contour, and halfway round a closed one. Default: `width`.
    pub end_width: Option<Amount>,
    /// Widths at single points. In a contour that has any, the width runs from each to the next;
    /// the ends of an open contour that have none take `width` and `end_width`.
    pub widths: Vec<WidthAt>,
    /// What a changing width changes evenly with.
    pub taper: Taper,
    /// The ends of open contours.
    pub cap: Cap,
    /// The outside of corners.
    pub join: Join,
    /// How far a miter may reach from its corner, in half widths. At least 1; default 4.
    pub miter_limit: f64,
    /// The nib's thickness as a share of its width, above 0 and up to 1. Default 1, a circle.
    pub nib_ratio: f64,
    /// The direction of the nib's width, in degrees counter-clockwise from the x axis.
    pub nib_angle: f64,
    /// As [`Offset::tolerance`](crate::Offset::tolerance).
    pub tolerance: Option<f64>,
}

impl Stroke {
    /// The default options with this width.
    pub fn of_width(width: impl Into<Amount>) -> Self {
        Self {
            width: width.into(),
            end_width: None,
            widths: Vec::new(),
            taper: Taper::Length,
            cap: Cap::Butt,
            join: Join::Miter,
            miter_limit: MITER_LIMIT,
            nib_ratio: 1.0,
            nib_angle: 0.0,
            tolerance: None,
        }
    }
}

impl Default for Stroke {
    fn default() -> Self {
        Self::of_width(0.0)
    }
}
