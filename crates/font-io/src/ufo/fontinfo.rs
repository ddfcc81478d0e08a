//! Changes to a `fontinfo.plist` that leave its other lines alone.

use crate::Error;
use crate::xml::{self, Splices, Text, escaped, plist};

pub(crate) const FILE: &str = "fontinfo.plist";

/// The names that must differ between styles. Without them, compilers derive them from `styleName`.
const STYLE_NAMES: [&str; 8] = [
    "postscriptFontName",
    "postscriptFullName",
    "postscriptWeightName",
    "styleMapFamilyName",
    "styleMapStyleName",
    "openTypeNameUniqueID",
    "openTypeNameCompatibleFullName",
    "openTypeNamePreferredSubfamilyName",
];

/// With another italic angle, and a caret that compilers derive from it.
pub(crate) fn slanted(bytes: Vec<u8>, angle: f64) -> Result<Vec<u8>, Error> {
    let kind = if angle.fract() == 0.0 { "integer" } else { "real" };
    let caret = ["openTypeHheaCaretSlopeRise", "openTypeHheaCaretSlopeRun"];
    edited(bytes, "italicAngle", &|_| format!("<{kind}>{angle}</{kind}>"), &caret)
}

/// With one more word in the name of its style.
pub(crate) fn renamed(bytes: Vec<u8>, word: &str) -> Result<Vec<u8>, Error> {
    let name = |old: &str| format!("<string>{}</string>", escaped(format!("{old} {word}").trim()));
    edited(bytes, "styleName", &name, &STYLE_NAMES)
}

/// Sets one key of a property list to what `value` makes of its text, and removes others.
pub(super) fn edited(
    bytes: Vec<u8>,
    key: &str,
    value: &dyn Fn(&str) -> String,
    stale: &[&str],
) -> Result<Vec<u8>, Error> {
    let text = Text::decode(bytes)?;
    let document = xml::parse(text.as_str())?;
    let dictionary = plist::top(&document)?;
    let (entries, mut splices) = (plist::entries(dictionary)?, Splices::new(text.as_str()));
    let (gone, kept): (Vec<_>, Vec<_>) =
        entries.iter().partition(|entry| stale.contains(&&*entry.name));
    let old = plist::get(&entries, key).map(xml::text_of).unwrap_or_default();
    plist::set(dictionary, &kept, key, value(&old), &mut splices);
    for entry in gone.iter().filter(|_| entries.len() > gone.len()) {
        [entry.key, entry.value].into_iter().for_each(|node| splices.remove(node));
    }
    Ok(text.encode(splices.finish()))
}
