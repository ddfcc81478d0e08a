//! One boolean operation on a drawing: solve each master, and redraw all alike.

use super::emit::emit;
use super::operands::Operands;
use super::pairing::plan;
use crate::arrangement::{Ink, Solution, Source, solve};
use crate::error::for_each_master;
use crate::{Direction, Error, Report, Settings};

#[derive(Clone, Copy)]
pub(crate) struct Resolver {
    pub ink: Ink,
    /// The way that new outer contours run, if not as the largest contour did.
    outer: Option<Direction>,
}

impl Resolver {
    /// For a result from which another step goes on. [`Ink::Positive`] runs counter-clockwise.
    pub fn for_draft(ink: Ink) -> Self {
        Self { ink, outer: (ink == Ink::Positive).then_some(Direction::Ccw) }
    }

    /// For a result that goes into a font.
    pub fn for_font(ink: Ink, settings: &Settings) -> Self {
        Self { ink, outer: settings.truetype.then_some(Direction::Cw) }
    }

    /// The boundary of each master's ink, unless all are as they are drawn.
    pub fn solve(&self, sources: &[Source]) -> Result<Option<Vec<Solution>>, Error> {
        let solutions = for_each_master(sources, |source| solve(source, self.ink))?;
        let is_unchanged = solutions
            .iter()
            .zip(sources)
            .all(|(solution, source)| solution.is_source(source, self.ink));
        Ok((!is_unchanged).then_some(solutions))
    }

    /// The boundaries as contours of one structure. `None` if masters are too large to compare.
    pub fn redraw(
        &self,
        operands: &Operands,
        sources: &[Source],
        solutions: &[Solution],
        report: &mut Report,
    ) -> Option<Operands> {
        let (lead, plans) = plan(sources, solutions)?;
        report.distance += solutions.iter().map(|solution| solution.distance).fold(0.0, f64::max);
        report.tier = solutions.iter().map(|solution| solution.tier).fold(report.tier, Ord::max);
        let mut operands =
            emit(operands, &sources[lead], &solutions[lead].loops, plans, self.outer);
        operands.masters.update_implied_points();
        Some(operands)
    }
}
