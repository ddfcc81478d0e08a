//! The contours and points that an operation was asked to work on.

use crate::masters::Job;
use crate::outline::EditPoint;
use crate::{Change, Contour, Edit, Error, Origin, Outline, PointId};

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

/// Runs an operation as if only the `chosen` contours were there. Its results take their places, and
/// the others stay bit for bit.
pub(crate) fn on_contours(
    job: &Job,
    chosen: Option<&[usize]>,
    operation: &dyn Fn(&Job) -> Result<Edit, Error>,
) -> Result<Edit, Error> {
    let Some(chosen) = chosen else { return operation(job) };
    let is_chosen = Selection::new(job, Some(chosen), None)?.contours;
    // Empty contours stand in for the others, so that every point keeps its number.
    let only_chosen = |outline: &Outline| {
        let own = |(index, own): (usize, &Contour)| {
            if is_chosen.get(index) == Some(&true) { own.clone() } else { Contour::default() }
        };
        Outline::new(outline.contours.iter().enumerate().map(own).collect())
    };
    let outlines: Vec<Outline> = job.outlines.iter().map(only_chosen).collect();
    let mut edit = operation(&job.with_outlines(&outlines))?;
    for (change, source) in edit.changes.iter_mut().zip(job.outlines) {
        let Some(Change { outline, origins }) = change else { continue };
        let new = std::mem::take(&mut outline.contours).into_iter().zip(std::mem::take(origins));
        let (mut new, mut all) = (new.filter(|own| !own.0.points.is_empty()), Vec::new());
        for (contour, own) in source.contours.iter().enumerate() {
            if is_chosen.get(contour) == Some(&true) {
                all.extend(new.by_ref().take(if chosen.iter().max() == Some(&contour) {
                    usize::MAX
                } else {
                    1
                }));
            } else {
                let itself =
                    (0..own.points.len()).map(|point| Origin::Point(PointId { contour, point }));
                all.push((own.clone(), itself.collect()));
            }
        }
        (outline.contours, *origins) = all.into_iter().unzip();
    }
    Ok(edit)
}
