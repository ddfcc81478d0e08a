//! The layers of a Glyphs source as the masters of a family.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use kurbo::Affine;

use super::font::{Drawing, File, Font, Selection};
use super::layer::Layer;
use super::sources::{self, Source};
use super::{angle, extras, write};
use crate::openstep::{Edits, Value};
use crate::{Axis, Error, Family, Glyph, Info, Master, Metrics, Output, interpolated, limits};

/// Opens the bytes of a `.glyphs` file of format 2 or 3. `path` is what reports call it.
///
/// The masters of a glyph are its master layers, its intermediate and alternate layers and the
/// poles of a smart component; [`Info::spaces`] says which of them interpolate. With `layer` they
/// are the layers of that name, or the backgrounds for `background`.
///
/// ```
/// let text = "{ .formatVersion = 3; fontMaster = ({ id = m; });
///     glyphs = ({ glyphname = space; layers = ({ layerId = m; width = 200; }); }); }";
/// let family = font_io::open_glyphs("Small.glyphs".as_ref(), text.into(), None)?;
/// let mut masters = family.read(0)?;
/// masters[0].glyph.advance = 250.0;
/// family.stage(0, &masters)?;
/// assert_eq!(family.finish()?.files[0].1, text.replace("200", "250").as_bytes());
/// # Ok::<(), font_io::Error>(())
/// ```
///
/// # Errors
/// The file is malformed or beyond the [`limits`], or no glyph has such a layer.
pub fn open_glyphs(
    path: &Path,
    bytes: Vec<u8>,
    layer: Option<&str>,
) -> Result<Box<dyn Family>, Error> {
    let font = Font::read(vec![File::parse(path, path, bytes)?])?;
    Ok(Box::new(GlyphsFamily::new(path, font, layer)?))
}

pub(super) struct GlyphsFamily {
    info: Info,
    font: Font,
    /// Whether the drawings are those that are compiled, and so those that components show.
    is_compiled: bool,
    is_background: bool,
    /// The masters first.
    sources: Vec<Source>,
    /// The normalised location of each source.
    locations: Vec<Vec<f64>>,
    /// The drawings of each glyph, with the numbers of their sources.
    glyphs: Vec<Vec<(usize, Drawing)>>,
    /// By glyph.
    staged: Mutex<BTreeMap<usize, Staged>>,
    /// The changes to what the source says about the whole font.
    header_edits: Mutex<Edits>,
}

#[derive(Default)]
struct Staged {
    edits: Edits,
    /// Whether it lost components from which it inherited anchors.
    loses_anchors: bool,
    /// The texts of the layers that it gains.
    added: Vec<String>,
    /// The overlap flag that it is to have.
    flag: Option<bool>,
}

impl GlyphsFamily {
    /// Reads every drawing at once, so that a malformed file is refused before any work on it.
    pub fn new(path: &Path, font: Font, layer: Option<&str>) -> Result<Self, Error> {
        let selection = Selection::of(layer);
        let header = &font.header;
        let masters = header.masters.len();
        let mut sources: Vec<Source> = (0..masters).map(|m| Source::of_master(m, header)).collect();
        let mut glyphs = Vec::with_capacity(font.names.len());
        for glyph in 0..font.names.len() {
            let numbered = |drawing: Drawing| {
                let known = sources.iter().position(|source| *source == drawing.source);
                let number = known.unwrap_or(sources.len());
                sources.extend(known.is_none().then(|| drawing.source.clone()));
                (number, drawing)
            };
            glyphs.push(Vec::from_iter(font.drawings(glyph, selection)?.into_iter().map(numbered)));
            if sources.len() > limits::GLYPHS_LAYERS {
                let limit = limits::GLYPHS_LAYERS;
                let cause = format!("its layers lie at more than the limit of {limit} places");
                return Err(Error::new(cause).in_file(path));
            }
        }
        if let (Selection::Named(name), true) = (selection, glyphs.iter().all(Vec::is_empty)) {
            return Err(font.missing_layer(name).in_file(path));
        }
        let mut axes = sources::axes(header, &sources);
        let locations: Vec<_> =
            sources.iter().map(|s| sources::normalised(&s.location, &axes)).collect();
        axes.retain(sources::varies);
        let info = Info {
            path: path.into(),
            units_per_em: header.units_per_em,
            fixed_pitch: header.fixed_pitch,
            takes_masters: matches!(selection, Selection::Compiled) && !axes.is_empty(),
            axes,
            spaces: sources::spaces(&sources, &locations, masters),
            ..Info::default()
        };
        Ok(Self {
            info,
            font,
            is_compiled: matches!(selection, Selection::Compiled),
            is_background: matches!(selection, Selection::Backgrounds),
            sources,
            locations,
            glyphs,
            staged: Mutex::default(),
            header_edits: Mutex::default(),
        })
    }

    /// What these drawings of one glyph show at a source: the layer that is there; or else, between
    /// the masters, their blend; or else the layer of its master. An alternate that lacks a layer
    /// shows the glyph itself.
    fn shown_at(&self, drawings: &[&Drawing], source: usize) -> Result<Option<Glyph>, Error> {
        let Some(wanted) = self.sources.get(source) else { return Ok(None) };
        let header = &self.font.header;
        let plain = || drawings.iter().filter(|drawing| drawing.source.pole.is_empty());
        for rule in [&wanted.set.rule[..], &[]] {
            let set: Vec<_> = plain().filter(|drawing| drawing.source.set.rule == rule).collect();
            let here = || set.iter().filter(|drawing| drawing.source.location == wanted.location);
            let is_own = |drawing: &&&&Drawing| drawing.source.master == wanted.master;
            let is_between = wanted.location != header.masters[wanted.master].location;
            if let Some(drawing) = here().find(is_own).or(here().find(|_| is_between)) {
                return drawing.glyph.clone().map(Some);
            }
            if !is_between || set.is_empty() {
                continue;
            }
            let glyphs: Vec<Glyph> =
                set.iter().map(|d| d.glyph.clone()).collect::<Result<_, _>>()?;
            let axes = sources::axes(header, &self.sources);
            let locations: Vec<_> =
                set.iter().map(|d| sources::normalised(&d.source.location, &axes)).collect();
            if let Some(blend) = interpolated(&glyphs, &locations, &self.locations[source]) {
                return Ok(Some(blend));
            }
            if let Some(drawing) = set.iter().find(is_own) {
                return drawing.glyph.clone().map(Some);
            }
        }
        Ok(None)
    }

    fn selected_at(
        &self,
        glyph: usize,
        selection: Selection,
        source: usize,
    ) -> Result<Option<Glyph>, Error> {
        self.shown_at(&Vec::from_iter(&self.font.drawings(glyph, selection)?), source)
    }

    fn layers(&self, glyph: usize) -> impl Iterator<Item = Value<'_>> {
        let document = &self.font.file(glyph).document;
        self.glyphs[glyph].iter().map(|(_, drawing)| document.value(drawing.value))
    }

    fn is_added(&self, master: &Master) -> bool {
        self.info.takes_masters
            && self.locations.get(master.source).is_some_and(|own| *own != master.location)
    }

    /// The text of the intermediate layer for a master that a glyph gains.
    fn new_layer(&self, glyph: usize, master: &Master) -> Result<String, Error> {
        let (header, unknown) =
            (&self.font.header, || Error::new("a new master needs a layer as its model"));
        let (_, model) =
            self.glyphs[glyph].iter().find(|own| own.0 == master.source).ok_or_else(unknown)?;
        let mut normalised = master.location.iter();
        let value = |axis: &Axis| match sources::varies(axis) {
            true => axis.value(normalised.next().copied().unwrap_or(0.0)),
            false => axis.default,
        };
        let place: Vec<f64> = sources::axes(header, &self.sources).iter().map(value).collect();
        // Compilers want the layers at one location under one master.
        let known = self.sources.iter().find(|source| source.location == place);
        let id = &header.masters[known.unwrap_or(&model.source).master].id;
        let layer = Layer::find(self.font.file(glyph).document.value(model.value), header.version)?;
        extras::intermediate(&layer, [&model.glyph.clone()?, &master.glyph], id, &place)
    }

    /// Whether a glyph has anchors, or may inherit some.
    fn may_have_anchors(&self, name: &str, user: &Master) -> bool {
        let base = self.read_base(name, user).ok().flatten();
        base.is_some_and(|base| !base.anchors.is_empty() || !base.components.is_empty())
    }
}

/// Compilers move a glyph so that its anchor `*origin` is at the origin.
fn from_its_origin(mut glyph: Glyph) -> Glyph {
    if let Some(origin) = glyph.anchors.iter().find(|anchor| anchor.name == "*origin") {
        let shift = Affine::translate(-origin.at.to_vec2());
        glyph.outline.transform(shift);
        glyph.components.iter_mut().for_each(|part| part.transform = shift * part.transform);
    }
    glyph
}

impl Family for GlyphsFamily {
    fn info(&self) -> &Info {
        &self.info
    }

    fn glyph_names(&self) -> &[String] {
        &self.font.names
    }

    fn read(&self, glyph: usize) -> Result<Vec<Master>, Error> {
        let master = |&(source, ref drawing): &(usize, Drawing)| {
            Ok(Master::new(source, self.locations[source].clone(), drawing.glyph.clone()?))
        };
        self.glyphs[glyph].iter().map(master).collect()
    }

    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>, Error> {
        let Some(&glyph) = self.font.numbers.get(name) else { return Ok(None) };
        // A background's components show the foreground of their base, even in the same glyph.
        let own =
            self.glyphs[glyph].iter().map(|(_, drawing)| drawing).filter(|_| !self.is_background);
        let base = match self.shown_at(&Vec::from_iter(own), user.source)? {
            None if !self.is_compiled => {
                self.selected_at(glyph, Selection::Compiled, user.source)?
            }
            found => found,
        };
        // A glyph that has no layer in a master is empty there.
        Ok(Some(
            base.map_or_else(|| Glyph { name: name.into(), ..Glyph::default() }, from_its_origin),
        ))
    }

    fn read_layer(&self, layer: &str, master: &Master) -> Result<Option<Glyph>, Error> {
        let selection = Selection::of(Some(layer));
        if let Some(&glyph) = self.font.numbers.get(&master.glyph.name) {
            return self.selected_at(glyph, selection, master.source);
        }
        // Without a glyph, the question is whether the layer exists.
        let lacks =
            |glyph| self.font.drawings(glyph, selection).is_ok_and(|found| found.is_empty());
        match selection {
            Selection::Named(name) if (0..self.glyphs.len()).all(lacks) => {
                Err(self.font.missing_layer(name).in_file(&self.info.path))
            }
            _ => Ok(None),
        }
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64, Error> {
        let file = self.font.file(glyph);
        let mut staged = Staged::default();
        for (source, drawing) in &self.glyphs[glyph] {
            let is_it = |master: &&Master| master.source == *source && !self.is_added(master);
            let Some(master) = masters.iter().find(is_it) else {
                continue;
            };
            let old = drawing.glyph.as_ref().map_err(Clone::clone)?;
            if *old == master.glyph {
                continue;
            }
            let mut new = master.glyph.clone();
            if self.is_background {
                // A background has no advance of its own.
                new.advance = old.advance;
            }
            let layer = Layer::find(file.document.value(drawing.value), self.font.header.version);
            let edits = layer.and_then(|layer| write::edits(&layer, old, &new));
            staged.edits.append(edits.map_err(|error| error.in_file(&file.path))?);
            staged.loses_anchors |= self.is_compiled
                && new.components.is_empty()
                && old.bases().any(|base| self.may_have_anchors(base, master));
        }
        for master in masters.iter().filter(|master| self.is_added(master)) {
            staged
                .added
                .push(self.new_layer(glyph, master).map_err(|error| error.in_file(&file.path))?);
        }
        let mut all = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        let own = all.entry(glyph).or_default();
        *own = Staged { flag: own.flag, ..staged };
        Ok(0.0)
    }

    fn stage_overlap_flag(&self, glyph: usize, is_set: bool) -> Result<bool, Error> {
        self.staged.lock().unwrap_or_else(PoisonError::into_inner).entry(glyph).or_default().flag =
            Some(is_set);
        Ok(self.layers(glyph).any(|layer| extras::has_overlap_flag(layer) != is_set))
    }

    fn stage_italic_angle(&self, angle: &dyn Fn(f64) -> f64) -> Result<bool, Error> {
        let file = &self.font.files[0];
        let edits = angle::edits(file.document.root(), &self.font.header, angle);
        *self.header_edits.lock().unwrap_or_else(PoisonError::into_inner) =
            edits.map_err(|error| error.in_file(&file.path))?;
        Ok(true)
    }

    fn finish(&self) -> Result<Output, Error> {
        let staged =
            std::mem::take(&mut *self.staged.lock().unwrap_or_else(PoisonError::into_inner));
        let mut by_file: Vec<Edits> = self.font.files.iter().map(|_| Edits::default()).collect();
        std::mem::swap(
            &mut by_file[0],
            &mut self.header_edits.lock().unwrap_or_else(PoisonError::into_inner),
        );
        let mut without_anchors = BTreeSet::new();
        for (glyph, mut staged) in staged {
            if let Some(is_set) = staged.flag {
                self.layers(glyph)
                    .for_each(|own| extras::set_overlap_flag(own, is_set, &mut staged.edits));
                let flagged = staged.added.into_iter().map(|text| extras::flagged(text, is_set));
                staged.added = flagged.collect::<Result<_, _>>()?;
            }
            if !staged.added.is_empty() {
                staged.edits.extend_list(self.font.value(glyph), "layers", staged.added);
            }
            by_file[self.font.file_number(glyph)].append(staged.edits);
            without_anchors.extend(staged.loses_anchors.then_some(&self.font.names[glyph][..]));
        }
        let mut output = Output::default();
        let files = self.font.files.iter().zip(by_file);
        for (file, edits) in
            files.filter(|(file, edits)| file.stored.is_some() || !edits.is_empty())
        {
            output.files.push((file.output_path.clone(), edits.into_bytes(&file.document)));
            #[cfg(feature = "projects")]
            output.checksums.push((file.output_path.clone(), file.checksum()));
        }
        if !without_anchors.is_empty() {
            let names = Vec::from_iter(without_anchors).join(", ");
            output
                .notes
                .push(format!("without components, these glyphs inherit no anchors: {names}"));
        }
        Ok(output)
    }

    fn metrics(&self, master: &Master) -> Metrics {
        let source = self.sources.get(master.source);
        source
            .map(|source| self.font.header.masters[source.master].metrics.clone())
            .unwrap_or_default()
    }

    fn is_sparse(&self, master: &Master) -> bool {
        master.source >= self.font.header.masters.len()
    }

    fn master_name(&self, master: &Master) -> String {
        self.sources
            .get(master.source)
            .map(|source| source.name(&self.font.header))
            .unwrap_or_default()
    }

    fn file(&self, master: &Master) -> PathBuf {
        let glyph = self.font.numbers.get(&master.glyph.name);
        glyph.map_or(&self.info.path, |&glyph| &self.font.file(glyph).path).clone()
    }
}
