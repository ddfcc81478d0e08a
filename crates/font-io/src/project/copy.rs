//! Writing the result to a new place, where it appears whole or not at all.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::formats::is_font_folder;
use super::inputs::Inputs;
use super::journal::JOURNAL;
use super::paths::{Files, extension, inside, relative, resolved, tidy, within};
use super::references::{self, Reference};
use crate::files::{read_file, real_path};
use crate::ufo::archive;
use crate::ufo::store::Store;
use crate::{Error, Format, limits};

/// The extensions that name a font, and not a folder for fonts.
const FONTS: [&str; 12] = [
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
    "otc",
];

/// Whether a path has the extension of a font.
#[doc(hidden)]
pub fn names_a_font(path: &Path) -> bool {
    FONTS.contains(&extension(path).as_str())
}

pub(super) fn check_destination(inputs: &Inputs, to: &Path) -> Result<(), Error> {
    let refuse = |cause: &str, advice: &str| Err(Error::new(cause).in_file(to).advise(advice));
    let is_empty_folder = fs::read_dir(to).is_ok_and(|mut entries| entries.next().is_none());
    let wanted = extension(to);
    let is_file_name = names_a_font(to) && !is_font_folder(&inputs.volume, to);
    if to.symlink_metadata().is_ok() && (!is_empty_folder || is_file_name) {
        return refuse("it exists already", "remove it, choose another path, or use `in_place`");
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
        return Err(error.in_file(&space.file).advise("make the path relative, or use `in_place`"));
    }

    let binary = inputs.files.iter().flat_map(|file| &file.families).next().map(|own| own.info());
    let (allowed, advice): (&[&str], _) = match inputs.only_item() {
        Some(only) if extension(only) == "glyphs" => {
            (&["glyphs"], "a .glyphs file is written as .glyphs; glyphsLib converts it")
        }
        Some(only) if extension(only) == "glyphspackage" => {
            (&["glyphspackage"], "a package is written as .glyphspackage; glyphsLib converts it")
        }
        Some(only) if only.is_dir() || extension(only) == "ufoz" => {
            (&["ufo", "ufoz"], "a UFO is written as .ufo or .ufoz; fontmake compiles it")
        }
        Some(only) if extension(only) == "glif" => (&["glif"], "a glyph is written as .glif"),
        Some(_) if binary.is_some_and(|info| info.is_collection) => (
            &["ttc", "otc", "woff2", "ufo", "ufoz"],
            "a collection is written as .ttc, .otc, .woff2 or .ufo",
        ),
        Some(_) if binary.is_some_and(|info| info.format == Format::Cff) => (
            &["otf", "woff", "woff2", "ufo", "ufoz"],
            "PostScript outlines are written as .otf, .woff, .woff2 or .ufo; fontmake converts those",
        ),
        Some(_) => (
            &["ttf", "woff", "woff2", "ufo", "ufoz"],
            "TrueType outlines are written as .ttf, .woff, .woff2 or .ufo; fontmake converts those",
        ),
        None => (&[], "name a folder, which receives the fonts laid out as they are"),
    };
    let is_kept = inputs.only_item().is_some_and(|only| extension(only) == wanted);
    if names_a_font(to) && !is_kept && !allowed.contains(&wanted.as_str()) {
        return refuse(&format!("the result cannot be written as .{wanted}"), advice);
    }
    Ok(())
}

/// Builds the result in a hidden folder and then renames it. Returns warnings.
pub(super) fn write(
    inputs: &Inputs,
    changed: &Files,
    new: &Files,
    to: &Path,
) -> Result<Vec<String>, Error> {
    let failed = |error| Error::io("write", to, &error);
    let mut destination = resolved(to);
    if let Some(only) = inputs.only_item()
        && destination.is_dir()
        && !only.is_dir()
        && !is_font_folder(&inputs.volume, to)
    {
        destination.push(only.file_name().unwrap_or_default());
    }
    // An empty folder is filled and not replaced, as a shell may be standing in it.
    let is_filled = destination.is_dir();
    let site = destination.parent().filter(|_| !is_filled).unwrap_or(&destination);
    fs::create_dir_all(site).map_err(failed)?;
    let scratch = tempfile::Builder::new().prefix(".ufo-cli-").tempdir_in(site).map_err(failed)?;
    let draft = scratch.path().join(destination.file_name().unwrap_or_default());

    let mut copy = Copy {
        inputs,
        changed,
        to,
        draft: &draft,
        destination: &destination,
        references: Vec::new(),
    };
    let root = match inputs.only_item() {
        Some(only) => copy.font(&absolute(only)?, &real_path(only)?, &draft).map(|()| None)?,
        None => {
            let (root, items) = layout(inputs)?;
            for (spelled, real) in &items {
                copy.font(spelled, real, &draft.join(relative(&root, spelled)))?;
            }
            for (spelled, bytes) in new {
                copy.put(&draft.join(relative(&root, &absolute(spelled)?)), bytes)?;
            }
            Some(real_path(&root)?)
        }
    };
    let warnings = copy.bring_along(root.as_deref())?;

    if !draft.is_dir() {
        let file = tempfile::TempPath::try_from_path(draft).map_err(failed)?;
        file.persist_noclobber(&destination).map_err(|error| failed(error.error))?;
    } else if is_filled {
        move_entries(&draft, &destination)?;
    } else {
        // This fails if anything but an empty folder has appeared there.
        fs::rename(&draft, &destination).map_err(failed)?;
    }
    Ok(warnings)
}

/// Moves all that one folder holds into another, or nothing.
fn move_entries(from: &Path, to: &Path) -> Result<(), Error> {
    let paths = |(old, _): (PathBuf, _)| (to.join(relative(from, &old)), old);
    let moves: Vec<_> = entries(from)?.into_iter().map(paths).collect();
    for (index, (new, old)) in moves.iter().enumerate() {
        let is_taken = new.symlink_metadata().is_ok();
        let moved =
            if is_taken { Err(io::ErrorKind::AlreadyExists.into()) } else { fs::rename(old, new) };
        if let Err(error) = moved {
            moves[..index].iter().for_each(|(new, old)| drop(fs::rename(new, old)));
            return Err(Error::io("write", new, &error));
        }
    }
    Ok(())
}

/// An absolute path that passes through the same links.
fn absolute(path: &Path) -> Result<PathBuf, Error> {
    std::path::absolute(path)
        .map(|path| tidy(&path))
        .map_err(|error| Error::io("find", path, &error))
}

/// The deepest folder that holds all inputs, and the real path of each by its absolute one.
fn layout(inputs: &Inputs) -> Result<(PathBuf, BTreeMap<PathBuf, PathBuf>), Error> {
    let mut items = BTreeMap::new();
    for item in &inputs.items {
        // A designspace's sources are spelled from where it really is.
        let is_designspace = extension(item) == "designspace" && item.is_symlink();
        items.insert(
            if is_designspace { real_path(item)? } else { absolute(item)? },
            real_path(item)?,
        );
    }
    let mut folders = inputs.folders.iter().map(|f| absolute(f)).collect::<Result<Vec<_>, _>>()?;
    folders.extend(items.keys().filter_map(|path| path.parent().map(Path::to_owned)));
    let holds_all = |root: &&Path| folders.iter().all(|folder| folder.starts_with(root));
    let root = folders.first().and_then(|first| first.ancestors().find(holds_all));
    Ok((root.ok_or_else(|| Error::new("the fonts lie in no one folder"))?.to_owned(), items))
}

struct Copy<'a> {
    inputs: &'a Inputs,
    changed: &'a Files,
    /// The destination as the user spelled it, for errors.
    to: &'a Path,
    /// Where the result is built, and where it will be.
    draft: &'a Path,
    destination: &'a Path,
    /// What the fonts that have been copied need from outside.
    references: Vec<Reference>,
}

impl Copy<'_> {
    /// Where a part of the draft will be.
    fn final_path(&self, draft: &Path) -> PathBuf {
        tidy(&self.destination.join(relative(self.draft, draft)))
    }

    /// Copies one input, and records the feature files that it includes.
    fn font(&mut self, spelled: &Path, real: &Path, draft: &Path) -> Result<(), Error> {
        let store = self.inputs.find_ufo(real).map(|index| &self.inputs.ufos[index].ufo.store);
        let features = match store.filter(|store| store.archive.is_some()) {
            Some(store) => {
                store.read(Path::new("features.fea"), limits::TEXT_BYTES).unwrap_or_default()
            }
            None => references::features_of(real),
        };
        self.references.extend(references::includes(spelled, features, &self.final_path(draft)));
        self.item(real, draft)
    }

    /// Copies what the fonts need from the folder `root`, whose layout the result has, and warns of
    /// whatever else they will not find.
    fn bring_along(&mut self, root: Option<&Path>) -> Result<Vec<String>, Error> {
        let mut warnings = BTreeMap::new();
        // Folders come first, since one that is there already is taken to be whole.
        self.references.sort_by_key(|reference| reference.target.is_dir());
        while let Some(Reference { user, target, sought }) = self.references.pop() {
            let is_inside = sought.starts_with(self.destination);
            let place = match is_inside {
                true => self.draft.join(relative(self.destination, &sought)),
                false => sought.clone(),
            };
            let is_same = || {
                let read = |file| read_file(file, limits::TEXT_BYTES).ok();
                real_path(&place).is_ok_and(|real| real == target)
                    || read(&place).is_some_and(|bytes| Some(bytes) == read(&target))
            };
            let is_there = if is_inside { place.symlink_metadata().is_ok() } else { is_same() };
            if is_there {
                continue;
            }
            let may_copy = is_inside
                && root.is_some_and(|root| target.starts_with(root))
                && !self.destination.starts_with(&target);
            if !may_copy {
                let [user, needed, at] = [&user, &target, &sought].map(|path| path.display());
                let warning = format!(
                    "{user} needs {needed}, which its copy will not find; copy that to {at}"
                );
                warnings.entry(sought).or_insert(warning);
            } else if target.is_dir() {
                self.folder(&target, &target, &place)?;
            } else {
                self.file(&target, &place)?;
            }
        }
        Ok(warnings.into_values().collect())
    }

    /// Copies a link as a link. One that leads to a file of the font leads to that file's copy.
    fn link(&mut self, font: &Path, from: &Path, draft: &Path) -> io::Result<()> {
        let mut way = fs::read_link(from)?;
        match (fs::canonicalize(from), from.parent()) {
            (Ok(real), Some(folder)) if real.starts_with(font) => way = relative(folder, &real),
            (Ok(target), _) if way.is_relative() => {
                let sought = tidy(&self.final_path(draft).with_file_name(&way));
                self.references.push(Reference { user: from.to_owned(), target, sought });
            }
            _ => {}
        }
        #[cfg(unix)]
        return std::os::unix::fs::symlink(way, draft);
        #[cfg(not(unix))]
        Err(io::Error::other(format!("cannot link {} to {}", draft.display(), way.display())))
    }

    /// Copies a font or a file. The extension of `draft` decides whether a UFO is packed.
    fn item(&mut self, real: &Path, draft: &Path) -> Result<(), Error> {
        let packs = extension(draft) == "ufoz";
        let ufo = self.inputs.find_ufo(real).map(|index| &self.inputs.ufos[index].ufo.store);
        let becomes_ufo =
            self.inputs.files.iter().any(|file| file.real == real && file.becomes_ufo);
        let mut files = Files::new();
        match ufo.map(|store| (store, &store.archive)) {
            Some((_, Some(archive))) if packs => {
                return self.put(draft, &archive.replaced(&inside(self.changed, real))?);
            }
            Some((store, archive)) if packs || archive.is_some() => files = all_files(store)?,
            Some(_) => {
                self.folder(real, real, draft)?;
                let mut new = within(self.changed, real).filter(|(path, _)| !path.exists());
                return new.try_for_each(|(path, bytes)| {
                    self.put(&draft.join(relative(real, path)), bytes)
                });
            }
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

    fn folder(&mut self, font: &Path, from: &Path, draft: &Path) -> Result<(), Error> {
        fs::create_dir_all(draft).map_err(|error| Error::io("write", self.to, &error))?;
        for (path, kind) in entries(from)? {
            let draft = draft.join(path.file_name().unwrap_or_default());
            if kind.is_dir() {
                self.folder(font, &path, &draft)?;
            } else if kind.is_symlink() {
                self.link(font, &path, &draft).map_err(|error| Error::io("copy", &path, &error))?;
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

/// What a folder holds, but for the journal of an interrupted write.
fn entries(folder: &Path) -> Result<Vec<(PathBuf, fs::FileType)>, Error> {
    let entry =
        |entry: io::Result<fs::DirEntry>| entry.and_then(|e| Ok((e.path(), e.file_type()?)));
    let entries: io::Result<Vec<_>> =
        fs::read_dir(folder).and_then(|entries| entries.map(entry).collect());
    let mut entries: Vec<_> = entries.map_err(|error| Error::io("read", folder, &error))?;
    entries.retain(|(path, _)| !path.ends_with(JOURNAL));
    Ok(entries)
}

/// Reads every file of a UFO.
pub(super) fn all_files(store: &Store) -> Result<Files, Error> {
    if let Some(archive) = &store.archive {
        return archive
            .paths()
            .map(|path| Ok((path.clone(), store.read(path, limits::FONT_BYTES)?)))
            .collect();
    }
    let (font, mut files) = (&store.real, Files::new());
    let mut folders = vec![font.to_owned()];
    while let Some(folder) = folders.pop() {
        for (path, kind) in entries(&folder)? {
            if kind.is_dir() {
                folders.push(path);
            } else if kind.is_symlink() {
                let error =
                    Error::new("it is a symbolic link, which a .ufoz or a new master cannot hold");
                return Err(error.in_file(&path).advise("replace the link with a copy"));
            } else {
                files.insert(relative(font, &path), read_file(&path, limits::FONT_BYTES)?);
            }
        }
    }
    Ok(files)
}
