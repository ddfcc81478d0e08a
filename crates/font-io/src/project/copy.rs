//! Writing the result to a new place, where it appears whole or not at all.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::inputs::Inputs;
use super::paths::{Files, extension, inside, relative};
use crate::files::{read_file, real_path};
use crate::ufo::archive;
use crate::{Error, limits};

/// An absolute path with links resolved, as far as it exists.
pub(super) fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_default();
    let real =
        |known: &Path| Some(fs::canonicalize(known).ok()?.join(path.strip_prefix(known).ok()?));
    path.ancestors().find_map(real).map_or_else(|| tidy(&path), |real| tidy(&real))
}

/// A path without `..`, whatever links it passes through.
fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        if part != Component::ParentDir {
            tidy.push(part);
        } else {
            tidy.pop();
        }
    }
    tidy
}

pub(super) fn check_destination(inputs: &Inputs, to: &Path) -> Result<(), Error> {
    let refuse = |cause: &str, advice: &str| Err(Error::new(cause).in_file(to).advise(advice));
    let is_empty_folder = fs::read_dir(to).is_ok_and(|mut entries| entries.next().is_none());
    let is_one_file = matches!(&inputs.items[..], [only] if !only.is_dir());
    if to.symlink_metadata().is_ok()
        && (!is_empty_folder || (is_one_file && extension(to) != "ufo"))
    {
        return refuse("it exists already", "remove it, choose another path, or use --in-place");
    }
    if inputs.contains(&resolved(to)) {
        return refuse("it lies inside a font that is being read", "choose another path");
    }
    if let Some(space) = inputs
        .spaces
        .iter()
        .find(|space| space.sources.iter().any(|source| source.file_name.is_absolute()))
    {
        let error =
            Error::new("it names a source by an absolute path, which a copy would still use");
        return Err(error.in_file(&space.file).advise("make the path relative, or use --in-place"));
    }

    const FONTS: [&str; 11] = [
        "ufo",
        "ufoz",
        "glif",
        "designspace",
        "glyphs",
        "glyphspackage",
        "ttf",
        "otf",
        "woff",
        "woff2",
        "ttc",
    ];
    let wanted = extension(to);
    let (allowed, advice): (&[&str], _) = match &inputs.items[..] {
        [only] if extension(only) == "glyphs" => {
            (&["glyphs"], "a .glyphs file is written as .glyphs; glyphsLib converts it")
        }
        [only] if extension(only) == "glyphspackage" => {
            (&["glyphspackage"], "a package is written as .glyphspackage; glyphsLib converts it")
        }
        [only] if only.is_dir() || extension(only) == "ufoz" => {
            (&["ufo", "ufoz"], "a UFO is written as .ufo or .ufoz; fontmake compiles it")
        }
        [only] if extension(only) == "glif" => (&["glif"], "a glyph is written as .glif"),
        [_] => (
            &["ttf", "ufo", "ufoz"],
            "a binary is written as .ttf or .ufo; fontTools converts those",
        ),
        _ => (&[], "name a folder, which receives the fonts laid out as they are"),
    };
    if FONTS.contains(&wanted.as_str()) && !allowed.contains(&wanted.as_str()) {
        return refuse(&format!("the result cannot be written as .{wanted}"), advice);
    }
    Ok(())
}

/// Builds the result in a hidden folder beside its destination, and then renames it.
pub(super) fn write(inputs: &Inputs, changed: &Files, to: &Path) -> Result<(), Error> {
    let failed = |error| Error::io("write", to, &error);
    let destination = resolved(to);
    let parent = destination.parent().unwrap_or(&destination);
    fs::create_dir_all(parent).map_err(failed)?;
    let workshop =
        tempfile::Builder::new().prefix(".ufo-cli-").tempdir_in(parent).map_err(failed)?;
    let draft = workshop.path().join(destination.file_name().unwrap_or_default());

    let copy = Copy { inputs, changed, to };
    if let [only] = &inputs.items[..] {
        copy.item(&real_path(only)?, &draft)?;
    } else {
        for (place, real) in layout(inputs)? {
            copy.item(&real, &draft.join(place))?;
        }
    }
    // Renaming a folder fails on anything but an empty folder. A file needs more care.
    if draft.is_dir() {
        return fs::rename(&draft, &destination).map_err(failed);
    }
    let file = tempfile::TempPath::try_from_path(draft).map_err(failed)?;
    file.persist_noclobber(&destination).map_err(|error| failed(error.error))
}

/// The real path of each input, by its path below the deepest folder that holds them all.
fn layout(inputs: &Inputs) -> Result<BTreeMap<PathBuf, PathBuf>, Error> {
    let mut places = BTreeMap::new();
    for item in &inputs.items {
        // A designspace's sources are spelled from where it really is.
        let is_designspace = extension(item) == "designspace" && item.is_symlink();
        let spelled = if is_designspace { real_path(item)? } else { item.clone() };
        let absolute =
            std::path::absolute(spelled).map_err(|error| Error::io("find", item, &error))?;
        places.insert(tidy(&absolute), real_path(item)?);
    }
    let holds_all =
        |folder: &&Path| places.keys().all(|path| path.starts_with(folder) && path != folder);
    let root = places.keys().next().and_then(|first| first.ancestors().find(holds_all));
    let root = root.ok_or_else(|| Error::new("the fonts lie in no one folder"))?;
    Ok(places.iter().map(|(path, real)| (relative(root, path), real.clone())).collect())
}

struct Copy<'a> {
    inputs: &'a Inputs,
    changed: &'a Files,
    /// The destination, for errors.
    to: &'a Path,
}

impl Copy<'_> {
    /// Copies a font or a file. The extension of `draft` decides whether a UFO is packed.
    fn item(&self, real: &Path, draft: &Path) -> Result<(), Error> {
        let packs = extension(draft) == "ufoz";
        let ufo = self.inputs.find_ufo(real).map(|index| &self.inputs.ufos[index].ufo.store);
        let becomes_ufo =
            self.inputs.files.iter().any(|file| file.real == real && file.becomes_ufo);
        let mut files = Files::new();
        match ufo.map(|store| (store, &store.archive)) {
            Some((_, Some(archive))) if packs => {
                return self.put(draft, &archive.replaced(&inside(self.changed, real))?);
            }
            Some((store, Some(archive))) => {
                for path in archive.paths() {
                    files.insert(path.clone(), store.read(path, limits::FONT_BYTES)?);
                }
            }
            Some((_, None)) if packs => collect(real, &mut files)?,
            Some((_, None)) => return self.folder(real, real, draft),
            None if becomes_ufo => {}
            None if real.is_dir() => return self.folder(real, real, draft),
            None => return self.file(real, draft),
        }
        files.extend(inside(self.changed, real));
        if packs {
            let root = draft.with_extension("ufo");
            let root = root.file_name().unwrap_or_default().to_string_lossy();
            return self.put(draft, &archive::pack(&root, &files)?);
        }
        files.iter().try_for_each(|(path, bytes)| self.put(&draft.join(path), bytes))
    }

    fn folder(&self, font: &Path, from: &Path, draft: &Path) -> Result<(), Error> {
        fs::create_dir_all(draft).map_err(|error| Error::io("write", self.to, &error))?;
        for (path, kind) in entries(from)? {
            let draft = draft.join(path.file_name().unwrap_or_default());
            if kind.is_dir() {
                self.folder(font, &path, &draft)?;
            } else if kind.is_symlink() {
                link(font, &path, &draft).map_err(|error| Error::io("copy", &path, &error))?;
            } else if kind.is_file() {
                self.file(&path, &draft)?;
            }
        }
        Ok(())
    }

    fn file(&self, from: &Path, draft: &Path) -> Result<(), Error> {
        match self.changed.get(from) {
            Some(bytes) => self.put(draft, bytes),
            None => self.put(draft, &read_file(from, limits::FONT_BYTES)?),
        }
    }

    fn put(&self, draft: &Path, bytes: &[u8]) -> Result<(), Error> {
        let written =
            fs::write(draft, bytes).or_else(|error| match (error.kind(), draft.parent()) {
                (io::ErrorKind::NotFound, Some(folder)) => {
                    fs::create_dir_all(folder).and_then(|()| fs::write(draft, bytes))
                }
                _ => Err(error),
            });
        written.map_err(|error| Error::io("write", self.to, &error))
    }
}

fn entries(folder: &Path) -> Result<Vec<(PathBuf, fs::FileType)>, Error> {
    let entry =
        |entry: io::Result<fs::DirEntry>| entry.and_then(|e| Ok((e.path(), e.file_type()?)));
    let entries = fs::read_dir(folder).and_then(|entries| entries.map(entry).collect());
    entries.map_err(|error| Error::io("read", folder, &error))
}

/// Reads every file of a UFO's folder.
fn collect(font: &Path, files: &mut Files) -> Result<(), Error> {
    let mut folders = vec![font.to_owned()];
    while let Some(folder) = folders.pop() {
        for (path, kind) in entries(&folder)? {
            if kind.is_dir() {
                folders.push(path);
            } else if kind.is_symlink() {
                let error = Error::new("it is a symbolic link, which a .ufoz cannot hold");
                return Err(error.in_file(&path).advise("replace the link with a copy"));
            } else {
                files.insert(relative(font, &path), read_file(&path, limits::FONT_BYTES)?);
            }
        }
    }
    Ok(())
}

/// Copies a link as a link, so that nothing outside the font is read. One that leads to a file of
/// the font leads to that file's copy.
fn link(font: &Path, from: &Path, draft: &Path) -> io::Result<()> {
    let target = match (fs::canonicalize(from), from.parent()) {
        (Ok(real), Some(folder)) if real.starts_with(font) => relative(folder, &real),
        _ => fs::read_link(from)?,
    };
    #[cfg(unix)]
    return std::os::unix::fs::symlink(target, draft);
    #[cfg(not(unix))]
    Err(io::Error::other(format!("cannot link {} to {}", draft.display(), target.display())))
}
