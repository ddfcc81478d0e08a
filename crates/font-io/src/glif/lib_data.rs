//! The entries of a glyph's lib that point into its outline.

use std::collections::BTreeSet;

use roxmltree::Node;

use super::outline::{Shape, Written};
use super::read::Elements;
use crate::Error;
use crate::xml::plist::{self, Entry};
use crate::xml::{Splices, elements, name_of, text_of};

/// The keys under which a glyph's lib holds hints, which refer to its points.
pub const HINT_KEYS: [&str; 9] = [
    "public.postscript.hints",
    "public.truetype.instructions",
    "com.adobe.type.autohint",
    "com.adobe.type.autohint.v2",
    "com.fontlab.hintData",
    "com.fontlab.ttprogram",
    "com.fontlab.v2.tth",
    "com.robofont.robohint.assembly",
    "com.schriftgestaltung.hints",
];
/// Libs by the identifier of a contour, point, component, anchor or guideline.
const OBJECT_LIBS: &str = "public.objectLibs";
/// A `P` for each contour and a `C` for each component, in the order that Glyphs shows them.
const SHAPE_ORDER: &str = "com.schriftgestaltung.Glyphs.shapeOrder";
/// Dictionaries, each with the `index` of a component.
const COMPONENT_INFO: &str = "com.schriftgestaltung.Glyphs.ComponentInfo";
/// Starts the keys of arrays with an item for each component, such as `componentsLocked`.
const COMPONENT_ARRAYS: &str = "com.schriftgestaltung.components";
/// Starts keys that end with the index of a contour and of one of its nodes.
const NODE_DATA: &str = "com.schriftgestaltung.Glyphs.nodeUserData.";

fn is_hint(entry: &Entry) -> bool {
    HINT_KEYS.contains(&entry.name.as_str())
        && (entry.value.first_element_child().is_some() || !text_of(entry.value).trim().is_empty())
}

/// Whether the lib holds hints. It is refused if an edit could not [`follow`] it.
pub(super) fn has_hints(lib: Node) -> Result<bool, Error> {
    let entries = plist::entries(lib)?;
    for entry in &entries {
        match (entry.name.as_str(), name_of(entry.value)) {
            (OBJECT_LIBS, "dict") => drop(plist::entries(entry.value)?),
            (COMPONENT_INFO, "array") => {
                elements(entry.value).try_for_each(|item| plist::entries(item).map(drop))?
            }
            _ => {}
        }
    }
    Ok(entries.iter().any(is_hint))
}

/// Updates the entries that the change to the outline made stale.
pub(super) fn follow(
    lib: Node,
    found: &Elements,
    written: &Written,
    drop_hints: bool,
    splices: &mut Splices,
) -> Result<(), Error> {
    let moves = Moves::new(found, written);
    for entry in plist::entries(lib)? {
        let is_needed = match (entry.name.as_str(), name_of(entry.value)) {
            _ if is_hint(&entry) => !drop_hints,
            (OBJECT_LIBS, "dict") => moves.object_libs(entry.value, splices)?,
            (SHAPE_ORDER, "string") => moves.shape_order(entry.value, splices),
            (COMPONENT_INFO, "array") => moves.component_info(entry.value, splices)?,
            (name, "array") if name.starts_with(COMPONENT_ARRAYS) => {
                let is_gone = |index: usize| moves.components.get(index) == Some(&None);
                let items = elements(entry.value).enumerate();
                prune(items.map(|(index, item)| (vec![item], is_gone(index))).collect(), splices)
            }
            (name, _) if name.starts_with(NODE_DATA) => moves.node_data(&entry, splices),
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

/// Where the parts of the old outline are in the new one.
struct Moves<'a, 't, 'w> {
    old_contours: Vec<Node<'a, 't>>,
    /// The points of each new contour.
    new_contours: Vec<&'w [Option<Node<'a, 't>>]>,
    /// The new index of each old component.
    components: Vec<Option<usize>>,
    lost_identifiers: BTreeSet<&'a str>,
}

impl<'a, 't, 'w> Moves<'a, 't, 'w> {
    fn new(found: &Elements<'a, 't>, written: &'w Written<'a, 't>) -> Self {
        let identifier = |node: Node<'a, 't>| node.attribute("identifier");
        let old = found.outline.iter().flat_map(Node::descendants);
        let mut lost_identifiers: BTreeSet<_> = old.filter_map(identifier).collect();
        let mut keep = |node| identifier(node).map(|name| lost_identifiers.remove(name));
        let (mut new_contours, mut kept) = (Vec::new(), Vec::new());
        for shape in &written.shapes {
            match shape {
                Shape::Component(node) => {
                    keep(*node);
                    kept.push(node.range().start);
                }
                Shape::Contour { node, points } => {
                    for &node in points.iter().chain([node]).flatten() {
                        keep(node);
                    }
                    new_contours.push(&points[..]);
                }
            }
        }
        let children = found.outline.iter().flat_map(|&outline| elements(outline));
        let new_index = |node: &Node| kept.binary_search(&node.range().start).ok();
        Self {
            old_contours: children.filter(|&node| name_of(node) == "contour").collect(),
            new_contours,
            components: found.components.iter().map(new_index).collect(),
            lost_identifiers,
        }
    }

    fn object_libs(&self, dict: Node, splices: &mut Splices) -> Result<bool, Error> {
        let is_gone = |entry: &Entry| self.lost_identifiers.contains(entry.name.as_str());
        let entries = plist::entries(dict)?;
        Ok(prune(entries.iter().map(|e| (vec![e.key, e.value], is_gone(e))).collect(), splices))
    }

    /// Drops the letters of components that are gone and of the last contours, or adds contours.
    fn shape_order(&self, string: Node, splices: &mut Splices) -> bool {
        let mut contours = self.new_contours.len();
        if contours == self.old_contours.len() && self.components.iter().all(Option::is_some) {
            return true;
        }
        let mut components = self.components.iter();
        let mut order = text_of(string);
        order.retain(|letter| match letter {
            'C' => components.next().is_some_and(Option::is_some),
            'P' if contours > 0 => {
                contours -= 1;
                true
            }
            _ => false,
        });
        order.extend(components.flatten().map(|_| 'C'));
        order.insert_str(order.rfind('P').unwrap_or(order.len()), &"P".repeat(contours));
        // Glyphs records the order only where contours and components mix.
        let is_mixed = order.contains('P') && order.contains('C');
        if is_mixed {
            splices.set_text(string, &order);
        }
        is_mixed
    }

    fn component_info(&self, array: Node, splices: &mut Splices) -> Result<bool, Error> {
        let mut items = Vec::new();
        for item in elements(array) {
            let node = plist::get(&plist::entries(item)?, "index");
            let old = node.and_then(|node| text_of(node).trim().parse::<usize>().ok());
            let new = old.and_then(|old| self.components.get(old).copied());
            if let (Some(node), Some(Some(new))) = (node, new)
                && old != Some(new)
            {
                splices.set_text(node, &new.to_string());
            }
            items.push((vec![item], new == Some(None)));
        }
        Ok(prune(items, splices))
    }

    /// Glyphs counts the first point of a closed contour as its last node.
    fn node_data(&self, entry: &Entry, splices: &mut Splices) -> bool {
        let is_open =
            |first: Option<Node>| first.is_some_and(|p| p.attribute("type") == Some("move"));
        let old_point = || {
            let (contour, node) = entry.name[NODE_DATA.len()..].split_once('.')?;
            let contour = self.old_contours.get(contour.parse::<usize>().ok()?)?;
            let mut points: Vec<Node> = elements(*contour).collect();
            if !is_open(Some(*points.first()?)) {
                points.rotate_left(1);
            }
            points.get(node.parse::<usize>().ok()?).copied()
        };
        let Some(point) = old_point() else { return true };
        let is_closed = !is_open(point.parent().and_then(|contour| contour.first_element_child()));
        let key = self.new_contours.iter().enumerate().find_map(|(contour, points)| {
            let index = points.iter().position(|&other| other == Some(point))?;
            let node = if is_closed { (index + points.len() - 1) % points.len() } else { index };
            Some(format!("{NODE_DATA}{contour}.{node}"))
        });
        if let Some(key) = key.as_ref().filter(|&key| *key != entry.name) {
            splices.set_text(entry.key, key);
        }
        key.is_some()
    }
}
