//! Replacing files in several fonts as one step.
//!
//! 1. The new files of every font go into its [journal](super::journal). A full disk or a read-only
//!    file stops the run here, with no font touched.
//! 2. Each is renamed over its target, after a last look at that. If one cannot be, the others are
//!    put back.
//! 3. The journals are removed.
//!
//! A run that is killed leaves the journals for [recovery](super::recovery).

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::journal::{Entry, Journal, Plan};
use super::parallel;
use super::paths::relative;
use super::recovery::Interrupted;
use super::whole_file::{inherit_access, writable};
use crate::Error;

/// The new bytes of a file.
pub(super) struct Change<'a> {
    pub target: PathBuf,
    /// The checksum of what the file must still hold.
    pub checksum: u32,
    pub bytes: &'a [u8],
}

/// Applies the changes to each font, given by its real path. Returns warnings.
pub(super) fn replace(fonts: &[(&Path, Vec<Change>)]) -> Result<Vec<String>, Error> {
    let run = format!("{}-{:?}", std::process::id(), std::time::UNIX_EPOCH.elapsed().ok());
    let (mut journals, mut warnings) = (Vec::new(), Vec::new());
    let prepared = fonts.iter().try_for_each(|(font, changes)| {
        let folder = font.parent().unwrap_or(font);
        let plan = Plan {
            run: run.clone(),
            partners: fonts.iter().map(|(other, _)| relative(folder, other)).collect(),
            files: changes.iter().map(|c| (c.checksum, relative(font, &c.target))).collect(),
            new_checksums: changes.iter().map(|change| crc32fast::hash(change.bytes)).collect(),
        };
        journals.push(Journal::create(font, plan)?);
        warnings.extend(prepare(&journals[journals.len() - 1], changes)?);
        Ok(())
    });
    if let Err(error) = prepared {
        journals.into_iter().for_each(Journal::remove);
        return Err(error);
    }

    let entries: Vec<Entry> = journals.iter().flat_map(Journal::entries).collect();
    if let Err(error) = parallel::try_each(entries.len(), |index| entries[index].replace()) {
        return Err(match Interrupted::of(journals).recover() {
            Ok(_) => error.advise("nothing was written, so run again"),
            Err(_) => error.advise("some files were replaced, so run ufo-cli recover"),
        });
    }
    journals.into_iter().for_each(Journal::remove);
    Ok(warnings)
}

/// Fills a journal. Returns a warning if files will get another owner.
fn prepare(journal: &Journal, changes: &[Change]) -> Result<Option<String>, Error> {
    let (entries, disowned) = (journal.entries(), OnceLock::new());
    parallel::try_each(changes.len(), |index| {
        let Entry { target, staged, .. } = &entries[index];
        let old = writable(target)?;
        let write = || -> io::Result<bool> {
            let mut file = File::create_new(staged)?;
            file.write_all(changes[index].bytes)?;
            inherit_access(&file, &old)
        };
        if !write().map_err(|error| Error::io("write", target, &error))? {
            disowned.set(()).ok();
        }
        Ok(())
    })?;
    // A folder that cannot be written must show now, not halfway through the renaming.
    let folders: BTreeSet<_> = changes.iter().filter_map(|change| change.target.parent()).collect();
    for folder in folders {
        tempfile::tempfile_in(folder).map_err(|error| Error::io("write to", folder, &error))?;
    }
    journal.write_plan()?;
    let font = journal.font.display();
    Ok(disowned
        .get()
        .map(|()| format!("{font}: the system would not let its new files keep their owner")))
}
