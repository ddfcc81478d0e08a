//! The files of a Glyphs source, and the drawings in them that a run works on.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use outline_ops::glyph::Special;

use super::header::{Header, Version};
use super::layer::Layer;
use super::roles::{Role, roles};
use super::sources::Source;
use crate::openstep::{Document, Value};
use crate::{Error, Glyph, limits};

/// A `.glyphs` file, or one file of a package.
pub(super) struct File {
    /// As errors name it.
    pub path: PathBuf,
    /// As the [`Output`](crate::Output) names it.
    pub output_path: PathBuf,
    pub document: Document,
    /// The checksum of the file on disk, if the document differs from that.
    pub stored: Option<u32>,
}

impl File {
    pub fn parse(path: &Path, output_path: &Path, bytes: Vec<u8>) -> Result<Self, Error> {
        let document = Document::parse(bytes).map_err(|error| error.in_file(path))?;
        Ok(Self { path: path.into(), output_path: output_path.into(), document, stored: None })
    }

    /// The checksum of the file on disk.
    #[cfg(feature = "projects")]
    pub fn checksum(&self) -> u32 {
        let read = || crate::openstep::Edits::default().into_bytes(&self.document);
        self.stored.unwrap_or_else(|| crc32fast::hash(&read()))
    }
}

/// Which layers of each glyph to take.
#[derive(Clone, Copy)]
pub(super) enum Selection<'a> {
    /// Those that compilers interpolate.
    Compiled,
    /// The backgrounds of those.
    Backgrounds,
    Named(&'a str),
}

impl<'a> Selection<'a> {
    /// A UFO's names for the default layer and the background work too.
    pub fn of(layer: Option<&'a str>) -> Self {
        match layer {
            None | Some("public.default") => Self::Compiled,
            Some("background" | "public.background") => Self::Backgrounds,
            Some(name) => Self::Named(name),
        }
    }
}

/// A layer, or a layer's background.
pub(super) struct Drawing {
    /// Its dictionary in the glyph's file.
    pub value: u32,
    pub source: Source,
    /// The error is that of nodes which form no segments.
    pub glyph: Result<Glyph, Error>,
}

pub(super) struct Font {
    pub header: Header,
    pub files: Vec<File>,
    /// In the order of the source.
    pub names: Vec<String>,
    pub numbers: BTreeMap<String, usize>,
    /// The file and the dictionary of each glyph.
    places: Vec<(usize, u32)>,
}

impl Font {
    /// The first file describes the font. Each further one is a glyph.
    pub fn read(files: Vec<File>) -> Result<Self, Error> {
        let in_first = |error: Error| error.in_file(&files[0].path);
        let root = files[0].document.root();
        let header = Header::read(root).map_err(in_first)?;
        let listed = root.dictionaries("glyphs").map_err(in_first)?;
        let listed = listed.iter().map(|glyph| (0, glyph.id));
        let places = listed.chain((1..files.len()).map(|file| (file, 0))).collect();
        let mut font = Self { header, files, names: Vec::new(), numbers: BTreeMap::new(), places };
        for glyph in 0..font.places.len() {
            let name =
                font.read_name(glyph).map_err(|error| error.in_file(&font.file(glyph).path))?;
            font.numbers.insert(name.clone(), glyph);
            font.names.push(name);
        }
        Ok(font)
    }

    fn read_name(&self, glyph: usize) -> Result<String, Error> {
        let value = self.value(glyph).dictionary()?.require("a glyph", "glyphname")?;
        let name = value.string()?;
        if self.numbers.contains_key(&*name) {
            return Err(value
                .fault(format!("a second glyph is named {name}"))
                .advise("rename one"));
        }
        Ok(name.into())
    }

    pub fn file_number(&self, glyph: usize) -> usize {
        self.places[glyph].0
    }

    pub fn file(&self, glyph: usize) -> &File {
        &self.files[self.file_number(glyph)]
    }

    pub fn value(&self, glyph: usize) -> Value<'_> {
        self.file(glyph).document.value(self.places[glyph].1)
    }

    /// The selected drawings of a glyph, those of the masters first. An error is a fault of syntax.
    pub fn drawings(&self, glyph: usize, selection: Selection) -> Result<Vec<Drawing>, Error> {
        self.read_drawings(glyph, selection).map_err(|error| error.in_file(&self.file(glyph).path))
    }

    fn read_drawings(&self, number: usize, selection: Selection) -> Result<Vec<Drawing>, Error> {
        let glyph = self.value(number);
        if glyph.list("layers")?.nth(limits::GLYPHS_LAYERS).is_some() {
            let cause =
                format!("a glyph has more than the limit of {} layers", limits::GLYPHS_LAYERS);
            return Err(glyph.fault(cause));
        }
        let roles = roles(glyph, &self.header)?;
        let is_selected = |role: &&Role| match selection {
            Selection::Named(name) => role.is_named(name),
            _ => role.is_compiled(),
        };
        let roles: Vec<&Role> = roles.iter().filter(is_selected).collect();
        let mut drawings = Vec::with_capacity(roles.len());
        for (role, source) in roles.iter().zip(Source::of_layers(&roles, &self.header)) {
            let value = match (selection, role.layer.get("background")) {
                (Selection::Backgrounds, Some(background)) => background.dictionary()?,
                (Selection::Backgrounds, None) => continue,
                _ => role.layer,
            };
            let layer = Layer::find(value, self.header.version)?;
            let mut drawn = layer.glyph()?;
            drawn.name.clone_from(&self.names[number]);
            drawn.code_points = code_points(glyph, self.header.version);
            drawn.export.erases_open_corners = self.header.erases_open_corners;
            drawn.export.is_alternate = source.set.is_alternate();
            match selection {
                Selection::Compiled if role.is_color => drawn.export.special = Some(Special::Color),
                Selection::Backgrounds => {
                    drawn.advance = role.layer.number_of("width")?.unwrap_or(drawn.advance)
                }
                _ => {}
            }
            let checked = layer.validate(&drawn).map_err(|e| e.in_file(&self.file(number).path));
            drawings.push(Drawing { value: value.id, source, glyph: checked.map(|()| drawn) });
        }
        drawings.sort_by_key(|Drawing { source, .. }| {
            (source.set.is_alternate(), !source.is_main(&self.header), source.master)
        });
        Ok(drawings)
    }

    /// The error for a name that no layer has.
    pub fn missing_layer(&self, name: &str) -> Error {
        /// Backups are named by their dates, and a font may have hundreds.
        const SHOWN: usize = 12;
        let roles = (0..self.names.len()).flat_map(|glyph| roles(self.value(glyph), &self.header));
        let others = roles.flatten().filter(|role| !role.is_master);
        let names: BTreeSet<_> =
            others.filter_map(|role| role.layer.get("name")?.string().ok()).collect();
        let shown: Vec<_> = std::iter::once("background".into()).chain(names).take(SHOWN).collect();
        Error::new(format!("it has no layer {name}"))
            .advise(format!("its layers include {}", shown.join(", ")))
    }
}

/// Format 2 has hexadecimal numbers in one string, and format 3 a decimal number or a list of them.
fn code_points(glyph: Value, version: Version) -> Vec<u32> {
    let radix = if version == Version::Two { 16 } else { 10 };
    let text = glyph.get("unicode").map_or("", Value::unquoted);
    let numbers = text.split(|c: char| !c.is_ascii_alphanumeric());
    numbers.filter_map(|digits| u32::from_str_radix(digits, radix).ok()).collect()
}
