//! Layers of UFOs as the masters of a family.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use super::layer::Layer;
use crate::{Error, Family, Glyph, Info, Master, Metrics, Output, interpolated};

/// The em of a font that declares none, as compilers assume it.
pub(crate) const DEFAULT_EM: f64 = 1000.0;

struct Source {
    layer: Layer,
    location: Vec<f64>,
    /// Other layers of the same UFO, opened when they are first needed.
    siblings: Mutex<BTreeMap<Option<String>, Arc<Layer>>>,
}

impl Source {
    fn sibling(&self, name: Option<&str>) -> Result<Arc<Layer>, Error> {
        let mut siblings = self.siblings.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(match siblings.entry(name.map(str::to_owned)) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(new) => new.insert(Layer::open(&self.layer.ufo, name)?.into()).clone(),
        })
    }
}

#[derive(Default)]
struct Staged {
    /// The checksum of each file as it was read, and its new bytes.
    files: BTreeMap<PathBuf, (u32, Vec<u8>)>,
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
        let source = |(layer, location)| Source { layer, location, siblings: Mutex::default() };
        Self {
            info,
            sources: layers.into_iter().map(source).collect(),
            names,
            staged: Mutex::default(),
        }
    }

    /// What `read` would give in a sparse source, from the sources that it interpolates with.
    fn interpolate(
        &self,
        sparse: usize,
        read: impl Fn(&Source) -> Result<Option<Glyph>, Error>,
    ) -> Result<Option<Glyph>, Error> {
        for space in &self.info.spaces {
            let Some(at) = space.location(sparse) else { continue };
            let (mut glyphs, mut locations) = (Vec::new(), Vec::new());
            for (source, location) in &space.sources {
                if let Some(glyph) = read(&self.sources[*source])? {
                    glyphs.push(glyph);
                    locations.push(location.clone());
                }
            }
            if let Some(glyph) = interpolated(&glyphs, &locations, at) {
                return Ok(Some(glyph));
            }
        }
        Ok(None)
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
        let mut masters = Vec::with_capacity(self.sources.len());
        for (source, Source { layer, location, .. }) in self.sources.iter().enumerate() {
            let master = |glyph| Master { source, location: location.clone(), glyph };
            masters.extend(layer.glyph(&self.names[glyph])?.map(master));
        }
        Ok(masters)
    }

    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        let source = &self.sources[user.source];
        if let Some(glyph) = source.layer.glyph(name)? {
            return Ok(Some(glyph));
        }
        match self.interpolate(user.source, |other| other.layer.glyph(name))? {
            None if source.layer.name.is_some() => source.sibling(None)?.glyph(name),
            None if user.source > 0 => self.sources[0].layer.glyph(name),
            found => Ok(found),
        }
    }

    fn read_layer(&self, layer: &str, master: &Master) -> Result<Option<Glyph>, Error> {
        let read = |source: &Source| source.sibling(Some(layer))?.glyph(&master.glyph.name);
        // In a family a UFO's other layers belong to its default layer, not to its sparse ones.
        let has_own = |source: &Source| {
            source.layer.name == self.sources[0].layer.name && source.layer.ufo.has_layer(layer)
        };
        let source = &self.sources[master.source];
        if has_own(source) || !self.sources.iter().any(has_own) {
            return read(source);
        }
        self.interpolate(master.source, |other| if has_own(other) { read(other) } else { Ok(None) })
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error> {
        let name = &self.names[glyph];
        let (mut files, mut stale) = (Vec::new(), Vec::new());
        for master in masters {
            let layer = &self.sources[master.source].layer;
            let Some((file, glif)) = layer.glif(name)? else { continue };
            let bytes = glif.rewrite(&master.glyph).map_err(|e| e.in_file(&layer.file(name)))?;
            let old = glif.bytes();
            if bytes != old {
                files.push((layer.ufo.store.real.join(file), (crc32fast::hash(&old), bytes)));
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
            checksums: files
                .iter()
                .map(|(path, (checksum, _))| (path.clone(), *checksum))
                .collect(),
            files: files.into_iter().map(|(path, (_, bytes))| (path, bytes)).collect(),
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
