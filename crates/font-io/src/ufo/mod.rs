//! UFO fonts, as folders and as `.ufoz` archives.

pub(crate) mod archive;
mod family;
mod font;
pub(crate) mod fontinfo;
mod layer;
mod lone_glyph;
mod open_corners;
mod sparse;
pub(crate) mod store;
mod vtt;

use std::path::Path;
use std::sync::Arc;

use outline_ops::Outline;

use crate::volume::Volume;
use crate::{Error, Family, Info};
pub(crate) use family::UfoFamily;
pub(crate) use font::Ufo;
pub(crate) use layer::Layer;
pub(crate) use lone_glyph::LoneGlyph;

/// The outline of each glyph in a UFO's default layer, sorted by name.
///
/// With `decompose` it includes the glyph's components.
///
/// # Errors
/// The UFO or any one of its glyphs cannot be read or decomposed.
pub fn read_outlines(ufo: &Path, decompose: bool) -> Result<Vec<(String, Outline)>, Error> {
    let layer = Layer::open(&Arc::new(Ufo::open(&Volume::Disk, ufo)?), None)?;
    let family = UfoFamily::new(Info::default(), vec![(layer, Vec::new())]);
    let mut outlines = Vec::new();
    for glyph in 0..family.glyph_names().len() {
        for master in family.read(glyph)? {
            let outline =
                if decompose { crate::decomposed(&family, &master)? } else { master.glyph.outline };
            outlines.push((master.glyph.name, outline));
        }
    }
    Ok(outlines)
}
