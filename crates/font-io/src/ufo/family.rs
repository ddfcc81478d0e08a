//! Layers of UFOs as the masters of a family.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::layer::Layer;
use crate::{Error, Family, Glyph, Info, Master, Metrics, Output};

/// The em of a font that declares none, as compilers assume it.
pub(crate) const DEFAULT_EM: f64 = 1000.0;

struct Source {
    layer: Layer,
    location: Vec<f64>,
    /// The default layer of the same UFO, for bases that another layer lacks.
    default_layer: OnceLock<Result<Layer, Error>>,
}

#[derive(Default)]
struct Staged {
    files: BTreeMap<PathBuf, Vec<u8>>,
    /// The glyphs whose hints in each file of `data/` no longer fit.
    stale: BTreeMap<PathBuf, BTreeSet<String>>,
}

pub(crate) struct UfoFamily {
    info: Info,
    sources: Vec<Source>,
    names: Vec<String>,
    staged: Mutex<Staged>,
}

impl UfoFamily {
    /// A family of these layers at these locations, the default first. `info` is completed from it.
    pub fn new(mut info: Info, layers: Vec<(Layer, Vec<f64>)>) -> Self {
        let ufos = || layers.iter().map(|(layer, _)| &layer.ufo);
        info.units_per_em = ufos().find_map(|ufo| ufo.units_per_em).unwrap_or(DEFAULT_EM);
        info.fixed_pitch = ufos().next().is_some_and(|ufo| ufo.fixed_pitch);
        let names: BTreeSet<_> = layers.iter().flat_map(|(layer, _)| layer.glyph_names()).collect();
        let names = names.into_iter().cloned().collect();
        let source = |(layer, location)| Source { layer, location, default_layer: OnceLock::new() };
        Self {
            info,
            sources: layers.into_iter().map(source).collect(),
            names,
            staged: Mutex::default(),
        }
    }

    fn masters(&self, name: &str) -> Result<Vec<Master>, Error> {
        let mut masters = Vec::with_capacity(self.sources.len());
        for (source, Source { layer, location, .. }) in self.sources.iter().enumerate() {
            let master = |glyph| Master { source, location: location.clone(), glyph };
            masters.extend(layer.glyph(name)?.map(master));
        }
        Ok(masters)
    }
}

impl Family for UfoFamily {
    fn info(&self) -> &Info {
        &self.info
    }

    fn glyph_names(&self) -> &[String] {
        &self.names
    }

    fn read(&self, glyph: usize) -> Result<Vec<Master>, Error> {
        self.masters(&self.names[glyph])
    }

    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        let Source { layer, default_layer, .. } = &self.sources[user.source];
        if let Some(glyph) = layer.glyph(name)? {
            return Ok(Some(glyph));
        }
        if layer.name.is_none() {
            return Ok(None);
        }
        let default_layer = default_layer.get_or_init(|| Layer::open(&layer.ufo, None));
        default_layer.as_ref().map_err(Error::clone)?.glyph(name)
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error> {
        let name = &self.names[glyph];
        let (mut files, mut stale) = (Vec::new(), Vec::new());
        for master in masters {
            let layer = &self.sources[master.source].layer;
            let Some((file, glif)) = layer.glif(name)? else { continue };
            let bytes = glif.rewrite(&master.glyph).map_err(|e| e.in_file(&layer.file(name)))?;
            if bytes != glif.bytes() {
                files.push((layer.ufo.store.real.join(file), bytes));
            }
            stale.extend(layer.hint_sources(name).filter(|_| !master.glyph.hinted));
        }
        let mut staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        staged.files.extend(files);
        for file in stale {
            staged.stale.entry(file.clone()).or_default().insert(name.clone());
        }
        Ok(0.0)
    }

    fn finish(&self) -> Result<Output, Error> {
        let Staged { files, stale } =
            std::mem::take(&mut *self.staged.lock().unwrap_or_else(PoisonError::into_inner));
        let note = |(file, glyphs): (PathBuf, BTreeSet<String>)| {
            let glyphs = Vec::from_iter(glyphs).join(", ");
            format!("{} stays as it is, and its hints are stale for: {glyphs}", file.display())
        };
        Ok(Output {
            files: files.into_iter().collect(),
            notes: stale.into_iter().map(note).collect(),
        })
    }

    fn metrics(&self, master: &Master) -> Metrics {
        self.sources[master.source].layer.ufo.metrics.clone()
    }

    fn master_name(&self, master: &Master) -> String {
        let layer = &self.sources[master.source].layer;
        let file = layer.ufo.store.path.file_name().unwrap_or_default().display();
        match &layer.name {
            Some(name) => format!("{file}, layer {name}"),
            None => file.to_string(),
        }
    }

    fn file(&self, master: &Master) -> PathBuf {
        self.sources[master.source].layer.file(&master.glyph.name)
    }
}
