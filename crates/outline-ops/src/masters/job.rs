//! The masters of one glyph. A single outline is a family of one.

use super::compatible::first_mismatch;
use crate::{Edit, Error, Note, NoteKind, Outline, Settings};

/// The masters of one glyph, which an operation edits together so that they stay compatible.
///
/// `&Outline`, `&[Outline]` and `&Vec<Outline>` convert into it.
#[derive(Clone, Copy, Debug)]
pub struct Masters<'a> {
    outlines: &'a [Outline],
    locations: Option<&'a [Vec<f64>]>,
}

impl<'a> Masters<'a> {
    /// Masters with their normalised locations: one coordinate from −1 to 1 for each axis, all
    /// zero for the default master. Without locations, every pair of masters counts as neighbours.
    pub fn located(outlines: &'a [Outline], locations: &'a [Vec<f64>]) -> Self {
        Self { outlines, locations: Some(locations) }
    }

    pub(crate) fn count(self) -> usize {
        self.outlines.len()
    }

    /// Checks the input once, before any operation looks at it.
    pub(crate) fn job(self, settings: &'a Settings) -> Result<Job<'a>, Error> {
        settings.validate()?;
        self.outlines.iter().try_for_each(Outline::validate)?;
        if let Some(locations) = self.locations {
            let axes = locations.first().map_or(0, Vec::len);
            let is_sound = |at: &Vec<f64>| at.len() == axes && at.iter().all(|x| x.is_finite());
            if locations.len() != self.outlines.len() || !locations.iter().all(is_sound) {
                let cause = "must hold one finite number for each master and axis";
                return Err(Error::option("locations", cause));
            }
        }
        Ok(Job { outlines: self.outlines, locations: self.locations, settings, first_master: 0 })
    }

    /// Runs an operation on all masters together, or on each alone if they are not compatible.
    pub(crate) fn edit(
        self,
        settings: &'a Settings,
        operation: impl Fn(&Job) -> Result<Edit, Error>,
    ) -> Result<Edit, Error> {
        let job = self.job(settings)?;
        if job.outlines.is_empty() {
            return Ok(Edit::default());
        }
        let Some(mismatch) = first_mismatch(job.outlines) else {
            return operation(&job);
        };
        let mut edit = Edit::default();
        let message = format!("{mismatch}, so each master was edited alone");
        edit.report.notes.push(Note::new(NoteKind::Incompatible, mismatch.at, message));
        for master in 0..job.outlines.len() {
            edit.absorb(master, operation(&job.alone(master))?);
        }
        Ok(edit)
    }
}

impl<'a> From<&'a [Outline]> for Masters<'a> {
    fn from(outlines: &'a [Outline]) -> Self {
        Self { outlines, locations: None }
    }
}

impl<'a> From<&'a Vec<Outline>> for Masters<'a> {
    fn from(outlines: &'a Vec<Outline>) -> Self {
        outlines.as_slice().into()
    }
}

impl<'a> From<&'a Outline> for Masters<'a> {
    fn from(outline: &'a Outline) -> Self {
        std::slice::from_ref(outline).into()
    }
}

/// What an operation works on: valid masters and settings. From [`Masters::edit`] they are also
/// compatible, and at least one.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub outlines: &'a [Outline],
    pub locations: Option<&'a [Vec<f64>]>,
    pub settings: &'a Settings,
    /// The caller's index of `outlines[0]`, for options that hold a value for each master.
    pub first_master: usize,
}

impl<'a> Job<'a> {
    pub fn alone(&self, master: usize) -> Job<'a> {
        Job {
            outlines: &self.outlines[master..=master],
            locations: None,
            settings: self.settings,
            first_master: self.first_master + master,
        }
    }
}
