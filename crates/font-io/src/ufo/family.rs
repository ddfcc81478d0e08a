//! Layers of UFOs as the masters of a family.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::{Layer, Ufo, fontinfo, sparse};
use crate::glif::{Smartness, with_overlap_flag};
use crate::interpolate::braced;
use crate::{Error, Family, Glif, Glyph, Info, Master, Metrics, Output, interpolated, limits};

/// The em of a font that declares none, as compilers assume it.
pub(crate) const DEFAULT_EM: f64 = 1000.0;

struct Source {
    layer: Arc<Layer>,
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

/// By glyph, the location and the file of each master that it gains.
type Added = BTreeMap<usize, Vec<(Vec<f64>, Vec<u8>)>>;

#[derive(Default)]
struct Staged {
    /// The checksum of each file as it was read, and its new bytes.
    files: BTreeMap<PathBuf, (u32, Vec<u8>)>,
    /// The glyphs whose hints in each file of `data/` no longer fit.
    stale: BTreeMap<PathBuf, BTreeSet<String>>,
    added: Added,
    /// By glyph, the overlap flag that it is to have.
    flags: BTreeMap<usize, bool>,
}

pub(crate) struct UfoFamily {
    info: Info,
    sources: Vec<Source>,
    /// The layers that no designspace names, which may hold the poles of smart components: each
    /// with the source in whose UFO it lies. As sources they are numbered after the others.
    pole_layers: Vec<(usize, String)>,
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
        let mut pole_layers = Vec::new();
        for (source, (layer, _)) in
            layers.iter().enumerate().filter(|(_, own)| own.0.name.is_none())
        {
            let is_source = |name: &str| {
                let is_it = |other: &Layer| {
                    Arc::ptr_eq(&other.ufo, &layer.ufo) && other.name.as_deref() == Some(name)
                };
                layers.iter().any(|(other, _)| is_it(other))
            };
            let others = layer.ufo.further_layers().filter(|name| !is_source(name));
            pole_layers.extend(others.map(|name| (source, name.to_owned())));
        }
        let source = |(layer, location)| Source {
            layer: Arc::new(layer),
            location,
            siblings: Mutex::default(),
        };
        Self {
            info,
            sources: layers.into_iter().map(source).collect(),
            pole_layers,
            names,
            staged: Mutex::default(),
        }
    }

    /// The source itself or, for a layer of poles, the source that it belongs to.
    fn owner(&self, source: usize) -> usize {
        source.checked_sub(self.sources.len()).map_or(source, |index| self.pole_layers[index].0)
    }

    fn layer(&self, source: usize) -> Result<Arc<Layer>, Error> {
        let owner = &self.sources[self.owner(source)];
        match source.checked_sub(self.sources.len()) {
            Some(index) => owner.sibling(Some(&self.pole_layers[index].1)),
            None => Ok(owner.layer.clone()),
        }
    }

    /// The other poles of a smart component. Where glyphsLib has not marked them, they are the
    /// layers that interpolate with its master.
    fn poles(&self, name: &str) -> Result<Vec<Master>, Error> {
        let mut poles = Vec::new();
        for (source, (owner, _)) in (self.sources.len()..).zip(&self.pole_layers) {
            let Source { layer: main, location, .. } = &self.sources[*owner];
            let main = main.glif(name)?.filter(|(_, glif)| glif.smartness != Smartness::Plain);
            let Some((_, main)) = main else { continue };
            let layer = self.layer(source)?;
            let is_pole = layer.glif(name)?.is_some_and(|(_, glif)| match glif.smartness {
                Smartness::IsPole => true,
                _ => {
                    main.smartness == Smartness::HasAxes
                        && glif.glyph().interpolates_with(main.glyph())
                }
            });
            let master = |glyph| Master::new(source, location.clone(), glyph);
            poles.extend(layer.glyph(name)?.filter(|_| is_pole).map(master));
        }
        Ok(poles)
    }

    /// The real path and the file of a glyph in each source that has it.
    fn glifs(&self, glyph: usize) -> Result<Vec<(PathBuf, &Glif)>, Error> {
        let mut all = Vec::new();
        for Source { layer, .. } in &self.sources {
            let found = layer.glif(&self.names[glyph])?;
            all.extend(found.map(|(file, glif)| (layer.ufo.store.real.join(file), glif)));
        }
        Ok(all)
    }

    /// Puts each new master into the source at its location, or else into a new layer of the default.
    fn add_masters(&self, added: Added, output: &mut Output) -> Result<(), Error> {
        /// In normalised coordinates, what arithmetic may leave between two that are meant to be one.
        const SAME: f64 = 1e-9;
        let is_same = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(a, b)| (a - b).abs() < SAME);
        let mut places: Vec<(Vec<f64>, sparse::Glifs)> = Vec::new();
        for (glyph, masters) in added {
            for (location, bytes) in masters {
                let known = places.iter().position(|(other, _)| is_same(other, &location));
                places.extend(known.is_none().then(|| (location, BTreeMap::new())));
                let index = known.unwrap_or(places.len() - 1);
                places[index].1.insert(self.names[glyph].clone(), bytes);
            }
        }
        places.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
        let (mut files, mut layers, mut sources) = (Vec::new(), Vec::new(), Vec::new());
        for (location, glifs) in places {
            if let Some(source) = self.sources.iter().find(|own| is_same(&own.location, &location))
            {
                sparse::extend(&source.layer, glifs, &mut files)?;
                continue;
            }
            let values: Vec<f64> =
                self.info.axes.iter().zip(location).map(|(axis, x)| axis.value(x)).collect();
            layers.push((braced(&values), glifs));
            sources.push(values);
        }
        if !layers.is_empty() {
            let ufo = &self.sources[0].layer.ufo;
            let names = sparse::add_layers(ufo, layers, &mut files)
                .map_err(|e| e.in_file(&ufo.store.path))?;
            output.sparse_sources =
                Some((ufo.store.real.clone(), names.into_iter().zip(sources).collect()));
        }
        for (path, checksum, bytes) in files {
            output.checksums.extend(checksum.map(|checksum| (path.clone(), checksum)));
            output.files.push((path, bytes));
        }
        Ok(())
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
            let master = |glyph| Master::new(source, location.clone(), glyph);
            masters.extend(layer.glyph(&self.names[glyph])?.map(master));
        }
        masters.extend(self.poles(&self.names[glyph])?);
        Ok(masters)
    }

    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        let owner = self.owner(user.source);
        let source = &self.sources[owner];
        if let Some(glyph) = source.layer.glyph(name)? {
            return Ok(Some(glyph));
        }
        match self.interpolate(owner, |other| other.layer.glyph(name))? {
            None if source.layer.name.is_some() => source.sibling(None)?.glyph(name),
            None if owner > 0 => self.sources[0].layer.glyph(name),
            found => Ok(found),
        }
    }

    fn read_layer(&self, layer: &str, master: &Master) -> Result<Option<Glyph>, Error> {
        let read = |source: &Source| source.sibling(Some(layer))?.glyph(&master.glyph.name);
        // In a family a UFO's other layers belong to its default layer, not to its sparse ones.
        let has_own = |source: &Source| {
            source.layer.name == self.sources[0].layer.name && source.layer.ufo.has_layer(layer)
        };
        let owner = self.owner(master.source);
        let source = &self.sources[owner];
        if has_own(source) || !self.sources.iter().any(has_own) {
            return read(source);
        }
        self.interpolate(owner, |other| if has_own(other) { read(other) } else { Ok(None) })
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error> {
        let name = &self.names[glyph];
        let (mut files, mut stale, mut added) = (Vec::new(), Vec::new(), Vec::new());
        for master in masters {
            let layer = self.layer(master.source)?;
            let Some((file, glif)) = layer.glif(name)? else { continue };
            let bytes = glif.rewrite(&master.glyph).map_err(|e| e.in_file(&layer.file(name)))?;
            if self.info.takes_masters
                && master.location != self.sources[self.owner(master.source)].location
            {
                added.push((master.location.clone(), bytes));
                continue;
            }
            let old = glif.bytes();
            let change = (bytes != old).then(|| (crc32fast::hash(&old), bytes));
            files.push((layer.ufo.store.real.join(file), change));
            stale.extend(layer.hint_sources(name).filter(|_| !master.glyph.hinted).cloned());
        }
        let mut staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        for (file, change) in files {
            match change {
                Some(change) => staged.files.insert(file, change),
                None => staged.files.remove(&file),
            };
        }
        staged.added.insert(glyph, added);
        for file in stale {
            staged.stale.entry(file).or_default().insert(name.clone());
        }
        Ok(0.0)
    }

    fn stage_overlap_flag(&self, glyph: usize, is_set: bool) -> Result<bool, Error> {
        let mut differs = false;
        for (_, glif) in self.glifs(glyph)? {
            differs |= with_overlap_flag(glif.bytes(), is_set)?.is_some();
        }
        let flags = &mut self.staged.lock().unwrap_or_else(PoisonError::into_inner).flags;
        _ = if differs { flags.insert(glyph, is_set) } else { flags.remove(&glyph) };
        Ok(differs)
    }

    fn stage_italic_angle(&self, angle: &dyn Fn(f64) -> f64) -> Result<bool, Error> {
        let mut staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        let mut is_set = true;
        for Ufo { store, metrics, .. } in self.sources.iter().map(|source| &*source.layer.ufo) {
            let Some(file) = store.resolve(Path::new(""), fontinfo::FILE)? else {
                is_set = false;
                continue;
            };
            let old = store.read(&file, limits::TEXT_BYTES)?;
            let checksum = crc32fast::hash(&old);
            let new = fontinfo::slanted(old, angle(metrics.italic_angle));
            let new = new.map_err(|error| error.in_file(&store.path.join(&file)))?;
            staged.files.insert(store.real.join(file), (checksum, new));
        }
        Ok(is_set)
    }

    fn finish(&self) -> Result<Output, Error> {
        let Staged { mut files, stale, mut added, flags } =
            std::mem::take(&mut *self.staged.lock().unwrap_or_else(PoisonError::into_inner));
        for (glyph, is_set) in flags {
            for (path, glif) in self.glifs(glyph)? {
                let (checksum, old) = (crc32fast::hash(&glif.bytes()), files.get(&path));
                let new = with_overlap_flag(
                    old.map_or_else(|| glif.bytes(), |own| own.1.clone()),
                    is_set,
                )?;
                files.extend(new.map(|bytes| (path, (checksum, bytes))));
            }
            for (_, bytes) in added.get_mut(&glyph).into_iter().flatten() {
                *bytes = with_overlap_flag(bytes.clone(), is_set)?.unwrap_or(std::mem::take(bytes));
            }
        }
        let note = |(file, glyphs): (PathBuf, BTreeSet<String>)| {
            let glyphs = Vec::from_iter(glyphs).join(", ");
            format!("{} stays as it is, and its hints are stale for: {glyphs}", file.display())
        };
        let mut output = Output {
            checksums: files
                .iter()
                .map(|(path, (checksum, _))| (path.clone(), *checksum))
                .collect(),
            files: files.into_iter().map(|(path, (_, bytes))| (path, bytes)).collect(),
            notes: stale.into_iter().map(note).collect(),
            ..Output::default()
        };
        self.add_masters(added, &mut output)?;
        Ok(output)
    }

    fn metrics(&self, master: &Master) -> Metrics {
        self.sources[self.owner(master.source)].layer.ufo.metrics.clone()
    }

    fn is_sparse(&self, master: &Master) -> bool {
        let default = &self.sources[0].layer;
        let count = |layer: &Layer| layer.glyph_names().len();
        // A whole UFO may hold just the glyphs that need a master there.
        let is_partial = |own: &Layer| own.name != default.name || 2 * count(own) < count(default);
        self.sources.get(master.source).is_none_or(|own| is_partial(&own.layer))
    }

    fn master_name(&self, master: &Master) -> String {
        let Ok(layer) = self.layer(master.source) else { return String::new() };
        let file = layer.ufo.store.path.file_name().unwrap_or_default().display();
        match &layer.name {
            Some(name) => format!("{file}, layer {name}"),
            None => file.to_string(),
        }
    }

    fn file(&self, master: &Master) -> PathBuf {
        self.layer(master.source)
            .map_or(self.info.path.clone(), |layer| layer.file(&master.glyph.name))
    }
}
