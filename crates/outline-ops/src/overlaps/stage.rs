//! Whether a boolean result is a draft for another step, or goes into the font.

use crate::arrangement::{Ink, Solution};
use crate::finish::{Overlaps, Rules, onto_grid, round};
use crate::masters::Job;
use crate::masters::boundary::{Operands, Resolver};
use crate::{Error, Report};

/// One more pass nearly always finishes an unrounded result; that of each pass is right.
const MAX_PASSES: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Stage<'a> {
    /// Another step goes on from it, so it keeps even its finest tip: an offset would grow that.
    Draft,
    /// It is finished for these masters, to which its origins refer.
    Font(&'a Job<'a>),
}

impl<'a> Stage<'a> {
    pub fn resolver(self, ink: Ink) -> Resolver {
        match self {
            Self::Draft => Resolver::for_draft(ink),
            Self::Font(job) => Resolver::for_font(ink, job.settings),
        }
    }

    /// The job, if the result is to be rounded.
    pub fn rounding(self) -> Option<&'a Job<'a>> {
        match self {
            Self::Font(job) if round::has_grid(job.settings) => Some(job),
            _ => None,
        }
    }

    /// Makes a whole result safe to hand out: on the grid, or free of what is too fine to last.
    pub fn finish(
        self,
        operands: &mut Operands,
        solutions: &[Solution],
        report: &mut Report,
    ) -> Result<(), Error> {
        match (self, self.rounding(), solutions) {
            (_, Some(job), _) => {
                onto_grid(job, operands, Rules::new(Overlaps::Nowhere), report).map(drop)
            }
            (Self::Font(_), None, [only]) if only.has_features_near_merge_radius => {
                self.solve_until_stable(operands, report)
            }
            _ => Ok(()),
        }
    }

    /// Solves an unrounded result again until that changes nothing. Its new points and its smaller
    /// extent can tip the decision on a speck or hairline, and the user's second run must find none.
    fn solve_until_stable(self, operands: &mut Operands, report: &mut Report) -> Result<(), Error> {
        let again = self.resolver(Ink::NonZero);
        for _ in 0..MAX_PASSES {
            let mut sources = operands.sources();
            sources.iter_mut().for_each(|source| source.closes_hairlines = true);
            let next = again.solve(&sources)?;
            match next.and_then(|found| again.redraw(operands, &sources, &found, report)) {
                Some(next) => *operands = next,
                None => break,
            }
        }
        Ok(())
    }
}
