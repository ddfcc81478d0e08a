//! Why an attempt gave no boundary.

use crate::Error;

/// Why an attempt gave no boundary.
#[derive(Debug)]
pub(super) enum Failure {
    /// A check failed; another tier may pass.
    Check(&'static str),
    /// There are more of something than allowed.
    Limit(&'static str, usize),
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Check(cause) => Self::unsolved(cause),
            Failure::Limit(what, limit) => Self::too_complex(what, limit),
        }
    }
}
