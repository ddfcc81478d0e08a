//! What was dropped on the page: a font, or `.glif` files.

use std::path::Path;

use font_io::{Error, Family, Glif, Glyph, Master, Metrics, Target, open_binary};
use outline_ops::Outline;
use outline_ops::kurbo::BezPath;
use serde::Serialize;

use crate::drawing::{Drawing, Edited};

/// A file's bytes, and what the user should know about them.
type Written = (Vec<u8>, Vec<String>);

pub enum Document {
    Glifs(Vec<Glif>),
    Font { family: Box<dyn Family>, bytes: Vec<u8> },
}

#[derive(Serialize)]
pub struct Listing {
    /// A lone glyph does not state its em.
    units_per_em: Option<f64>,
    truetype: bool,
    fixed_pitch: bool,
    /// The name and the characters of each glyph.
    glyphs: Vec<(String, Vec<u32>)>,
}

impl Document {
    /// A `.glif` file joins those that are open. Anything else takes the document's place.
    pub fn open(&mut self, path: &Path, bytes: Vec<u8>) -> Result<(), Error> {
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("glif")) {
            let glif = Glif::parse(bytes).map_err(|error| error.in_file(path))?;
            match self {
                Self::Glifs(glifs) => glifs.push(glif),
                Self::Font { .. } => *self = Self::Glifs(vec![glif]),
            }
        } else {
            *self = Self::Font { family: open_binary(path, bytes.clone(), Target::Binary)?, bytes };
        }
        Ok(())
    }

    pub fn list(&self) -> Result<Listing, Error> {
        let (count, info) = match self {
            Self::Glifs(glifs) => (glifs.len(), None),
            Self::Font { family, .. } => (family.glyph_names().len(), Some(family.info())),
        };
        let entry = |index| self.glyph(index).map(|glyph| (glyph.name, glyph.code_points));
        Ok(Listing {
            units_per_em: info.map(|info| info.units_per_em),
            truetype: info.is_some_and(|info| info.writes_truetype),
            fixed_pitch: info.is_some_and(|info| info.fixed_pitch),
            glyphs: (0..count).map(entry).collect::<Result<_, _>>()?,
        })
    }

    /// The masters of a glyph, the default first.
    pub fn read(&self, glyph: usize) -> Result<Vec<Drawing>, Error> {
        let Self::Font { family, .. } = self else {
            return Ok(vec![Drawing::new(self.glyph(glyph)?, &Metrics::default())]);
        };
        let drawing = |master: Master| {
            let parts = font_io::placed_components(&**family, &master)?;
            let (name, metrics) = (family.master_name(&master), family.metrics(&master));
            Ok(Drawing {
                master: name.split_once(", ").map_or("Default", |(_file, place)| place).into(),
                location: master.location,
                components: Outline::new(parts.into_iter().flat_map(|p| p.contours).collect()),
                ..Drawing::new(master.glyph, &metrics)
            })
        };
        family.read(glyph)?.into_iter().map(drawing).collect()
    }

    /// The path data and the advance of a glyph's default master, components included.
    pub fn thumbnail(&self, glyph: usize) -> Result<(String, f64), Error> {
        let mut master = Master::default();
        master.glyph = self.glyph(glyph)?;
        let outline = match self {
            Self::Glifs(_) => master.glyph.outline,
            Self::Font { family, .. } => font_io::decomposed(&**family, &master)?,
        };
        Ok((BezPath::from(&outline).to_svg(), master.glyph.advance))
    }

    /// The file that was opened with only its changed lines changed, or a new one from a font.
    pub fn write_glif(&self, glyph: usize, edited: Edited) -> Result<Written, Error> {
        let glif = match self {
            Self::Glifs(glifs) if glyph < glifs.len() => glifs[glyph].clone(),
            _ => empty_glif(&self.glyph(glyph)?)?,
        };
        let mut glyph = glif.glyph().clone();
        let note = edited.apply(&mut glyph).then(|| "dropped the hints of the glyph".into());
        Ok((glif.rewrite(&glyph)?, note.into_iter().collect()))
    }

    /// The TTF with these glyphs changed.
    pub fn write_font(&self, glyphs: Vec<(usize, Vec<Edited>)>) -> Result<Written, Error> {
        let Self::Font { family, bytes } = self else {
            return Err(Error::new("a .glif file is no font"));
        };
        // Opened afresh, so that nothing is left staged by an earlier attempt that failed.
        let family = open_binary(&family.info().path, bytes.clone(), Target::Binary)?;
        for (glyph, edits) in glyphs {
            let mut masters = family.read(glyph)?;
            for (master, edited) in masters.iter_mut().zip(edits) {
                edited.apply(&mut master.glyph);
            }
            family.stage(glyph, &masters)?;
        }
        let mut output = family.finish()?;
        Ok((output.files.pop().map_or_else(|| bytes.clone(), |(_, new)| new), output.notes))
    }

    /// The default master of a glyph.
    fn glyph(&self, index: usize) -> Result<Glyph, Error> {
        let found = match self {
            Self::Glifs(glifs) => glifs.get(index).map(|glif| glif.glyph().clone()),
            Self::Font { family, .. } => match family.glyph_names().get(index) {
                Some(name) => family.read_base(name, &Master::default())?,
                None => None,
            },
        };
        found.ok_or_else(|| Error::new(format!("there is no glyph {index}")))
    }
}

/// A file with only the name and the characters of a glyph.
fn empty_glif(glyph: &Glyph) -> Result<Glif, Error> {
    let refuse = |cause: &dyn std::fmt::Display| {
        Error::new(format!("{} cannot become a .glif file: {cause}", glyph.name))
    };
    let mut empty = norad::Glyph::new(&norad::Name::new(&glyph.name).map_err(|e| refuse(&e))?);
    empty.codepoints.set(glyph.code_points.iter().filter_map(|&code| char::from_u32(code)));
    Glif::parse(empty.encode_xml().map_err(|error| refuse(&error))?)
}
