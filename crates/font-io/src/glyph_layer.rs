//! A family as the glyph layer of `outline-ops` reads it.

use outline_ops::glyph::{self, Cause, Font, FontInfo, Heights};

use crate::{Error, Family, Master};

/// A [`Family`] as a [`Font`], for a [`glyph::Editor`].
///
/// It does not know which glyphs use another, since that takes a look at all of them.
pub struct FamilyFont<'a> {
    family: &'a dyn Family,
    info: FontInfo,
}

impl<'a> FamilyFont<'a> {
    /// The font that this family is.
    pub fn new(family: &'a dyn Family) -> Self {
        let (own, mut info) = (family.info(), FontInfo::default());
        (info.is_lone_glyph, info.fixed_pitch) = (own.is_lone_glyph, own.fixed_pitch);
        info.is_binary = own.format.is_binary();
        info.spaces = own.spaces.iter().map(|space| glyph::Space(space.sources.clone())).collect();
        Self { family, info }
    }
}

impl Font for FamilyFont<'_> {
    fn info(&self) -> &FontInfo {
        &self.info
    }

    fn base(&self, name: &str, user: &glyph::Master) -> Result<Option<glyph::Glyph>, glyph::Error> {
        let base = self.family.read_base(name, &place_of(user)).map_err(glyph::Error::font)?;
        Ok(base.map(Into::into))
    }

    fn masters(&self, name: &str) -> Result<Vec<glyph::Master>, glyph::Error> {
        let Some(glyph) = self.family.glyph_names().iter().position(|other| other == name) else {
            return Ok(Vec::new());
        };
        let masters = self.family.read(glyph).map_err(glyph::Error::font)?;
        Ok(masters.into_iter().map(Into::into).collect())
    }

    fn heights(&self, master: &glyph::Master) -> Heights {
        let (metrics, mut heights) = (self.family.metrics(&place_of(master)), Heights::default());
        (heights.x_height, heights.cap_height) = (metrics.x_height, metrics.cap_height);
        (heights.ascender, heights.descender) = (metrics.ascender, metrics.descender);
        heights.italic_angle = Some(metrics.italic_angle);
        heights
    }

    fn is_sparse(&self, master: &glyph::Master) -> bool {
        self.family.is_sparse(&place_of(master))
    }

    fn master_name(&self, master: &glyph::Master) -> String {
        self.family.master_name(&place_of(master))
    }
}

/// What identifies a master to its family, without the drawing.
fn place_of(master: &glyph::Master) -> Master {
    let mut place =
        Master { source: master.source, location: master.location.clone(), ..Master::default() };
    place.glyph.name.clone_from(&master.glyph.name);
    place
}

impl From<Master> for glyph::Master {
    fn from(master: Master) -> Self {
        let mut own = Self::new(master.source, master.location, master.glyph.into());
        own.support = master.support;
        own
    }
}

/// An error of a [`FamilyFont`] comes back as it was.
impl From<glyph::Error> for Error {
    fn from(error: glyph::Error) -> Self {
        let plain = Self::new(error.to_string());
        match error.cause {
            Cause::Font(own) => own.downcast().map_or(plain, |own| *own),
            Cause::Cycle(_) => plain.advise("remove one of them"),
            Cause::MissingBase { .. } => plain.advise("add that glyph, or remove the component"),
            _ => plain,
        }
    }
}
