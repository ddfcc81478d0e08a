//! Offsets, emboldening and strokes.

mod options;

use crate::{Edit, Error, Masters, Settings};
pub use options::{Amount, Cap, Embolden, Join, Offset, Stroke, Taper, WidthAt};

/// Grows or shrinks the ink.
pub fn offset<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Offset,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "offset is not built yet" }))
}

/// Makes a glyph bolder.
pub fn embolden<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Embolden,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "embolden is not built yet" }))
}

/// Draws along the contours.
pub fn stroke<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Stroke,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "stroke is not built yet" }))
}
