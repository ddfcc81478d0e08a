//! Contours and points as Python objects, with the attributes that ufoLib2 gives them.

use outline_ops::{Contour, ContourPoint, Outline, PointKind, Tag};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use pyo3::{IntoPyObjectExt, intern};

use crate::failure::InvalidOutlineError;

/// The objects that an outline was read from. Its tags index them.
#[derive(Default)]
pub struct Objects<'py> {
    contours: Vec<Option<Bound<'py, PyAny>>>,
    points: Vec<(Option<Bound<'py, PyAny>>, ContourPoint)>,
}

/// Reads a list of contours.
pub fn read<'py>(contours: &Bound<'py, PyAny>) -> PyResult<(Outline, Objects<'py>)> {
    let (mut outline, mut objects) = (Outline::default(), Objects::default());
    for (index, object) in contours.try_iter()?.enumerate() {
        let object = object?;
        let points = object.getattr(intern!(object.py(), "points"))?.cast_into::<PyList>()?;
        let mut contour = Contour::new(Vec::with_capacity(points.len()));
        contour.tag = Tag::try_from(index).ok();
        objects.points.reserve(points.len());
        for object in points {
            let mut point = read_point(&object).map_err(|error| {
                let (point, cause) = (contour.points.len(), error.value(object.py()));
                InvalidOutlineError::new_err(format!("contour {index}, point {point}: {cause}"))
            })?;
            point.tag = Tag::try_from(objects.points.len()).ok();
            contour.points.push(point);
            objects.points.push((Some(object), point));
        }
        outline.contours.push(contour);
        objects.contours.push(Some(object));
    }
    Ok((outline, objects))
}

/// Reads an outline that only takes part in an edit of another, so that no tag of it can stray.
pub fn read_untagged(contours: &Bound<PyAny>) -> PyResult<Outline> {
    let (mut outline, _) = read(contours)?;
    for contour in &mut outline.contours {
        contour.tag = None;
        contour.points.iter_mut().for_each(|point| (point.tag, point.named) = (None, false));
    }
    Ok(outline)
}

fn read_point(object: &Bound<PyAny>) -> PyResult<ContourPoint> {
    let py = object.py();
    let x: f64 = object.getattr(intern!(py, "x"))?.extract()?;
    let y: f64 = object.getattr(intern!(py, "y"))?.extract()?;
    let mut point = ContourPoint::new((x, y), read_kind(&object.getattr(intern!(py, "type"))?)?);
    point.smooth = point.is_on_curve() && object.getattr(intern!(py, "smooth"))?.is_truthy()?;
    point.named = object.getattr(intern!(py, "name"))?.is_truthy()?;
    Ok(point)
}

fn read_kind(name: &Bound<PyAny>) -> PyResult<PointKind> {
    if name.is_none() {
        return Ok(PointKind::OffCurve);
    }
    match name.cast::<PyString>()?.to_str()? {
        "line" => Ok(PointKind::Line),
        "curve" => Ok(PointKind::Cubic),
        "qcurve" => Ok(PointKind::Quadratic),
        "move" => Ok(PointKind::Move),
        "offcurve" => Ok(PointKind::OffCurve),
        other => Err(InvalidOutlineError::new_err(format!("{other:?} is no type of point"))),
    }
}

fn kind_name(py: Python<'_>, kind: PointKind) -> Option<&Bound<'_, PyString>> {
    match kind {
        PointKind::Line => Some(intern!(py, "line")),
        PointKind::Cubic => Some(intern!(py, "curve")),
        PointKind::Quadratic => Some(intern!(py, "qcurve")),
        PointKind::Move => Some(intern!(py, "move")),
        PointKind::OffCurve => None,
    }
}

/// A whole number becomes an `int`, which a UFO writes without a decimal point.
pub fn number(py: Python<'_>, value: f64) -> PyResult<Bound<'_, PyAny>> {
    let whole = value as i64;
    if whole as f64 == value { whole.into_bound_py_any(py) } else { value.into_bound_py_any(py) }
}

impl<'py> Objects<'py> {
    /// An edited outline as `_native.pyi` describes `Redrawn`. Each object is handed out once at
    /// most, so identifiers stay unique.
    pub fn write(
        mut self,
        py: Python<'py>,
        before: &Outline,
        after: &Outline,
    ) -> PyResult<Bound<'py, PyList>> {
        let written = PyList::empty(py);
        for contour in &after.contours {
            let index = contour.tag.map(|tag| tag as usize);
            let source = index.and_then(|index| self.contours.get_mut(index)?.take());
            let points = contour.points.iter().map(|point| self.write_point(py, point));
            let points = points.collect::<PyResult<Vec<_>>>()?;
            let is_untouched =
                source.is_some() && index.and_then(|i| before.contours.get(i)) == Some(contour);
            written.append((source, (!is_untouched).then_some(points)))?;
        }
        Ok(written)
    }

    fn write_point(
        &mut self,
        py: Python<'py>,
        point: &ContourPoint,
    ) -> PyResult<Bound<'py, PyAny>> {
        let old = point.tag.and_then(|tag| self.points.get_mut(tag as usize));
        match old.and_then(|(object, old)| Some((object.take()?, old == point))) {
            Some((object, true)) => Ok(object),
            source => {
                let (x, y) = (number(py, point.at.x)?, number(py, point.at.y)?);
                let source = source.map(|(object, _)| object);
                (x, y, kind_name(py, point.kind), point.smooth, source).into_bound_py_any(py)
            }
        }
    }
}
