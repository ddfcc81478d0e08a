//! Putting new points on the grid.

use kurbo::Point;

use super::chain::Chain;
use super::grid::{Candidates, Grid, PointSlot, is_implied, nearest_whole};
use super::{choice, moved};
use crate::geometry::nearby::is_point;
use crate::masters::{EditMasters, Job};
use crate::outline::{EditContour, EditPoint, Handles};
use crate::{Contour, Origin, Outline, Rounding, Settings};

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
    grid_by(settings, || tally(points()))
}

/// How many points there are, and how many of them are not on whole numbers.
fn tally(points: impl Iterator<Item = Point>) -> [usize; 2] {
    let is_fractional = |at: Point| (at.x != nearest_whole(at.x)) | (at.y != nearest_whole(at.y));
    points.fold([0; 2], |[all, fractional], at| {
        [all + 1, fractional + usize::from(is_fractional(at))]
    })
}

fn grid_by(settings: &Settings, tally: impl FnOnce() -> [usize; 2]) -> Option<Grid> {
    match settings.round {
        Rounding::Grid(step) => Some(given_grid(step, settings.truetype)),
        _ if settings.truetype => Some(Grid::new(1.0)),
        Rounding::None => None,
        Rounding::Auto => Some(match tally() {
            [_, 0] => Grid::new(1.0),
            [all, fractional] if 2 * fractional <= all => Grid::new(1.0).keeping_fractions(),
            _ => Grid::new(FINE_STEP),
        }),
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
    grid_by(settings, || tally_for(contour, &|index| source.contours.get(index).map(tally_of)))
}

fn tally_of(contour: &Contour) -> [usize; 2] {
    tally(contour.points.iter().map(|point| point.at))
}

/// The sum of the tallies of the source contours that a contour comes from.
fn tally_for(contour: &EditContour, tally: &dyn Fn(usize) -> Option<[usize; 2]>) -> [usize; 2] {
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
    sources.into_iter().filter_map(tally).fold([0; 2], |[a, b], [c, d]| [a + c, b + d])
}

/// [`grid`] for any number of contours, with one look at their source.
pub(super) fn grids<'a>(
    source: &Outline,
    settings: &'a Settings,
) -> impl Fn(&EditContour) -> Option<Grid> + use<'a> {
    let tallies = || source.contours.iter().map(tally_of);
    let varies =
        settings.round == Rounding::Auto && tallies().any(|[_, fractional]| fractional > 0);
    let tallies: Vec<[usize; 2]> = if varies { tallies().collect() } else { Vec::new() };
    move |contour| {
        let of_source = |index: usize| tallies.get(index).copied();
        grid_by(settings, || if varies { tally_for(contour, &of_source) } else { [0; 2] })
    }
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
        contours.iter().filter_map(grids(source, job.settings)).map(|grid| grid.step)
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
    let mut rounder = Rounder::new(job.settings);
    rounded.move_points(|master, contours| {
        let source = &job.outlines[master];
        let grid_of = grids(source, job.settings);
        for (contour, draft) in contours.iter_mut().zip(&ideal[master]) {
            grid_of(draft).inspect(|&grid| rounder.round(contour, draft, source, grid));
        }
    });
    rounder.distance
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
    // No distance is larger, so none is measured.
    Rounder { distance: f64::INFINITY, ..Rounder::new(settings) }
        .round(contour, draft, source, grid);
}

/// What the contours of a glyph share while they are rounded.
struct Rounder {
    chain: Chain,
    /// For each segment, whether a point of it must move.
    moves: Vec<bool>,
    is_open: Vec<bool>,
    /// Of the largest turn at a smooth point.
    least_cosine: f64,
    /// How far the shapes have moved.
    distance: f64,
}

impl Rounder {
    fn new(settings: &Settings) -> Self {
        let ((chain, moves, is_open), angle) = (Default::default(), settings.smooth_angle);
        Self { chain, moves, is_open, least_cosine: angle.to_radians().cos(), distance: 0.0 }
    }

    fn round(
        &mut self,
        contour: &mut EditContour,
        draft: &EditContour,
        source: &Outline,
        grid: Grid,
    ) {
        if !self.find_moves(draft, source, grid) {
            return;
        }
        // A new segment of no length, which only other masters need, must not gain one. It is taken
        // out while the rest is rounded.
        let count = draft.segments.len();
        let stands_in = |segment: usize| {
            self.moves[segment]
                && is_point(draft.curve(segment))
                && draft.is_closed()
                && !(draft.segments[segment].implied
                    || draft.segments[(segment + 1) % count].implied)
                && !draft.segments[segment].start.is_as_in(source)
        };
        if !(0..count).any(stands_in) {
            return self.round_ranges(contour, draft, source, grid);
        }
        let mut kept: Vec<usize> = (0..count).filter(|&segment| !stands_in(segment)).collect();
        kept.extend(kept.is_empty().then_some(0));
        let rest =
            EditContour::closed(kept.iter().map(|&segment| draft.segments[segment]).collect());
        let mut rounded = rest.clone();
        self.find_moves(&rest, source, grid);
        self.round_ranges(&mut rounded, &rest, source, grid);
        for (index, segment) in contour.segments.iter_mut().enumerate() {
            match kept.binary_search(&index) {
                Ok(found) => *segment = rounded.segments[found],
                Err(next) => segment.shrink_to(rounded.segments[next % kept.len()].start.at),
            }
        }
    }

    /// Whether any point must move.
    fn find_moves(&mut self, draft: &EditContour, source: &Outline, grid: Grid) -> bool {
        let is_off =
            |point: &EditPoint| grid.nearest(point.at) != point.at && !point.is_as_in(source);
        let (count, moves) = (draft.segments.len(), &mut self.moves);
        moves.clear();
        moves.resize(count, false);
        let mut mark = |segment: Option<usize>| segment.map(|segment| moves[segment] = true);
        for (index, segment) in draft.segments.iter().enumerate() {
            if is_off(&segment.start) && !is_implied(draft, index) {
                mark(Some(index));
                mark(draft.before(index));
            }
            match &segment.handles {
                Handles::Two(a, b) if is_off(a) || is_off(b) => mark(Some(index)),
                Handles::One(handle) if is_off(handle) => {
                    let next = (index + 1) % count;
                    mark(draft.before(index).filter(|_| is_implied(draft, index)));
                    mark(Some(next).filter(|_| is_implied(draft, next)));
                    mark(Some(index))
                }
                _ => None,
            };
        }
        let is_end_off = draft.end.as_ref().is_some_and(is_off);
        mark(count.checked_sub(1).filter(|_| is_end_off));
        is_end_off || self.moves.contains(&true)
    }

    /// Each range of segments that move is rounded by itself, as those between them part their costs.
    fn round_ranges(
        &mut self,
        contour: &mut EditContour,
        draft: &EditContour,
        source: &Outline,
        grid: Grid,
    ) {
        let (count, candidates) = (draft.segments.len(), Candidates::new(draft, source, grid));
        if let (0, Some(end)) = (count, &mut contour.end) {
            let at = candidates.of(PointSlot::Start(0), end.at).nearest().unwrap_or(end.at);
            self.distance = self.distance.max(at.distance(std::mem::replace(&mut end.at, at)));
        }
        let still = self.moves.iter().position(|moves| !moves).filter(|_| draft.is_closed());
        let (mut next, stop) = (still.unwrap_or(0), still.unwrap_or(0) + count);
        let wrapped = |index: usize| if index < count { index } else { index - count };
        while next < stop {
            let length = (next..stop).take_while(|&index| self.moves[wrapped(index)]).count();
            if length > 0 {
                let chain = &mut self.chain;
                chain.load(
                    (draft, source),
                    (wrapped(next), length),
                    &candidates,
                    self.least_cosine,
                );
                choice::optimize(chain, &mut self.is_open);
                for node in &chain.nodes {
                    node.slot.put(contour, node.at);
                }
                let curves = |link: usize| chain.curves(link);
                self.distance = moved::of_row(length, chain.is_ring, &curves, self.distance);
            }
            next += length + 1;
        }
    }
}
