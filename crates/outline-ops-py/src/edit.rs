//! Operations on the masters of one glyph.

use std::fmt::Display;

use outline_ops::glyph::{self, Cause, Decompose, Editor, Font, Master, placed_components};
use outline_ops::{Check, Operation, Outline, Settings};
use pyo3::prelude::*;

use crate::contours::{self, Objects};
use crate::failure::{self, InvalidOutlineError};
use crate::font::{Handle, LazyFont};
use crate::report::Edit;
use crate::waiting::{QUICK_POINTS, interruptible};
use crate::{glyphs, options};

type Object<'py> = Bound<'py, PyAny>;

/// What `_call.py` hands over with every operation.
#[derive(FromPyObject)]
pub struct Given<'py>(
    /// The masters.
    Vec<Object<'py>>,
    /// Their locations.
    Object<'py>,
    /// Their font.
    Option<Object<'py>>,
    /// The settings.
    Object<'py>,
    /// The options of the glyph layer.
    Object<'py>,
);

/// The same in Rust, where it needs no lock.
struct Call {
    masters: Vec<Master>,
    font: LazyFont,
    settings: Settings,
    options: glyph::Options,
}

impl Call {
    fn read<'py>(given: &Given<'py>) -> PyResult<(Self, Vec<Objects<'py>>, Handle)> {
        let Given(masters, locations, font, settings, options) = given;
        let read = |(master, object): (usize, &Object<'py>)| {
            glyphs::read(object).map_err(|error| {
                if !error.is_instance_of::<pyo3::exceptions::PyException>(object.py()) {
                    return error;
                }
                invalid_outline(error.value(object.py()), Some(master), masters.len())
            })
        };
        let (glyphs, objects): (Vec<_>, _) =
            masters.iter().enumerate().map(read).collect::<PyResult<_>>()?;
        let masters = Master::family(glyphs, options::named("locations", locations)?)
            .map_err(failure::of_operation)?;
        let (font, handle) = LazyFont::new(font.as_ref(), &masters)?;
        let (settings, options) = (options::read(settings)?, options::read(options)?);
        Ok((Self { masters, font, settings, options }, objects, handle))
    }

    /// Runs `work`, and hands the masters back. `other_points` are those of the operands.
    fn run<T: Send + 'static>(
        self,
        py: Python,
        other_points: usize,
        work: impl FnOnce(Editor, &[Master]) -> Result<T, glyph::Error> + Send + 'static,
    ) -> PyResult<(T, Vec<Master>)> {
        let points: usize = self.masters.iter().map(|master| master.glyph.point_count()).sum();
        let may_grow = self.options.decompose.is_some_and(|when| when != Decompose::Never);
        let is_quick = points + other_points <= QUICK_POINTS && !may_grow;
        let (result, call) = interruptible(py, is_quick, move || {
            (work(Editor::new(&self.font, self.options, &self.settings), &self.masters), self)
        })?;
        let is_lone_glyph = call.font.info().is_lone_glyph;
        call.font.finish()?;
        let value = result.map_err(|error| exception(error, &call.masters, is_lone_glyph))?;
        Ok((value, call.masters))
    }
}

fn exception(error: glyph::Error, masters: &[Master], is_lone_glyph: bool) -> PyErr {
    match error.cause {
        Cause::Operation(error) => failure::of_operation(error),
        Cause::MissingBase { .. } if is_lone_glyph => {
            failure::InvalidOptionError::new_err("it has components: pass font= to place them")
        }
        cause => invalid_outline(cause, error.master, masters.len()),
    }
}

/// It names the master only if there are several.
fn invalid_outline(cause: impl Display, master: Option<usize>, masters: usize) -> PyErr {
    let master = master.filter(|_| masters > 1);
    let whose = master.map(|master| format!("master {master}, ")).unwrap_or_default();
    failure::in_master(InvalidOutlineError::new_err(format!("{whose}{cause}")), master)
}

/// Glyphs that make up one operand, each with the font that places its components, if they count.
type Operand<'py> = Vec<(Object<'py>, Option<Object<'py>>)>;

fn read_operand(operand: &Operand) -> PyResult<Outline> {
    let mut ink = Outline::default();
    for (object, font) in operand {
        let mut master = [Master::from(glyphs::read(object)?.0)];
        // A glyph of another layer may well use the default layer's glyph of its own name.
        master[0].glyph.name = "the operand".into();
        let mut placed = Vec::new();
        if font.is_some() {
            let (font, _handle) = LazyFont::new(font.as_ref(), &master)?;
            let result = placed_components(&font, &master[0]);
            font.finish()?;
            placed = result.map_err(|error| exception(error, &master, false))?;
        }
        let [Master { glyph, .. }] = master;
        ink.contours.extend(contours::untagged(glyph.outline).contours);
        ink.contours.extend(placed.into_iter().flat_map(|part| part.contours));
    }
    let invalid = |error| InvalidOutlineError::new_err(format!("an operand or component, {error}"));
    ink.validate().map_err(invalid)?;
    Ok(ink)
}

/// Runs `{name: options}`. It changes no object, and returns the change to each changed master.
#[pyfunction]
pub fn edit<'py>(
    operation: &Object<'py>,
    given: Given<'py>,
    others: Vec<Operand<'py>>,
) -> PyResult<(Edit, Vec<(usize, glyphs::Change<'py>)>)> {
    let py = operation.py();
    let mut others: Vec<_> = others.iter().map(read_operand).collect::<PyResult<_>>()?;
    let other_points =
        others.iter().flat_map(|other| &other.contours).map(|c| c.points.len()).sum();
    let mut operation = options::read(operation)?;
    match &mut operation {
        Operation::Combine(options) => options.operands = others,
        Operation::Knife(options) => options.path = others.pop().unwrap_or_default(),
        _ => {}
    }
    let (call, objects, _handle) = Call::read(&given)?;
    let (edit, masters) =
        call.run(py, other_points, move |editor, masters| editor.edit(masters, &operation))?;
    let mut changes = Vec::new();
    for (index, (objects, before)) in objects.into_iter().zip(&masters).enumerate() {
        if let Some(after) = edit.glyph(index) {
            changes.push((index, glyphs::change(py, objects, &before.glyph, after)?));
        }
    }
    Ok((Edit { edit, masters }, changes))
}

/// Lists faults, as an edit that changes nothing.
#[pyfunction]
pub fn check(options: &Object, given: Given) -> PyResult<Edit> {
    let check: Check = options::read(options)?;
    let (mut call, _, _handle) = Call::read(&given)?;
    call.options.verify_components = true;
    let mut edit = glyph::Edit::default();
    (edit.report, _) =
        call.run(options.py(), 0, move |editor, masters| editor.check(masters, &check))?;
    Ok(Edit { edit, masters: Vec::new() })
}
