//! The glyphs of one layer, each read once and when it is first needed.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::font::Ufo;
use crate::{Error, Glif, Glyph, limits};

pub(crate) struct Layer {
    pub ufo: Arc<Ufo>,
    /// `None` for the default layer.
    pub name: Option<String>,
    pub folder: PathBuf,
    glyphs: BTreeMap<String, Slot>,
}

struct Slot {
    file_name: String,
    /// The file's path inside the font, and its contents.
    loaded: OnceLock<Result<(PathBuf, Glif), Error>>,
}

impl Layer {
    pub fn open(ufo: &Arc<Ufo>, name: Option<&str>) -> Result<Self, Error> {
        let name = ufo.layer_key(name);
        let (folder, files) = ufo.contents(name.as_deref())?;
        let slot = |(glyph, file_name)| (glyph, Slot { file_name, loaded: OnceLock::new() });
        Ok(Self { ufo: ufo.clone(), name, folder, glyphs: files.into_iter().map(slot).collect() })
    }

    pub fn glyph_names(&self) -> impl ExactSizeIterator<Item = &String> {
        self.glyphs.keys()
    }

    /// The glyph that a file of the layer's folder holds.
    pub fn glyph_in(&self, file_name: &str) -> Option<&String> {
        self.glyphs.iter().find(|(_, slot)| slot.file_name == file_name).map(|(name, _)| name)
    }

    /// The glyph's file, as an error should name it.
    pub fn file(&self, glyph: &str) -> PathBuf {
        let name = self.glyphs.get(glyph).map_or("contents.plist", |slot| &slot.file_name);
        self.ufo.store.path.join(&self.folder).join(name)
    }

    /// The glyph's path inside the font and its file, if the layer has it.
    pub fn glif(&self, glyph: &str) -> Result<Option<&(PathBuf, Glif)>, Error> {
        let Some(slot) = self.glyphs.get(glyph) else { return Ok(None) };
        let store = &self.ufo.store;
        let load = || {
            let list = || store.path.join(&self.folder).join("contents.plist");
            let found = store.resolve(&self.folder, &slot.file_name);
            let found = found.map_err(|error| error.in_file(&list()))?;
            let missing = || Error::new("it is missing, though contents.plist lists it");
            let file = found.ok_or_else(missing)?;
            let glif = Glif::parse(store.read(&file, limits::GLIF_BYTES)?)?;
            Ok((file, glif))
        };
        let loaded = slot.loaded.get_or_init(load).as_ref();
        loaded.map(Some).map_err(|error: &Error| error.clone().in_file(&self.file(glyph)))
    }

    pub fn glyph(&self, name: &str) -> Result<Option<Glyph>, Error> {
        Ok(self.glif(name)?.map(|(_, glif)| {
            let mut glyph = glif.glyph().clone();
            // Where the two disagree, other tools trust contents.plist too.
            name.clone_into(&mut glyph.name);
            glyph.hinted |= self.hint_sources(name).next().is_some();
            glyph.export.erases_open_corners = self.ufo.erases_open_corners(name);
            glyph
        }))
    }

    /// The files in `data/` that hold hints for this glyph.
    pub fn hint_sources(&self, glyph: &str) -> impl Iterator<Item = &PathBuf> {
        let sources = self.ufo.hint_sources.iter().filter(|_| self.name.is_none());
        sources.filter(move |(_, glyphs)| glyphs.contains(glyph)).map(|(path, _)| path)
    }
}
