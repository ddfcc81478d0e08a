//! The files that a run was given, and those that its designspaces name, each opened once.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::options::{Destination, OpenOptions};
use super::paths::extension;
use super::recovery::Interrupted;
use super::{formats, search};
use crate::designspace::{self, Subspace};
use crate::glyphs::{open_glyphs, open_package, open_with_master};
use crate::ufo::{Layer, LoneGlyph, Ufo};
use crate::volume::Volume;
use crate::{Error, Family, Target, limits, open_binaries};

#[derive(Default)]
pub(super) struct Inputs {
    pub volume: Volume,
    pub ufos: Vec<UfoInput>,
    pub files: Vec<FileInput>,
    /// What a copy consists of, in the order given, as the user or a designspace spelled it.
    pub items: Vec<PathBuf>,
    pub spaces: Vec<Subspace>,
    /// The folders of fonts that were given.
    pub folders: Vec<PathBuf>,
    /// The designspaces that the user named, whether or not they could be read.
    pub named_designspaces: Vec<PathBuf>,
    /// Whether a copy is a folder of fonts, however few of them could be read.
    pub is_collection: bool,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// Why fonts were left out.
    pub failures: Vec<Error>,
    /// The fonts whose interrupted write has been reported.
    interrupted: BTreeSet<PathBuf>,
}

pub(super) struct UfoInput {
    pub ufo: Arc<Ufo>,
    /// Whether the user named the UFO itself.
    pub is_given: bool,
    /// The glyphs that the user named by their files, by layer.
    pub glyphs: BTreeMap<Option<String>, Vec<String>>,
    /// The layer in which such a file was last looked up.
    last_layer: Option<Layer>,
}

/// A binary font, a Glyphs source, a lone glyph, or a designspace, which has no family of its own.
pub(super) struct FileInput {
    pub real: PathBuf,
    pub checksum: u32,
    pub families: Vec<Box<dyn Family>>,
    pub becomes_ufo: bool,
}

impl Inputs {
    /// Opens these fonts, and those in these folders. A path that leads to no font is an error, and
    /// a font that cannot be read is a failure.
    pub fn open(volume: &Volume, paths: &[PathBuf], options: &OpenOptions) -> Result<Self, Error> {
        let (mut inputs, mut fonts) =
            (Self { volume: volume.clone(), ..Self::default() }, Vec::new());
        for path in paths {
            if volume.is_folder(&volume.real(path)?) && !formats::is_font_folder(volume, path) {
                let (found, errors) = search::fonts_in(volume, path);
                if found.is_empty() {
                    let cause = "it holds no font, and is no UFO: it has no metainfo.plist";
                    let empty = || Error::new(cause).in_file(path);
                    return Err(errors.into_iter().next().unwrap_or_else(empty));
                }
                fonts.extend(found);
                inputs.failures.extend(errors);
                inputs.folders.push(path.clone());
            } else {
                fonts.push(path.clone());
                if extension(path) == "designspace" {
                    inputs.named_designspaces.push(volume.real(path)?);
                }
            }
        }
        inputs.is_collection = paths.len() > 1 || !inputs.folders.is_empty();
        fonts.iter().for_each(|font| inputs.add_whole(font, options));
        Ok(inputs)
    }

    /// The font that a copy is, unless that is a folder of fonts.
    pub fn only_item(&self) -> Option<&PathBuf> {
        self.items.first().filter(|_| self.items.len() == 1 && !self.is_collection)
    }

    /// Adds a font with all that it names, or nothing of it.
    fn add_whole(&mut self, path: &Path, options: &OpenOptions) {
        let counts = [self.ufos.len(), self.items.len(), self.spaces.len()];
        if let Err(error) = self.add(path, options) {
            self.ufos.truncate(counts[0]);
            self.items.truncate(counts[1]);
            self.spaces.truncate(counts[2]);
            self.fail(error);
        }
    }

    pub fn fail(&mut self, error: Error) {
        if !self.failures.contains(&error) {
            self.failures.push(error);
        }
    }

    /// Deals with a write to this font that was interrupted. Only a run in place may change it.
    fn recover(&mut self, real: &Path, destination: &Destination) -> Result<(), Error> {
        if !self.volume.is_disk() || self.interrupted.contains(real) {
            return Ok(());
        }
        let is_in_place = *destination == Destination::InPlace;
        let Some(write) = Interrupted::find(real, is_in_place)? else { return Ok(()) };
        match destination {
            Destination::InPlace => self.notes.push(write.recover()?),
            Destination::Path(_) if write.is_mixed() => return Err(write.describe()),
            _ => {
                self.warnings.push(write.describe().to_string());
                self.interrupted.extend(write.fonts().cloned());
            }
        }
        Ok(())
    }

    fn add(&mut self, path: &Path, options: &OpenOptions) -> Result<(), Error> {
        let real = self.volume.real(path)?;
        formats::refuse_foreign(path)?;
        self.items.push(path.to_owned());
        let kind = extension(path);
        let is_package = kind == "glyphspackage" && self.volume.is_folder(&real);
        if (self.volume.is_folder(&real) && !is_package) || kind == "ufoz" {
            let index = self.add_ufo(path, options)?;
            self.ufos[index].is_given = true;
            return Ok(());
        }
        if self.files.iter().any(|file| file.real == real) {
            return Ok(());
        }
        if options.layer.is_some()
            && !matches!(kind.as_str(), "designspace" | "glyphs")
            && !is_package
        {
            return Err(
                Error::new("it has no layers: only a UFO or a Glyphs source has").in_file(path)
            );
        }
        if kind == "glif" && self.add_glyph_of_ufo(path, &real, options)? {
            return Ok(());
        }

        self.recover(&real, &options.destination)?;
        let layer = options.layer.as_deref();
        if is_package {
            let families = vec![match &options.new_master {
                Some(master) => open_with_master(path, None, master)?,
                None => open_package(&self.volume, path, layer)?,
            }];
            self.files.push(FileInput { real, checksum: 0, families, becomes_ufo: false });
            return Ok(());
        }
        let limit = match kind.as_str() {
            "glyphs" => limits::GLYPHS_BYTES,
            "glif" => limits::GLIF_BYTES,
            "designspace" => limits::TEXT_BYTES,
            _ => limits::FONT_BYTES,
        };
        let bytes = self.volume.read(path, limit)?;
        if bytes.starts_with(b"version https://git-lfs") {
            let error = Error::new("it is a pointer of Git LFS, and not the font itself");
            return Err(error.in_file(path).advise("run git lfs pull"));
        }
        let mut input = FileInput {
            real,
            checksum: crc32fast::hash(&bytes),
            families: Vec::new(),
            becomes_ufo: false,
        };
        match kind.as_str() {
            "glif" => input.families.push(Box::new(LoneGlyph::open(path, bytes)?)),
            "glyphs" => input.families.push(match &options.new_master {
                Some(master) => open_with_master(path, Some(bytes), master)?,
                None => open_glyphs(path, bytes, layer)?,
            }),
            "designspace" => self.add_designspace(path, bytes, options)?,
            _ => {
                let target = match &options.destination {
                    Destination::Path(to) if !self.is_collection => formats::target_of(to),
                    _ => Target::Binary,
                };
                input.becomes_ufo = target == Target::Ufo;
                input.families = open_binaries(path, bytes, target)?;
                if options.independent
                    && input.families.iter().any(|own| !own.info().axes.is_empty())
                {
                    let error = Error::new("the masters of a variable font must stay compatible");
                    return Err(error.advise("leave out `independent`").in_file(path));
                }
            }
        }
        self.files.push(input);
        Ok(())
    }

    fn add_ufo(&mut self, path: &Path, options: &OpenOptions) -> Result<usize, Error> {
        let real = self.volume.real(path)?;
        if let Some(index) = self.find_ufo(&real) {
            return Ok(index);
        }
        self.recover(&real, &options.destination)?;
        let ufo = Arc::new(Ufo::open(&self.volume, path)?);
        self.ufos.push(UfoInput {
            ufo,
            is_given: false,
            glyphs: BTreeMap::new(),
            last_layer: None,
        });
        Ok(self.ufos.len() - 1)
    }

    fn add_designspace(
        &mut self,
        path: &Path,
        bytes: Vec<u8>,
        options: &OpenOptions,
    ) -> Result<(), Error> {
        // Sources lie relative to the file itself, not to a link to it.
        let path = if self.volume.is_disk() && path.is_symlink() {
            &self.volume.real(path)?
        } else {
            path
        };
        for space in designspace::parse(path, bytes)? {
            for source in &space.sources {
                let ufo = space.path_of(source);
                if !self.volume.has(&ufo) {
                    let cause = format!("its source {} is missing", source.file_name.display());
                    return Err(Error::new(cause).in_file(path));
                }
                self.add_ufo(&ufo, options)?;
                self.items.push(ufo);
            }
            self.spaces.push(space);
        }
        Ok(())
    }

    /// Opens the UFO around a glyph's file, if there is one: it has the em, the bases and the hints.
    fn add_glyph_of_ufo(
        &mut self,
        path: &Path,
        real: &Path,
        options: &OpenOptions,
    ) -> Result<bool, Error> {
        let mut names = real.iter().rev().map(|name| name.to_str());
        let (Some(Some(file)), Some(Some(folder))) = (names.next(), names.next()) else {
            return Ok(false);
        };
        let is_ufo = |root: &&Path| self.volume.has(&root.join("metainfo.plist"));
        let Some(root) = real.ancestors().nth(2).filter(is_ufo) else { return Ok(false) };
        let spelled =
            path.ancestors().nth(2).filter(|up| self.volume.real(up).is_ok_and(|up| up == root));
        let index = self.add_ufo(spelled.unwrap_or(root), options)?;
        let input = &mut self.ufos[index];
        let Some(layer) = input.ufo.layer_in(folder) else { return Ok(false) };
        let layer = match input.last_layer.take() {
            Some(last) if last.name == input.ufo.layer_key(Some(layer)) => last,
            _ => Layer::open(&input.ufo, Some(layer))?,
        };
        let layer = input.last_layer.insert(layer);
        let Some(glyph) = layer.glyph_in(file) else { return Ok(false) };
        layer.glif(glyph)?;
        input.glyphs.entry(layer.name.clone()).or_default().push(glyph.clone());
        Ok(true)
    }

    pub fn find_ufo(&self, real: &Path) -> Option<usize> {
        self.ufos.iter().position(|input| input.ufo.store.real == real)
    }

    /// Each UFO, and each file that is not inside one of them.
    pub fn real_paths(&self) -> impl Iterator<Item = &Path> {
        let ufos = self.ufos.iter().map(|input| input.ufo.store.real.as_path());
        let folders = ufos.clone();
        let files = self.files.iter().map(|file| file.real.as_path());
        ufos.chain(files.filter(move |file| !folders.clone().any(|ufo| file.starts_with(ufo))))
    }

    pub fn contains(&self, real: &Path) -> bool {
        self.real_paths().any(|input| real.starts_with(input))
    }
}
