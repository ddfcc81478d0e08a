//! The contours and points that an operation was asked to work on.

use crate::masters::Job;
use crate::outline::EditPoint;
use crate::{Error, Origin, PointId};

pub(super) struct Selection {
    contours: Vec<bool>,
    /// Sorted. `None` stands for all.
    points: Option<Vec<PointId>>,
}

impl Selection {
    /// `None` stands for all contours, or all points.
    pub fn new(
        job: &Job,
        contours: Option<&[usize]>,
        points: Option<&[PointId]>,
    ) -> Result<Self, Error> {
        let count = job.outlines[0].contours.len();
        let mut is_selected = vec![contours.is_none(); count];
        for &index in contours.into_iter().flatten() {
            let beyond =
                || Error::option("contours", format!("names contour {index} of only {count}"));
            *is_selected.get_mut(index).ok_or_else(beyond)? = true;
        }
        let mut missing =
            points.into_iter().flatten().filter(|&&id| job.outlines[0].point(id).is_none());
        if let Some(PointId { contour, point }) = missing.next() {
            let cause = format!("names point {point} of contour {contour}, which does not exist");
            return Err(Error::option("points", cause));
        }
        let mut points = points.map(<[PointId]>::to_vec);
        points.iter_mut().for_each(|points| fit_core::sort(points));
        Ok(Self { contours: is_selected, points })
    }

    /// The indices of the selected contours.
    pub fn contours(&self) -> impl Iterator<Item = usize> {
        (0..self.contours.len()).filter(|&index| self.contours[index])
    }

    /// Whether a point of the first master is selected.
    pub fn holds(&self, point: &EditPoint) -> bool {
        self.points.as_ref().is_none_or(
            |points| matches!(point.origin, Origin::Point(id) if points.binary_search(&id).is_ok()),
        )
    }
}
