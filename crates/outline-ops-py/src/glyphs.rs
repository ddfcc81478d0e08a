//! Whole glyphs as Python objects, with the attributes that ufoLib2 gives them.

use outline_ops::Tag;
use outline_ops::glyph::{Anchor, Component, Export, Glyph, LibEntry};
use outline_ops::kurbo::Affine;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyList;
use pythonize::pythonize;

use crate::contours::{self, Objects, number};
use crate::failure::InvalidOutlineError;
use crate::options;

type Object<'py> = Bound<'py, PyAny>;

/// Reads a glyph. The tag of a component is its index.
pub fn read<'py>(object: &Object<'py>) -> PyResult<(Glyph, Objects<'py>)> {
    let py = object.py();
    let (outline, objects) = contours::read(&object.getattr(intern!(py, "contours"))?)?;
    let name: String = object.getattr(intern!(py, "name"))?.extract().unwrap_or_default();
    let width = object.getattr(intern!(py, "width"))?;
    // An infinite advance stands for one that is not known.
    let advance = if width.is_none() { f64::INFINITY } else { finite("width", &width)? };
    let mut glyph = Glyph::new(name, advance, outline);
    for (index, part) in object.getattr(intern!(py, "components"))?.try_iter()?.enumerate() {
        let mut component = read_component(&part?)?;
        component.tag = Tag::try_from(index).ok();
        glyph.components.push(component);
    }
    for anchor in object.getattr(intern!(py, "anchors"))?.try_iter()? {
        glyph.anchors.push(read_anchor(&anchor?)?);
    }
    if let Some(export) = object.getattr_opt(intern!(py, "export"))?.filter(|it| !it.is_none()) {
        let (facts, hints): (Object, Vec<(String, _)>) = export.extract()?;
        glyph.export = options::read(&facts)?;
        hints.into_iter().for_each(|(kind, origin)| glyph.export.add_hint(&kind, origin));
    }
    Ok((glyph, objects))
}

fn read_component(object: &Object) -> PyResult<Component> {
    let base: String = object.getattr(intern!(object.py(), "baseGlyph"))?.extract()?;
    let numbers = object.getattr(intern!(object.py(), "transformation"))?.extract().ok();
    match numbers.map(Affine::new).filter(Affine::is_finite) {
        Some(transform) => Ok(Component::new(base, transform)),
        None => Err(InvalidOutlineError::new_err(format!(
            "the transformation of its component {base:?} must be six finite numbers"
        ))),
    }
}

fn read_anchor(object: &Object) -> PyResult<Anchor> {
    let py = object.py();
    let x = finite("an anchor's x", &object.getattr(intern!(py, "x"))?)?;
    let y = finite("an anchor's y", &object.getattr(intern!(py, "y"))?)?;
    let name: String = object.getattr(intern!(py, "name"))?.extract().unwrap_or_default();
    Ok(Anchor::new(name, (x, y)))
}

fn finite(what: &str, value: &Object) -> PyResult<f64> {
    contours::read_number(value).ok().filter(|number| number.is_finite()).ok_or_else(|| {
        InvalidOutlineError::new_err(format!("{what} must be a finite number, not {value:?}"))
    })
}

/// What differs in an edited glyph, as `_native.pyi` describes `_Change`.
pub type Change<'py> = (
    Option<Bound<'py, PyList>>,
    Option<Object<'py>>,
    Vec<(usize, Vec<Object<'py>>)>,
    Option<Vec<(Option<Tag>, Vec<Object<'py>>)>>,
);

/// The change from a glyph that was read to its edited copy.
pub fn change<'py>(
    py: Python<'py>,
    objects: Objects<'py>,
    before: &Glyph,
    after: &Glyph,
) -> PyResult<Change<'py>> {
    let numbers = |values: &[f64]| values.iter().map(|x| number(py, *x)).collect::<PyResult<_>>();
    let contours = (before.outline != after.outline)
        .then(|| objects.write(py, &before.outline, &after.outline));
    let width = (before.advance != after.advance).then(|| number(py, after.advance));
    let anchors = before.anchors.iter().zip(&after.anchors).enumerate();
    let anchors = anchors
        .filter(|(_, (old, new))| old != new)
        .map(|(index, (_, new))| Ok((index, numbers(&[new.at.x, new.at.y])?)));
    let component = |part: &Component| Ok((part.tag, numbers(&part.transform.as_coeffs())?));
    let components = (before.components != after.components)
        .then(|| after.components.iter().map(component).collect::<PyResult<_>>());
    Ok((
        contours.transpose()?,
        width.transpose()?,
        anchors.collect::<PyResult<_>>()?,
        components.transpose()?,
    ))
}

/// The kind of the lib's entry under this key, if it is one that follows an edit.
#[pyfunction]
pub fn lib_entry<'py>(py: Python<'py>, key: &str) -> PyResult<Object<'py>> {
    Ok(pythonize(py, &LibEntry::of(key))?)
}

/// Whether a Glyphs hint of this type compiles into outline.
#[pyfunction]
pub fn is_drawing(hint_type: &str) -> bool {
    Export::is_drawing(hint_type)
}

/// Where the parts of a glyph are after an edit.
#[pyclass(frozen, module = "outline_ops._native")]
pub struct Moves(pub outline_ops::glyph::Moves);

#[pymethods]
impl Moves {
    fn component(&self, old: usize) -> Option<usize> {
        self.0.component(old)
    }

    fn shape_order(&self, old: &str) -> Option<String> {
        self.0.shape_order(old)
    }

    fn node(&self, contour: usize, node: usize) -> Option<(usize, usize)> {
        self.0.node(contour, node)
    }

    fn node_key(&self, old: &str) -> Option<String> {
        self.0.node_key(old)
    }
}
