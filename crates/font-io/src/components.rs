//! Resolving components into contours.

use outline_ops::{Outline, glyph};

use crate::{Error, Family, FamilyFont, Master};

/// The contours of each component of a master, in place and without tags or names.
///
/// A source's mirrored component is reversed, as fontmake does. A binary's is not, as rasterisers
/// do not.
///
/// # Errors
/// A cycle, a base glyph that is missing or cannot be resolved, or an expansion beyond the
/// [limits](crate::limits).
pub fn placed_components(family: &dyn Family, master: &Master) -> Result<Vec<Outline>, Error> {
    if master.glyph.components.is_empty() {
        return Ok(Vec::new());
    }
    let placed = glyph::placed_components(&FamilyFont::new(family), &master.clone().into());
    placed.map_err(|error| Error::from(error).in_file(&family.file(master)))
}

/// A master's own contours, followed by its [`placed_components`].
///
/// # Errors
/// Those of [`placed_components`].
pub fn decomposed(family: &dyn Family, master: &Master) -> Result<Outline, Error> {
    let mut outline = master.glyph.outline.clone();
    for part in placed_components(family, master)? {
        outline.contours.extend(part.contours);
    }
    Ok(outline)
}
