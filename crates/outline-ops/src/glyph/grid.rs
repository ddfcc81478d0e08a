//! Rounding the numbers that an edit moves outside an outline.

use kurbo::Point;

use crate::Settings;
use crate::finish::round::grid_of;

/// A new number on the grid that a contour would have whose coordinates are like `old`.
pub(super) fn snapped(value: f64, old: f64, settings: &Settings) -> f64 {
    let grid = grid_of(settings, || std::iter::once(Point::new(old, 0.0)));
    grid.map_or(value, |grid| grid.nearest(Point::new(value, 0.0)).x)
}

/// A number after a step, rounded as the outline is. One that does not move stays as it is.
pub(super) fn moved(old: f64, step: f64, settings: &Settings) -> f64 {
    if step == 0.0 { old } else { snapped(old + step, old, settings) }
}
