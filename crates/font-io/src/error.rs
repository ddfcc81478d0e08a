//! Why a file could not be read or written.

use std::fmt;
use std::path::{Path, PathBuf};

/// Why a file could not be read or written: where, the cause, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Error {
    /// The file, unless the input was bytes in memory.
    pub path: Option<PathBuf>,
    /// The line of that file, counted from 1.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: String,
    /// What the user can do.
    pub advice: Option<String>,
}

impl Error {
    /// An error that does not name a file yet.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { path: None, line: None, cause: cause.into(), advice: None }
    }

    /// An error of the operating system, met while trying to `action` the file.
    pub fn io(action: &str, path: &Path, error: &std::io::Error) -> Self {
        Self::new(format!("cannot {action} it: {error}")).in_file(path)
    }

    /// Names the file, unless the error names one already.
    #[must_use]
    pub fn in_file(mut self, path: &Path) -> Self {
        self.path.get_or_insert_with(|| path.to_owned());
        self
    }

    /// Says what the user can do.
    #[must_use]
    pub fn advise(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    pub(crate) fn too_large(limit: u64) -> Self {
        Self::new(format!("it is larger than the limit of {} MiB", limit >> 20))
    }

    /// The same error, on this line of its file.
    #[must_use]
    pub fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.path, self.line) {
            (Some(path), Some(line)) => write!(f, "{}, line {line}: ", path.display())?,
            (Some(path), None) => write!(f, "{}: ", path.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)?;
        self.advice.iter().try_for_each(|advice| write!(f, "; {advice}"))
    }
}
