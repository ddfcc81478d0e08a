//! Moving a pen along contours: what offsets, emboldening and strokes share.
//!
//! A `pen` follows each `spine`. Its `parallel` curves and each `corner` go into a `ring`, whose
//! small loops `trim` cuts out; that is one master's `draft`. `assemble` gives the masters' drafts
//! one structure and has `fitting` draw them, and `pipeline` leaves the rest to the boolean engine.

pub(crate) mod amounts;
pub(crate) mod assemble;
pub(crate) mod corner;
pub(crate) mod curve;
pub(crate) mod draft;
pub(crate) mod fast_fit;
pub(crate) mod fitting;
mod folds;
pub(crate) mod grow;
pub(crate) mod options;
mod origins;
pub(crate) mod parallel;
pub(crate) mod pen;
pub(crate) mod pipeline;
pub(crate) mod ring;
pub(crate) mod smooth_run;
pub(crate) mod spine;
pub(crate) mod trim;
