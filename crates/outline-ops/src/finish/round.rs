//! Putting new points on the grid.

use std::borrow::Cow;

use kurbo::Point;

use super::choice::Choice;
use super::grid::{Grid, PointSlot};
use super::moved;
use crate::geometry::nearby::is_point;
use crate::masters::{EditMasters, Job};
use crate::outline::EditContour;
use crate::{Origin, Outline, Rounding, Settings};

/// The step of [`Rounding::Auto`] in a contour that is not on whole numbers: three decimals.
const FINE_STEP: f64 = 0.001;
/// For 1,000 units per em, the depth below which an extremum is the noise of arithmetic.
const NOISE: f64 = 1e-9;

pub(crate) fn has_grid(settings: &Settings) -> bool {
    settings.round != Rounding::None || settings.truetype
}

/// The grid that the settings ask for. With [`Rounding::Auto`] it is that of most of the `points`.
pub(crate) fn grid_of<I: Iterator<Item = Point>>(
    settings: &Settings,
    points: impl FnOnce() -> I,
) -> Option<Grid> {
    match settings.round {
        Rounding::Grid(step) => Some(given_grid(step, settings.truetype)),
        _ if settings.truetype => Some(Grid::new(1.0)),
        Rounding::None => None,
        Rounding::Auto => {
            let (mut whole, mut fractional) = (0_usize, 0);
            points()
                .for_each(|at| *if at == at.round() { &mut whole } else { &mut fractional } += 1);
            Some(match fractional {
                0 => Grid::new(1.0),
                _ if fractional <= whole => Grid::new(1.0).keeping_fractions(),
                _ => Grid::new(FINE_STEP),
            })
        }
    }
}

// Inlined, `round` is run ahead of the match on a step that other variants leave unset. That does
// no harm, but valgrind would report it in the program that embeds us.
#[inline(never)]
fn given_grid(step: f64, truetype: bool) -> Grid {
    Grid::new(if truetype { step.round().max(1.0) } else { step })
}

/// The grid of a contour's new points, if it has one. It follows the source contours that the
/// contour comes from.
pub(crate) fn grid(contour: &EditContour, source: &Outline, settings: &Settings) -> Option<Grid> {
    grid_of(settings, || {
        let mut sources: Vec<usize> = contour.source.into_iter().collect();
        for segment in &contour.segments {
            match segment.start.origin {
                Origin::Point(crate::PointId { contour, .. }) | Origin::Segment { contour, .. }
                    if sources.last() != Some(&contour) =>
                {
                    sources.push(contour);
                }
                _ => {}
            }
        }
        fit_core::sort(&mut sources);
        sources.dedup();
        let contours = sources.into_iter().filter_map(|index| source.contours.get(index));
        contours.flat_map(|contour| &contour.points).map(|point| point.at)
    })
}

/// The grid that a second run would find a contour on.
pub(crate) fn present_grid(contour: &EditContour, settings: &Settings) -> Option<Grid> {
    grid_of(settings, || contour.write().0.points.into_iter().map(|point| point.at))
}

/// The step of [`grid`].
pub(crate) fn step(contour: &EditContour, source: &Outline, settings: &Settings) -> Option<f64> {
    grid(contour, source, settings).map(|grid| grid.step)
}

fn steps<'a>(job: &'a Job, masters: &'a EditMasters) -> impl Iterator<Item = f64> + 'a {
    let of_master = |(contours, source): (&'a Vec<EditContour>, &'a Outline)| {
        contours.iter().filter_map(|contour| step(contour, source, job.settings))
    };
    masters.iter().zip(job.outlines).flat_map(of_master)
}

/// The largest step of any contour's grid, or 0.
pub(super) fn coarsest_step(job: &Job, masters: &EditMasters) -> f64 {
    steps(job, masters).fold(0.0, f64::max)
}

/// The least step of any contour's grid, or 0.
pub(crate) fn finest_step(job: &Job, masters: &EditMasters) -> f64 {
    steps(job, masters).reduce(f64::min).unwrap_or(0.0)
}

/// An extremum no deeper than this gets no point: rounding would put it in line with its neighbour.
pub(crate) fn least_depth(contour: &EditContour, source: &Outline, settings: &Settings) -> f64 {
    step(contour, source, settings).map_or(0.0, |step| step / 2.0).max(settings.scaled(NOISE))
}

/// Rounds every point that is not where the source has it, and returns how far the shape moved.
/// `rounded` starts as a copy of `ideal`.
pub(crate) fn masters(job: &Job, ideal: &EditMasters, rounded: &mut EditMasters) -> f64 {
    let mut distance = 0.0;
    rounded.move_points(|master, contours| {
        let source = &job.outlines[master];
        for (contour, draft) in contours.iter_mut().zip(&ideal[master]) {
            if PointSlot::all(draft).any(|slot| slot.new_point(draft, source).is_some())
                && let Some(grid) = grid(draft, source, job.settings)
            {
                to_grid(contour, draft, source, grid, job.settings);
                distance = moved::distance(draft, contour, distance);
            }
        }
    });
    distance
}

/// Rounds the new points of a copy of `draft`, which moves its shape by at most 0.71 of a step. Of
/// the grid points within that limit it takes those that keep the shape closest, smooth points
/// smooth, and horizontal and vertical arms so. Implied points follow their handles.
pub(crate) fn to_grid(
    contour: &mut EditContour,
    draft: &EditContour,
    source: &Outline,
    grid: Grid,
    settings: &Settings,
) {
    // A new segment of no length, which only other masters need, must not gain one. It is taken out
    // while the rest is rounded.
    let count = draft.segments.len();
    let stands_in = |segment: usize| {
        is_point(draft.curve(segment))
            && draft.is_closed()
            && !(draft.segments[segment].implied || draft.segments[(segment + 1) % count].implied)
            && !draft.segments[segment].start.is_as_in(source)
    };
    let mut kept: Vec<usize> = Vec::new();
    let mut rest = Cow::Borrowed(draft);
    if (0..count).any(stands_in) {
        kept.extend((0..count).filter(|&segment| !stands_in(segment)));
        kept.extend(kept.is_empty().then_some(0));
        rest.to_mut().segments = kept.iter().map(|&segment| draft.segments[segment]).collect();
        contour.segments.clone_from(&rest.segments);
    }
    Choice::new(contour, &rest, source, grid, settings).optimize();
    if !kept.is_empty() {
        let rounded = std::mem::replace(&mut contour.segments, draft.segments.clone());
        for (index, segment) in contour.segments.iter_mut().enumerate() {
            match kept.binary_search(&index) {
                Ok(found) => *segment = rounded[found],
                Err(next) => segment.shrink_to(rounded[next % kept.len()].start.at),
            }
        }
    }
}
