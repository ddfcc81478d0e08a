//! The place on an outline that is nearest to a pointer.

use kurbo::Point;

use super::nearby::control_box;
use crate::{Error, Outline};

/// A place on an outline, and how far it is from the point that was asked about.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Nearest {
    /// The index of the contour.
    pub contour: usize,
    /// The index in [`Contour::segments`](crate::Contour::segments).
    pub segment: usize,
    /// The parameter on that segment.
    pub t: f64,
    /// The position.
    pub point: Point,
    /// The distance.
    pub distance: f64,
}

impl Outline {
    /// The nearest place on any segment, or `None` if there is no segment.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOutline`] for points that form no outline, and [`Error::InvalidOption`] if
    /// `to` is not finite.
    ///
    /// # Examples
    ///
    /// ```
    /// use outline_ops::{Outline, kurbo::BezPath};
    ///
    /// let square = Outline::from(&BezPath::from_svg("M0,0 H100 V100 H0 Z").unwrap());
    /// let hit = square.nearest((103.0, 25.0).into())?.unwrap();
    /// assert_eq!((hit.segment, hit.distance.round()), (1, 3.0));
    /// # Ok::<(), outline_ops::Error>(())
    /// ```
    pub fn nearest(&self, to: Point) -> Result<Option<Nearest>, Error> {
        self.validate()?;
        let not_finite = || Error::option("point", "must have finite coordinates");
        if !to.is_finite() {
            return Err(not_finite());
        }
        // No answer is further than the nearest on-curve point of a segment.
        let with_segments = self.contours.iter().filter(|contour| contour.points.len() > 1);
        let on_curve = with_segments.flat_map(|c| &c.points).filter(|point| point.is_on_curve());
        let mut reach =
            on_curve.map(|point| point.at.distance_squared(to)).fold(f64::INFINITY, f64::min);
        let mut best: Option<Nearest> = None;
        for (contour, points) in self.contours.iter().enumerate() {
            for (segment, found) in points.segments().enumerate() {
                let hull = control_box(found.curve);
                let corner = Point::new(to.x.clamp(hull.x0, hull.x1), to.y.clamp(hull.y0, hull.y1));
                if corner.distance_squared(to) > reach {
                    continue;
                }
                let fit_core::Nearest { t, point, distance, .. } =
                    fit_core::nearest(found.curve, to).map_err(|_| not_finite())?;
                if best.is_none_or(|best| distance < best.distance) {
                    best = Some(Nearest { contour, segment, t, point, distance });
                    reach = reach.min(distance * distance);
                }
            }
        }
        Ok(best)
    }
}
