//! The italic angles of a Glyphs source.

use super::header::{Header, Version};
use super::node::number;
use crate::Error;
use crate::openstep::{Edits, Value};

/// Gives each master of the header the angle that `angle` makes of its own.
pub(super) fn edits(
    font: Value,
    header: &Header,
    angle: &dyn Fn(f64) -> f64,
) -> Result<Edits, Error> {
    let (mut edits, newline) = (Edits::default(), font.document.newline());
    let kinds = font.dictionaries("metrics")?;
    let is_angle = |kind: &Value| {
        kind.get("type").is_some_and(|own| own.is("italic angle")) && kind.get("filter").is_none()
    };
    let index = kinds.iter().position(is_angle).unwrap_or(kinds.len());
    let dictionary = |line: &str| format!("{{{newline}{line}{newline}}}");
    if header.version == Version::Three && index == kinds.len() {
        edits.extend_list(font, "metrics", vec![dictionary("type = \"italic angle\";")]);
    }
    for master in font.dictionaries("fontMaster")? {
        let Some(own) = header.master_with_id(&master.string_of("id")?) else { continue };
        // Glyphs measures the angle clockwise.
        let text = number(-angle(header.masters[own].metrics.italic_angle));
        let values = master.dictionaries("metricValues")?;
        match values.get(index) {
            _ if header.version == Version::Two => edits.set(master, "italicAngle", text),
            Some(&value) => edits.set(value, "pos", text),
            None => {
                let mut more = vec![format!("{{{newline}}}"); index - values.len()];
                more.push(dictionary(&format!("pos = {text};")));
                edits.extend_list(master, "metricValues", more);
            }
        }
    }
    Ok(edits)
}
