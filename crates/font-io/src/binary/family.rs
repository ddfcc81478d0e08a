//! A binary font as a [`Family`].

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::error::Result;
use super::export;
use super::font::Binary;
use super::regions::Region;
use super::write::{Outcome, slanted};
use crate::{Error, Family, Format, Glyph, Info, Master, Metrics, Output};

/// What a binary font is to become.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A font like itself. An OTF then gives no file: changes to it are only tried out.
    #[default]
    Binary,
    /// A UFO. Of a variable font, that is the default instance.
    Ufo,
}

/// Opens a TTF or an OTF from its bytes. No file is touched: `path` only names it in errors and in
/// the [`Output`]. Every glyph is checked, so a corrupt font is refused here.
///
/// ```no_run
/// use font_io::{Target, open_binary};
/// use outline_ops::{RemoveOverlap, Settings, remove_overlap};
///
/// let font = open_binary("Regular.ttf".as_ref(), std::fs::read("Regular.ttf")?, Target::Binary)?;
/// let mut settings = Settings::default();
/// (settings.units_per_em, settings.truetype) = (font.info().units_per_em, true);
///
/// let mut masters = font.read(36)?;
/// let outline = &mut masters[0].glyph.outline;
/// remove_overlap(&*outline, &RemoveOverlap::default(), &settings)?.apply([outline]);
/// font.stage(36, &masters)?;
/// if let Some((_, bytes)) = font.finish()?.files.pop() {
///     std::fs::write("Merged.ttf", bytes)?;
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The font is corrupt, beyond the [limits](crate::limits), or of a kind that is not read.
pub fn open_binary(path: &Path, bytes: Vec<u8>, target: Target) -> Result<Box<dyn Family>, Error> {
    let family = Binary::new(bytes).and_then(|font| BinaryFamily::new(path, font, target));
    Ok(Box::new(family.map_err(|error| error.in_file(path))?))
}

struct BinaryFamily {
    font: Binary,
    info: Info,
    target: Target,
    ids: HashMap<String, usize>,
    code_points: Vec<Vec<u32>>,
    /// The glyphs of x and H.
    letters: [Option<usize>; 2],
    staged: Mutex<Staged>,
}

#[derive(Default)]
struct Staged {
    /// For a TTF, by glyph. It is empty until the first glyph is staged.
    outcomes: Vec<Outcome>,
    /// For a UFO, the files of the glyphs that changed.
    glifs: BTreeMap<usize, Vec<u8>>,
    italic_angle: Option<f64>,
}

impl BinaryFamily {
    fn new(path: &Path, font: Binary, target: Target) -> Result<Self> {
        let format = if font.cff_tag().is_some() { Format::Cff } else { Format::TrueType };
        let writes_truetype = (format, target) == (Format::TrueType, Target::Binary);
        let info = Info {
            path: path.to_owned(),
            format,
            writes_truetype,
            takes_masters: target == Target::Binary && !font.axes.is_empty(),
            units_per_em: font.units_per_em.into(),
            fixed_pitch: font.is_fixed_pitch(),
            axes: if writes_truetype { font.axes.clone() } else { Vec::new() },
            ..Info::default()
        };
        let characters = font.characters()?;
        let mut code_points = vec![Vec::new(); font.count];
        characters.iter().for_each(|(&character, &id)| code_points[id].push(character.into()));
        Ok(Self {
            ids: font.names().iter().cloned().zip(0..).collect(),
            letters: ['x', 'H'].map(|letter| characters.get(&letter).copied()),
            font,
            info,
            target,
            code_points,
            staged: Mutex::default(),
        })
    }

    fn staged(&self) -> MutexGuard<'_, Staged> {
        let mut staged = self.staged.lock().unwrap_or_else(PoisonError::into_inner);
        staged.outcomes.resize_with(self.font.count, Outcome::default);
        staged
    }

    fn glyph(&self, id: usize, location: &[f64]) -> Result<Glyph> {
        let glyph = match self.target {
            Target::Binary => self.font.glyph(id, location)?,
            Target::Ufo => export::source_glyph(&self.font, id)?,
        };
        Ok(Glyph { code_points: self.code_points[id].clone(), ..glyph })
    }

    fn masters(&self, id: usize) -> Result<Vec<Master>> {
        let basis = if self.info.axes.is_empty() { Vec::new() } else { self.font.basis(id)? };
        let default = Region(vec![[0; 3]; self.info.axes.len()]);
        let master = |(source, region): (usize, &Region)| {
            let (location, support) = (region.peak(), region.tents());
            Ok(Master { source, glyph: self.glyph(id, &location)?, location, support })
        };
        [&default].into_iter().chain(&basis).enumerate().map(master).collect()
    }

    fn accept(&self, id: usize, masters: &[Master]) -> Result<f64> {
        if self.info.writes_truetype {
            let change = self.font.encode(id, masters)?.map(Box::new);
            let moved = change.as_ref().map_or(0.0, |change| change.moved);
            self.staged().outcomes[id].change = change;
            return Ok(moved);
        }
        if let Some(master) = masters.first() {
            let glif = export::glif(&self.font, id, &master.glyph)?;
            self.staged().glifs.insert(id, glif);
        }
        Ok(0.0)
    }

    fn output(&self) -> Result<Output> {
        let Staged { outcomes, mut glifs, italic_angle } = std::mem::take(&mut *self.staged());
        let mut output = Output::default();
        if self.target == Target::Ufo {
            let glif = |id| match glifs.remove(&id) {
                Some(glif) => Ok(glif),
                None => export::glif(&self.font, id, &self.glyph(id, &[])?),
            };
            let glifs = (0..self.font.count).map(glif).collect::<Result<_>>()?;
            let mut heights = self.font.heights(&[], self.letters);
            heights.italic_angle = italic_angle.unwrap_or(heights.italic_angle);
            output = export::ufo(&self.font, glifs, &heights)?;
        } else if self.info.writes_truetype {
            let mut bytes = self.font.write(outcomes, &mut output.notes)?;
            if let Some(angle) = italic_angle {
                bytes = bytes.map(|bytes| slanted(bytes, angle)).transpose()?;
            }
            output.files.extend(bytes.map(|bytes| (self.info.path.clone(), bytes)));
        } else if !glifs.is_empty() {
            output.notes.push("PostScript outlines can be changed only on the way to a UFO".into());
        }
        if self.info.axes.len() < self.font.axes.len() {
            output.notes.push("of this variable font, only the default instance was read".into());
        }
        Ok(output)
    }

    fn in_file<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.in_file(&self.info.path))
    }
}

impl Family for BinaryFamily {
    fn info(&self) -> &Info {
        &self.info
    }

    fn glyph_names(&self) -> &[String] {
        self.font.names()
    }

    fn read(&self, glyph: usize) -> Result<Vec<Master>> {
        self.in_file(self.masters(glyph))
    }

    fn read_base(&self, name: &str, user: &Master) -> Result<Option<Glyph>> {
        self.in_file(self.ids.get(name).map(|&id| self.glyph(id, &user.location)).transpose())
    }

    fn plain_bases(&self, glyph: usize) -> Option<Vec<usize>> {
        let summary = self.font.survey.glyphs.get(glyph)?;
        let is_plain = summary.is_plain && self.info.writes_truetype && self.font.axes.is_empty();
        is_plain.then(|| summary.bases.iter().map(|&base| base.into()).collect())
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64> {
        self.in_file(self.accept(glyph, masters))
    }

    fn review_overlap_flag(&self, glyph: usize) {
        self.staged().outcomes[glyph].is_freed = true;
    }

    fn vouch_for_no_overlap(&self, glyph: usize) {
        self.staged().outcomes[glyph].is_vouched_for = true;
    }

    fn stage_italic_angle(&self, angle: &dyn Fn(f64) -> f64) -> Result<bool> {
        self.staged().italic_angle = Some(angle(self.font.heights(&[], self.letters).italic_angle));
        Ok(self.font.sfnt.has(b"post"))
    }

    fn finish(&self) -> Result<Output> {
        self.in_file(self.output())
    }

    fn metrics(&self, master: &Master) -> Metrics {
        self.font.heights(&master.location, self.letters)
    }

    fn axis_value(&self, axis: usize, normalised: f64) -> f64 {
        self.font.axis_value(axis, normalised)
    }

    fn master_name(&self, master: &Master) -> String {
        let file = self.info.path.file_name().unwrap_or_default().display().to_string();
        let axes = master.location.iter().enumerate().filter(|(_, x)| **x != 0.0);
        axes.fold(file, |name, (axis, &x)| {
            let value = (self.axis_value(axis, x) * 10.0).round() / 10.0;
            format!("{name} {} {value}", self.info.axes[axis].name)
        })
    }
}
