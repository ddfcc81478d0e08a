//! The boolean engine: from closed contours to the boundary of their ink.
//!
//! [`edges`] cuts the segments into monotone edges, [`contacts`] finds where they meet, [`graph`]
//! orders them round each vertex, [`winding`] gives each its two sides, and [`trace`] joins those
//! between ink and paper into loops. [`solve`](mod@solve) runs these stages, and tries again with a
//! larger merge radius, or on a [grid](snap_round), if one of their checks fails.

mod contacts;
mod edges;
mod failure;
mod graph;
mod order;
mod parts;
mod queries;
mod rays;
mod snap_round;
mod solve;
mod source;
#[cfg(test)]
mod tests;
mod trace;
mod winding;

pub(crate) use parts::{SegmentPart, segment_parts};
pub use queries::overlaps;
pub(crate) use queries::{crossing_places_among, nesting, overlap_places, overlap_places_among};
pub(crate) use rays::winding_at;
pub use solve::Tier;
pub(crate) use solve::{Nesting, Solution, solve, windings_beside};
pub(crate) use source::{Ink, Role, Source, source_of, source_of_contours};
pub(crate) use trace::{Loop, Position, Run};
