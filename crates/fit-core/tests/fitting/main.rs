//! The fits and measurements, each against a slow and obvious version.

mod article;
mod bad_input;
mod deletion;
mod distance;
mod natural;
mod points;
mod round_trip;
mod ruler;
mod slow;
mod splines;
