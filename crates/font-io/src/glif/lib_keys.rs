//! The entries of a glyph's lib that point into its outline.

use outline_ops::glyph::{self, LibEntry};

use super::glyphs_hints;
use crate::Error;
use crate::xml::plist::{self, Entry};
use crate::xml::{elements, name_of, text_of};

/// The keys under which a glyph's lib holds hints, which refer to its points.
pub const HINT_KEYS: [&str; 9] = glyph::HINT_KEYS;

pub(super) fn is_hint(entry: &Entry) -> bool {
    if glyphs_hints::is_list(entry) {
        return !elements(entry.value).all(glyphs_hints::is_drawing);
    }
    HINT_KEYS.contains(&entry.name.as_str())
        && (entry.value.first_element_child().is_some() || !text_of(entry.value).trim().is_empty())
}

/// Whether the lib holds hints. It is refused if an edit could not follow it.
pub(super) fn has_hints(entries: &[Entry]) -> Result<bool, Error> {
    for entry in entries {
        match (LibEntry::of(&entry.name), name_of(entry.value)) {
            (Some(LibEntry::ObjectLibs), "dict") => drop(plist::entries(entry.value)?),
            (Some(LibEntry::ComponentInfo), "array") => {
                elements(entry.value).try_for_each(|item| plist::entries(item).map(drop))?
            }
            _ => {}
        }
    }
    Ok(entries.iter().any(is_hint))
}

/// What a lib that glyphsLib wrote says about a smart component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Smartness {
    /// The glyph is none.
    Plain,
    /// The glyph is one. From format 3, that is all that is recorded.
    HasAxes,
    /// The glyph is one, and this layer is one of its poles.
    IsPole,
}

impl Smartness {
    pub(super) fn of(lib: &[Entry]) -> Self {
        let has =
            |key| plist::get(lib, key).is_some_and(|value| value.first_element_child().is_some());
        match (has("PartSelection"), has("com.schriftgestaltung.smartComponentAxes")) {
            (true, _) => Self::IsPole,
            (false, true) => Self::HasAxes,
            (false, false) => Self::Plain,
        }
    }
}
