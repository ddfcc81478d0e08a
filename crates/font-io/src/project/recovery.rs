//! Ending a write that stopped halfway, without changing a file that the user has touched since.
//!
//! Every file of the write is compared with its old and its new checksum. The write is undone, so
//! that running the command again has the effect of one run. It is completed instead if the user
//! has gone on working on one of the new files, or if its journal kept no old ones. Where neither
//! gives masters that agree, nothing is changed.

use std::fs;
use std::path::{Path, PathBuf};

use super::journal::{Entry, Journal, checksum};
use crate::Error;

/// What became of one file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// It is the old file, and the new one waits.
    Waiting,
    /// It is the new file.
    Replaced,
    /// It was replaced, and is the old file again.
    Reverted,
    /// It was not replaced, and the user has changed it.
    SavedOverOld,
    /// It was replaced, and the user has changed it.
    SavedOverNew,
}

/// What ends the write.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Remedy {
    /// Every file was replaced, so only the journals must go.
    AcceptNew,
    /// No file of the write is in the fonts, so only the journals must go.
    AcceptOld,
    Undo,
    Complete,
    /// The user must decide.
    Ask,
}

/// The journals of one write, and what became of their files.
pub(super) struct Interrupted {
    journals: Vec<Journal>,
    files: Vec<(State, Entry)>,
}

impl Interrupted {
    /// The write that was interrupted in this font, with its journals in all fonts.
    pub fn find(font: &Path, to_write: bool) -> Result<Option<Self>, Error> {
        let Some(own) = Journal::find(font, to_write)? else { return Ok(None) };
        let folder = font.parent().unwrap_or(font);
        let partners =
            own.plan.partners.iter().filter_map(|p| fs::canonicalize(folder.join(p)).ok());
        let mut journals = Vec::new();
        for partner in partners.filter(|partner| partner != font) {
            let found = Journal::find(&partner, to_write)?;
            journals.extend(found.filter(|other| other.plan.run == own.plan.run));
        }
        journals.insert(0, own);
        Ok(Some(Self::of(journals)))
    }

    pub fn of(journals: Vec<Journal>) -> Self {
        let entries = journals.iter().flat_map(Journal::entries);
        let files = entries.map(|entry| (state(&entry), entry)).collect();
        Self { journals, files }
    }

    pub fn fonts(&self) -> impl Iterator<Item = &PathBuf> {
        self.journals.iter().map(|journal| &journal.font)
    }

    /// Whether the fonts hold, or may hold, both old and new files.
    pub fn is_mixed(&self) -> bool {
        !matches!(self.remedy(), Remedy::AcceptNew | Remedy::AcceptOld)
    }

    /// What there is to find, and how to recover.
    pub fn describe(&self) -> Error {
        let (new, all) = (self.with(State::Replaced).count(), self.files.len());
        let partly = format!("with {new} of its {all} files replaced, so masters may not agree");
        let (found, effect) = match self.remedy() {
            Remedy::AcceptNew | Remedy::AcceptOld => {
                ("but only its journal is left to remove".into(), "removes it")
            }
            Remedy::Undo => (partly, "undoes the write"),
            Remedy::Complete => (partly, "completes the write"),
            Remedy::Ask => return self.conflict(),
        };
        Error::new(format!("a write to it was interrupted, {found}"))
            .in_file(&self.journals[0].font)
            .advise(format!("ufo-cli recover {effect}, as does the next run with `in_place`"))
    }

    /// Undoes or completes the write, removes its journals, and says which it did.
    pub fn recover(self) -> Result<String, Error> {
        let outcome = match self.remedy() {
            Remedy::AcceptNew => "had ended; its journal was removed",
            Remedy::AcceptOld => "was undone",
            Remedy::Undo => {
                self.with(State::Replaced).try_for_each(Entry::restore).map(|()| "was undone")?
            }
            Remedy::Complete => {
                self.with(State::Waiting).try_for_each(Entry::replace).map(|()| "was completed")?
            }
            Remedy::Ask => return Err(self.conflict()),
        };
        let mut note =
            format!("an interrupted write to {} {outcome}", self.journals[0].font.display());
        if let Some(saved) =
            self.with(State::SavedOverNew).chain(self.with(State::SavedOverOld)).next()
        {
            note += &format!("; what was saved since stays, as in {}", saved.target.display());
        }
        self.journals.into_iter().for_each(Journal::remove);
        Ok(note)
    }

    fn with(&self, wanted: State) -> impl Iterator<Item = &Entry> {
        self.files.iter().filter(move |(state, _)| *state == wanted).map(|(_, entry)| entry)
    }

    fn remedy(&self) -> Remedy {
        let has = |state| self.with(state).next().is_some();
        let needs_old = has(State::Reverted) || has(State::SavedOverOld);
        let needs_new = has(State::SavedOverNew);
        let can_undo = || {
            let is_kept = |entry: &Entry| checksum(&entry.backup) == Some(entry.old_checksum);
            self.with(State::Replaced).all(|entry| entry.new_checksum.is_some() && is_kept(entry))
        };
        let can_complete = || {
            let is_whole =
                |e: &Entry| e.new_checksum.is_none() || checksum(&e.staged) == e.new_checksum;
            self.with(State::Waiting).all(is_whole)
        };
        if !has(State::Waiting) && !has(State::SavedOverOld) {
            Remedy::AcceptNew
        } else if !has(State::Replaced) {
            // What was saved over the only new files may have been reverted first, or not.
            if needs_new && !needs_old { Remedy::Ask } else { Remedy::AcceptOld }
        } else if !needs_new && can_undo() {
            Remedy::Undo
        } else if !needs_old && can_complete() {
            Remedy::Complete
        } else {
            Remedy::Ask
        }
    }

    fn conflict(&self) -> Error {
        let states = [State::SavedOverNew, State::SavedOverOld, State::Reverted];
        let error = match states.into_iter().find_map(|state| self.with(state).next()) {
            Some(entry) => Error::new(
                "it changed after a write to it was interrupted, so masters may not agree",
            )
            .in_file(&entry.target),
            None => Error::new("a write to it was interrupted, and its journal is damaged")
                .in_file(&self.journals[0].font),
        };
        let folders: Vec<_> =
            self.journals.iter().map(|j| j.folder.display().to_string()).collect();
        error.advise(format!(
            "restore the fonts from version control, or keep the files as they are by removing {}",
            folders.join(" and ")
        ))
    }
}

fn state(entry: &Entry) -> State {
    // A link may lead out of the font, and is never written through.
    let is_direct = fs::canonicalize(&entry.target).is_ok_and(|real| real == entry.target);
    let found = is_direct.then(|| checksum(&entry.target)).flatten();
    match (entry.staged.exists(), found == Some(entry.old_checksum)) {
        (true, true) => State::Waiting,
        (true, false) => State::SavedOverOld,
        (false, true) => State::Reverted,
        (false, false) if found.is_some() && found == entry.new_checksum.or(found) => {
            State::Replaced
        }
        (false, false) => State::SavedOverNew,
    }
}
