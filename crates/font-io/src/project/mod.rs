//! The files of one run: opened as families, and written all together or not at all.

mod copy;
mod families;
mod inputs;
mod journal;
mod neighbours;
mod options;
mod parallel;
mod paths;
mod places;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::{Error, Family};
use inputs::Inputs;
use neighbours::Outsider;
pub use options::{Destination, OpenOptions};
use paths::{Files, inside, within};

/// What [`Project::write`] did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Written {
    /// The number of files whose contents changed.
    pub changed_files: usize,
    /// What the user should know.
    pub notes: Vec<String>,
    /// What may need the user's attention.
    pub warnings: Vec<String>,
}

/// UFOs, designspaces, Glyphs sources, glyph files and binaries, as the families that they form.
///
/// ```
/// use font_io::{OpenOptions, Project};
///
/// # std::env::set_current_dir("../..").ok();
/// let project = Project::open(&["testdata/Sample.designspace".into()], &OpenOptions::default())?;
/// let family = project.families().next().unwrap();
/// let masters = family.read(0)?;
/// assert_eq!((&masters[0].location[..], &masters[1].location[..]), (&[0.0][..], &[1.0][..]));
/// # Ok::<(), font_io::Error>(())
/// ```
pub struct Project {
    inputs: Inputs,
    /// The families of UFO layers. Those that are one file are among the inputs.
    families: Vec<Box<dyn Family>>,
    outsiders: Vec<Outsider>,
    destination: Destination,
}

impl Project {
    /// Opens these files, after it has completed or undone a write to them that was interrupted.
    ///
    /// A missing source is an error. So is a destination that is taken or of the wrong kind.
    pub fn open(paths: &[PathBuf], options: &OpenOptions) -> Result<Self, Error> {
        let mut inputs = Inputs::default();
        paths.iter().try_for_each(|path| inputs.add(path, options, paths.len() == 1))?;
        if let Destination::Path(path) = &options.destination {
            copy::check_destination(&inputs, path)?;
        }
        let (families, outsiders) = families::form(&inputs, options)?;
        Ok(Self { inputs, families, outsiders, destination: options.destination.clone() })
    }

    /// Its families. No layer and no file belongs to two.
    pub fn families(&self) -> impl Iterator<Item = &dyn Family> {
        let files = self.inputs.files.iter().filter_map(|file| file.family.as_ref());
        self.families.iter().chain(files).map(Box::as_ref)
    }

    /// Whether this path, which need not exist, is one of its inputs or lies inside one.
    pub fn contains(&self, path: &Path) -> bool {
        self.inputs.contains(&copy::resolved(path))
    }

    /// Writes what the families have staged.
    ///
    /// In place it refuses to change a UFO that a designspace nearby interpolates with a source
    /// that is not in this project.
    pub fn write(&self) -> Result<Written, Error> {
        let mut written = Written { notes: self.inputs.notes.clone(), ..Written::default() };
        let (mut files, mut checksums) = (Files::new(), BTreeMap::new());
        for family in &self.families {
            let output = family.finish()?;
            files.extend(output.files);
            checksums.extend(output.checksums);
            written.notes.extend(output.notes);
        }
        for input in &self.inputs.files {
            let Some(family) = &input.family else { continue };
            let output = family.finish()?;
            // A package names its files by their real paths, which joining leaves as they are.
            let is_folder = input.becomes_ufo || input.real.is_dir();
            let place = |path| if is_folder { input.real.join(path) } else { input.real.clone() };
            files.extend(output.files.into_iter().map(|(path, bytes)| (place(path), bytes)));
            checksums.extend(output.checksums);
            checksums.insert(input.real.clone(), input.checksum);
            written.notes.extend(output.notes);
        }
        written.changed_files = files.len();

        let is_changed = |outsider: &&Outsider| within(&files, &outsider.ufo).next().is_some();
        for outsider in self.outsiders.iter().filter(is_changed) {
            if self.destination == Destination::InPlace {
                return Err(outsider.error.clone());
            }
            written.warnings.push(outsider.error.to_string());
        }
        match &self.destination {
            Destination::Nowhere => {}
            Destination::InPlace => self.replace(files, checksums)?,
            Destination::Path(path) => copy::write(&self.inputs, &files, path)?,
        }
        Ok(written)
    }

    fn replace(
        &self,
        mut files: Files,
        mut checksums: BTreeMap<PathBuf, u32>,
    ) -> Result<(), Error> {
        for store in self.inputs.ufos.iter().map(|input| &input.ufo.store) {
            let Some(archive) = &store.archive else { continue };
            let changed = inside(&files, &store.real);
            if !changed.is_empty() {
                let bytes =
                    archive.replaced(&changed).map_err(|error| error.in_file(&store.path))?;
                files.retain(|path, _| !path.starts_with(&store.real));
                files.insert(store.real.clone(), bytes);
                checksums.insert(store.real.clone(), crc32fast::hash(&archive.bytes));
            }
        }
        let change = |(path, bytes): (&'_ PathBuf, _)| journal::Change {
            target: path.clone(),
            checksum: checksums.get(path).copied().unwrap_or_default(),
            bytes,
        };
        let mut fonts = Vec::new();
        for font in self.inputs.real_paths() {
            let changes = within(&files, font).map(|(path, bytes)| change((path, &bytes[..])));
            fonts.push((font, changes.collect::<Vec<_>>()));
        }
        fonts.retain(|(_, changes)| !changes.is_empty());
        journal::replace(&fonts)
    }
}
