//! Why an operation gave no result.

use crate::PointId;

/// Why an operation gave no result. Its input is as it was.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The points do not form an outline.
    #[error("{}contour {}, point {}: {cause}", prefix(.master), .point.contour, .point.point)]
    #[non_exhaustive]
    InvalidOutline {
        /// The first point at fault.
        point: PointId,
        /// What is wrong with it.
        cause: &'static str,
        /// See [`Error::master`].
        master: Option<usize>,
    },
    /// An option or a setting has a value that cannot be used.
    #[error("{option} {cause}")]
    #[non_exhaustive]
    InvalidOption {
        /// The name of the option.
        option: &'static str,
        /// What is wrong with its value.
        cause: String,
    },
    /// The input is beyond a stated limit.
    #[error("{}the outline has more than {limit} {what}", prefix(.master))]
    #[non_exhaustive]
    TooComplex {
        /// What there are too many of.
        what: &'static str,
        /// How many are allowed.
        limit: usize,
        /// See [`Error::master`].
        master: Option<usize>,
    },
    /// No result passed the operation's own checks.
    #[error("{}no result could be verified: {cause}", prefix(.master))]
    #[non_exhaustive]
    Unsolved {
        /// The check that failed last.
        cause: &'static str,
        /// See [`Error::master`].
        master: Option<usize>,
    },
}

fn prefix(master: &Option<usize>) -> String {
    master.map_or_else(String::new, |master| format!("master {master}: "))
}

impl Error {
    /// The index of the master at fault, if there are several and the fault lies in one.
    pub fn master(&self) -> Option<usize> {
        match self {
            Self::InvalidOutline { master, .. }
            | Self::TooComplex { master, .. }
            | Self::Unsolved { master, .. } => *master,
            Self::InvalidOption { .. } => None,
        }
    }

    /// The same error, with its master renamed.
    pub(crate) fn with_master(mut self, index: Option<usize>) -> Self {
        match &mut self {
            Self::InvalidOutline { master, .. }
            | Self::TooComplex { master, .. }
            | Self::Unsolved { master, .. } => *master = index,
            Self::InvalidOption { .. } => {}
        }
        self
    }

    pub(crate) const fn unsolved(cause: &'static str) -> Self {
        Self::Unsolved { cause, master: None }
    }

    pub(crate) const fn too_complex(what: &'static str, limit: usize) -> Self {
        Self::TooComplex { what, limit, master: None }
    }

    pub(crate) fn option(option: &'static str, cause: impl Into<String>) -> Self {
        Self::InvalidOption { option, cause: cause.into() }
    }
}

/// Refuses a value that is not a number above zero.
pub(crate) fn positive(option: &'static str, value: f64) -> Result<f64, Error> {
    if value.is_finite() && value > 0.0 {
        Ok(value)
    } else {
        Err(Error::option(option, format!("must be a positive number, not {value}")))
    }
}

/// Does the same work for each master, and lets an error name the one in which it arose.
pub(crate) fn for_each_master<T, U>(
    masters: impl IntoIterator<Item = T>,
    mut work: impl FnMut(T) -> Result<U, Error>,
) -> Result<Vec<U>, Error> {
    let named = |(master, item)| work(item).map_err(|error| error.with_master(Some(master)));
    masters.into_iter().enumerate().map(named).collect()
}
