//! The key of a glyph's lib from which compilers set its TrueType overlap flag.

use super::outline::filled;
use super::read::Elements;
use super::style::Style;
use crate::Error;
use crate::glyph::OVERLAP_KEY;
use crate::xml::{self, Splices, Text, elements, name_of, plist};

/// The file with the flag set or cleared, unless it is so already.
pub(crate) fn with_overlap_flag(bytes: Vec<u8>, is_set: bool) -> Result<Option<Vec<u8>>, Error> {
    let text = Text::decode(bytes)?;
    let document = xml::parse(text.as_str())?;
    let (found, mut splices) = (Elements::find(&document)?, Splices::new(text.as_str()));
    let entries = found.lib.map(plist::entries).transpose()?.unwrap_or_default();
    let is_true =
        |value| name_of(value) == "true" || plist::number(value).is_ok_and(|own| own != 0.0);
    if plist::get(&entries, OVERLAP_KEY).is_some_and(is_true) == is_set {
        return Ok(None);
    }
    let (own, others): (Vec<_>, Vec<_>) = entries.iter().partition(|own| own.name == OVERLAP_KEY);
    let lib = elements(found.root).find(|&node| name_of(node) == "lib");
    match (found.lib.filter(|_| !others.is_empty()), is_set) {
        (Some(dict), true) => {
            plist::set(
                dict,
                &Vec::from_iter(&entries),
                OVERLAP_KEY,
                "<true/>".into(),
                &mut splices,
            );
        }
        (Some(_), false) => {
            own.iter().flat_map(|own| [own.key, own.value]).for_each(|node| splices.remove(node))
        }
        (None, false) => lib.into_iter().for_each(|lib| splices.remove(lib)),
        (None, true) => {
            let (style, key) = (Style::of(&found), format!("<key>{OVERLAP_KEY}</key>"));
            let lines = [(1, "<dict>"), (2, &key), (2, "<true/>"), (1, "</dict>"), (0, "</lib>")];
            let new =
                lines.iter().fold("<lib>".to_owned(), |all, own| all + &style.line(own.0) + own.1);
            let whole = found.root.range();
            match (lib, elements(found.root).last()) {
                (Some(empty), _) => splices.replace(empty.range(), new),
                (_, Some(last)) => splices.add_after(last, &[new]),
                _ => splices.replace(whole.clone(), filled(&text.as_str()[whole], "glyph", &new)),
            }
        }
    }
    Ok(Some(text.encode(splices.finish())))
}
