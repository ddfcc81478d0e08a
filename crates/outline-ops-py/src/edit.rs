//! Operations on the masters of one glyph.

use outline_ops::kurbo::Point;
use outline_ops::{
    Check, Embolden, Error, Finding, Masters, Operation, Origin, Outline, Rounding, Settings,
};
use pyo3::prelude::*;
use pyo3::types::PyList;
use pyo3::{IntoPyObjectExt, exceptions::PyIndexError};
use pythonize::pythonize;

use crate::contours::{self, Objects, number};
use crate::failure::{self, InvalidOutlineError, unlocked};
use crate::options;

type Object<'py> = Bound<'py, PyAny>;

/// The masters of a call.
struct Family {
    outlines: Vec<Outline>,
    locations: Option<Vec<Vec<f64>>>,
}

impl Family {
    fn read<'py>(
        masters: &[Object<'py>],
        locations: &Object,
    ) -> PyResult<(Self, Vec<Objects<'py>>)> {
        let read = |(master, contours): (usize, &Object<'py>)| {
            contours::read(contours).map_err(|error| {
                let cause = error.value(contours.py());
                InvalidOutlineError::new_err(format!("{}{cause}", whose(master, masters.len())))
            })
        };
        let (outlines, objects) = masters.iter().enumerate().map(read).collect::<PyResult<_>>()?;
        Ok((Self { outlines, locations: options::named("locations", locations)? }, objects))
    }

    fn masters(&self) -> Masters<'_> {
        match &self.locations {
            Some(locations) => Masters::located(&self.outlines, locations),
            None => Masters::from(&self.outlines),
        }
    }

    /// Says whose points are at fault, which the library's error does not.
    fn failure(&self, error: Error) -> PyErr {
        let Error::InvalidOutline { .. } = error else { return failure::of_operation(error) };
        let whose = match self.outlines.iter().position(|outline| outline.validate().is_err()) {
            Some(master) => whose(master, self.outlines.len()),
            None => "an operand or component, ".into(),
        };
        InvalidOutlineError::new_err(format!("{whose}{error}"))
    }
}

fn whose(master: usize, masters: usize) -> String {
    if masters == 1 { String::new() } else { format!("master {master}, ") }
}

/// What an operation did, from which the report takes what it is asked for.
#[pyclass(frozen, module = "outline_ops._native")]
pub struct Edit(outline_ops::Edit);

#[pymethods]
impl Edit {
    #[getter]
    fn distance(&self) -> f64 {
        self.0.report().distance
    }

    #[getter]
    fn tier<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        Ok(pythonize(py, &self.0.report().tier)?)
    }

    #[getter]
    fn findings(&self) -> Vec<FindingRow> {
        self.0.report().findings.iter().map(finding_row).collect()
    }

    #[getter]
    fn notes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        let row = |note: &outline_ops::Note| {
            let at = note.at.map(<(f64, f64)>::from);
            (pythonize(py, &note.kind)?, at, &note.message).into_bound_py_any(py)
        };
        self.0.report().notes.iter().map(row).collect()
    }

    fn origins<'py>(
        &self,
        py: Python<'py>,
        master: usize,
    ) -> PyResult<Option<Vec<Vec<Object<'py>>>>> {
        let origin = |origin: &Origin| match *origin {
            Origin::Point(id) => (id.contour, id.point).into_bound_py_any(py),
            Origin::Segment { contour, segment, t } => (contour, segment, t).into_bound_py_any(py),
            _ => Ok(py.None().into_bound(py)),
        };
        let Some(change) = self.0.change(master) else { return Ok(None) };
        let contours = change.origins.iter().map(|points| points.iter().map(origin).collect());
        contours.collect::<PyResult<_>>().map(Some)
    }
}

type FindingRow = (&'static str, usize, (f64, f64), String);

fn finding_row(finding: &Finding) -> FindingRow {
    (finding.kind.name(), finding.master, finding.at.into(), finding.message.clone())
}

/// Reads `{name: options}`, and the outlines that the operation takes besides.
fn read_operation(operation: &Object, others: &[Object]) -> PyResult<Operation> {
    let mut others: Vec<_> = others.iter().map(contours::read_untagged).collect::<PyResult<_>>()?;
    let mut operation = options::read(operation)?;
    match &mut operation {
        Operation::Combine(options) => options.operands = others,
        Operation::Knife(options) => options.path = others.pop().unwrap_or_default(),
        _ => {}
    }
    Ok(operation)
}

/// The index of a master, and its new contours.
type Redrawn<'py> = (usize, Bound<'py, PyList>);

/// Runs an operation. It changes no object, and returns the new contours of each changed master.
#[pyfunction]
pub fn edit<'py>(
    operation: &Object<'py>,
    settings: &Object<'py>,
    masters: Vec<Object<'py>>,
    locations: &Object<'py>,
    others: Vec<Object<'py>>,
) -> PyResult<(Edit, Vec<Redrawn<'py>>)> {
    let py = operation.py();
    let (operation, settings) = (read_operation(operation, &others)?, options::read(settings)?);
    let (family, objects) = Family::read(&masters, locations)?;
    let edit = unlocked(py, || operation.run(family.masters(), &settings))?;
    let edit = edit.map_err(|error| family.failure(error))?;
    let mut changes = Vec::new();
    for (master, (objects, before)) in objects.into_iter().zip(&family.outlines).enumerate() {
        if let Some(change) = edit.change(master) {
            changes.push((master, objects.write(py, before, &change.outline)?));
        }
    }
    Ok((Edit(edit), changes))
}

/// Lists faults. `components` holds the contours of each component of each master.
#[pyfunction]
pub fn check(
    wishes: &Object,
    settings: &Object,
    masters: Vec<Object>,
    locations: &Object,
    components: Vec<Vec<Object>>,
) -> PyResult<Vec<FindingRow>> {
    let (mut check, settings): (Check, Settings) =
        (options::read(wishes)?, options::read(settings)?);
    let parts = |parts: &Vec<Object>| parts.iter().map(contours::read_untagged).collect();
    check.components = components.iter().map(parts).collect::<PyResult<_>>()?;
    let (family, _) = Family::read(&masters, locations)?;
    let found = unlocked(wishes.py(), || outline_ops::check(family.masters(), &check, &settings))?;
    Ok(found.map_err(|error| family.failure(error))?.iter().map(finding_row).collect())
}

/// A master's advance and the x of its anchors after emboldening.
#[pyfunction]
pub fn embolden_metrics<'py>(
    amounts: &Object<'py>,
    settings: &Object<'py>,
    master: usize,
    anchors: Vec<f64>,
) -> PyResult<(Object<'py>, Vec<Object<'py>>)> {
    let (options, settings): (Embolden, Settings) =
        (options::read(amounts)?, options::read(settings)?);
    let advance = options.advance.as_ref().and_then(|advance| advance.of(master));
    let advance = advance.ok_or_else(|| PyIndexError::new_err("the master has no advance"))?;
    let moved = |old: f64, new: f64| number(amounts.py(), rounded(old, new, &settings));
    let anchor = |&x: &f64| moved(x, options.moved_anchor(master, Point::new(x, 0.0)).x);
    Ok((
        moved(advance, (advance + options.advance_change(master)).max(0.0))?,
        anchors.iter().map(anchor).collect::<PyResult<_>>()?,
    ))
}

/// A value that moved follows the rounding of the outline.
fn rounded(old: f64, new: f64, settings: &Settings) -> f64 {
    let steps_per_unit = match settings.round {
        _ if new == old => return old,
        Rounding::Grid(step) if !settings.truetype => step.recip(),
        Rounding::None if !settings.truetype => return new,
        _ if settings.truetype || old.fract() == 0.0 => 1.0,
        _ => 1000.0,
    };
    (new * steps_per_unit + 0.5).floor() / steps_per_unit
}
