//! The files of one UFO, in a folder or in a zip archive. No path leads out of it.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::archive::Archive;
use crate::files::is_plain;
use crate::volume::Volume;
use crate::xml::{self, Text};
use crate::{Error, limits};

pub(crate) struct Store {
    /// As the user or a designspace spelled it.
    pub path: PathBuf,
    /// Absolute, with links resolved.
    pub real: PathBuf,
    pub archive: Option<Archive>,
    volume: Volume,
}

impl Store {
    pub fn open(volume: &Volume, path: &Path) -> Result<Self, Error> {
        let real = volume.real(path)?;
        let archive =
            (!volume.is_folder(&real)).then(|| Archive::read(volume, path)).transpose()?;
        Ok(Self { path: path.to_owned(), real, archive, volume: volume.clone() })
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
        if !self.volume.is_disk() {
            return Ok(self.volume.has(&full).then_some(relative));
        }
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
            None => self.volume.read(&self.real.join(file), limit),
        };
        bytes.map_err(|error| Error { path: Some(self.path.join(file)), ..error })
    }
}

/// Reads an XML file of the font, if it is there.
pub(super) fn read_xml<T>(
    store: &Store,
    folder: &Path,
    name: &str,
    read: impl FnOnce(&roxmltree::Document) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let Some(file) = store.resolve(folder, name)? else { return Ok(None) };
    let text = Text::decode(store.read(&file, limits::TEXT_BYTES)?);
    let value = text.and_then(|text| read(&xml::parse(text.as_str())?));
    value.map(Some).map_err(|error| error.in_file(&store.path.join(file)))
}
