//! Replacing files in several fonts as one step, which the next run completes or undoes if this
//! one is killed.
//!
//! Each font gets a journal folder, inside a UFO or beside a single file:
//!
//! 1. The new files go into it as `0`, `1`, …, and then a `plan`. A full disk stops the run here,
//!    with no font touched.
//! 2. Every journal gets an empty file `commit`. The first of them decides.
//! 3. The new files are renamed over the old ones.
//! 4. The journals are removed.
//!
//! A journal that a run finds is carried on from step 2 if it or one of its partners has `commit`,
//! and removed otherwise.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::parallel;
use super::paths::relative;
use crate::files::{is_plain, read_file};
use crate::{Error, limits};

const JOURNAL: &str = ".ufo-cli-journal";

/// The new bytes of a file.
pub(super) struct Change<'a> {
    pub target: PathBuf,
    /// The checksum of what the file must still hold.
    pub checksum: u32,
    pub bytes: &'a [u8],
}

/// Applies the changes to each font, given by its real path.
pub(super) fn replace(fonts: &[(&Path, Vec<Change>)]) -> Result<(), Error> {
    let run = format!("{}-{:?}", std::process::id(), std::time::UNIX_EPOCH.elapsed().ok());
    let mut journals = Vec::new();
    let prepared = fonts.iter().try_for_each(|(font, changes)| {
        let partners =
            fonts.iter().map(|(other, _)| relative(font.parent().unwrap_or(font), other));
        let files = changes.iter().map(|change| (change.checksum, relative(font, &change.target)));
        let plan = Plan { run: run.clone(), partners: partners.collect(), files: files.collect() };
        journals.push(Journal::create(font, plan)?);
        journals.last().map_or(Ok(()), |journal| journal.prepare(changes))
    });
    if let Err(error) = prepared.and_then(|()| journals.first().map_or(Ok(()), Journal::commit)) {
        journals.into_iter().for_each(Journal::remove);
        return Err(error);
    }
    complete(journals)
}

/// Completes or undoes an interrupted write to this font, and says which.
pub(super) fn recover(font: &Path) -> Result<Option<String>, Error> {
    let Some(first) = Journal::find(font)? else { return Ok(None) };
    let mut journals = Vec::new();
    for partner in &first.plan.partners {
        let partner = fs::canonicalize(font.parent().unwrap_or(font).join(partner));
        if let Some(partner) = partner.ok().filter(|partner| partner != font) {
            journals
                .extend(Journal::find(&partner)?.filter(|other| other.plan.run == first.plan.run));
        }
    }
    journals.push(first);
    let outcome = if journals.iter().any(|journal| journal.folder.join("commit").exists()) {
        journals.iter().try_for_each(Journal::check_pending)?;
        complete(journals)?;
        "completed"
    } else {
        journals.into_iter().for_each(Journal::remove);
        "undone"
    };
    Ok(Some(format!("an interrupted write to {} was {outcome}", font.display())))
}

fn complete(journals: Vec<Journal>) -> Result<(), Error> {
    let done = journals.iter().try_for_each(Journal::commit);
    let done = done.and_then(|()| journals.iter().try_for_each(Journal::rename_files));
    done.map_err(|error| error.advise("once that is mended, the next run completes the write"))?;
    journals.into_iter().for_each(Journal::remove);
    Ok(())
}

#[derive(Default)]
struct Plan {
    /// Tells this run's journals from those of others.
    run: String,
    /// All fonts of the run, relative to the folder that this one lies in.
    partners: Vec<PathBuf>,
    /// The checksum of each old file, and its path in the font.
    files: Vec<(u32, PathBuf)>,
}

impl Plan {
    /// Records end with a zero byte, which no path holds.
    fn text(&self) -> String {
        let partners = self.partners.iter().map(|path| format!("partner {}\0", path.display()));
        let files = self.files.iter().map(|(sum, path)| format!("{sum} {}\0", path.display()));
        [format!("run {}\0", self.run)].into_iter().chain(partners).chain(files).collect()
    }

    fn parse(text: &str) -> Self {
        let mut plan = Self::default();
        for record in text.split('\0').filter_map(|record| record.split_once(' ')) {
            match record {
                ("run", run) => plan.run = run.into(),
                ("partner", path) => plan.partners.push(path.into()),
                (checksum, path) => plan.files.push((checksum.parse().unwrap_or(0), path.into())),
            }
        }
        plan
    }
}

struct Journal {
    font: PathBuf,
    folder: PathBuf,
    plan: Plan,
    /// Held while the journal is in use, so that no other run takes it for an interrupted one.
    _lock: File,
}

impl Journal {
    fn folder_of(font: &Path) -> PathBuf {
        if font.is_dir() {
            return font.join(JOURNAL);
        }
        let mut name = OsString::from(".");
        name.extend([font.file_name().unwrap_or_default(), JOURNAL.as_ref()]);
        font.with_file_name(name)
    }

    fn create(font: &Path, plan: Plan) -> Result<Self, Error> {
        let folder = Self::folder_of(font);
        match fs::create_dir(&folder) {
            Ok(()) => {
                Self::lock(font, folder.clone(), plan).inspect_err(|_| drop(fs::remove_dir(folder)))
            }
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Err(busy(font)),
            Err(error) => Err(Error::io("write", font, &error)),
        }
    }

    fn find(font: &Path) -> Result<Option<Self>, Error> {
        let folder = Self::folder_of(font);
        let Ok(found) = folder.symlink_metadata() else { return Ok(None) };
        let is_file = |entry: fs::DirEntry| entry.file_type().is_ok_and(|kind| kind.is_file());
        if !found.is_dir() || !fs::read_dir(&folder).is_ok_and(|all| all.flatten().all(is_file)) {
            return Err(foreign(&folder));
        }
        let mut journal = Self::lock(font, folder, Plan::default())?;
        let text = read_file(&journal.folder.join("plan"), limits::TEXT_BYTES).unwrap_or_default();
        journal.plan = Plan::parse(&String::from_utf8_lossy(&text));
        Ok(Some(journal))
    }

    fn lock(font: &Path, folder: PathBuf, plan: Plan) -> Result<Self, Error> {
        let lock = File::create(folder.join("lock")).map_err(|e| Error::io("write", font, &e))?;
        // A file system that has no locks must still be usable.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(busy(font));
        }
        Ok(Self { font: font.to_owned(), folder, plan, _lock: lock })
    }

    fn prepare(&self, changes: &[Change]) -> Result<(), Error> {
        parallel::try_each(changes.len(), |index| {
            let Change { target, checksum, bytes } = &changes[index];
            if !holds(target, *checksum)? {
                let error = Error::new("another program changed it during this run");
                return Err(error.in_file(target).advise("nothing was written, so run again"));
            }
            let write = || {
                let mut file = File::create_new(self.folder.join(index.to_string()))?;
                file.write_all(bytes)?;
                file.set_permissions(fs::metadata(target)?.permissions())
            };
            write().map_err(|error| Error::io("write", target, &error))
        })?;
        // A folder that cannot be written must show now, not halfway through the renaming.
        let folders: BTreeSet<_> =
            changes.iter().filter_map(|change| change.target.parent()).collect();
        for folder in folders {
            tempfile::tempfile_in(folder).map_err(|error| Error::io("write to", folder, &error))?;
        }
        let written = fs::write(self.folder.join("plan"), self.plan.text());
        written.map_err(|error| Error::io("write", &self.font, &error))
    }

    fn commit(&self) -> Result<(), Error> {
        fs::write(self.folder.join("commit"), "").map_err(|e| Error::io("write", &self.font, &e))
    }

    /// Each new file, the file that it replaces, and that file's checksum.
    fn files(&self) -> impl Iterator<Item = (PathBuf, PathBuf, u32)> {
        self.plan.files.iter().enumerate().map(|(index, (checksum, path))| {
            let target = self.font.iter().chain(path).collect();
            (self.folder.join(index.to_string()), target, *checksum)
        })
    }

    /// A journal comes with its font, so it is trusted no more than the font is.
    fn check_pending(&self) -> Result<(), Error> {
        if !self.plan.files.iter().all(|(_, path)| is_plain(path)) {
            return Err(foreign(&self.folder));
        }
        for (_, target, checksum) in self.files().filter(|(new, ..)| new.exists()) {
            if !fs::canonicalize(&target).is_ok_and(|real| real == target)
                || !holds(&target, checksum)?
            {
                let error = Error::new("it changed after a write to it was interrupted");
                let folder = self.folder.display();
                let advice =
                    format!("undo that change, or remove {folder} to keep the files as they are");
                return Err(error.in_file(&target).advise(advice));
            }
        }
        Ok(())
    }

    fn rename_files(&self) -> Result<(), Error> {
        let files: Vec<_> = self.files().collect();
        parallel::try_each(files.len(), |index| {
            let (new, target, _) = &files[index];
            match fs::rename(new, target) {
                Err(error) if new.exists() => Err(Error::io("replace", target, &error)),
                _ => Ok(()),
            }
        })
    }

    /// What cannot be removed does no harm, and the next run tries again.
    fn remove(self) {
        let Self { folder, _lock: lock, .. } = self;
        fs::remove_file(folder.join("plan")).ok();
        drop(lock);
        fs::remove_dir_all(folder).ok();
    }
}

fn holds(file: &Path, checksum: u32) -> Result<bool, Error> {
    Ok(crc32fast::hash(&read_file(file, limits::FONT_BYTES)?) == checksum)
}

fn busy(font: &Path) -> Error {
    Error::new("another run is writing to it").in_file(font).advise("wait for that run to end")
}

fn foreign(folder: &Path) -> Error {
    Error::new("it is not a journal that ufo-cli wrote").in_file(folder).advise("remove it")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A folder and a single file, each holding "old", in a run that was killed after `steps`.
    fn killed_after(steps: usize) -> (tempfile::TempDir, [PathBuf; 2], [PathBuf; 2]) {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path().canonicalize().unwrap();
        let fonts = [root.join("A.ufo"), root.join("B.ufoz")];
        let targets = [fonts[0].join("a.glif"), fonts[1].clone()];
        fs::create_dir(&fonts[0]).unwrap();
        targets.iter().for_each(|target| fs::write(target, "old").unwrap());

        let checksum = crc32fast::hash(b"old");
        let journals = [0, 1].map(|index| {
            let partners = vec!["A.ufo".into(), "B.ufoz".into()];
            let files = vec![(checksum, relative(&fonts[index], &targets[index]))];
            Journal::create(&fonts[index], Plan { run: "1".into(), partners, files }).unwrap()
        });
        for step in 0..steps {
            let (journal, target) = (&journals[step % 2], targets[step % 2].clone());
            match step / 2 {
                0 => journal.prepare(&[Change { target, checksum, bytes: b"new" }]),
                1 => journal.commit(),
                _ => journal.rename_files(),
            }
            .unwrap();
        }
        (folder, fonts, targets)
    }

    #[test]
    fn after_a_kill_at_any_step_either_font_leads_to_all_old_or_all_new() {
        for (steps, opened) in (0..=6).flat_map(|steps| [(steps, 0), (steps, 1)]) {
            let (_folder, fonts, targets) = killed_after(steps);
            let note = recover(&fonts[opened]).unwrap().unwrap();
            let (text, word) = if steps > 2 { ("new", "completed") } else { ("old", "undone") };
            assert!(note.ends_with(word), "{steps} steps: {note}");
            for target in &targets {
                assert_eq!(fs::read_to_string(target).unwrap(), text, "{steps} steps");
            }
            recover(&fonts[1 - opened]).unwrap();
            assert!(fonts.iter().all(|font| !Journal::folder_of(font).exists()));
        }
    }

    #[test]
    fn an_edit_made_after_the_kill_is_not_overwritten() {
        let (_folder, fonts, targets) = killed_after(4);
        fs::write(&targets[1], "by hand").unwrap();
        assert_eq!(recover(&fonts[0]).unwrap_err().path.as_ref(), Some(&targets[1]));
        assert_eq!(targets.map(|target| fs::read_to_string(target).unwrap()), ["old", "by hand"]);
    }

    #[test]
    fn a_journal_cannot_reach_outside_its_font() {
        let (_folder, fonts, targets) = killed_after(4);
        let plan = format!("{} ../B.ufoz\0", crc32fast::hash(b"old"));
        fs::write(fonts[0].join(JOURNAL).join("plan"), plan).unwrap();
        assert!(recover(&fonts[0]).is_err());
        assert_eq!(fs::read_to_string(&targets[1]).unwrap(), "old");
    }

    #[test]
    fn the_journal_of_a_live_run_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let _live = Journal::create(folder.path(), Plan::default()).unwrap();
        assert_eq!(recover(folder.path()), Err(busy(folder.path())));
    }
}
