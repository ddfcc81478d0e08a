//! A glyph at one place of its family, with its components.

use font_io::{Error, Family, FamilyFont, Master, Metrics};
use outline_ops::Outline;
use outline_ops::glyph::{self, Font, FontInfo, Glyph};

use crate::place::Place;
use crate::revised::{Revised, drawings};

/// What to draw.
pub struct Shown {
    /// Where it is. That is the nearest master if the glyph's masters do not interpolate.
    pub place: Place,
    /// Between masters it has no anchors.
    pub glyph: Glyph,
    /// The contours of its components, or why they cannot be placed.
    pub parts: Result<Outline, Error>,
    /// The font's heights there.
    pub metrics: Metrics,
}

impl Shown {
    /// `family` is `revised` or its original.
    pub(super) fn new(
        revised: &Revised,
        family: &dyn Family,
        glyph: usize,
        place: &Place,
    ) -> Result<Self, Error> {
        let masters = family.read(glyph)?;
        let (nearest, is_there) = place.nearest(&masters);
        let missing = || Error::new("no master has this glyph").in_file(&family.info().path);
        let mut master: Master = masters.get(nearest).ok_or_else(missing)?.clone();
        let between = (!is_there).then(|| glyph::instance(&drawings(&masters), &place.location));
        let (place, parts) = match between.flatten() {
            Some(between) => {
                master.glyph.set_drawing(between);
                master.glyph.anchors.clear();
                master.location.clone_from(&place.location);
                let font = Between { revised, family, font: FamilyFont::new(family) };
                let parts = glyph::placed_components(&font, &master.clone().into());
                (
                    Place { master: None, location: place.location.clone() },
                    parts.map_err(Error::from),
                )
            }
            None => {
                (Place::of_master(&masters, nearest), font_io::placed_components(family, &master))
            }
        };
        let joined = |all: Vec<Outline>| {
            Outline::new(all.into_iter().flat_map(|own| own.contours).collect())
        };
        let metrics = family.metrics(&master);
        Ok(Self { place, glyph: master.glyph.into(), parts: parts.map(joined), metrics })
    }

    /// Its own contours, and then those of its components.
    pub fn whole(&self) -> Outline {
        let parts = self.parts.iter().flat_map(|parts| &parts.contours);
        Outline::new(self.glyph.outline.contours.iter().chain(parts).cloned().collect())
    }
}

/// A family whose base glyphs are taken at their user's location, and not from its source.
struct Between<'a> {
    revised: &'a Revised<'a>,
    family: &'a dyn Family,
    font: FamilyFont<'a>,
}

impl Font for Between<'_> {
    fn info(&self) -> &FontInfo {
        self.font.info()
    }

    fn base(&self, name: &str, user: &glyph::Master) -> Result<Option<Glyph>, glyph::Error> {
        let Some(base) = self.revised.number(name) else { return Ok(None) };
        let masters = self.family.read(base).map_err(glyph::Error::font)?;
        match glyph::instance(&drawings(&masters), &user.location) {
            None => self.font.base(name, user),
            between => Ok(between),
        }
    }
}
