//! A `.ufoz`: a zip archive that holds one UFO folder.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::files::is_plain;
use crate::volume::Volume;
use crate::{Error, limits};

pub(crate) struct Archive {
    /// The archive as it was read.
    pub bytes: std::sync::Arc<[u8]>,
    zip: ZipArchive<Cursor<std::sync::Arc<[u8]>>>,
    /// The number of each file's entry, by its path inside the UFO.
    files: BTreeMap<PathBuf, usize>,
    /// The UFO's folder in it.
    root: PathBuf,
}

impl Archive {
    pub fn read(volume: &Volume, path: &Path) -> Result<Self, Error> {
        Self::parse(volume.read(path, limits::FONT_BYTES)?).map_err(|error| error.in_file(path))
    }

    fn parse(bytes: Vec<u8>) -> Result<Self, Error> {
        let bytes: std::sync::Arc<[u8]> = bytes.into();
        let mut zip = ZipArchive::new(Cursor::new(bytes.clone())).map_err(damaged)?;
        let (mut entries, mut size) = (Vec::new(), 0_u64);
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            let name = entry.name().map_err(damaged)?.replace('\\', "/");
            if !is_plain(Path::new(&name)) || entry.is_symlink() {
                return Err(Error::new(format!("its entry {name} may lead outside the font")));
            }
            size = size.saturating_add(entry.size());
            // The Finder adds a folder of its own to every archive.
            if !name.ends_with('/') && !name.starts_with("__MACOSX/") {
                entries.push((PathBuf::from(name), index));
            }
        }
        if size > limits::FONT_BYTES {
            return Err(Error::too_large(limits::FONT_BYTES));
        }
        let is_marker =
            |path: &&PathBuf| path.ends_with("metainfo.plist") && path.iter().count() <= 2;
        let roots: Vec<_> = entries.iter().map(|(path, _)| path).filter(is_marker).collect();
        let [marker] = roots[..] else {
            return Err(Error::new(format!("it holds {} UFO folders, not one", roots.len())));
        };
        let root = marker.parent().unwrap_or(Path::new(""));
        let inside = |(path, index): &(PathBuf, usize)| {
            Some((path.strip_prefix(root).ok()?.to_owned(), *index))
        };
        Ok(Self {
            files: entries.iter().filter_map(inside).collect(),
            root: root.into(),
            bytes,
            zip,
        })
    }

    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.files.keys()
    }

    /// Whether it has this file or folder.
    pub fn has(&self, path: &Path) -> bool {
        self.files.range(path.to_owned()..).next().is_some_and(|(next, _)| next.starts_with(path))
    }

    pub fn file(&self, path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
        let index = *self.files.get(path).ok_or_else(|| Error::new("it is not a regular file"))?;
        let mut zip = self.zip.clone();
        let entry = zip.by_index(index).map_err(damaged)?;
        let size = entry.size();
        if size > limit {
            return Err(Error::too_large(limit));
        }
        // One byte more than declared shows a false size, and lets the checksum be compared.
        let mut bytes = Vec::new();
        entry.take(size + 1).read_to_end(&mut bytes).map_err(damaged)?;
        if bytes.len() as u64 != size {
            return Err(damaged("an entry does not have the size that it declares"));
        }
        Ok(bytes)
    }

    /// The archive with these files replaced or added. The other entries keep their bytes and their order.
    pub fn replaced(&self, changed: &BTreeMap<PathBuf, Vec<u8>>) -> Result<Vec<u8>, Error> {
        if changed.is_empty() {
            return Ok(self.bytes.to_vec());
        }
        let by_entry: BTreeMap<_, _> = changed
            .iter()
            .filter_map(|(path, bytes)| Some((*self.files.get(path)?, bytes)))
            .collect();
        let mut zip = self.zip.clone();
        write_zip(|writer| {
            writer.set_raw_comment(zip.comment().into())?;
            for index in 0..zip.len() {
                let entry = zip.by_index_raw(index)?;
                match by_entry.get(&index) {
                    Some(bytes) => {
                        writer.start_file(entry.name()?, entry.options())?;
                        writer.write_all(bytes)?;
                    }
                    None => writer.raw_copy_file(entry)?,
                }
            }
            let mut new = changed.iter().filter(|(path, _)| !self.files.contains_key(*path));
            new.try_for_each(|(path, bytes)| add(writer, &self.root.join(path), bytes))
        })
    }
}

fn add(writer: &mut ZipWriter<Cursor<Vec<u8>>>, path: &Path, bytes: &[u8]) -> ZipResult<()> {
    writer.start_file_from_path(path, SimpleFileOptions::default())?;
    Ok(writer.write_all(bytes)?)
}

/// A new archive that holds these files in the folder `root`.
pub(crate) fn pack(root: &str, files: &BTreeMap<PathBuf, Vec<u8>>) -> Result<Vec<u8>, Error> {
    write_zip(|writer| {
        files.iter().try_for_each(|(path, bytes)| add(writer, &Path::new(root).join(path), bytes))
    })
}

fn write_zip(
    fill: impl FnOnce(&mut ZipWriter<Cursor<Vec<u8>>>) -> ZipResult<()>,
) -> Result<Vec<u8>, Error> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let written = fill(&mut writer).and_then(|()| writer.finish());
    written.map(Cursor::into_inner).map_err(|error| Error::new(format!("cannot pack it: {error}")))
}

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("it is not a sound zip archive: {error}"))
}
