//! One boolean operation on a drawing: solve each master, and redraw all alike.

use kurbo::Point;

use super::direction::turned;
use super::emit::emit;
use super::operands::Operands;
use super::pairing::plan;
use super::strands::Strands;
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
        count(solutions, report);
        let turned = turned(&sources[lead], &solutions[lead].loops, self.outer);
        Some(emit(operands, &sources[lead], plans.into_iter().zip(turned).collect()))
    }

    /// [`redraw`](Self::redraw) for masters at these locations, whatever loops they have. With the
    /// result go the ends of each master's bridges.
    pub fn redraw_with_bridges(
        &self,
        operands: &Operands,
        sources: &[Source],
        solutions: &[Solution],
        locations: &[Vec<f64>],
        report: &mut Report,
    ) -> (Operands, Vec<Vec<Point>>) {
        count(solutions, report);
        let (plans, piers) = Strands::new(sources, solutions, locations, self.outer).plans();
        (emit(operands, &sources[0], plans), piers)
    }
}

fn count(solutions: &[Solution], report: &mut Report) {
    report.distance += solutions.iter().map(|solution| solution.distance).fold(0.0, f64::max);
    report.tier = solutions.iter().map(|solution| solution.tier).fold(report.tier, Ord::max);
}
