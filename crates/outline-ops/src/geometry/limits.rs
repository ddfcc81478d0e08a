//! The resolution of every search for crossings, and the limits of its work.

use kurbo::Rect;

/// The most crossings and touches in one outline: as many as a glyph may have points, and 300 MB of
/// work. Ten thousand overlapping contours have half as many.
pub(crate) const MAX_CONTACTS: usize = 200_000;
/// The most clipping steps for one outline: two seconds of work.
pub(crate) const MAX_STEPS: usize = 20_000_000;

/// Points closer than this share of the glyph's extent are one vertex.
/// Far above the rounding of a clipped cubic, far below what a designer can draw.
const MERGE_RADIUS: f64 = 1e-9;

/// The distance within which points of a drawing with this box are one.
pub(crate) fn merge_radius(extent: Rect) -> f64 {
    /// Far from the origin, the rounding of coordinates outgrows a share of the size.
    const REMOTE: f64 = 1e-3;
    /// Keeps squared distances clear of underflow.
    const SMALLEST: f64 = 1e-60;
    let farthest = (-extent.x0).max(extent.x1).max(-extent.y0).max(extent.y1);
    MERGE_RADIUS * extent.width().max(extent.height()).max(REMOTE * farthest).max(SMALLEST)
}
