//! Why there is no result.

use kurbo::Point;

/// The largest coordinate. Products of several such numbers, which moments need, stay finite.
const MAX_COORDINATE: f64 = 1e30;

/// Why a fit or a measurement gave no result.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is NaN, infinite or too large to compute with.
    #[error("a coordinate, direction or parameter is not a finite number within ±1e30")]
    NotFinite,
    /// There is too little to fit.
    #[error("at least {needed} points are needed")]
    TooFewPoints {
        /// How many the function needs.
        needed: usize,
    },
    /// A tolerance is zero, negative or not a finite number.
    #[error("the tolerance must be a positive number, not {0}")]
    Tolerance(f64),
    /// The tolerance is so small beside the curve that the result would be endless.
    #[error("the tolerance cannot be met with {limit} segments")]
    TooManySegments {
        /// How many are allowed.
        limit: usize,
    },
    /// Runs that are fitted together differ in their number of segments.
    #[doc(hidden)]
    #[error("runs that are fitted together must have the same number of segments")]
    Incompatible,
}

pub(crate) fn check_tolerance(tolerance: f64) -> Result<(), Error> {
    if tolerance.is_finite() && tolerance > 0.0 { Ok(()) } else { Err(Error::Tolerance(tolerance)) }
}

pub(crate) fn check_points(points: &[Point]) -> Result<(), Error> {
    let is_sound = |p: &Point| p.x.abs() <= MAX_COORDINATE && p.y.abs() <= MAX_COORDINATE;
    if points.iter().all(is_sound) { Ok(()) } else { Err(Error::NotFinite) }
}
