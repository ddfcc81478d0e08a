//! `.glif` files without a UFO as one font, so that each can show the others as components.

use std::collections::BTreeSet;
use std::path::PathBuf;

use font_io::{Error, Family, Glyph, Info, Master, Metrics, Output};

/// Each file keeps its own changes.
pub struct Loose<'a> {
    files: Vec<&'a dyn Family>,
    info: Info,
    names: Vec<String>,
}

impl<'a> Loose<'a> {
    /// Joins [lone glyphs](Info::is_lone_glyph). There must be one at least, and their names must differ.
    pub fn new(files: Vec<&'a dyn Family>) -> Self {
        let names = Vec::from_iter(files.iter().map(|file| file.glyph_names()[0].clone()));
        let known: BTreeSet<&str> = names.iter().map(String::as_str).collect();
        let mut masters = files.iter().flat_map(|file| file.read(0).unwrap_or_default());
        let mut info = files[0].info().clone();
        info.is_lone_glyph = masters.any(|own| own.glyph.bases().any(|base| !known.contains(base)));
        if files.len() > 1 {
            info.path = format!("{} .glif files", files.len()).into();
        }
        Self { files, info, names }
    }

    fn named(&self, name: &str) -> Option<&dyn Family> {
        self.names.iter().position(|own| own == name).map(|glyph| self.files[glyph])
    }
}

impl Family for Loose<'_> {
    fn info(&self) -> &Info {
        &self.info
    }

    fn glyph_names(&self) -> &[String] {
        &self.names
    }

    fn read(&self, glyph: usize) -> Result<Vec<Master>, Error> {
        self.files[glyph].read(0)
    }

    fn read_base(&self, name: &str, _: &Master) -> Result<Option<Glyph>, Error> {
        let masters = self.named(name).map(|file| file.read(0)).transpose()?;
        Ok(masters.and_then(|mut all| all.pop()).map(|own| own.glyph))
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error> {
        self.files[glyph].stage(0, masters)
    }

    fn finish(&self) -> Result<Output, Error> {
        Ok(Output::default())
    }

    fn metrics(&self, _: &Master) -> Metrics {
        Metrics::default()
    }

    fn master_name(&self, _: &Master) -> String {
        String::new()
    }

    fn file(&self, master: &Master) -> PathBuf {
        self.named(&master.glyph.name).map_or(&self.info, Family::info).path.clone()
    }
}
