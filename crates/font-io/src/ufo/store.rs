//! The files of one UFO, in a folder or in a zip archive. No path leads out of it.

use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::path::{Component, Path, PathBuf};

use super::archive::Archive;
use crate::Error;

pub(crate) struct Store {
    /// As the user or a designspace spelled it.
    pub path: PathBuf,
    /// Absolute, with links resolved.
    pub real: PathBuf,
    pub archive: Option<Archive>,
}

impl Store {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let real = real_path(path)?;
        let archive = if real.is_dir() { None } else { Some(Archive::read(path)?) };
        Ok(Self { path: path.to_owned(), real, archive })
    }

    /// Where `name` in `folder` really is inside the font, or `None` if it does not exist.
    /// `folder` must itself come from here, or be empty.
    pub fn resolve(&self, folder: &Path, name: &str) -> Result<Option<PathBuf>, Error> {
        let relative = folder.join(name);
        let shown = || self.path.join(&relative);
        if !is_plain(Path::new(name)) || name.contains('\\') {
            return Err(Error::new(format!(
                "the file name {name} leads outside the font's folder"
            )));
        }
        if let Some(archive) = &self.archive {
            return Ok(archive.has(&relative).then_some(relative));
        }
        let full = self.real.join(&relative);
        match fs::symlink_metadata(&full) {
            Ok(found) if !found.is_symlink() && !name.contains('/') => return Ok(Some(relative)),
            Ok(_) => {}
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            Err(error) => return Err(Error::io("read", &shown(), &error)),
        }
        let real = fs::canonicalize(full).map_err(|error| Error::io("follow", &shown(), &error))?;
        match real.strip_prefix(&self.real) {
            Ok(inside) => Ok(Some(inside.to_owned())),
            Err(_) => Err(Error::new("it is a symbolic link that leads outside the font")
                .in_file(&shown())
                .advise("replace the link with a copy")),
        }
    }

    /// Reads a file that [`resolve`](Self::resolve) found.
    pub fn read(&self, file: &Path, limit: u64) -> Result<Vec<u8>, Error> {
        let bytes = match &self.archive {
            Some(archive) => archive.file(file, limit),
            None => read_file(&self.real.join(file), limit),
        };
        bytes.map_err(|error| Error { path: Some(self.path.join(file)), ..error })
    }
}

/// Whether a path only descends.
pub(crate) fn is_plain(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}

pub(crate) fn real_path(path: &Path) -> Result<PathBuf, Error> {
    fs::canonicalize(path).map_err(|error| Error::io("open", path, &error))
}

/// Reads a regular file of at most `limit` bytes.
pub(crate) fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    let failed = |error| Error::io("read", path, &error);
    // Opening a pipe would wait for ever, so look first.
    let found = fs::metadata(path).map_err(failed)?;
    if !found.is_file() {
        return Err(Error::new("it is not a regular file").in_file(path));
    }
    if found.len() > limit {
        return Err(Error::too_large(limit).in_file(path));
    }
    let mut bytes = vec![0; found.len() as usize];
    File::open(path).and_then(|mut file| file.read_exact(&mut bytes)).map_err(failed)?;
    Ok(bytes)
}
