//! Sets of changed files, and arithmetic on their paths.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The new bytes of files, by path.
pub(super) type Files = BTreeMap<PathBuf, Vec<u8>>;

/// The files at or below this path.
pub(super) fn within<'a>(
    files: &'a Files,
    root: &'a Path,
) -> impl Iterator<Item = (&'a PathBuf, &'a Vec<u8>)> {
    files.range(root.to_owned()..).take_while(move |(path, _)| path.starts_with(root))
}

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
