//! A font that its caller holds as objects, as an editor or a Python script does.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, PoisonError};

use font_io::{Error, Family, Glyph, Info, Master, Metrics, Output, Space};
use outline_ops::glyph::{self, Font, GlyphSet, Heights};
use outline_ops::{Settings, Tag};
use serde::{Deserialize, Serialize};

/// A font or a family as data. [`into_family`](Self::into_family) makes it ready for a run.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MemoryFont {
    /// What to call it in a report.
    pub name: String,
    /// The size of its em. Default: that of [`Settings`].
    pub units_per_em: Option<f64>,
    /// Whether its glyphs have one width.
    pub fixed_pitch: bool,
    /// The sets of sources that interpolate. With fewer than two, all sources do.
    pub spaces: Vec<glyph::Space>,
    /// Its masters, the default first.
    pub sources: Vec<MemorySource>,
}

/// One master of a [`MemoryFont`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MemorySource {
    /// What to call it in a report.
    pub name: String,
    /// Its normalised location, if that is known.
    pub location: Vec<f64>,
    /// The heights that it declares.
    pub heights: Heights,
    /// Its glyphs, by name. The tags of contours, points and components follow them.
    pub glyphs: BTreeMap<String, glyph::Glyph>,
    /// The glyphs whose points hints refer to.
    pub hinted: BTreeSet<String>,
    /// The glyphs that have the TrueType overlap flag. A run's report says where that is to change.
    pub flagged: BTreeSet<String>,
    /// For each glyph with named points, the tag and the name of each.
    pub point_names: BTreeMap<String, Vec<(Tag, String)>>,
    /// The glyphs of other layers that hold operands, by layer and name.
    pub layers: BTreeMap<String, BTreeMap<String, glyph::Glyph>>,
}

/// The new glyph of one master.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MemoryChange {
    /// The index of the master in [`MemoryFont::sources`].
    pub source: usize,
    /// The whole new glyph.
    pub glyph: glyph::Glyph,
    /// Whether its hints must go. That may be all that changes.
    pub drops_hints: bool,
}

/// A [`MemoryFont`] as a [`Family`], which collects the changes of a run.
pub struct MemoryFamily {
    info: Info,
    names: Vec<String>,
    glyphs: GlyphSet,
    /// Each other layer, with one source for each of `sources`.
    layers: BTreeMap<String, GlyphSet>,
    /// Without their glyphs and layers, which stand above.
    sources: Vec<MemorySource>,
    /// By glyph and source, so that the order does not depend on the threads.
    staged: Mutex<BTreeMap<(usize, usize), MemoryChange>>,
    italic_angles: Mutex<Vec<f64>>,
}

impl MemoryFont {
    /// The font as a family for [`run_on`](crate::run_on).
    pub fn into_family(mut self) -> MemoryFamily {
        let mut info = Info::default();
        (info.path, info.fixed_pitch) = (self.name.into(), self.fixed_pitch);
        info.units_per_em = self.units_per_em.unwrap_or(Settings::default().units_per_em);
        for glyph::Space(mut sources) in self.spaces {
            sources.retain(|(source, _)| *source < self.sources.len());
            let mut space = Space::default();
            space.sources = sources;
            info.spaces.push(space);
        }
        let names: BTreeSet<_> =
            self.sources.iter().flat_map(|s| s.glyphs.keys().cloned()).collect();
        let layers: BTreeSet<_> =
            self.sources.iter().flat_map(|s| s.layers.keys().cloned()).collect();
        let mut take = |layer: Option<&String>| {
            let mut set = GlyphSet::default();
            for own in &mut self.sources {
                let mut source = glyph::Source::default();
                source.location.clone_from(&own.location);
                source.glyphs = match layer {
                    Some(layer) => own.layers.remove(layer).unwrap_or_default(),
                    None => std::mem::take(&mut own.glyphs),
                };
                source.glyphs.iter_mut().for_each(|(name, glyph)| glyph.name.clone_from(name));
                set.sources.push(source);
            }
            set
        };
        MemoryFamily {
            info,
            names: names.into_iter().collect(),
            glyphs: take(None),
            layers: layers.iter().map(|layer| (layer.clone(), take(Some(layer)))).collect(),
            sources: self.sources,
            staged: Mutex::default(),
            italic_angles: Mutex::default(),
        }
    }
}

impl MemoryFamily {
    /// Hands over what a run changed, by glyph and then by master.
    pub fn take_changes(&self) -> Vec<MemoryChange> {
        let mut staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::take(&mut *staged).into_values().collect()
    }

    /// Hands over the new italic angle of each source, or none if the run left them.
    pub fn take_italic_angles(&self) -> Vec<f64> {
        std::mem::take(&mut self.italic_angles.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

fn plain(drawing: glyph::Glyph) -> Glyph {
    let mut glyph = Glyph::default();
    glyph.set_drawing(drawing);
    glyph
}

/// The glyph `name` of a set in this master, interpolated if the master lacks it.
fn shown(set: &GlyphSet, name: &str, master: &Master) -> Result<Option<Glyph>, Error> {
    let place = glyph::Master::new(master.source, master.location.clone(), Default::default());
    Ok(set.base(name, &place)?.map(plain))
}

impl Family for MemoryFamily {
    fn info(&self) -> &Info {
        &self.info
    }

    fn glyph_names(&self) -> &[String] {
        &self.names
    }

    fn read(&self, glyph: usize) -> Result<Vec<Master>, Error> {
        let name = &self.names[glyph];
        let master = |drawn: glyph::Master| {
            let (source, mut master) = (&self.sources[drawn.source], Master::default());
            (master.source, master.location) = (drawn.source, drawn.location);
            master.glyph = plain(drawn.glyph);
            master.glyph.hinted = source.hinted.contains(name);
            master.glyph.point_names = source.point_names.get(name).cloned().unwrap_or_default();
            master
        };
        Ok(self.glyphs.masters(name)?.into_iter().map(master).collect())
    }

    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        shown(&self.glyphs, name, user)
    }

    fn read_layer(&self, layer: &str, master: &Master) -> Result<Option<Glyph>, Error> {
        let missing = || Error::new(format!("it has no layer {layer}")).in_file(&self.info.path);
        let (set, name) = (self.layers.get(layer).ok_or_else(missing)?, &master.glyph.name);
        // A sparse master has no other layers, so its operand is interpolated.
        match set.sources.get(master.source).filter(|own| !own.glyphs.is_empty()) {
            Some(own) => Ok(own.glyphs.get(name).cloned().map(plain)),
            None => shown(set, name, master),
        }
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error> {
        let mut changes = Vec::new();
        for (old, new) in self.read(glyph)?.iter().zip(masters).filter(|(old, new)| old != new) {
            let (source, drops_hints) = (new.source, old.glyph.hinted && !new.glyph.hinted);
            let change = MemoryChange { source, glyph: new.glyph.clone().into(), drops_hints };
            changes.push(((glyph, source), change));
        }
        self.staged.lock().unwrap_or_else(PoisonError::into_inner).extend(changes);
        Ok(0.0)
    }

    fn stage_overlap_flag(&self, glyph: usize, is_set: bool) -> Result<bool, Error> {
        let has_flag = |own: &Master| self.sources[own.source].flagged.contains(&self.names[glyph]);
        Ok(self.read(glyph)?.iter().any(|master| has_flag(master) != is_set))
    }

    fn stage_italic_angle(&self, angle: &dyn Fn(f64) -> f64) -> Result<bool, Error> {
        let angles =
            self.sources.iter().map(|own| angle(own.heights.italic_angle.unwrap_or_default()));
        *self.italic_angles.lock().unwrap_or_else(PoisonError::into_inner) = angles.collect();
        Ok(true)
    }

    fn finish(&self) -> Result<Output, Error> {
        Ok(Output::default())
    }

    fn metrics(&self, master: &Master) -> Metrics {
        let (heights, mut metrics) = (self.sources[master.source].heights, Metrics::default());
        (metrics.x_height, metrics.cap_height) = (heights.x_height, heights.cap_height);
        (metrics.ascender, metrics.descender) = (heights.ascender, heights.descender);
        metrics.italic_angle = heights.italic_angle.unwrap_or_default();
        metrics
    }

    fn is_sparse(&self, master: &Master) -> bool {
        let count = |source: usize| self.glyphs.sources[source].glyphs.len();
        // Nothing says which sources were layers, but those hold a small part of the font.
        2 * count(master.source) < count(0)
    }

    fn master_name(&self, master: &Master) -> String {
        self.sources[master.source].name.clone()
    }
}
