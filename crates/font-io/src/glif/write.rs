//! From an edited glyph to the edited text of its file.

use outline_ops::glyph::Moves;

use super::read::Elements;
use super::style::{StartTag, Style, moved};
use super::{lib_data, outline};
use crate::xml::{Splices, name_of};
use crate::{Error, Glyph};

pub(super) fn edited_text(found: &Elements, old: &Glyph, new: &Glyph) -> Result<String, Error> {
    new.check_edit_of(old)?;
    let text = found.root.document().input_text();
    let style = Style::of(found);
    let mut splices = Splices::new(text);
    let mut added = String::new();

    if old.advance != new.advance {
        let mut tag = found.advance.map_or_else(|| style.element("advance"), StartTag::of);
        tag.set_number("width", None, new.advance, &style);
        match found.advance {
            Some(node) => splices.replace(node.range(), tag.to_string()),
            None => added = format!("{}{tag}", style.line(0)),
        }
    }
    // The anchors of format 1 stand in the outline, and are written with it.
    for (&node, (old, new)) in found.anchors.iter().zip(old.anchors.iter().zip(&new.anchors)) {
        if name_of(node) == "anchor" {
            splices.replace(node.range(), moved(node, old.at, new.at, &style));
        }
    }
    let written = outline::write(found, old, new, &style);
    match found.outline {
        Some(node) => splices.replace(node.range(), written.text.clone()),
        None if !new.is_empty() => added.extend([style.line(0), written.text.clone()]),
        None => {}
    }
    if let Some(lib) = found.lib {
        let moves = Moves::between(&old.clone().into(), &new.clone().into());
        lib_data::follow(lib, found, &written, &moves, old.hinted && !new.hinted, &mut splices)?;
    }
    if !added.is_empty() {
        let whole = found.root.range();
        match found.root.first_child() {
            Some(first) => splices.replace(first.range().start..first.range().start, added),
            None => splices.replace(whole.clone(), outline::filled(&text[whole], "glyph", &added)),
        }
    }
    Ok(splices.finish())
}
