//! One boolean operation on a drawing: solve each master, and redraw all alike.

use crate::arrangement::{Ink, Solution, Source, solve};
use crate::error::for_each_master;
use crate::masters::boundary::{Operands, emit, plan};
use crate::outline::update_implied_points;
use crate::{Direction, Error, Outline, Report, Rounding, Settings};

#[derive(Clone, Copy)]
pub(crate) struct Resolver<'a> {
    pub ink: Ink,
    /// The way that new outer contours run, if not as the largest contour did.
    pub outer: Option<Direction>,
    /// The outlines that origins refer to, and the settings; `None` leaves the result unrounded.
    pub rounding: Option<(&'a [Outline], &'a Settings)>,
    /// Whether another step goes on from the result. An offset grows even the finest tip.
    pub is_draft: bool,
}

impl<'a> Resolver<'a> {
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
        update_implied_points(&mut operands.masters);
        Some(operands)
    }

    /// A redrawn result, made safe to hand out: on the grid, or free of what is too fine to last.
    pub fn finished(
        &self,
        operands: Operands,
        solutions: &[Solution],
        report: &mut Report,
    ) -> Result<Operands, Error> {
        match solutions {
            [only]
                if self.rounding.is_none()
                    && !self.is_draft
                    && only.has_features_near_merge_radius =>
            {
                self.settled(operands, report)
            }
            _ => self.onto_grid(operands, report),
        }
    }

    /// Solves an unrounded result again until that changes nothing. Its new points and its smaller
    /// extent can tip the decision on a speck or hairline, and the user's second run must find none left.
    fn settled(&self, mut operands: Operands, report: &mut Report) -> Result<Operands, Error> {
        /// One more pass nearly always does; the result of each is right.
        const MAX_PASSES: usize = 8;
        let again = Resolver { ink: Ink::NonZero, ..*self };
        for _ in 0..MAX_PASSES {
            let mut sources = operands.sources();
            sources.iter_mut().for_each(|source| source.closes_hairlines = true);
            let next = again.solve(&sources)?;
            match next.and_then(|found| again.redraw(&operands, &sources, &found, report)) {
                Some(next) => operands = next,
                None => break,
            }
        }
        Ok(operands)
    }
}
