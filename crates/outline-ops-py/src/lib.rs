//! The compiled part of the Python package: `outline_ops._native`.
//!
//! It only translates. The package's Python files know the glyph libraries and hold the public
//! functions; `_native.pyi` gives the types of what is here.

mod contours;
mod curves;
mod drop_in;
mod edit;
mod failure;
mod font;
mod fonts;
mod glyphs;
mod options;
mod report;
mod waiting;

#[pyo3::pymodule(name = "_native")]
mod native {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::curves::{
        distance, fit, fit_points, fit_spline, fit_stroke, intersections, nearest_point,
        offset_curve,
    };
    #[pymodule_export]
    use crate::drop_in::oriented;
    #[pymodule_export]
    use crate::edit::{check, edit};
    #[pymodule_export]
    use crate::fonts::{run_on_bytes, run_on_objects, run_on_paths};
    #[pymodule_export]
    use crate::glyphs::{Moves, is_drawing, lib_entry};
    #[pymodule_export]
    use crate::report::Edit;

    #[pymodule_init]
    fn add_constants(module: &Bound<PyModule>) -> PyResult<()> {
        module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
        module.add("OPTIONS", crate::options::descriptions())?;
        let kinds = outline_ops::Kind::ALL.iter();
        let severities = kinds.map(|kind| (kind.name(), kind.severity().to_string()));
        module.add("SEVERITIES", severities.collect::<std::collections::HashMap<_, _>>())?;
        module.add("HINT_KEYS", font_io::HINT_KEYS)
    }

    /// Runs `ufo-cli` and returns its exit status.
    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> PyResult<u8> {
        crate::waiting::unlocked(py, || {
            let status = ufo_cli::run_as_main(arguments);
            // Only a Rust program flushes Rust's buffer as it exits.
            std::io::stdout().flush().ok();
            status
        })
    }
}
