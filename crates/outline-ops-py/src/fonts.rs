//! Runs over whole fonts. Each returns the report as the text of the command's JSON.

use std::collections::HashMap;
use std::path::PathBuf;

use font_batch::{MemoryFamily, MemoryFont, MemorySource, Monitor, Options, Report, Task};
use font_io::{Family, Target};
use outline_ops::glyph::{self, Glyph};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::contours::Objects;
use crate::failure::{InvalidOutlineError, OutlineOpsError};
use crate::glyphs::{self, Change, Moves};
use crate::options;
use crate::waiting::cancellable;

type Object<'py> = Bound<'py, PyAny>;

/// The task and the options, as dicts.
#[derive(FromPyObject)]
pub struct Request<'py>(Object<'py>, Object<'py>);

impl Request<'_> {
    /// Raises the error of a run that did nothing.
    fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Task, &Options, &Monitor) -> Result<(Report, T), font_io::Error>
        + Send
        + 'static,
    ) -> PyResult<(String, T)> {
        let (task, options): (Task, Options) = (options::read(&self.0)?, options::read(&self.1)?);
        let result = cancellable(self.0.py(), move |monitor| work(&task, &options, monitor))?;
        match result {
            Err(error) | Ok((Report { error: Some(error), .. }, _)) => {
                Err(OutlineOpsError::new_err(error.to_string()))
            }
            Ok((report, value)) => Ok((report.json(), value)),
        }
    }
}

/// Runs on files, as the command does.
#[pyfunction]
pub fn run_on_paths(paths: Vec<PathBuf>, request: Request) -> PyResult<String> {
    let run = move |task: &Task, options: &Options, monitor: &Monitor| {
        Ok((font_batch::run(&paths, task, options, monitor), ()))
    };
    request.run(run).map(|(report, ())| report)
}

/// Runs on the bytes of a binary or a Glyphs file, and returns the new ones if they differ.
#[pyfunction]
pub fn run_on_bytes(
    name: PathBuf,
    bytes: Vec<u8>,
    is_glyphs: bool,
    request: Request,
) -> PyResult<(String, Option<Vec<u8>>)> {
    request.run(move |task, options, monitor| {
        let family = match is_glyphs {
            true => font_io::open_glyphs(&name, bytes, options.layer.as_deref())?,
            false => font_io::open_binary(&name, bytes, Target::Binary)?,
        };
        let mut report = font_batch::run_on(&[&*family], task, options, monitor);
        if report.error.is_some() || task.is_check() {
            return Ok((report, None));
        }
        let mut output = family.finish()?;
        report.notes.extend(output.notes.iter().map(|note| options.respelled(note)));
        Ok((report, output.files.pop().map(|(_, bytes)| bytes)))
    })
}

/// The fields of a `MemorySource` but its glyphs, its glyphs by name, and those of other layers.
type Source<'py> = (Object<'py>, Bound<'py, PyDict>, HashMap<String, Bound<'py, PyDict>>);

/// The glyphs that were read, by source and name.
type Originals<'py> = HashMap<(usize, String), (Glyph, Objects<'py>)>;

/// The family, the source and the name of a glyph; what differs; and whether its hints must go.
type Changed<'py> = (usize, usize, String, Change<'py>, Moves, bool);

/// Runs on families of objects, each the fields of a `MemoryFont` and its sources. It changes none.
/// Last come the new italic angles of each family's sources.
#[pyfunction]
pub fn run_on_objects<'py>(
    families: Vec<(Object<'py>, Vec<Source<'py>>)>,
    request: Request<'py>,
) -> PyResult<(String, Vec<Changed<'py>>, Vec<Vec<f64>>)> {
    let read = |(facts, sources): &(Object<'py>, Vec<Source<'py>>)| read_family(facts, sources);
    let (fonts, mut originals): (Vec<_>, Vec<_>) =
        families.iter().map(read).collect::<PyResult<_>>()?;
    let (report, (changes, angles)) = request.run(move |task, options, monitor| {
        let families: Vec<&dyn Family> = fonts.iter().map(|font| font as &dyn Family).collect();
        let report = font_batch::run_on(&families, task, options, monitor);
        let taken = fonts.iter().map(|font| (font.take_changes(), font.take_italic_angles()));
        Ok((report, taken.collect::<(Vec<_>, Vec<_>)>()))
    })?;
    let mut changed = Vec::new();
    for (family, changes) in changes.into_iter().enumerate() {
        for after in changes {
            let key = (after.source, after.glyph.name.clone());
            let Some((before, objects)) = originals[family].remove(&key) else { continue };
            let change = glyphs::change(request.0.py(), objects, &before, &after.glyph)?;
            let moves = Moves(glyph::Moves::between(&before, &after.glyph));
            changed.push((family, key.0, key.1, change, moves, after.drops_hints));
        }
    }
    Ok((report, changed, angles))
}

fn read_family<'py>(
    facts: &Object,
    sources: &[Source<'py>],
) -> PyResult<(MemoryFamily, Originals<'py>)> {
    let (mut font, mut originals): (MemoryFont, _) = (options::read(facts)?, Originals::new());
    for (index, (facts, own, layers)) in sources.iter().enumerate() {
        let mut source: MemorySource = options::read(facts)?;
        for (name, object) in own {
            let (glyph, objects) = read_glyph(&source.name, name, &object)?;
            source.point_names.insert(glyph.name.clone(), objects.names(&glyph.outline)?);
            source.glyphs.insert(glyph.name.clone(), glyph.clone());
            originals.insert((index, glyph.name.clone()), (glyph, objects));
        }
        for (layer, others) in layers {
            let read = |(name, object)| {
                let (mut glyph, _) = read_glyph(&source.name, name, &object)?;
                glyph.outline = crate::contours::untagged(glyph.outline);
                Ok((glyph.name.clone(), glyph))
            };
            let others = others.iter().map(read).collect::<PyResult<_>>()?;
            source.layers.insert(layer.clone(), others);
        }
        font.sources.push(source);
    }
    Ok((font.into_family(), originals))
}

fn read_glyph<'py>(
    source: &str,
    name: Object,
    object: &Object<'py>,
) -> PyResult<(Glyph, Objects<'py>)> {
    object.py().check_signals()?;
    let (mut glyph, objects) = glyphs::read(object).map_err(|error| {
        let cause = error.value(object.py());
        InvalidOutlineError::new_err(format!("{source}, glyph {name:?}: {cause}"))
    })?;
    glyph.name = name.extract()?;
    Ok((glyph, objects))
}
