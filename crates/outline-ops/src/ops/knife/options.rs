//! The options of [`knife`](crate::knife()).

use kurbo::Point;

use crate::options::options;
use crate::{Contour, ContourPoint, Outline, PointKind};

options! {
    /// The options of [`knife`](crate::knife()).
    pub struct Knife {
        /// The lines or curves to cut along, open or closed.
        pub path: Outline [required],
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}

impl Knife {
    /// A straight cut.
    pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        let points =
            vec![ContourPoint::new(from, PointKind::Move), ContourPoint::new(to, PointKind::Line)];
        Self { path: Outline::new(vec![Contour::new(points)]), contours: None }
    }
}
