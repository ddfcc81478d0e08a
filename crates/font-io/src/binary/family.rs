//! A binary font as a [`Family`].

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::container::Container;
use super::encode::Outcome;
use super::error::Result;
use super::export;
use super::file::{File, Target};
use super::font::Binary;
use super::open::sharing_outlines;
use super::overlap_flags::Flag;
use super::regions::Region;
use crate::{Error, Family, Format, Glyph, Info, Master, Metrics, Output};

/// Opens a TTF, an OTF, a WOFF, a WOFF2 or a collection from its bytes. No file is touched: `path` only names it in errors and in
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
/// The font is corrupt, beyond the [limits](crate::limits), or of a kind that is not read. Or it is a
/// collection with several sets of outlines, which [`open_binaries`] takes.
pub fn open_binary(path: &Path, bytes: Vec<u8>, target: Target) -> Result<Box<dyn Family>, Error> {
    let several =
        |_| Error::new("it is a collection of fonts with different outlines").in_file(path);
    let [only] = open_binaries(path, bytes, target)?.try_into().map_err(several)?;
    Ok(only)
}

/// Like [`open_binary`], with a family for each set of outlines in the file. The fonts of a collection
/// that share theirs are one family. [Finish](Family::finish) all in order: the last gives the file.
///
/// # Errors
/// The font is corrupt, beyond the [limits](crate::limits), or of a kind that is not read.
pub fn open_binaries(
    path: &Path,
    bytes: Vec<u8>,
    target: Target,
) -> Result<Vec<Box<dyn Family>>, Error> {
    let open = || {
        let (container, fonts) = Container::unpack(bytes)?;
        let sets = sharing_outlines(&fonts);
        let (count, file) = (sets.len(), Arc::new(File::new(path, container, fonts, target)?));
        if target == Target::Ufo && count > 1 {
            return Err(Error::new("it is a collection of fonts with different outlines").advise(
                "take one out first, for example with `fonttools ttLib -y 0 -o FONT.ttf FONTS.ttc`",
            ));
        }
        let family = |(index, members): (usize, Vec<usize>)| {
            let mut name = path.as_os_str().to_owned();
            name.push(if count > 1 { format!("#{}", members[0]) } else { String::new() });
            let family = BinaryFamily::new(name.into(), file.clone(), members, target)?;
            Ok(Box::new(BinaryFamily { is_last: index + 1 == count, ..family }) as Box<dyn Family>)
        };
        sets.into_iter().enumerate().map(family).collect::<Result<_>>()
    };
    open().map_err(|error| error.in_file(path))
}

struct BinaryFamily {
    font: Binary,
    file: Arc<File>,
    /// The indices in the file of this font, and of the others that share its outlines.
    members: Vec<usize>,
    /// Whether no other family of the file follows.
    is_last: bool,
    info: Info,
    becomes_ufo: bool,
    ids: HashMap<String, usize>,
    code_points: Vec<Vec<u32>>,
    /// The glyphs of x and H.
    letters: [Option<usize>; 2],
    staged: Mutex<Staged>,
}

#[derive(Default)]
struct Staged {
    /// For a binary, by glyph. It is empty until the first glyph is staged.
    outcomes: Vec<Outcome>,
    /// For a UFO, the files of the glyphs that changed.
    glifs: BTreeMap<usize, Vec<u8>>,
    italic_angle: Option<f64>,
}

impl BinaryFamily {
    fn new(path: PathBuf, file: Arc<File>, members: Vec<usize>, target: Target) -> Result<Self> {
        let font = Binary::new(file.fonts[members[0]].clone(), &|_| None)?;
        members[1..]
            .iter()
            .try_for_each(|&own| font.member(file.fonts[own].clone()).check_metrics())?;
        let format = if font.cff_tag().is_some() { Format::Cff } else { Format::TrueType };
        let becomes_ufo = target == Target::Ufo;
        let info = Info {
            path,
            format,
            writes_truetype: format == Format::TrueType && !becomes_ufo,
            writes_postscript: format == Format::Cff && !becomes_ufo,
            is_collection: file.container.is_collection,
            takes_masters: !becomes_ufo && !font.axes.is_empty(),
            units_per_em: font.units_per_em.into(),
            fixed_pitch: font.is_fixed_pitch(),
            axes: if becomes_ufo { Vec::new() } else { font.axes.clone() },
            color_layers: if becomes_ufo { BTreeSet::new() } else { font.color_layers() },
            ..Info::default()
        };
        let characters = font.characters()?;
        let mut code_points = vec![Vec::new(); font.count];
        characters.iter().for_each(|(&character, &id)| code_points[id].push(character.into()));
        Ok(Self {
            ids: font.names().iter().cloned().zip(0..).collect(),
            letters: ['x', 'H'].map(|letter| characters.get(&letter).copied()),
            font,
            file,
            members,
            is_last: true,
            info,
            becomes_ufo,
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
        let glyph = match self.becomes_ufo {
            false => self.font.glyph(id, location)?,
            true => export::source_glyph(&self.font, id)?,
        };
        Ok(Glyph { code_points: self.code_points[id].clone(), ..glyph })
    }

    fn masters(&self, id: usize) -> Result<Vec<Master>> {
        if self.info.axes.is_empty() {
            return Ok(vec![Master::new(0, Vec::new(), self.glyph(id, &[])?)]);
        }
        let (basis, default) = (self.font.basis(id)?, Region(vec![[0; 3]; self.info.axes.len()]));
        let glyphs = self.font.glyphs(id, &self.font.locations(&basis))?;
        let master = |(source, (region, glyph)): (usize, (&Region, Glyph))| {
            let glyph = Glyph { code_points: self.code_points[id].clone(), ..glyph };
            Master { source, glyph, location: region.peak(), support: region.tents() }
        };
        Ok([&default].into_iter().chain(&basis).zip(glyphs).enumerate().map(master).collect())
    }

    fn accept(&self, id: usize, masters: &[Master]) -> Result<f64> {
        if !self.becomes_ufo {
            let flag = self.staged().outcomes[id].flag;
            let flag = if let Flag::Given(is_set) = flag { Some(is_set) } else { None };
            let change = self.font.encode(id, masters, flag)?.map(Box::new);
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
        if self.becomes_ufo {
            let glif = |id| match glifs.remove(&id) {
                Some(glif) => Ok(glif),
                None => export::glif(&self.font, id, &self.glyph(id, &[])?),
            };
            let glifs = (0..self.font.count).map(glif).collect::<Result<_>>()?;
            let mut heights = self.font.heights(&[], self.letters);
            heights.italic_angle = italic_angle.unwrap_or(heights.italic_angle);
            let mut output = export::ufo(&self.font, glifs, &heights)?;
            if !self.font.axes.is_empty() {
                output
                    .notes
                    .push("of this variable font, only the default instance was read".into());
            }
            if self.members.len() > 1 {
                output.notes.push("of this collection, only the first font was read".into());
            }
            return Ok(output);
        }
        let mut output = Output::default();
        let others =
            Vec::from_iter(self.members[1..].iter().map(|&own| self.file.fonts[own].clone()));
        let fonts = self.font.write(&others, outcomes, italic_angle, &mut output.notes)?;
        self.file.finished().extend(self.members.iter().copied().zip(fonts.unwrap_or_default()));
        if self.is_last {
            self.file.write(&mut output)?;
        }
        let mut said = BTreeSet::new();
        output.notes.retain(|note| said.insert(note.clone()));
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
        let is_plain = summary.is_plain && !self.becomes_ufo && self.font.axes.is_empty();
        is_plain.then(|| summary.bases.iter().map(|&base| base.into()).collect())
    }

    fn stage(&self, glyph: usize, masters: &[Master]) -> Result<f64> {
        self.in_file(self.accept(glyph, masters))
    }

    fn review_overlap_flag(&self, glyph: usize) {
        self.staged().outcomes[glyph].flag = Flag::Reviewed;
    }

    fn stage_overlap_flag(&self, glyph: usize, is_set: bool) -> Result<bool> {
        if !self.info.writes_truetype {
            return Ok(false);
        }
        let was_set = self.in_file(self.font.has_overlap_flag(glyph))?;
        self.staged().outcomes[glyph].flag = Flag::Given(is_set);
        Ok(was_set != is_set)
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

    fn master_name(&self, master: &Master) -> String {
        let file = self.info.path.file_name().unwrap_or_default().display().to_string();
        let axes = master.location.iter().enumerate().filter(|(_, x)| **x != 0.0);
        axes.fold(file, |name, (axis, &x)| {
            let value = (self.axis_value(axis, x) * 10.0).round() / 10.0;
            format!("{name} {} {value}", self.info.axes[axis].name)
        })
    }
}
