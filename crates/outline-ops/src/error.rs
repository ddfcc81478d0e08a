//! Why an operation gave no result.

use crate::PointId;

/// Why an operation gave no result. Its input is as it was.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The points do not form an outline.
    #[error("contour {}, point {}: {cause}", .point.contour, .point.point)]
    #[non_exhaustive]
    InvalidOutline {
        /// The first point at fault.
        point: PointId,
        /// What is wrong with it.
        cause: &'static str,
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
    #[error("the outline has more than {limit} {what}")]
    #[non_exhaustive]
    TooComplex {
        /// What there are too many of.
        what: &'static str,
        /// How many are allowed.
        limit: usize,
    },
    /// No result passed the operation's own checks.
    #[error("no result could be verified: {cause}")]
    #[non_exhaustive]
    Unsolved {
        /// The check that failed last.
        cause: &'static str,
    },
}

impl Error {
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
