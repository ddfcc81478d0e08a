//! Sets of changed files, and arithmetic on their paths.

use std::fs;
use std::path::{Path, PathBuf};

pub(super) use crate::files::{Files, tidy, within};

/// The files below this path, by their paths inside it.
pub(super) fn inside(files: &Files, root: &Path) -> Files {
    let relative = |(path, bytes): (&PathBuf, &Vec<u8>)| {
        Some((path.strip_prefix(root).ok()?.to_owned(), bytes.clone()))
    };
    within(files, root).filter_map(relative).collect()
}

/// A path's extension in small letters.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The way from one absolute folder to an absolute path.
pub(super) fn relative(from: &Path, to: &Path) -> PathBuf {
    let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    from.iter().skip(shared).map(|_| "..".as_ref()).chain(to.iter().skip(shared)).collect()
}

/// An absolute path with links resolved, as far as it exists.
pub(super) fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_default();
    let real =
        |known: &Path| Some(fs::canonicalize(known).ok()?.join(path.strip_prefix(known).ok()?));
    path.ancestors().find_map(real).map_or_else(|| tidy(&path), |real| tidy(&real))
}
