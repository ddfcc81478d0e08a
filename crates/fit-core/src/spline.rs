//! The fewest cubics that follow a run.

use std::ops::Range;

use kurbo::CubicBez;

use crate::error::{Error, check_tolerance};
use crate::partition::longest_spans;
use crate::run::KnotSpacing;
use crate::{Fit, Run, fit_within};

/// One cubic of a [`spline`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// The cubic.
    pub cubic: CubicBez,
    /// An upper bound on its distance from its part of the run.
    pub distance: f64,
    /// That part, in a traced source's parameter. For segments, the whole part of a parameter
    /// counts segments and the rest lies on one.
    pub range: Range<f64>,
}

/// The fewest cubics within a tolerance of a smooth run. They meet smoothly, on the run.
///
/// # Errors
///
/// [`Error::Tolerance`] if the tolerance is not a positive number, and [`Error::TooManySegments`]
/// if it is too small for the curve.
///
/// # Examples
///
/// ```
/// use fit_core::{Run, spline, kurbo::Arc};
///
/// let circle = Arc::new((0.0, 0.0), (100.0, 100.0), 0.0, std::f64::consts::TAU, 0.0);
/// assert_eq!(spline(&Run::trace(&circle, 1e-3)?, 0.05)?.len(), 4);
/// # Ok::<(), fit_core::Error>(())
/// ```
pub fn spline(run: &Run, tolerance: f64) -> Result<Vec<Piece>, Error> {
    /// Places to break at, in each segment and in any case.
    const STATIONS: (usize, usize) = (2, 48);
    check_tolerance(tolerance)?;
    let piece = |Fit { cubic, distance }, from: f64, to: f64| Piece {
        cubic,
        distance,
        range: run.parameter(from)..run.parameter(to),
    };
    let end = run.track().end();
    if let Some(fit) = fit_within(run, tolerance) {
        return Ok(vec![piece(fit, 0.0, end)]);
    }
    let spacing = KnotSpacing::new(std::slice::from_ref(run));
    let station = |index: usize, count: usize| match index {
        0 => 0.0,
        _ if index == count => end,
        _ => spacing.at(index as f64 / count as f64),
    };
    let bridge =
        |from: f64, to: f64| Some(piece(fit_within(&run.part(from..to), tolerance)?, from, to));
    let even = |count: usize| -> Option<Vec<Piece>> {
        (0..count).map(|index| bridge(station(index, count), station(index + 1, count))).collect()
    };
    if let Some(halves) = even(2) {
        return Ok(halves);
    }
    let count = (STATIONS.0 * run.cubics.len()).max(STATIONS.1);
    let breaks =
        longest_spans(count, &mut |a, b| bridge(station(a, count), station(b, count)).is_some());
    // Even spans look better than long ones with a stub at the end.
    if let Some(pieces) = (breaks.len() > 3).then(|| even(breaks.len() - 1)).flatten() {
        return Ok(pieces);
    }
    let mut pieces = Vec::new();
    for pair in breaks.windows(2) {
        let (from, to) = (station(pair[0], count), station(pair[1], count));
        match bridge(from, to) {
            Some(found) => pieces.push(found),
            // What cannot be bridged, such as a corner, is copied.
            None => {
                pieces.extend(run.part(from..to).cubics.iter().zip(0..).map(|(&cubic, index)| {
                    let first = from.floor() + f64::from(index);
                    piece(Fit { cubic, distance: 0.0 }, first.max(from), (first + 1.0).min(to))
                }))
            }
        }
    }
    Ok(pieces)
}
