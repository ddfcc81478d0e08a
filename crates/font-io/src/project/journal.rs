//! The folder in which a font's new files wait while they replace the old ones.
//!
//! It lies inside a font that is a folder, and beside one that is a file. It holds:
//!
//! - `0`, `1`, …: each new file, until it is renamed over its target;
//! - `0.old`, `1.old`, …: the file that it replaced, by which the write can be undone;
//! - `plan`: the targets and their checksums, written once all new files are there;
//! - `lock`, held by the run that uses the journal.
//!
//! Version 0.1.0 kept neither the old files nor the checksums of the new ones.

use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::parallel;
use crate::files::{is_plain, read_file};
use crate::{Error, limits};

/// The folder's name. It is hidden, so that editors and compilers pass over it.
pub(super) const JOURNAL: &str = ".ufo-cli-journal";

#[derive(Default)]
pub(super) struct Plan {
    /// Tells this run's journals from those of others.
    pub run: String,
    /// All fonts of the run, relative to the folder that this one lies in.
    pub partners: Vec<PathBuf>,
    /// The checksum of each old file, and its path in the font.
    pub files: Vec<(u32, PathBuf)>,
    /// The checksum of each new file.
    pub new_checksums: Vec<u32>,
}

impl Plan {
    /// Records end with a zero byte, which no path holds.
    fn text(&self) -> String {
        let partners = self.partners.iter().map(|path| format!("partner {}\0", path.display()));
        let sums = self.new_checksums.iter().map(|sum| format!("new {sum}\0"));
        let files = self.files.iter().map(|(sum, path)| format!("{sum} {}\0", path.display()));
        [format!("run {}\0", self.run)]
            .into_iter()
            .chain(partners)
            .chain(sums)
            .chain(files)
            .collect()
    }

    fn parse(text: &str) -> Self {
        let mut plan = Self::default();
        for record in text.split('\0').filter_map(|record| record.split_once(' ')) {
            match record {
                ("run", run) => plan.run = run.into(),
                ("partner", path) => plan.partners.push(path.into()),
                ("new", checksum) => plan.new_checksums.push(checksum.parse().unwrap_or(0)),
                (checksum, path) => plan.files.push((checksum.parse().unwrap_or(0), path.into())),
            }
        }
        plan
    }
}

/// One file of a journal.
pub(super) struct Entry {
    /// The font's file.
    pub target: PathBuf,
    /// Where the new file waits.
    pub staged: PathBuf,
    /// Where the old file is kept.
    pub backup: PathBuf,
    pub old_checksum: u32,
    pub new_checksum: Option<u32>,
}

impl Entry {
    /// Puts the new file in place, unless another program has changed the old one.
    pub fn replace(&self) -> Result<(), Error> {
        let failed = |error| Error::io("replace", &self.target, &error);
        // A second name for the old file costs no space. Some file systems have none.
        fs::remove_file(&self.backup).ok();
        fs::hard_link(&self.target, &self.backup)
            .or_else(|_| fs::copy(&self.target, &self.backup).map(drop))
            .map_err(failed)?;
        let stamp = || fs::metadata(&self.backup).map(|old| (old.len(), old.modified().ok())).ok();
        let before = stamp();
        self.expect(Some(self.old_checksum))?;
        fs::rename(&self.staged, &self.target).map_err(failed)?;
        // What was written into the old file since that look shows under its second name.
        if stamp() != before && checksum(&self.backup) != Some(self.old_checksum) {
            fs::copy(&self.target, &self.staged).map_err(failed)?;
            fs::rename(&self.backup, &self.target).map_err(failed)?;
            return Err(changed(&self.target));
        }
        Ok(())
    }

    /// Puts the old file back, unless another program has changed the new one.
    pub fn restore(&self) -> Result<(), Error> {
        self.expect(self.new_checksum)?;
        fs::rename(&self.backup, &self.target).map_err(|e| Error::io("restore", &self.target, &e))
    }

    fn expect(&self, expected: Option<u32>) -> Result<(), Error> {
        if expected == Some(crc32fast::hash(&read_file(&self.target, limits::FONT_BYTES)?)) {
            return Ok(());
        }
        Err(changed(&self.target))
    }
}

/// The checksum of a file that can be read.
pub(super) fn checksum(file: &Path) -> Option<u32> {
    read_file(file, limits::FONT_BYTES).ok().map(|bytes| crc32fast::hash(&bytes))
}

pub(super) struct Journal {
    pub font: PathBuf,
    pub folder: PathBuf,
    pub plan: Plan,
    /// Held while the journal is in use, so that no other run takes it for an interrupted one.
    lock: Option<File>,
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

    pub fn create(font: &Path, plan: Plan) -> Result<Self, Error> {
        let folder = Self::folder_of(font);
        match fs::create_dir(&folder) {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => return Err(busy(font)),
            Err(error) => return Err(Error::io("write", font, &error)),
        }
        let lock = lock(font, &folder, true).inspect_err(|_| drop(fs::remove_dir(&folder)))?;
        Ok(Self { font: font.to_owned(), folder, plan, lock })
    }

    /// The journal that an interrupted run left in a font. Unless `to_write`, no file is touched.
    pub fn find(font: &Path, to_write: bool) -> Result<Option<Self>, Error> {
        let folder = Self::folder_of(font);
        let Ok(found) = folder.symlink_metadata() else { return Ok(None) };
        let is_file = |entry: fs::DirEntry| entry.file_type().is_ok_and(|kind| kind.is_file());
        if !found.is_dir() || !fs::read_dir(&folder).is_ok_and(|all| all.flatten().all(is_file)) {
            return Err(foreign(&folder));
        }
        let lock = lock(font, &folder, to_write)?;
        let file = folder.join("plan");
        let text = if file.exists() { read_file(&file, limits::TEXT_BYTES)? } else { Vec::new() };
        let plan = Plan::parse(&String::from_utf8_lossy(&text));
        // A journal comes with its font, so it is trusted no more than the font is.
        if !plan.files.iter().all(|(_, path)| is_plain(path)) {
            return Err(foreign(&folder));
        }
        Ok(Some(Self { font: font.to_owned(), folder, plan, lock }))
    }

    pub fn write_plan(&self) -> Result<(), Error> {
        let written = fs::write(self.folder.join("plan"), self.plan.text());
        written.map_err(|error| Error::io("write", &self.font, &error))
    }

    pub fn entries(&self) -> Vec<Entry> {
        let entry = |(index, (checksum, path)): (usize, &(u32, PathBuf))| Entry {
            target: self.font.iter().chain(path).collect(),
            staged: self.folder.join(index.to_string()),
            backup: self.folder.join(format!("{index}.old")),
            old_checksum: *checksum,
            new_checksum: self.plan.new_checksums.get(index).copied(),
        };
        self.plan.files.iter().enumerate().map(entry).collect()
    }

    /// What cannot be removed does no harm, and the next run tries again.
    pub fn remove(self) {
        // The plan goes first, since it takes a new file that is gone for one that is in place.
        match fs::remove_file(self.folder.join("plan")) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return,
            _ => {}
        }
        let entries = self.entries();
        let remove = |entry: &Entry| {
            fs::remove_file(&entry.backup).ok();
            Ok(())
        };
        parallel::try_each(entries.len(), |index| remove(&entries[index])).ok();
        drop(self.lock);
        fs::remove_dir_all(self.folder).ok();
    }
}

fn lock(font: &Path, folder: &Path, to_write: bool) -> Result<Option<File>, Error> {
    let path = folder.join("lock");
    let file = match to_write {
        true => Some(File::create(path).map_err(|error| Error::io("write", font, &error))?),
        false => File::open(path).ok(),
    };
    let attempt = |file: &File| if to_write { file.try_lock() } else { file.try_lock_shared() };
    // A file system that has no locks must still be usable.
    match file.as_ref().map(attempt) {
        Some(Err(TryLockError::WouldBlock)) => Err(busy(font)),
        _ => Ok(file),
    }
}

fn changed(file: &Path) -> Error {
    Error::new("another program changed it during this run").in_file(file)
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

    #[test]
    fn a_journal_cannot_reach_outside_its_font() {
        let folder = tempfile::tempdir().unwrap();
        let plan = Plan { files: vec![(0, "../B.ufoz".into())], ..Plan::default() };
        Journal::create(folder.path(), plan).unwrap().write_plan().unwrap();
        let refusal = foreign(&folder.path().join(JOURNAL));
        assert_eq!(Journal::find(folder.path(), true).err(), Some(refusal));
    }

    #[test]
    fn the_journal_of_a_live_run_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let _live = Journal::create(folder.path(), Plan::default()).unwrap();
        for to_write in [false, true] {
            assert_eq!(Journal::find(folder.path(), to_write).err(), Some(busy(folder.path())));
        }
    }
}
