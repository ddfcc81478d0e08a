//! The fits and measurements, each against a slow and obvious version.

mod distance;
mod round_trip;
mod slow;
mod splines;
