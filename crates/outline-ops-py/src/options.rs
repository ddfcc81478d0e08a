//! From Python's keyword arguments to the library's options, by their serde names.

use pyo3::prelude::*;
use pythonize::Depythonizer;
use serde::de::DeserializeOwned;

use crate::failure::InvalidOptionError;

const ROUNDINGS: &str = "expected \"auto\", None or the step of a grid";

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
