//! The last step of every operation: round, verify, repair and measure.

mod budget;
mod choice;
mod crossings;
mod draft;
mod grid;
mod moved;
pub(crate) mod round;
#[cfg(test)]
mod tests;
mod tolerance;

pub(crate) use budget::drift_before_rounding;
pub(crate) use draft::{finish, finish_in_structure, round_safely, write};
pub(crate) use tolerance::Tolerance;
