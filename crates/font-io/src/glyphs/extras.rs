//! What an edit adds to a glyph besides its shapes: intermediate layers, and the overlap flag.

use super::header::Version;
use super::layer::Layer;
use super::node::number;
use super::write;
use crate::glyph::OVERLAP_KEY;
use crate::interpolate::braced;
use crate::openstep::{Document, Edits, Value};
use crate::{Error, Glyph};

/// What a layer holds for its designer alone.
const NOT_COPIED: [&str; 6] =
    ["annotations", "background", "backgroundImage", "guideLines", "guides", "visible"];

/// The text of an intermediate layer that holds `new`, modelled on the layer that holds `old`.
pub(super) fn intermediate(
    model: &Layer,
    [old, new]: [&Glyph; 2],
    master_id: &str,
    coordinates: &[f64],
) -> Result<String, Error> {
    let (name, newline) = (braced(coordinates), model.value.document.newline());
    let quoted = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let mut edits = write::edits(model, old, new)?;
    NOT_COPIED.iter().for_each(|key| edits.remove(model.value, key));
    // A new key may belong where one is removed, so those are set in a second step.
    let document = Document::parse(edits.applied_to(model.value).into_owned().into_bytes())?;
    let (layer, mut edits) = (document.root(), Edits::default());
    edits.set(layer, "associatedMasterId", quoted(master_id));
    if model.version == Version::Three {
        let values: Vec<String> = coordinates.iter().copied().map(number).collect();
        let entry = format!("coordinates = {};", model.value.document.list_of(&values));
        edits.set(layer, "attr", ["{", &entry, "}"].join(newline));
    }
    edits.set(layer, "layerId", quoted(&format!("{master_id} {name}")));
    edits.set(layer, "name", quoted(&name));
    Ok(edits.applied_to(layer).into_owned())
}

pub(super) fn has_overlap_flag(layer: Value) -> bool {
    layer.get("userData").is_some_and(|data| data.flag(OVERLAP_KEY))
}

/// Sets or clears the flag in a layer's user data, which stands for the lib of a UFO's glyph.
pub(super) fn set_overlap_flag(layer: Value, is_set: bool, edits: &mut Edits) {
    match (layer.get("userData"), is_set) {
        _ if has_overlap_flag(layer) == is_set => {}
        (Some(data), true) => edits.set(data, OVERLAP_KEY, "1".into()),
        (Some(data), false) if data.entries().count() > 1 => edits.remove(data, OVERLAP_KEY),
        (_, false) => edits.remove(layer, "userData"),
        (None, true) => {
            let entry = format!("{OVERLAP_KEY} = 1;");
            edits.set(layer, "userData", ["{", &entry, "}"].join(layer.document.newline()));
        }
    }
}

/// The text of a layer with the flag set or cleared.
pub(super) fn flagged(layer: String, is_set: bool) -> Result<String, Error> {
    let (document, mut edits) = (Document::parse(layer.into_bytes())?, Edits::default());
    set_overlap_flag(document.root(), is_set, &mut edits);
    Ok(edits.applied_to(document.root()).into_owned())
}
