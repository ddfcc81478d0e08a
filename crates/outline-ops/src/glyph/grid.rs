//! Rounding the numbers that an edit moves outside an outline.

use kurbo::Point;

use crate::finish::Grid;
use crate::{Rounding, Settings};

/// The step under [`Rounding::Auto`], where a number need not be whole.
const AUTO_STEP: f64 = 0.001;

/// A new number on the grid. With `was_whole`, automatic rounding keeps it whole.
pub(super) fn snapped(value: f64, was_whole: bool, settings: &Settings) -> f64 {
    let step = match settings.round {
        _ if settings.truetype => 1.0,
        Rounding::Grid(step) => step,
        Rounding::None => return value,
        Rounding::Auto if was_whole => 1.0,
        Rounding::Auto => AUTO_STEP,
    };
    // Halves go up, as compilers round them, so what was aligned stays so on both sides of zero.
    Grid::new(step).nearest(Point::new(value, 0.0)).x
}

/// A number after a step, rounded as the outline is. One that does not move stays as it is.
pub(super) fn moved(old: f64, step: f64, settings: &Settings) -> f64 {
    if step == 0.0 { old } else { snapped(old + step, old.fract() == 0.0, settings) }
}
