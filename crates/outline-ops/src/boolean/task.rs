//! One boolean operation on a drawing: solve each master, redraw all alike, round, and look again.

use super::drawing::Drawing;
use super::emit::{collapse, emit};
use super::engine::{Ink, Solution, Source, solve};
use super::family;
use crate::finish::settle_implied_points;
use crate::outline::chain::{Chain, Link};
use crate::{Direction, Error, Origin, Outline, Report, Rounding, Settings, round};

/// Rounding a crossing can make another, which is removed and rounded in turn. Fonts need one pass
/// or two; curves that weave within a grid step of each other need a few more.
const MAX_PASSES: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub ink: Ink,
    /// The way that new outer contours run, if not as the largest contour did.
    pub outer: Option<Direction>,
    /// The outlines that origins refer to, and the settings; `None` leaves the result unrounded.
    pub rounding: Option<(&'a [Outline], &'a Settings)>,
}

impl<'a> Task<'a> {
    pub fn unrounded(ink: Ink) -> Self {
        Self { ink, outer: (ink == Ink::Positive).then_some(Direction::Ccw), rounding: None }
    }

    pub fn rounded(ink: Ink, inputs: &'a [Outline], settings: &'a Settings) -> Self {
        let has_grid = settings.round != Rounding::None || settings.truetype;
        let outer = settings.truetype.then_some(Direction::Cw);
        Self { ink, outer, rounding: has_grid.then_some((inputs, settings)) }
    }

    /// The boundary of each master's ink, unless all are as they are drawn.
    pub fn solve(&self, sources: &[Source]) -> Result<Option<Vec<Solution>>, Error> {
        let solutions: Vec<Solution> =
            sources.iter().map(|source| solve(source, self.ink)).collect::<Result<_, _>>()?;
        let is_unchanged = solutions
            .iter()
            .zip(sources)
            .all(|(solution, source)| solution.is_source(source, self.ink));
        Ok((!is_unchanged).then_some(solutions))
    }

    /// The boundaries as chains of one structure. `None` if masters are too large to compare.
    pub fn redraw(
        &self,
        drawing: &Drawing,
        sources: &[Source],
        solutions: &[Solution],
        report: &mut Report,
    ) -> Option<Drawing> {
        let (lead, plans) = family::plan(sources, solutions)?;
        report.distance += solutions.iter().map(|solution| solution.distance).fold(0.0, f64::max);
        report.tier = solutions.iter().map(|solution| solution.tier).fold(report.tier, Ord::max);
        let mut drawing = emit(drawing, &sources[lead], &solutions[lead].loops, plans, self.outer);
        settle_implied_points(&mut drawing.masters);
        Some(drawing)
    }

    /// Rounds a result, and removes the overlaps that this makes until there are none.
    pub fn onto_grid(&self, mut drawing: Drawing, report: &mut Report) -> Result<Drawing, Error> {
        let Some((inputs, settings)) = self.rounding else { return Ok(drawing) };
        let again = Task { ink: Ink::NonZero, ..*self };
        for _ in 0..MAX_PASSES {
            let moved = drawing
                .masters
                .iter_mut()
                .zip(inputs)
                .map(|(chains, input)| round_master(chains, input, settings));
            let moved = moved.fold(0.0, f64::max);
            report.distance += moved;
            drop_collapsed(&mut drawing.masters);
            settle_implied_points(&mut drawing.masters);
            if moved == 0.0 {
                return Ok(drawing);
            }
            let sources = drawing.sources();
            let Some(solutions) = again.solve(&sources)? else { return Ok(drawing) };
            let loops = solutions[0].loops.len();
            let agree = solutions.iter().all(|solution| solution.loops.len() == loops);
            match agree.then(|| again.redraw(&drawing, &sources, &solutions, report)).flatten() {
                Some(next) => drawing = next,
                // Masters must keep one structure, and what is left is thinner than the grid.
                None => return Ok(drawing),
            }
        }
        if drawing.masters.len() > 1 {
            drawing
                .masters
                .iter_mut()
                .zip(inputs)
                .for_each(|(chains, input)| _ = round_master(chains, input, settings));
            return Ok(drawing);
        }
        Err(Error::Unsolved { cause: "rounding keeps making new crossings; use a finer grid" })
    }
}

/// Whether a link is new and has no length.
fn is_collapsed(chain: &Chain, link: usize) -> bool {
    let Link { start, handles, .. } = chain.links[link];
    start.at == chain.end_of(link).at
        && handles.nodes().all(|handle| handle.at == start.at)
        && [start.origin, chain.end_of(link).origin]
            .iter()
            .any(|origin| !matches!(origin, Origin::Point(_)))
}

/// Rounds a master. Its segments of no length, which only other masters need, stay so.
fn round_master(chains: &mut [Chain], input: &Outline, settings: &Settings) -> f64 {
    let mut removed = Vec::new();
    for (index, chain) in chains.iter_mut().enumerate().filter(|(_, chain)| chain.is_closed()) {
        for link in (0..chain.links.len()).rev() {
            if chain.links.len() > 1
                && chain.links[link].start.origin == Origin::New
                && is_collapsed(chain, link)
            {
                removed.push((index, link, chain.links.remove(link)));
            }
        }
    }
    let moved = round::to_grid(chains, input, settings);
    for (index, position, mut link) in removed.into_iter().rev() {
        let links = &mut chains[index].links;
        collapse(&mut link, links.get(position).unwrap_or(&links[0]).start.at);
        links.insert(position, link);
    }
    moved
}

/// Drops the new segments that have no length in any master. Of their two ends, a drawn one stays.
fn drop_collapsed(masters: &mut [Vec<Chain>]) {
    for chain in 0..masters[0].len() {
        for link in (0..masters[0][chain].links.len()).rev() {
            let count = masters[0][chain].links.len();
            if count > 1
                && masters[0][chain].is_closed()
                && masters.iter().all(|chains| is_collapsed(&chains[chain], link))
            {
                for chains in masters.iter_mut() {
                    let links = &mut chains[chain].links;
                    let start = links.remove(link).start;
                    if matches!(start.origin, Origin::Point(_)) {
                        links[link % (count - 1)].start = start;
                    }
                    links[link % (count - 1)].start.smooth = false;
                }
            }
        }
    }
}
