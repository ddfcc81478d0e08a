//! A font that is edited step by step, and written only at the end.
//!
//! An [`Attempt`] changes nothing. The caller [sets](Session::set) the revisions that it wants, and
//! so keeps the history itself.

mod loose;
mod revision;
mod shown;

use std::collections::BTreeSet;

use font_io::{Error, Family, Master};
use kurbo::Point;
use outline_ops::{Combine, NoteKind, Operation, Outline, glyph};

use crate::context::Request;
use crate::monitor::{Event, Monitor};
use crate::options::Options;
pub use crate::place::{Place, Slider};
pub use crate::report::Remark;
use crate::report::{GlyphReport, NoteReport, Status, Topic};
use crate::revised::{Change, Revised};
use crate::survey::Surveyor;
use crate::task::{Action, Task};
use crate::{family_run, points};
pub use loose::Loose;
pub use revision::Revision;
pub use shown::Shown;

/// What an action would do.
#[derive(Default)]
pub struct Attempt {
    /// The glyphs that would change.
    pub revisions: Vec<(usize, Revision)>,
    /// The glyphs about which there is something to say.
    pub reports: Vec<(usize, GlyphReport)>,
    /// What may need the user's attention.
    pub warnings: Vec<String>,
}

/// One family, with the edits that it has had so far.
pub struct Session<'a> {
    revised: Revised<'a>,
    /// It looks at the original, once. An edit only takes components and hints away, so what it
    /// knows errs on the safe side.
    surveyor: Surveyor<'a>,
}

impl<'a> Session<'a> {
    /// A session without edits.
    pub fn new(family: &'a dyn Family) -> Self {
        Self { revised: Revised::new(family), surveyor: Surveyor::new(family) }
    }

    /// The family with its edits.
    pub fn family(&self) -> &dyn Family {
        &self.revised
    }

    /// A glyph with its edits.
    pub fn show(&self, glyph: usize, place: &Place) -> Result<Shown, Error> {
        Shown::new(&self.revised, &self.revised, glyph, place)
    }

    /// A glyph as its file has it.
    pub fn show_original(&self, glyph: usize, place: &Place) -> Result<Shown, Error> {
        Shown::new(&self.revised, self.revised.original, glyph, place)
    }

    /// What a page says of a report.
    pub fn remarks(&self, glyph: usize, report: &GlyphReport) -> Vec<Remark> {
        let masters = self.revised.read(glyph).unwrap_or_default();
        Remark::all(report, &Vec::from_iter(masters.iter().map(|own| &own.location)))
    }

    /// Gives a glyph a revision, or none.
    pub fn set(&mut self, glyph: usize, revision: Option<Revision>) -> Result<(), Error> {
        match revision {
            Some(own) => {
                let change = own.into_change(&self.revised.original.read(glyph)?)?;
                self.revised.shown.insert(glyph, change)
            }
            None => self.revised.shown.remove(&glyph),
        };
        Ok(())
    }

    /// Stages all edits in the family. Attempts stage there too, so the session must have made none.
    pub fn stage_all(&self) -> Result<(), Error> {
        let family = self.revised.original;
        for (&glyph, Change { masters, overlap_flag }) in &self.revised.shown {
            overlap_flag.map(|is_set| family.stage_overlap_flag(glyph, is_set)).transpose()?;
            masters.as_ref().map(|masters| family.stage(glyph, masters)).transpose()?;
        }
        Ok(())
    }

    /// An action on every glyph.
    pub fn attempt_on_all(
        &self,
        action: Action,
        options: &Options,
        monitor: &Monitor,
    ) -> Result<Attempt, Error> {
        let count = self.revised.glyph_names().len();
        monitor.notify(Event::Opened(count));
        self.run(action, options, &Surveyor::new(&self.revised), &vec![true; count], monitor)
    }

    /// An action on one glyph, whose points are numbered as in `master`. If it changes the
    /// glyph's width or slant, the composites that are made of it follow.
    pub fn attempt(
        &self,
        glyph: usize,
        master: usize,
        mut action: Action,
        options: &Options,
    ) -> Result<Attempt, Error> {
        let mut chosen = vec![false; self.revised.glyph_names().len()];
        chosen[glyph] = true;
        if let Action::Edit(operation) = &mut action {
            renumber_points(operation, &self.revised.read(glyph)?, master);
            self.followers(glyph, operation)?.into_iter().for_each(|user| chosen[user] = true);
        }
        // Naming the glyph keeps a run from taking the edit for one of the whole font.
        let glyphs = vec![self.revised.glyph_names()[glyph].clone()];
        let options = Options { glyphs, ..options.clone() };
        let mut attempt =
            self.run(action, &options, &self.surveyor, &chosen, &Monitor::default())?;
        let has_changed = |(own, report): &(usize, GlyphReport)| {
            *own == glyph && report.status == Status::Changed
        };
        if !attempt.reports.iter().any(has_changed) {
            attempt.revisions.clear();
        }
        attempt.reports.retain(|(own, report)| *own == glyph || report.error.is_some());
        Ok(attempt)
    }

    /// Combines the rest of a glyph with those of these contours that are closed.
    pub fn attempt_to_combine(
        &mut self,
        glyph: usize,
        contours: &[usize],
        mut combine: Combine,
        options: &Options,
    ) -> Result<Attempt, Error> {
        let mut rest = self.revised.read(glyph)?;
        for master in &mut rest {
            let own = std::mem::take(&mut master.glyph.outline.contours).into_iter().enumerate();
            let (second, first): (Vec<_>, _) =
                own.partition(|(index, own)| contours.contains(index) && own.is_closed());
            let [first, second] = [first, second]
                .map(|some| Outline::new(some.into_iter().map(|(_, own)| own).collect()));
            master.glyph.outline = first;
            combine.operands.push(second);
        }
        if combine.operands.iter().all(|operand| operand.contours.is_empty()) {
            return Err(Error::new("an open contour has no ink to combine with"));
        }
        let parted = Change { masters: Some(rest.clone()), overlap_flag: None };
        let before = self.revised.shown.insert(glyph, parted);
        let attempt = self.attempt(glyph, 0, Action::Edit(combine.into()), options);
        self.revised.shown.remove(&glyph);
        self.revised.shown.extend(before.map(|before| (glyph, before)));

        let mut attempt = attempt?;
        let is_left_out = |note: &NoteReport| note.kind == Topic::Edit(NoteKind::LeftOut);
        let mut reports = attempt.reports.iter().map(|(_, report)| report);
        if reports.any(|own| own.error.is_some() || own.notes.iter().any(is_left_out)) {
            attempt.revisions.clear();
        } else if attempt.revisions.is_empty() {
            // The operand goes even if it leaves the rest as it is.
            return self.attempt_to_draw(glyph, rest);
        }
        Ok(attempt)
    }

    /// Gives all points of one master new places, contour by contour.
    pub fn attempt_to_move(
        &self,
        glyph: usize,
        master: usize,
        places: &[Point],
    ) -> Result<Attempt, Error> {
        let mut masters = self.revised.read(glyph)?;
        let contours =
            masters.get_mut(master).into_iter().flat_map(|own| &mut own.glyph.outline.contours);
        contours.flat_map(|own| &mut own.points).zip(places).for_each(|(point, at)| point.at = *at);
        self.attempt_to_draw(glyph, masters)
    }

    /// The glyphs to take back with this one: the composites whose other bases have no edit.
    pub fn reverted_with(&self, glyph: usize) -> Result<BTreeSet<usize>, Error> {
        let survey = self.surveyor.survey(false, &Monitor::default())?;
        let users = survey.all_users_of(glyph);
        let is_taken_back =
            |own: usize| own == glyph || (users.contains(&own) && self.composite(own).is_some());
        let follows = |user: &usize| {
            let mut parts = survey.bases_of(*user).into_iter().chain([*user]);
            parts.all(|own| is_taken_back(own) || self.revised.edited(own).is_none())
        };
        Ok(users.iter().copied().filter(follows).chain([glyph]).collect())
    }

    fn attempt_to_draw(&self, glyph: usize, mut masters: Vec<Master>) -> Result<Attempt, Error> {
        let mut report = GlyphReport::new(&self.revised.glyph_names()[glyph], &masters);
        if masters.iter().any(|own| own.glyph.hinted) {
            masters.iter_mut().for_each(|own| own.glyph.hinted = false);
            report.notes.push(NoteReport::new(Topic::HintsDropped, "its hints were dropped"));
        }
        report.distance = self.revised.stage(glyph, &masters)?;
        Ok(Attempt {
            revisions: self.revisions(),
            reports: vec![(glyph, report)],
            warnings: Vec::new(),
        })
    }

    /// The composites that must get an operation too. One with contours of its own is left, as
    /// those would change with it.
    fn followers(&self, glyph: usize, operation: &Operation) -> Result<Vec<usize>, Error> {
        // Emboldening knows which parts grow. The others take the whole glyph along, which suits an
        // accented letter when its letter changes, and not when its accent does.
        let needs_same_advance = match operation {
            Operation::Embolden(_) => false,
            Operation::Scale(_) | Operation::Slant(_) => true,
            _ => return Ok(Vec::new()),
        };
        let advance = self.revised.read(glyph)?.first().map(|own| own.glyph.advance);
        let follows = |user: &usize| {
            self.composite(*user)
                .is_some_and(|own| !needs_same_advance || Some(own.glyph.advance) == advance)
        };
        let users = self.surveyor.survey(false, &Monitor::default())?.all_users_of(glyph);
        Ok(users.into_iter().filter(follows).collect())
    }

    /// The default master of a glyph that has only components.
    fn composite(&self, glyph: usize) -> Option<Master> {
        let default = self.revised.read(glyph).ok()?.into_iter().next()?;
        default.glyph.outline.contours.is_empty().then_some(default)
    }

    fn run(
        &self,
        action: Action,
        options: &Options,
        surveyor: &Surveyor,
        chosen: &[bool],
        monitor: &Monitor,
    ) -> Result<Attempt, Error> {
        let (task, mut warnings) = (Task::new(action), Vec::new());
        let request = Request::new(&task, options)?;
        let font =
            family_run::run(&request, &self.revised, surveyor, chosen, monitor, &mut warnings);
        let revisions = self.revisions();
        let numbered = |own: GlyphReport| Some((self.revised.number(&own.name)?, own));
        Ok(Attempt {
            revisions,
            reports: font?.glyphs.into_iter().filter_map(numbered).collect(),
            warnings,
        })
    }

    fn revisions(&self) -> Vec<(usize, Revision)> {
        self.revised.take_staged().into_iter().map(|(glyph, own)| (glyph, own.into())).collect()
    }
}

/// Numbers an operation's points as in the first master.
fn renumber_points(operation: &mut Operation, masters: &[Master], master: usize) {
    // Asking for the points of an operation that works on all would leave it with none.
    let has_points = glyph::points_mut(&mut operation.clone()).is_some_and(|own| !own.is_empty());
    let Some((from, to)) = masters.get(master).zip(masters.first()) else { return };
    if has_points && from.glyph.interpolates_with(&to.glyph) {
        let [from, to] = [from, to].map(|own| &own.glyph.outline);
        let ids = glyph::points_mut(operation).into_iter().flatten();
        ids.filter(|id| from.point(**id).is_some())
            .for_each(|id| *id = points::renumbered(*id, from, to));
    }
}
