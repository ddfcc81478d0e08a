//! From errors and panics to the package's exceptions.

use std::any::Any;

use outline_ops::{Error, fit_core};
use pyo3::prelude::*;

pyo3::import_exception!(outline_ops._errors, OutlineOpsError);
pyo3::import_exception!(outline_ops._errors, InvalidOptionError);
pyo3::import_exception!(outline_ops._errors, InvalidOutlineError);
pyo3::import_exception!(outline_ops._errors, UnsolvedError);

pub fn of_panic(panic: Box<dyn Any + Send>) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
    OutlineOpsError::new_err(format!("internal error, please report it: {text}"))
}

pub fn of_operation(error: Error) -> PyErr {
    let message = error.to_string();
    let exception = match error {
        Error::InvalidOption { .. } => InvalidOptionError::new_err(message),
        // The master is one more step of the path to the point.
        Error::InvalidOutline { .. } => {
            InvalidOutlineError::new_err(message.replacen(": contour", ", contour", 1))
        }
        _ => UnsolvedError::new_err(message),
    };
    in_master(exception, error.master())
}

/// Gives an exception of the package the index of the master at fault.
pub fn in_master(exception: PyErr, master: Option<usize>) -> PyErr {
    Python::attach(|py| exception.value(py).setattr("master", master)).err().unwrap_or(exception)
}

pub fn of_fit(error: fit_core::Error) -> PyErr {
    let message = error.to_string();
    match error {
        fit_core::Error::Tolerance(_) => InvalidOptionError::new_err(message),
        fit_core::Error::TooManySegments { .. } => UnsolvedError::new_err(message),
        _ => InvalidOutlineError::new_err(message),
    }
}
