//! One boolean operation on a drawing: solve each master, and redraw all alike.

use super::drawing::Drawing;
use super::emit::emit;
use super::engine::{Ink, Solution, Source, solve};
use super::family;
use crate::outline::chain::settle_implied_points;
use crate::{Direction, Error, Outline, Report, Rounding, Settings};

#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub ink: Ink,
    /// The way that new outer contours run, if not as the largest contour did.
    pub outer: Option<Direction>,
    /// The outlines that origins refer to, and the settings; `None` leaves the result unrounded.
    pub rounding: Option<(&'a [Outline], &'a Settings)>,
    /// Whether another step goes on from the result. An offset grows even the finest tip.
    pub is_draft: bool,
}

impl<'a> Task<'a> {
    pub fn draft(ink: Ink) -> Self {
        let outer = (ink == Ink::Positive).then_some(Direction::Ccw);
        Self { ink, outer, rounding: None, is_draft: true }
    }

    pub fn rounded(ink: Ink, inputs: &'a [Outline], settings: &'a Settings) -> Self {
        let has_grid = settings.round != Rounding::None || settings.truetype;
        let outer = settings.truetype.then_some(Direction::Cw);
        Self { ink, outer, rounding: has_grid.then_some((inputs, settings)), is_draft: false }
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

    /// A redrawn result, made safe to hand out: on the grid, or free of what is too fine to last.
    pub fn finished(
        &self,
        drawing: Drawing,
        solutions: &[Solution],
        report: &mut Report,
    ) -> Result<Drawing, Error> {
        match solutions {
            [only] if self.rounding.is_none() && !self.is_draft && only.is_delicate => {
                self.settled(drawing, report)
            }
            _ => self.onto_grid(drawing, report),
        }
    }

    /// Solves an unrounded result again until that changes nothing. Its new points and its smaller
    /// extent can tip the decision on a speck or hairline, and the user's second run must find none left.
    fn settled(&self, mut drawing: Drawing, report: &mut Report) -> Result<Drawing, Error> {
        /// One more pass nearly always does; the result of each is right.
        const MAX_PASSES: usize = 8;
        let again = Task { ink: Ink::NonZero, ..*self };
        for _ in 0..MAX_PASSES {
            let mut sources = drawing.sources();
            sources.iter_mut().for_each(|source| source.closes_hairlines = true);
            let next = again.solve(&sources)?;
            match next.and_then(|found| again.redraw(&drawing, &sources, &found, report)) {
                Some(next) => drawing = next,
                None => break,
            }
        }
        Ok(drawing)
    }
}
