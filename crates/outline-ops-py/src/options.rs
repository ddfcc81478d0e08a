//! From Python's keyword arguments to the library's options, by their serde names.

use std::collections::HashMap;

use outline_ops::describe::{OptionInfo, Options};
use outline_ops::{Operation, Settings, glyph};
use pyo3::prelude::*;
use pythonize::Depythonizer;
use serde::de::DeserializeOwned;

use crate::failure::InvalidOptionError;

const ROUNDINGS: &str = "expected \"auto\", None or the step of a grid";

/// The name and the help of each option, by operation. "settings" and "glyph" have the shared ones.
pub fn descriptions() -> HashMap<&'static str, Vec<(&'static str, String)>> {
    let row = |option: OptionInfo| (option.name, option.help_with_default());
    let own = Operation::describe().into_iter().map(|one| (one.name, one.options));
    let shared = [("settings", Settings::describe()), ("glyph", glyph::Options::describe())];
    own.chain(shared)
        .map(|(name, options)| (name, options.into_iter().map(row).collect()))
        .collect()
}

/// Reads a dict of options.
pub fn read<T: DeserializeOwned>(value: &Bound<PyAny>) -> PyResult<T> {
    named("", value)
}

/// Reads the value of one option.
pub fn named<T: DeserializeOwned>(name: &str, value: &Bound<PyAny>) -> PyResult<T> {
    // Keeping the path costs more than a simple glyph does, so only a failure is read again for it.
    pythonize::depythonize(value).or_else(|_| {
        serde_path_to_error::deserialize(&mut Depythonizer::from_object(value)).map_err(|error| {
            let cause = (error.inner().to_string().replace("unknown field", "unknown option"))
                .replace("unknown variant", "unknown choice")
                .replace("data did not match any variant of untagged enum Rounding", ROUNDINGS)
                .replace("TypeError: ", "");
            let place = format!("{name}{}", error.path().to_string().trim_start_matches('.'));
            let message = if place.is_empty() { cause } else { format!("{place}: {cause}") };
            InvalidOptionError::new_err(message)
        })
    })
}
