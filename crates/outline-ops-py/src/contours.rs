//! Contours and points as Python objects, with the attributes that ufoLib2 gives them.

use outline_ops::{Contour, ContourPoint, Outline, PointKind, Tag};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString};
use pyo3::{IntoPyObjectExt, intern};

use crate::failure::InvalidOutlineError;

/// The objects that an outline was read from. Its tags index them.
#[derive(Default)]
pub struct Objects<'py> {
    contours: Vec<Option<Bound<'py, PyAny>>>,
    points: Vec<Option<Bound<'py, PyAny>>>,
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
            objects.points.push(Some(object));
        }
        outline.contours.push(contour);
        objects.contours.push(Some(object));
    }
    Ok((outline, objects))
}

/// An outline that only takes part in an edit of another, so that no tag of it may stray.
pub fn untagged(mut outline: Outline) -> Outline {
    for contour in &mut outline.contours {
        contour.tag = None;
        contour.points.iter_mut().for_each(|point| (point.tag, point.named) = (None, false));
    }
    outline
}

fn read_point(object: &Bound<PyAny>) -> PyResult<ContourPoint> {
    let py = object.py();
    let x = read_number(&object.getattr(intern!(py, "x"))?)?;
    let y = read_number(&object.getattr(intern!(py, "y"))?)?;
    let mut point = ContourPoint::new((x, y), read_kind(&object.getattr(intern!(py, "type"))?)?);
    point.smooth = point.is_on_curve() && object.getattr(intern!(py, "smooth"))?.is_truthy()?;
    point.named = object.getattr(intern!(py, "name"))?.is_truthy()?;
    Ok(point)
}

/// Most coordinates are an `int`, of which Python would first make a `float` object.
pub fn read_number(value: &Bound<PyAny>) -> PyResult<f64> {
    if value.is_exact_instance_of::<PyInt>()
        && let Ok(whole) = value.extract::<i64>()
    {
        return Ok(whole as f64);
    }
    value.extract()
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
    /// An edited outline as `_native.pyi` describes `_Redrawn`. Each object is handed out once at
    /// most, so identifiers stay unique.
    pub fn write(
        mut self,
        py: Python<'py>,
        before: &Outline,
        after: &Outline,
    ) -> PyResult<Bound<'py, PyList>> {
        let old: Vec<_> = before.contours.iter().flat_map(|contour| &contour.points).collect();
        let written = PyList::empty(py);
        for contour in &after.contours {
            let source = take(&mut self.contours, contour.tag);
            if let Some((index, source)) = &source
                && before.contours[*index] == *contour
            {
                contour.points.iter().for_each(|point| drop(take(&mut self.points, point.tag)));
                written.append((source, py.None()))?;
                continue;
            }
            let point = |point: &ContourPoint| match take(&mut self.points, point.tag) {
                Some((index, object)) if old[index] == point => Ok(object),
                source => fields(py, point, source.map(|(_, object)| object)),
            };
            let points = contour.points.iter().map(point).collect::<PyResult<Vec<_>>>()?;
            written.append((source.map(|(_, object)| object), points))?;
        }
        Ok(written)
    }

    /// The tag and the name of each named point.
    pub fn names(&self, outline: &Outline) -> PyResult<Vec<(Tag, String)>> {
        let points = outline.contours.iter().flat_map(|contour| &contour.points);
        let tags = points.filter(|point| point.named).filter_map(|point| point.tag);
        let objects = tags.filter_map(|tag| Some((tag, self.points.get(tag as usize)?.as_ref()?)));
        objects.map(|(tag, object)| Ok((tag, object.getattr("name")?.str()?.to_string()))).collect()
    }

    /// The fields of every point, the last of which is its name.
    pub fn list(
        &self,
        py: Python<'py>,
        outline: &Outline,
    ) -> PyResult<Vec<Vec<Bound<'py, PyAny>>>> {
        let point = |point: &ContourPoint| {
            let tag = point.tag.filter(|_| point.named);
            let source = tag.and_then(|tag| self.points.get(tag as usize)?.as_ref());
            fields(py, point, source.map(|source| source.getattr("name")).transpose()?)
        };
        outline.contours.iter().map(|contour| contour.points.iter().map(point).collect()).collect()
    }
}

/// The object that a tag stands for, with its index, unless it is taken already.
fn take<T>(objects: &mut [Option<T>], tag: Option<Tag>) -> Option<(usize, T)> {
    let index = tag? as usize;
    Some((index, objects.get_mut(index)?.take()?))
}

fn fields<'py>(
    py: Python<'py>,
    point: &ContourPoint,
    last: Option<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let (x, y) = (number(py, point.at.x)?, number(py, point.at.y)?);
    (x, y, kind_name(py, point.kind), point.smooth, last).into_bound_py_any(py)
}
