//! Rounding a boolean result without leaving a crossing or a sliver.
//!
//! The grid points are chosen so that this seldom happens. When it does, the overlap is removed,
//! what is too fine for the grid is straightened or dropped, and the rest is rounded again.

use kurbo::{CubicBez, Line, ParamCurveArclen, ParamCurveNearest};

use super::drawing::Drawing;
use super::emit::{collapse, spans};
use super::engine::{Ink, Loop, Solution, Source, signed_area};
use super::overlap_places;
use super::task::Task;
use crate::outline::chain::settle_implied_points;
use crate::outline::chain::{Chain, Handles, Link};
use crate::{Error, Note, NoteKind, Origin, Outline, PointKind, Report, Settings, round};

/// Fonts need one pass or two; curves that weave within a grid step of each other need more.
const MAX_PASSES: u8 = 24;

impl Task<'_> {
    /// Rounds once, whatever crossings that leaves, and returns how far the shape moved.
    pub fn round(&self, drawing: &mut Drawing, report: &mut Report) -> f64 {
        let Some((inputs, settings)) = self.rounding else { return 0.0 };
        let masters = drawing.masters.iter_mut().zip(inputs);
        let moved = masters.map(|(chains, input)| round_master(chains, input, settings));
        let moved = moved.fold(0.0, f64::max);
        report.distance += moved;
        drop_collapsed(&mut drawing.masters);
        settle_implied_points(&mut drawing.masters);
        moved
    }

    /// Drops the new loops that are too thin for the grid, and returns its step.
    pub fn drop_slivers(
        &self,
        drawing: &Drawing,
        sources: &[Source],
        solutions: &mut [Solution],
    ) -> f64 {
        let Some((inputs, settings)) = self.rounding else { return 0.0 };
        let steps =
            drawing.masters[0].iter().filter_map(|chain| round::step(chain, &inputs[0], settings));
        let step = steps.fold(f64::INFINITY, f64::min);
        for (source, solution) in sources.iter().zip(solutions) {
            solution.loops.retain(|found| !is_sliver(source, found, step));
        }
        step
    }

    pub fn onto_grid(&self, mut drawing: Drawing, report: &mut Report) -> Result<Drawing, Error> {
        let Some((inputs, _)) = self.rounding else { return Ok(drawing) };
        let again = Task { ink: Ink::NonZero, ..*self };
        for pass in 1..=MAX_PASSES {
            if self.round(&mut drawing, report) == 0.0 && pass == 1 {
                return Ok(drawing);
            }
            let sources = drawing.sources();
            let Some(mut solutions) = again.solve(&sources)? else { return Ok(drawing) };
            let step = self.drop_slivers(&drawing, &sources, &mut solutions);
            let agree =
                solutions.iter().all(|solution| solution.loops.len() == solutions[0].loops.len());
            let next = (agree && pass < MAX_PASSES)
                .then(|| again.redraw(&drawing, &sources, &solutions, report));
            match next.flatten() {
                Some(next) => drawing = next,
                // Masters must keep one structure, and what is left is thinner than the grid.
                None if inputs.len() > 1 => {
                    let message =
                        "rounding left an overlap in some masters; a finer grid would not";
                    let mut places = drawing.masters.iter().map(|chains| overlap_places(chains));
                    let at = places.find_map(|places| places.ok()?.first().copied());
                    report.notes.push(Note::new(NoteKind::NewCrossing, at, message));
                    return Ok(drawing);
                }
                None => break,
            }
            // From a quarter of a step, which is less than rounding handles costs, up to a whole one.
            report.distance +=
                straighten(&mut drawing.masters, inputs, step * (0.25 * f64::from(pass)).min(1.0));
        }
        Err(Error::Unsolved { cause: "rounding keeps making new crossings; use a finer grid" })
    }
}

/// Whether a new loop is too thin for the grid: its mean width is below half a step.
fn is_sliver(source: &Source, found: &Loop, step: f64) -> bool {
    let curves: Vec<CubicBez> =
        spans(source, found).iter().map(|span| span.curve(source)).collect();
    let perimeter = || curves.iter().map(|curve| curve.arclen(step)).sum::<f64>();
    let area = || signed_area(curves.iter().map(|&curve| curve.into())).abs();
    matches!(found, Loop::Joined(_)) && 4.0 * area() < step * perimeter()
}

/// Makes lines of the cut curves whose handles are within a distance of their chord in all masters.
/// On the grid, such handles could only make hooks and loops. Returns how far the shape moved.
fn straighten(masters: &mut [Vec<Chain>], inputs: &[Outline], within: f64) -> f64 {
    let bulge = |chain: &Chain, link: usize| {
        let chord = Line::new(chain.links[link].start.at, chain.end_of(link).at);
        let handles = chain.links[link].handles.nodes();
        // A curve follows its handles by at most three quarters.
        0.75 * handles
            .map(|handle| chord.nearest(handle.at, 0.0).distance_sq)
            .fold(0.0, f64::max)
            .sqrt()
    };
    let mut moved: f64 = 0.0;
    for chain in 0..masters[0].len() {
        for link in 0..masters[0][chain].links.len() {
            // The handle of a quadratic's first part keeps its origin, but not its place.
            let is_cut = |(chains, input): (&Vec<Chain>, &Outline)| {
                chains[chain].links[link].handles.nodes().any(|handle| !handle.is_as_in(input))
            };
            let most = masters.iter().map(|chains| bulge(&chains[chain], link)).fold(0.0, f64::max);
            if most <= within && masters.iter().zip(inputs).any(is_cut) {
                moved = moved.max(most);
                for chains in masters.iter_mut() {
                    let link = &mut chains[chain].links[link];
                    (link.handles, link.spelling) = (Handles::None, PointKind::Line);
                }
            }
        }
    }
    settle_implied_points(masters);
    moved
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
