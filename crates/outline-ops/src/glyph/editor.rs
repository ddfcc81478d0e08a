//! The way of one glyph through an operation: group, decompose, run, follow, report.

use std::borrow::Cow;

use super::added_masters::{self, ADDING, Adding};
use super::components::exported_outline;
use super::context::{Context, Decompose, Options};
use super::decompose::decompose;
use super::draft::{Draft, change};
use super::effect::{
    Effect, for_members, include_former_components, numbers_points, removes_overlaps,
};
use super::error::Error;
use super::font::Font;
use super::groups::Grouping;
use super::model::{Master, default_master};
use super::report::{Edit, Note, Reason, Report};
use super::{check, directions, exported, faults, repair, transform, unreached, weight};
use crate::{Check, Kind, NoteKind, Operation, Settings};

/// Fills in an operation for masters that are edited together, or declines to edit them.
type Complete<'a> = &'a dyn Fn(&[Master]) -> Option<Operation>;

/// Edits and checks the glyphs of one font.
#[derive(Clone, Copy)]
pub struct Editor<'a> {
    font: &'a dyn Font,
    options: Options,
    settings: &'a Settings,
    adding: Option<Adding>,
}

impl<'a> Editor<'a> {
    /// An editor for the glyphs of this font.
    pub fn new(font: &'a dyn Font, options: Options, settings: &'a Settings) -> Self {
        Self { font, options, settings, adding: None }
    }

    /// The same editor, but removing overlaps gives a glyph the [masters](Edit::added) that it needs
    /// to lose all of them, in the whole design space and within the drift.
    #[must_use]
    pub fn adding_masters(self) -> Self {
        Self { adding: Some(ADDING), ..self }
    }

    /// Runs an operation on the masters of a glyph. It changes no input.
    ///
    /// Masters that are compatible stay so. An option with a value for each master has one for
    /// each of these, even for those in which the glyph is empty.
    ///
    /// # Errors
    /// Those of the operation, and components that are needed and cannot be resolved.
    pub fn edit(&self, masters: &[Master], operation: &Operation) -> Result<Edit, Error> {
        self.run(masters, operation, None)
    }

    /// Like [`edit`](Self::edit), for an operation that numbers points which the caller has yet to
    /// find. `complete` sees each set of masters that are edited together, as they are once
    /// decomposed, and returns the operation for them or none.
    ///
    /// # Errors
    /// As for [`edit`](Self::edit).
    pub fn edit_with(
        &self,
        masters: &[Master],
        operation: &Operation,
        complete: impl Fn(&[Master]) -> Option<Operation>,
    ) -> Result<Edit, Error> {
        self.run(masters, operation, Some(&complete))
    }

    /// Lists the faults of a glyph with its components, less those that cleaning must leave.
    ///
    /// # Errors
    /// Those of [`check`](crate::check()), and components that are needed and cannot be resolved.
    pub fn check(&self, masters: &[Master], options: &Check) -> Result<Report, Error> {
        check::check(&self.context(masters, false)?, masters, options)
    }

    /// Whether a glyph's own contours overlap, or its parts overlap each other, in a master or
    /// between the masters. Overlaps within a base glyph do not count.
    ///
    /// # Errors
    /// Those of [`overlaps`](crate::overlaps()), and of components that cannot be resolved.
    pub fn overlaps(&self, masters: &[Master]) -> Result<bool, Error> {
        let context = self.context(masters, false)?;
        for group in &Grouping::new(&context, masters).groups {
            let mut draft = Draft::new(masters, group);
            for master in &mut draft.masters {
                // An open corner is no overlap once it is compiled.
                if let Ok(exported) = exported_outline(&master.glyph) {
                    master.glyph.outline = exported;
                }
            }
            if !draft.parts().all(|(own, _)| own.interpolates_with(&draft.masters[0].glyph))
                || added_masters::overlaps(&context, &mut draft)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn run(
        &self,
        masters: &[Master],
        operation: &Operation,
        complete: Option<Complete>,
    ) -> Result<Edit, Error> {
        let context = self.context(masters, removes_overlaps(operation))?;
        if let Operation::MakeCompatible(options) = operation {
            return repair::make_compatible(&context, masters, options);
        }
        let Grouping { groups, mut absent, mismatch } = Grouping::new(&context, masters);
        let mut edit = Edit { changes: vec![None; masters.len()], ..Edit::default() };
        if let Some(mismatch) = mismatch.as_ref().filter(|_| numbers_points(operation)) {
            let note =
                Note::mismatch(self.font, masters, mismatch.clone(), ", so the edit was left out");
            edit.report.note(Note { kind: NoteKind::LeftOut, ..note });
            return Ok(edit);
        }
        for group in &groups {
            let before: Vec<&Master> = group.members.iter().map(|&index| &masters[index]).collect();
            let operation = for_members(operation, &group.members, masters.len())?;
            let fresh = || Draft::new(masters, group);
            // A new master would lie between those of the other groups too.
            let adding = self.adding.filter(|_| group.members.len() == masters.len());
            let run = |draft: &mut Draft| {
                edit_group(&context, draft, &operation, complete, adding)?;
                if self.options.decompose.is_none() && is_decomposed_in_vain(draft, &operation)? {
                    let notes = draft.restart(masters).notes;
                    let context = Context { decompose: Decompose::Never, ..context };
                    edit_group(&context, draft, &operation, complete, None)?;
                    draft.report.notes = notes;
                }
                Ok(())
            };
            let edited = exported::edit(&context, &before, &operation, fresh, run);
            match edited.map_err(|error| error.in_group(&group.members, masters.len()))? {
                Ok(draft) => draft.finish(masters, &mut edit),
                Err(note) => {
                    edit.report.note(*note);
                    absent.clear();
                }
            }
        }
        for index in absent {
            let (before, drawn) = (&masters[index].glyph, default_master(masters));
            let after = match &*for_members(operation, &[index], masters.len())? {
                Operation::Embolden(options) => {
                    weight::widened_absent(&context, before, drawn, options)
                }
                Operation::Scale(options) => {
                    transform::scaled_absent(&context, before, drawn, options)
                }
                _ => continue,
            };
            edit.changes[index] = change(before, after, None);
        }
        if let Some(mismatch) = mismatch {
            edit.report.note(Note::mismatch(
                self.font,
                masters,
                mismatch,
                ", so they were not edited together",
            ));
        }
        Ok(edit)
    }

    fn context(&self, masters: &[Master], removes_overlaps: bool) -> Result<Context<'a>, Error> {
        let is_located = |master: &Master| {
            master.location.len() == masters[0].location.len()
                && master.location.iter().all(|x| x.is_finite())
        };
        if !masters.iter().all(is_located) {
            let cause = "must hold one finite number for each master and axis";
            return Err(crate::Error::option("locations", cause).into());
        }
        let by_default = match removes_overlaps && self.font.info().is_binary {
            true => Decompose::Overlapping,
            false => Decompose::Never,
        };
        Ok(Context {
            font: self.font,
            settings: self.settings,
            decompose: self.options.decompose.unwrap_or(by_default),
            independent: self.options.independent,
            verifies_components: self.options.verify_components,
        })
    }
}

fn edit_group(
    context: &Context,
    draft: &mut Draft,
    operation: &Operation,
    complete: Option<Complete>,
    adding: Option<Adding>,
) -> Result<(), Error> {
    if context.verifies_components
        || context.decompose != Decompose::Never
        || Effect::of(operation) != Effect::Redraws
    {
        draft.place_components(context)?;
    }
    if let Operation::Clean(options) = operation {
        let is_asked_for = |kind| options.also.contains(&kind) && !options.skip.contains(&kind);
        if is_asked_for(Kind::DuplicateComponent) {
            faults::remove_duplicates(draft);
        }
        if !options.also.is_empty() {
            draft.read_heights(context);
        }
    }
    decompose(context, draft, Some(operation))?;
    if let Some(adding) = adding
        && (context.decompose, Effect::of(operation)) == (Decompose::Overlapping, Effect::Merges)
        && !draft.components[0].is_empty()
        && (adding.parts_meet)(context, draft)?
    {
        decompose(&Context { decompose: Decompose::Always, ..*context }, draft, None)?;
    }
    let mut operation = match complete.map(|complete| complete(&draft.masters)) {
        Some(Some(completed)) => Cow::Owned(completed),
        Some(None) => return Ok(()),
        None => Cow::Borrowed(operation),
    };
    if draft.is_decomposed
        && let Operation::Clean(options) = operation.to_mut()
    {
        include_former_components(true, &mut options.only, &options.skip);
    }
    let is_done = adding.map_or(Ok(false), |adding| (adding.run)(context, draft, &operation))?;
    match &*operation {
        _ if is_done => {}
        Operation::Clean(options) => directions::clean(context, draft, options.clone())?,
        Operation::Embolden(options) => weight::embolden(context, draft, options)?,
        Operation::Scale(options) => transform::scale(context, draft, options)?,
        Operation::Slant(options) => transform::slant(context, draft, options)?,
        Operation::Redraw(options) if options.italic_angle.is_none() => {
            let mut options = options.clone();
            options.italic_angle = shared_italic_angle(context, &draft.masters);
            draft.attempt(&options.into(), context.settings).map(|edit| draft.accept(edit))?;
        }
        other => draft.attempt(other, context.settings).map(|edit| draft.accept(edit))?,
    }
    if draft.is_decomposed && context.settings.truetype && removes_overlaps(&operation) {
        directions::make_clockwise(context, draft)?;
    }
    if !draft.masters[0].glyph.components.is_empty() {
        draft.report.notes.retain(|note| note.kind != NoteKind::Empty);
    }
    unreached::report(context, draft, &operation);
    Ok(())
}

/// Whether a glyph lost its components and still overlaps. A binary would only have grown.
fn is_decomposed_in_vain(draft: &Draft, operation: &Operation) -> Result<bool, Error> {
    let is_left_out = draft.report.notes.iter().any(|note| note.kind == NoteKind::LeftOut);
    if draft.is_decomposed && is_left_out && Effect::of(operation) == Effect::Merges {
        if draft.report.notes.iter().any(|note| note.reason == Some(Reason::TooManyMasters)) {
            return Ok(true);
        }
        for (glyph, _) in draft.parts() {
            if crate::overlaps(&glyph.outline)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The italic angle of these masters. Along a slant axis they share none.
fn shared_italic_angle(context: &Context, masters: &[Master]) -> Option<f64> {
    let mut angles = masters.iter().map(|master| context.font.heights(master).italic_angle);
    let first = angles.next()?;
    first.filter(|_| angles.all(|angle| angle == first))
}
