//! From Python's keyword arguments to the library's options, by their serde names.

use pyo3::prelude::*;
use pythonize::Depythonizer;
use serde::de::DeserializeOwned;

use crate::failure::InvalidOptionError;

pub fn read<T: DeserializeOwned>(value: &Bound<PyAny>) -> PyResult<T> {
    serde_path_to_error::deserialize(&mut Depythonizer::from_object(value)).map_err(|error| {
        let cause = (error.inner().to_string().replace("unknown field", "unknown option"))
            .replace("unknown variant", "unknown choice")
            .replace("TypeError: ", "");
        let place = error.path().to_string();
        InvalidOptionError::new_err(if place == "." { cause } else { format!("{place}: {cause}") })
    })
}
