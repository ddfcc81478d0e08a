//! The entries of a glyph's lib that point into its outline, changed as the glyph layer says.

use std::collections::BTreeSet;

use outline_ops::glyph::{LibEntry, Moves};
use roxmltree::Node;

use super::glyphs_hints;
use super::lib_keys::is_hint;
use super::outline::{Shape, Written};
use super::read::Elements;
use crate::Error;
use crate::xml::plist::{self, Entry};
use crate::xml::{Splices, elements, name_of, text_of};

/// Updates the entries that the change to the outline made stale.
pub(super) fn follow(
    lib: Node,
    found: &Elements,
    written: &Written,
    moves: &Moves,
    drop_hints: bool,
    splices: &mut Splices,
) -> Result<(), Error> {
    let entries = plist::entries(lib)?;
    for entry in &entries {
        let is_needed = match (LibEntry::of(&entry.name), name_of(entry.value)) {
            _ if glyphs_hints::is_list(entry) => {
                glyphs_hints::follow(entry.value, &entries, moves, splices)?;
                let item = |hint| (vec![hint], drop_hints && !glyphs_hints::is_drawing(hint));
                prune(elements(entry.value).map(item).collect(), splices)
            }
            _ if is_hint(entry) => !drop_hints,
            (Some(LibEntry::ObjectLibs), "dict") => {
                object_libs(entry.value, &lost_identifiers(found, written), splices)?
            }
            (Some(LibEntry::ShapeOrder), "string") => {
                set_text(entry.value, moves.shape_order(&text_of(entry.value)), splices)
            }
            (Some(LibEntry::ComponentInfo), "array") => {
                component_info(entry.value, moves, splices)?
            }
            (Some(LibEntry::ComponentArray), "array") => {
                component_array(entry.value, moves, splices)
            }
            (Some(LibEntry::NodeData), _) => {
                set_text(entry.key, moves.node_key(&entry.name), splices)
            }
            _ => true,
        };
        if !is_needed {
            splices.remove(entry.key);
            splices.remove(entry.value);
        }
    }
    Ok(())
}

/// Removes the items that are marked, unless that is all of them: then their container must go,
/// and the answer is `false`.
fn prune(items: Vec<(Vec<Node>, bool)>, splices: &mut Splices) -> bool {
    if !items.is_empty() && items.iter().all(|&(_, is_gone)| is_gone) {
        return false;
    }
    let gone = items.into_iter().filter(|&(_, is_gone)| is_gone);
    gone.flat_map(|(nodes, _)| nodes).for_each(|node| splices.remove(node));
    true
}

/// Gives an element its new text, and says whether it has one.
fn set_text(node: Node, text: Option<String>, splices: &mut Splices) -> bool {
    if let Some(text) = text.as_ref().filter(|&text| *text != text_of(node)) {
        splices.set_text(node, text);
    }
    text.is_some()
}

/// The identifiers of the contours, points and components that are gone.
fn lost_identifiers<'a>(found: &Elements<'a, '_>, written: &Written<'a, '_>) -> BTreeSet<&'a str> {
    let old = found.outline.iter().flat_map(Node::descendants);
    let mut lost: BTreeSet<_> = old.filter_map(|node| node.attribute("identifier")).collect();
    for shape in &written.shapes {
        let (node, points) = match shape {
            Shape::Component(node) => (Some(*node), &[][..]),
            Shape::Contour { node, points } => (*node, &points[..]),
        };
        for kept in points.iter().chain([&node]).flatten() {
            kept.attribute("identifier").map(|name| lost.remove(name));
        }
    }
    lost
}

fn object_libs(dict: Node, lost: &BTreeSet<&str>, splices: &mut Splices) -> Result<bool, Error> {
    let is_gone = |entry: Entry| lost.contains(entry.name.as_str());
    let entries = plist::entries(dict)?.into_iter();
    Ok(prune(
        entries.map(|entry| (vec![entry.key, entry.value], is_gone(entry))).collect(),
        splices,
    ))
}

fn component_info(array: Node, moves: &Moves, splices: &mut Splices) -> Result<bool, Error> {
    let mut items = Vec::new();
    for item in elements(array) {
        let node = plist::get(&plist::entries(item)?, "index");
        let old = node.and_then(|node| text_of(node).trim().parse::<usize>().ok());
        let new = old.map(|old| moves.component(old));
        if let (Some(node), Some(Some(new))) = (node, new)
            && old != Some(new)
        {
            splices.set_text(node, &new.to_string());
        }
        items.push((vec![item], new == Some(None)));
    }
    Ok(prune(items, splices))
}

fn component_array(array: Node, moves: &Moves, splices: &mut Splices) -> bool {
    let items: Vec<_> =
        elements(array).enumerate().map(|(old, item)| (moves.component(old), item)).collect();
    let places: Vec<_> = items.iter().filter(|(new, _)| new.is_some()).collect();
    let mut sorted = places.clone();
    sorted.sort_by_key(|(new, _)| *new);
    for ((_, place), (_, item)) in places.into_iter().zip(sorted).filter(|(a, b)| a.1 != b.1) {
        splices.replace(place.range(), array.document().input_text()[item.range()].to_owned());
    }
    prune(items.into_iter().map(|(new, item)| (vec![item], new.is_none())).collect(), splices)
}
