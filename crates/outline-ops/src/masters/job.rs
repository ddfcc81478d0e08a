//! The masters of one glyph. A single outline is a family of one.

use super::compatible::{Mismatch, first_mismatch};
use crate::error::for_each_master;
use crate::{Edit, Error, Note, NoteKind, Outline, Settings, Tent, VariationModel};

/// The masters of one glyph, which an operation edits together so that they stay compatible.
///
/// Compatible means what the font compilers mean. A closed contour starts at its first on-curve
/// point, whatever handles are listed before it. A glyph that is empty in a master other than the
/// default is absent there, and stays empty. Without locations, the first master is the default.
///
/// `&Outline`, `&[Outline]` and `&Vec<Outline>` convert into it.
#[derive(Clone, Copy, Debug)]
pub struct Masters<'a> {
    outlines: &'a [Outline],
    locations: Option<&'a [Vec<f64>]>,
    /// For each master, the region of its delta, if a compiled font fixes those.
    supports: &'a [Vec<Tent>],
    /// For each master, the heights other than the baseline that its font declares.
    heights: &'a [Vec<f64>],
}

impl<'a> Masters<'a> {
    /// Masters with their normalised locations: one coordinate from −1 to 1 for each axis, all
    /// zero for the default master. Without locations, every pair of masters counts as neighbours.
    pub fn located(outlines: &'a [Outline], locations: &'a [Vec<f64>]) -> Self {
        Self { outlines, locations: Some(locations), supports: &[], heights: &[] }
    }

    pub(crate) fn with_heights(self, heights: &'a [Vec<f64>]) -> Self {
        Self { heights, ..self }
    }

    pub(crate) fn with_supports(self, supports: &'a [Vec<Tent>]) -> Self {
        Self { supports, ..self }
    }

    pub(crate) fn outlines(self) -> &'a [Outline] {
        self.outlines
    }

    /// The same masters with other outlines.
    pub(crate) fn with_outlines(self, outlines: &'a [Outline]) -> Self {
        Self { outlines, ..self }
    }

    pub(crate) fn count(self) -> usize {
        self.outlines.len()
    }

    /// Checks the input once, before any operation looks at it.
    fn validate(self, settings: &Settings) -> Result<(), Error> {
        settings.validate()?;
        for_each_master(self.outlines, Outline::validate)
            .map_err(|error| self.named(error, |master| master))?;
        if let Some(locations) = self.locations {
            let axes = locations.first().map_or(0, Vec::len);
            let is_sound = |at: &Vec<f64>| at.len() == axes && at.iter().all(|x| x.is_finite());
            if locations.len() != self.outlines.len() || !locations.iter().all(is_sound) {
                let cause = "must hold one finite number for each master and axis";
                return Err(Error::option("locations", cause));
            }
        }
        Ok(())
    }

    /// The error with the caller's index of its master. A single outline needs none.
    fn named(self, error: Error, caller_index: impl Fn(usize) -> usize) -> Error {
        let master = error.master().filter(|_| self.count() > 1).map(caller_index);
        error.with_master(master)
    }

    /// The indices of the masters that have the glyph, unless all do or none does.
    fn present(self) -> Option<Vec<usize>> {
        let is_default = |master: usize| match self.locations {
            Some(locations) => locations[master].iter().all(|x| *x == 0.0),
            None => master == 0,
        };
        let is_drawn = |master: usize| !self.outlines[master].contours.is_empty();
        let is_present = |&master: &usize| is_drawn(master) || is_default(master);
        let all = 0..self.count();
        (all.clone().any(is_drawn) && !all.clone().all(|master| is_present(&master)))
            .then(|| all.filter(is_present).collect())
    }

    /// Checks the input, and gives `work` the masters that have the glyph.
    pub(crate) fn with_job<T>(
        self,
        settings: &Settings,
        work: impl FnOnce(&Job) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.validate(settings)?;
        let (mut outlines, mut locations) = (self.outlines, self.locations);
        let present = self.present().unwrap_or_default();
        let chosen: (Vec<Outline>, Option<Vec<Vec<f64>>>);
        if !present.is_empty() {
            chosen = (pick(outlines, &present), locations.map(|all| pick(all, &present)));
            (outlines, locations) = (&chosen.0, chosen.1.as_deref());
        }
        let job = Job {
            outlines,
            locations,
            settings,
            supports: if present.is_empty() { self.supports } else { &[] },
            heights: self.heights,
            first: 0,
            present: &present,
        };
        work(&job).map_err(|error| self.named(error, |master| job.caller_index(master)))
    }

    /// Runs an operation on all masters together, or on each alone if they are not compatible.
    pub(crate) fn edit(
        self,
        settings: &Settings,
        operation: impl Fn(&Job) -> Result<Edit, Error>,
    ) -> Result<Edit, Error> {
        self.edit_or(settings, &operation, &|job, mismatch| {
            let message = format!("{mismatch}, so each master was edited alone");
            let mut edit = Edit::left_out(Note::new(NoteKind::Incompatible, mismatch.at, message));
            let masters = 0..job.outlines.len();
            let edits = for_each_master(masters, |master| operation(&job.alone(master)))?;
            edits.into_iter().enumerate().for_each(|(master, alone)| edit.absorb(&[master], alone));
            Ok(edit)
        })
    }

    /// Runs an operation that names points. If the masters are not compatible, it is left out: the
    /// same index is another point in each.
    pub(crate) fn edit_points(
        self,
        settings: &Settings,
        operation: impl Fn(&Job) -> Result<Edit, Error>,
    ) -> Result<Edit, Error> {
        self.edit_or(settings, &operation, &|_, mismatch| {
            let message = format!("the edit was left out in all masters, as {mismatch}");
            Ok(Edit::left_out(Note::new(NoteKind::LeftOut, mismatch.at, message)))
        })
    }

    fn edit_or(
        self,
        settings: &Settings,
        together: &dyn Fn(&Job) -> Result<Edit, Error>,
        apart: &dyn Fn(&Job, Mismatch) -> Result<Edit, Error>,
    ) -> Result<Edit, Error> {
        self.with_job(settings, |job| {
            let edit = match job.mismatch() {
                _ if job.outlines.is_empty() => Edit::default(),
                Some(mismatch) => apart(job, mismatch)?,
                None => together(job)?,
            };
            Ok(job.for_caller(edit))
        })
    }
}

fn pick<T: Clone>(all: &[T], indices: &[usize]) -> Vec<T> {
    indices.iter().map(|&index| all[index].clone()).collect()
}

impl<'a> From<&'a [Outline]> for Masters<'a> {
    fn from(outlines: &'a [Outline]) -> Self {
        Self { outlines, locations: None, supports: &[], heights: &[] }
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
    /// For each master, the region of its delta. Empty where a compiler will choose them.
    pub supports: &'a [Vec<Tent>],
    /// By the caller's index of the master.
    heights: &'a [Vec<f64>],
    /// The index of `outlines[0]` among the masters that have the glyph.
    first: usize,
    /// The caller's indices of the masters that have the glyph. Empty if all have it.
    present: &'a [usize],
}

impl<'a> Job<'a> {
    /// The caller's index of a master, for messages and for options with a value for each master.
    pub fn caller_index(&self, master: usize) -> usize {
        *self.present.get(self.first + master).unwrap_or(&(self.first + master))
    }

    /// An edit of all these masters, with the caller's indices.
    pub fn for_caller(&self, edit: Edit) -> Edit {
        if self.present.is_empty() {
            return edit;
        }
        let mut whole = Edit::default();
        whole.absorb(self.present, edit);
        whole
    }

    /// The master at the origin, or else the first.
    pub fn default_master(&self) -> usize {
        let mut locations = self.locations.unwrap_or_default().iter();
        locations.position(|at| at.iter().all(|x| *x == 0.0)).unwrap_or(0)
    }

    /// How the masters interpolate, if that is known.
    pub fn model(&self) -> Option<VariationModel> {
        VariationModel::of(self.locations?, self.supports)
    }

    /// The baseline, and the other heights of a master that are known.
    pub fn heights(&self, master: usize) -> impl Iterator<Item = f64> + Clone + use<'a> {
        let own = self.heights.get(self.caller_index(master)).map_or(&[][..], Vec::as_slice);
        std::iter::once(0.0).chain(own.iter().copied())
    }

    /// Where the masters first disagree, with the caller's indices.
    pub fn mismatch(&self) -> Option<Mismatch> {
        let found = first_mismatch(self.outlines)?;
        Some(Mismatch { masters: found.masters.map(|master| self.caller_index(master)), ..found })
    }

    pub fn alone(&self, master: usize) -> Job<'a> {
        let outlines = &self.outlines[master..=master];
        Job { outlines, locations: None, first: self.first + master, ..*self }
    }

    /// The same masters under other settings.
    pub fn with_settings(&self, settings: &'a Settings) -> Job<'a> {
        Job { settings, ..*self }
    }

    /// The same masters with other outlines, such as their own with an operand's contours added.
    pub fn with_outlines(&self, outlines: &'a [Outline]) -> Job<'a> {
        Job { outlines, ..*self }
    }
}
