//! The options of [`knife`](crate::knife()).

use kurbo::Point;

use crate::{Contour, ContourPoint, Outline, PointKind};

/// The options of [`knife`](crate::knife).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Knife {
    /// The lines or curves to cut along, open or closed.
    pub path: Outline,
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}

impl Knife {
    /// A straight cut.
    pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        let points =
            vec![ContourPoint::new(from, PointKind::Move), ContourPoint::new(to, PointKind::Line)];
        Self { path: Outline::new(vec![Contour::new(points)]), contours: None }
    }
}
