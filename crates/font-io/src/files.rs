//! Paths and files, read within limits.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Component, Path, PathBuf};

use crate::Error;

/// The bytes of files, by path.
pub(crate) type Files = BTreeMap<PathBuf, Vec<u8>>;

/// The files at or below this path.
pub(crate) fn within<'a>(
    files: &'a Files,
    root: &'a Path,
) -> impl Iterator<Item = (&'a PathBuf, &'a Vec<u8>)> {
    files.range(root.to_owned()..).take_while(move |(path, _)| path.starts_with(root))
}

/// A path without `..`, whatever links it passes through.
pub(crate) fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components().filter(|part| *part != Component::CurDir) {
        if part != Component::ParentDir {
            tidy.push(part);
        } else {
            tidy.pop();
        }
    }
    tidy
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
