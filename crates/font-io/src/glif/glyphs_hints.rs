//! The hints that glyphsLib writes into a glyph's lib, among which are corner and cap components.

use outline_ops::glyph::{Export, LibEntry, Moves};
use roxmltree::Node;

use crate::Error;
use crate::xml::plist::{self, Entry};
use crate::xml::{Splices, elements, fault, name_of, text_of};

/// Where glyphsLib keeps a layer's hints, corner components among them.
const KEY: &str = "com.schriftgestaltung.hints";

/// Whether this entry is the list of hints.
pub(super) fn is_list(entry: &Entry) -> bool {
    entry.name == KEY && name_of(entry.value) == "array"
}

/// The value of a hint's key.
fn value<'a, 't>(hint: Node<'a, 't>, key: &str) -> Option<Node<'a, 't>> {
    plist::get(&plist::entries(hint).ok()?, key)
}

fn hint_type(hint: Node) -> String {
    value(hint, "type").map(text_of).unwrap_or_default()
}

/// Whether an item of the list is a part of the drawing, as a corner component is.
pub(super) fn is_drawing(hint: Node) -> bool {
    Export::is_drawing(&hint_type(hint))
}

/// The letters of the shapes, where contours and components mix. A hint counts both.
fn shape_order(lib: &[Entry]) -> Option<String> {
    let is_order = |entry: &&Entry| LibEntry::of(&entry.name) == Some(LibEntry::ShapeOrder);
    lib.iter().rfind(is_order).map(|entry| text_of(entry.value))
}

/// The two numbers of a hint's origin, and the contour and node that they name.
fn origin<'a, 't>(
    hint: Node<'a, 't>,
    order: Option<&str>,
) -> Option<([Node<'a, 't>; 2], (usize, usize))> {
    let numbers: [Node; 2] = plist::items(value(hint, "origin")?).ok()?.try_into().ok()?;
    let [shape, node] = numbers.map(|number| text_of(number).trim().parse::<usize>().ok());
    let contour = match order {
        Some(order) => order.match_indices('P').position(|(index, _)| Some(index) == shape)?,
        None => shape?,
    };
    Some((numbers, (contour, node?)))
}

/// The corner components that a lib holds.
pub(super) fn export(lib: &[Entry]) -> Export {
    let mut export = Export::default();
    for list in lib.iter().filter(|entry| is_list(entry)) {
        let order = shape_order(lib);
        for hint in elements(list.value) {
            export
                .add_hint(&hint_type(hint), origin(hint, order.as_deref()).map(|(_, place)| place));
        }
    }
    export
}

/// Gives the corner components in a list the new numbers of their nodes.
pub(super) fn follow(
    list: Node,
    lib: &[Entry],
    moves: &Moves,
    splices: &mut Splices,
) -> Result<(), Error> {
    let old_order = shape_order(lib);
    let new_order = old_order.as_deref().and_then(|order| moves.shape_order(order));
    for hint in elements(list).filter(|&hint| is_drawing(hint)) {
        let Some((numbers, (contour, node))) = origin(hint, old_order.as_deref()) else { continue };
        let lost = || fault(hint, "the edit removes the node of a corner or cap component");
        let (contour, node) = moves.node(contour, node).ok_or_else(lost)?;
        let shape = new_order.as_ref().and_then(|order| order.match_indices('P').nth(contour));
        for (number, new) in
            numbers.into_iter().zip([shape.map_or(contour, |(index, _)| index), node])
        {
            if text_of(number).trim() != new.to_string() {
                splices.set_text(number, &new.to_string());
            }
        }
    }
    Ok(())
}
