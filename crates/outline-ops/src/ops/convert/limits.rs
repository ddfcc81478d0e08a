//! What both directions of a conversion are given, and what they return.

use kurbo::PathSeg;

/// How far a stretch may move.
pub(super) struct Limits<'a> {
    /// By master and segment.
    pub tolerances: Vec<&'a [f64]>,
    /// The tolerance where there is no hairline.
    pub widest: f64,
    /// How far the contour's own rounding may have moved it.
    pub noise: f64,
    pub drift: f64,
    pub between: &'a [Vec<f64>],
}

/// What takes the place of some segments.
pub(super) struct Converted {
    /// How many segments it replaces.
    pub replaces: usize,
    /// By master.
    pub runs: Vec<Vec<PathSeg>>,
    pub distance: f64,
}
