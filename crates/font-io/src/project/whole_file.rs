//! Replacing one file by a new one that has its owner and its permissions.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;

use crate::Error;

/// Writes a file whole or not at all, so that a full disk leaves an earlier one as it was.
///
/// A link is followed, and a pipe or a device is simply written to.
///
/// # Errors
/// The file is read-only, or it or its folder cannot be written.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let failed = |error| Error::io("write", path, &error);
    let old = match fs::metadata(path) {
        Ok(found) if !found.is_file() => return fs::write(path, bytes).map_err(failed),
        Ok(_) => Some(writable(path)?),
        Err(_) => None,
    };
    let write = || {
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(&target);
        fs::create_dir_all(folder)?;
        let mut new = tempfile::Builder::new()
            .prefix(".ufo-cli-")
            .make_in(folder, |path| File::create_new(path))?;
        new.write_all(bytes)?;
        old.map(|old| inherit_access(new.as_file(), &old)).transpose()?;
        // Some file systems report a full disk only now.
        new.as_file().sync_all()?;
        new.persist(&target).map(drop).map_err(|error| error.error)
    };
    write().map_err(failed)
}

/// The metadata of a file that the user may write. Renaming over it would not ask.
pub(super) fn writable(path: &Path) -> Result<Metadata, Error> {
    let failed = |error| Error::io("write", path, &error);
    let found = fs::metadata(path).map_err(failed)?;
    if found.permissions().readonly() {
        return Err(Error::new("it is read-only").in_file(path).advise("make it writable first"));
    }
    File::options().write(true).open(path).map_err(failed)?;
    Ok(found)
}

/// Gives a new file the permissions and the owner of an old one. Returns whether the owner could
/// be kept: only an administrator may give a file away.
pub(super) fn inherit_access(new: &File, old: &Metadata) -> io::Result<bool> {
    #[cfg(unix)]
    let keeps_owner = {
        use std::os::unix::fs::{MetadataExt, fchown};
        let own = new.metadata()?;
        let has_group = own.gid() == old.gid() || fchown(new, None, Some(old.gid())).is_ok();
        has_group & (own.uid() == old.uid() || fchown(new, Some(old.uid()), None).is_ok())
    };
    #[cfg(not(unix))]
    let keeps_owner = true;
    new.set_permissions(old.permissions())?;
    Ok(keeps_owner)
}
