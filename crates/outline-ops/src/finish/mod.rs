//! The last step of every operation, where the product's promises are kept.
//!
//! An operation hands over a [`Draft`]. [`onto_grid`] then takes these steps:
//!
//! 1. [`slivers`] drops what is too fine to keep.
//! 2. [`round`] puts the new points on the grid.
//! 3. [`crossings`] looks for new ones, and [`nudge`] tries other grid points to avoid them.
//! 4. Segments that have lost their length go.
//! 5. [`cut_out`] removes the crossings that are left, if the outline is to have no overlap.
//! 6. If anything but rounding changed the draft, [`measure`] finds the distance afresh.

mod budget;
mod chain;
mod choice;
mod crossings;
mod cut_out;
mod draft;
mod edit;
mod grid;
mod measure;
mod moved;
mod nudge;
mod places;
pub(crate) mod round;
pub(crate) mod slivers;
mod steps;
#[cfg(test)]
mod tests;
mod tolerance;

pub(crate) use budget::drift_before_rounding;
pub(crate) use draft::{Draft, Finest, Overlaps, Rules};
pub(crate) use edit::{finish, refit, write};
pub(crate) use grid::Grid;
pub(crate) use measure::{count_departure, curves_of, note_excess};
pub(crate) use steps::{masters_onto_grid, onto_grid};
pub(crate) use tolerance::Tolerance;
