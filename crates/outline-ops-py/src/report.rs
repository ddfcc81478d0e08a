//! What an operation did, from which Python's report takes what it is asked for.

use outline_ops::glyph::{self, Master, Note, Reason};
use outline_ops::{Finding, Origin};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pythonize::pythonize;

use crate::glyphs::Moves;

type Object<'py> = Bound<'py, PyAny>;
type FindingRow = (&'static str, usize, (f64, f64), String);

/// An edit, with the masters as they were.
#[pyclass(frozen, module = "outline_ops._native")]
pub struct Edit {
    pub edit: glyph::Edit,
    pub masters: Vec<Master>,
}

#[pymethods]
impl Edit {
    #[getter]
    fn distance(&self) -> f64 {
        self.edit.report.distance
    }

    #[getter]
    fn tier<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        Ok(pythonize(py, &self.edit.report.tier)?)
    }

    #[getter]
    fn findings(&self) -> Vec<FindingRow> {
        let row = |f: &Finding| (f.kind.name(), f.master, f.at.into(), f.message.clone());
        self.edit.report.findings.iter().map(row).collect()
    }

    #[getter]
    fn notes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        let row = |note: &Note| {
            let at = note.at.map(<(f64, f64)>::from);
            let message = note.message.clone() + remedy(note);
            (pythonize(py, &note.kind)?, at, message).into_bound_py_any(py)
        };
        self.edit.report.notes.iter().map(row).collect()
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
        let Some(Some(change)) = self.edit.changes.get(master) else { return Ok(None) };
        let contours = change.origins.iter().map(|points| points.iter().map(origin).collect());
        contours.collect::<PyResult<_>>().map(Some)
    }

    fn moves(&self, master: usize) -> PyResult<Moves> {
        let (before, after) = (self.masters.get(master).zip(self.edit.glyph(master)))
            .ok_or_else(|| pyo3::exceptions::PyIndexError::new_err("the master is unchanged"))?;
        Ok(Moves(glyph::Moves::between(&before.glyph, after)))
    }
}

/// What a Python caller can do about a note.
fn remedy(note: &Note) -> &'static str {
    match note.reason {
        Some(Reason::BasesUnknown) => "; pass font=",
        Some(Reason::ComponentsOverlap | Reason::ComponentsNotCut) => {
            "; pass decompose=\"overlapping\""
        }
        _ => "",
    }
}
