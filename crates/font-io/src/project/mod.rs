//! The files of one run: opened as families, and written all together or not at all.

mod added_ufo;
mod copy;
mod families;
mod formats;
mod inputs;
mod journal;
mod neighbours;
mod options;
mod parallel;
mod paths;
mod places;
mod recovery;
mod references;
mod replace;
mod search;
mod whole_file;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::family::SparseLayers;
use crate::volume::Volume;
use crate::{Error, Family, Info, designspace, limits};
use added_ufo::{AddedUfo, Additions};
pub use copy::names_a_font;
use inputs::Inputs;
use neighbours::Outsider;
pub use options::{Destination, OpenOptions};
use paths::{Files, inside, within};
pub use whole_file::write_whole;

/// What each file held when it was read.
type Checksums = BTreeMap<PathBuf, u32>;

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
    /// Why fonts were left as they were, while the others were done.
    pub failures: Vec<Error>,
    /// The indices of the [families](Project::families) whose changes were therefore not written.
    pub left_out: Vec<usize>,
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
    added: Option<AddedUfo>,
    destination: Destination,
}

impl Project {
    /// Opens these fonts, and those in these folders.
    ///
    /// A write to them that was interrupted is first undone or completed, if the destination is
    /// [in place](Destination::InPlace). Otherwise no file changes, and there is a warning.
    ///
    /// # Errors
    /// A font cannot be read, a source is missing, or the destination is taken or of the wrong kind.
    pub fn open(paths: &[PathBuf], options: &OpenOptions) -> Result<Self, Error> {
        Self::open_on(&Volume::Disk, paths, options)
    }

    /// Opens the fonts among files that are held in memory, by their relative paths, as if all that
    /// lies at the top had been named. Those that cannot be read are [failures](Written::failures).
    /// No disk is touched: take the result from [`changed_files`](Self::changed_files).
    ///
    /// # Errors
    /// No font among them can be read.
    pub fn in_memory(files: impl Into<Arc<BTreeMap<PathBuf, Vec<u8>>>>) -> Result<Self, Error> {
        let volume = Volume::Memory(files.into());
        let top = volume.list(Path::new(""), usize::MAX).unwrap_or_default();
        let paths: Vec<PathBuf> = top.into_keys().map(Into::into).collect();
        Self::open_on(
            &volume,
            &paths,
            &OpenOptions { skips_unreadable: true, ..Default::default() },
        )
    }

    fn open_on(volume: &Volume, paths: &[PathBuf], options: &OpenOptions) -> Result<Self, Error> {
        let mut inputs = Inputs::open(volume, paths, options)?;
        let added = Self::plan_master(&mut inputs, options)?;
        let (formed, outsiders) = match &added {
            Some(added) => {
                (vec![families::single(&inputs, &(added.model, None), None)], Vec::new())
            }
            None => families::form(&inputs, options),
        };
        let families =
            formed.into_iter().filter_map(|f| f.map_err(|error| inputs.fail(error)).ok()).collect();
        let project =
            Self { inputs, families, outsiders, added, destination: options.destination.clone() };
        if let Some(error) = project.inputs.failures.first()
            && (!options.skips_unreadable || project.families().next().is_none())
        {
            return Err(error.clone());
        }
        if let Destination::Path(path) = &options.destination {
            copy::check_destination(&project.inputs, path)?;
        }
        Ok(project)
    }

    /// The UFO that a new master needs. A Glyphs source has got its own on being opened.
    fn plan_master(inputs: &mut Inputs, options: &OpenOptions) -> Result<Option<AddedUfo>, Error> {
        let Some(master) = &options.new_master else { return Ok(None) };
        if options.layer.is_some() {
            return Err(Error::new("`as_master` cannot be used with `layer`"));
        }
        inputs.failures.first().cloned().map_or(Ok(()), Err)?;
        if inputs.only_item().is_some_and(|only| paths::extension(only).starts_with("glyphs")) {
            return Ok(None);
        }
        inputs.is_collection = true;
        AddedUfo::plan(inputs, master).map(Some)
    }

    /// What there is to say of opening the fonts. [`write`](Self::write) says it too.
    pub fn opened(&self) -> Written {
        let Inputs { notes, warnings, failures, .. } = &self.inputs;
        let (notes, warnings, failures) = (notes.clone(), warnings.clone(), failures.clone());
        Written { notes, warnings, failures, ..Written::default() }
    }

    /// Its families. No layer and no file belongs to two.
    pub fn families(&self) -> impl Iterator<Item = &dyn Family> {
        let files = self.inputs.files.iter().flat_map(|file| &file.families);
        self.families.iter().chain(files).map(Box::as_ref)
    }

    /// Whether this path, which need not exist, is one of its inputs or lies inside one.
    pub fn contains(&self, path: &Path) -> bool {
        self.inputs.contains(&paths::resolved(path))
    }

    /// Writes what the families have staged.
    ///
    /// # Errors
    /// A file cannot be written, is read-only or has changed since it was read. Or a UFO would change
    /// in place that a designspace nearby interpolates with a source that is not in this project;
    /// in a folder of fonts, that leaves out only its own family.
    pub fn write(&self) -> Result<Written, Error> {
        let (mut files, checksums, mut written) = self.finish()?;
        let mut new = Additions::default();
        if let Some(added) = &self.added {
            new = added.divert(&self.inputs, &mut files)?;
            written.notes.push(added.note());
        }
        written.changed_files = files.len() + new.files.len();
        if self.destination == Destination::InPlace {
            for store in self.inputs.ufos.iter().map(|input| &input.ufo.store) {
                let is_new =
                    |path: &Path| path.starts_with(&store.real) && !checksums.contains_key(path);
                new.take_from(&mut files, |path| store.archive.is_none() && is_new(path));
            }
        }

        written.warnings.extend(match &self.destination {
            Destination::Nowhere => Vec::new(),
            Destination::InPlace => new.create_before(|| self.replace(files, checksums))?,
            Destination::Path(path) => copy::write(&self.inputs, &files, &new.files, path)?,
        });
        Ok(written)
    }

    /// Hands over what the families have staged, as the new bytes of each file by its real path.
    /// Nothing is written.
    ///
    /// # Errors
    /// The changes do not fit a format.
    pub fn changed_files(&self) -> Result<(BTreeMap<PathBuf, Vec<u8>>, Written), Error> {
        let (mut files, mut checksums, written) = self.finish()?;
        self.pack_archives(&mut files, &mut checksums)?;
        let changed_files = files.len();
        Ok((files, Written { changed_files, ..written }))
    }

    fn finish(&self) -> Result<(Files, Checksums, Written), Error> {
        let mut written = self.opened();
        let (mut files, mut checksums) = (Files::new(), BTreeMap::new());
        for (index, family) in self.families.iter().enumerate() {
            let output = family.finish()?;
            let is_changed = |outsider: &&Outsider| {
                output.files.iter().any(|(path, _)| path.starts_with(&outsider.ufo))
            };
            let mut objections = self.outsiders.iter().filter(is_changed).map(|o| &o.error);
            if self.destination != Destination::InPlace {
                written.warnings.extend(objections.map(ToString::to_string));
            } else if let Some(error) = objections.next() {
                written.left_out.push(index);
                if self.inputs.folders.is_empty()
                    || written.left_out.len() == self.families().count()
                {
                    return Err(error.clone());
                }
                written.failures.push(error.clone());
                continue;
            }
            files.extend(output.files);
            checksums.extend(output.checksums);
            written.notes.extend(output.notes);
            if let Some((ufo, layers)) = &output.sparse_sources {
                self.list_layers(family.info(), ufo, layers, &mut files, &mut written)?;
            }
        }
        checksums.extend(self.inputs.files.iter().map(|file| (file.real.clone(), file.checksum)));
        let inputs = self.inputs.files.iter();
        for (input, family) in inputs.flat_map(|own| own.families.iter().map(move |one| (own, one)))
        {
            let output = family.finish()?;
            let is_package = self.inputs.volume.is_folder(&input.real);
            let place = |path| match (input.becomes_ufo, is_package) {
                (true, _) => input.real.join(path),
                // A package names its files by their real paths.
                (_, true) => path,
                _ => input.real.clone(),
            };
            files.extend(output.files.into_iter().map(|(path, bytes)| (place(path), bytes)));
            checksums.extend(output.checksums);
            written.notes.extend(output.notes);
        }
        Ok((files, checksums, written))
    }

    /// Adds the new layers of a UFO to the designspace of its family.
    fn list_layers(
        &self,
        family: &Info,
        ufo: &Path,
        layers: &SparseLayers,
        files: &mut Files,
        written: &mut Written,
    ) -> Result<(), Error> {
        let in_file = |error: Error| error.in_file(&family.path);
        let spaces = self.inputs.spaces.iter().filter(|space| space.file == family.path);
        let mut sources =
            spaces.flat_map(|space| space.sources.iter().map(move |own| (space, own)));
        let model = sources.find(|(space, own)| {
            self.inputs.volume.real(&space.path_of(own)).is_ok_and(|own| own == ufo)
        });
        let (_, model) = model.ok_or_else(|| in_file(Error::new("its default source is gone")))?;
        let real = self.inputs.volume.real(&family.path)?;
        let old = files
            .remove(&real)
            .map_or_else(|| self.inputs.volume.read(&real, limits::TEXT_BYTES), Ok)?;
        files.insert(
            real,
            designspace::with_layers(old, &model.file_name, layers).map_err(in_file)?,
        );
        if family.spaces.len() > 1 {
            written.warnings.push(format!(
                "{}: only it names the new layers; other designspaces with its sources need them too",
                family.path.display()
            ));
        }
        Ok(())
    }

    /// Puts each `.ufoz` in the place of the files that changed in it.
    fn pack_archives(&self, files: &mut Files, checksums: &mut Checksums) -> Result<(), Error> {
        for store in self.inputs.ufos.iter().map(|input| &input.ufo.store) {
            let Some(archive) = &store.archive else { continue };
            let changed = inside(files, &store.real);
            if !changed.is_empty() {
                let bytes =
                    archive.replaced(&changed).map_err(|error| error.in_file(&store.path))?;
                files.retain(|path, _| !path.starts_with(&store.real));
                files.insert(store.real.clone(), bytes);
                checksums.insert(store.real.clone(), crc32fast::hash(&archive.bytes));
            }
        }
        Ok(())
    }

    fn replace(&self, mut files: Files, mut checksums: Checksums) -> Result<Vec<String>, Error> {
        self.pack_archives(&mut files, &mut checksums)?;
        let change = |(path, bytes): (&'_ PathBuf, _)| replace::Change {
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
        replace::replace(&fonts)
    }
}
