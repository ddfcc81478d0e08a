//! Where fonts are read from: the disk, or files that are held in memory.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use crate::Error;
use crate::files::{Files, read_file, real_path, tidy, within};

#[derive(Clone, Default)]
pub(crate) enum Volume {
    #[default]
    Disk,
    /// The paths are relative, and there are no links.
    Memory(Arc<Files>),
}

impl Volume {
    pub fn is_disk(&self) -> bool {
        matches!(self, Self::Disk)
    }

    /// The one spelling of a path that exists.
    pub fn real(&self, path: &Path) -> Result<PathBuf, Error> {
        match self {
            Self::Disk => real_path(path),
            Self::Memory(_) if self.has(path) => Ok(tidy(path)),
            Self::Memory(_) => Err(Error::new("it is missing").in_file(path)),
        }
    }

    pub fn has(&self, path: &Path) -> bool {
        match self {
            Self::Disk => path.exists(),
            Self::Memory(files) => within(files, &tidy(path)).next().is_some(),
        }
    }

    pub fn is_folder(&self, path: &Path) -> bool {
        match self {
            Self::Disk => path.is_dir(),
            Self::Memory(files) => self.has(path) && !files.contains_key(&tidy(path)),
        }
    }

    /// Reads a regular file of at most `limit` bytes.
    pub fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
        let Self::Memory(files) = self else { return read_file(path, limit) };
        match files.get(&self.real(path)?) {
            Some(bytes) if bytes.len() as u64 <= limit => Ok(bytes.clone()),
            Some(_) => Err(Error::too_large(limit).in_file(path)),
            None => Err(Error::new("it is not a regular file").in_file(path)),
        }
    }

    /// At most so many names in a folder, each with whether it is a folder and no link.
    pub fn list(&self, folder: &Path, most: usize) -> io::Result<BTreeMap<OsString, bool>> {
        let Self::Memory(files) = self else {
            let named = |entry: io::Result<fs::DirEntry>| {
                entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?.is_dir())))
            };
            return fs::read_dir(folder)?.take(most).map(named).collect();
        };
        let folder = tidy(folder);
        let named = |(path, _): (&PathBuf, _)| {
            let mut rest = path.iter().skip(folder.iter().count());
            Some((rest.next()?.to_owned(), rest.next().is_some()))
        };
        let all: BTreeMap<_, _> = within(files, &folder).filter_map(named).collect();
        Ok(all.into_iter().take(most).collect())
    }
}
