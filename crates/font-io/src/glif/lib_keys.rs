//! The entries of a glyph's lib that point into its outline.

use outline_ops::glyph::{self, LibEntry};
use roxmltree::Node;

use crate::Error;
use crate::xml::plist::{self, Entry};
use crate::xml::{elements, name_of, text_of};

/// The keys under which a glyph's lib holds hints, which refer to its points.
pub const HINT_KEYS: [&str; 9] = glyph::HINT_KEYS;

pub(super) fn is_hint(entry: &Entry) -> bool {
    HINT_KEYS.contains(&entry.name.as_str())
        && (entry.value.first_element_child().is_some() || !text_of(entry.value).trim().is_empty())
}

/// Whether the lib holds hints. It is refused if an edit could not follow it.
pub(super) fn has_hints(lib: Node) -> Result<bool, Error> {
    let entries = plist::entries(lib)?;
    for entry in &entries {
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
