//! The entries of a glyph's lib that point into its outline, and how they follow an edit.
//!
//! The caller holds the lib, as XML or as objects. It asks what each key is, and changes the value
//! as the [`Moves`] of the edit say.

use std::collections::BTreeMap;

use super::model::{Component, Glyph};
use crate::{Contour, Tag};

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

/// The lib of each contour, point and component, by its identifier.
const OBJECT_LIBS: &str = "public.objectLibs";
/// How glyphsLib remembers the order of paths and components: a letter for each.
const SHAPE_ORDER: &str = "com.schriftgestaltung.Glyphs.shapeOrder";
/// glyphsLib's settings of components, each with the component's index.
const COMPONENT_INFO: &str = "com.schriftgestaltung.Glyphs.ComponentInfo";
/// Starts keys such as `componentsLocked`.
const COMPONENT_ARRAYS: &str = "com.schriftgestaltung.components";
/// Starts keys that end with the index of a contour and of one of its nodes.
const NODE_DATA: &str = "com.schriftgestaltung.Glyphs.nodeUserData.";

/// A kind of lib entry that must follow an edit. One that is left empty is removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum LibEntry {
    /// A dictionary by identifier. Those of contours, points and components that are gone go too.
    ObjectLibs,
    /// A string, which becomes [`Moves::shape_order`].
    ShapeOrder,
    /// An array of dictionaries, each with an `index` that follows [`Moves::component`].
    ComponentInfo,
    /// An array with an item for each component, which follows [`Moves::component`].
    ComponentArray,
    /// Any value, whose key becomes [`Moves::node_key`].
    NodeData,
}

impl LibEntry {
    /// The kind of entry under this key, if it is one that follows.
    pub fn of(key: &str) -> Option<Self> {
        match key {
            OBJECT_LIBS => Some(Self::ObjectLibs),
            SHAPE_ORDER => Some(Self::ShapeOrder),
            COMPONENT_INFO => Some(Self::ComponentInfo),
            _ if key.starts_with(COMPONENT_ARRAYS) => Some(Self::ComponentArray),
            _ if key.starts_with(NODE_DATA) => Some(Self::NodeData),
            _ => None,
        }
    }
}

/// Where the parts of a glyph are after an edit. Points are found again by their tags.
#[derive(Clone, Debug)]
pub struct Moves {
    /// The tag of each old node, by contour.
    old_nodes: Vec<Vec<Option<Tag>>>,
    /// The contour and the node that has each tag now.
    new_nodes: BTreeMap<Tag, (usize, usize)>,
    new_contours: usize,
    /// The new index of each old component.
    components: Vec<Option<usize>>,
}

impl Moves {
    /// The moves from a glyph to its edited copy.
    pub fn between(before: &Glyph, after: &Glyph) -> Self {
        let mut new_nodes = BTreeMap::new();
        for (contour, drawn) in after.outline.contours.iter().enumerate() {
            for (node, tag) in nodes(drawn).enumerate() {
                tag.map(|tag| new_nodes.entry(tag).or_insert((contour, node)));
            }
        }
        let mut unclaimed: Vec<_> = after.components.iter().enumerate().rev().collect();
        let new_index = |old: &Component| {
            let same =
                unclaimed.iter().rposition(|(_, new)| (new.tag, &new.base) == (old.tag, &old.base));
            Some(unclaimed.remove(same?).0)
        };
        Self {
            old_nodes: before.outline.contours.iter().map(|c| nodes(c).collect()).collect(),
            new_nodes,
            new_contours: after.outline.contours.len(),
            components: before.components.iter().map(new_index).collect(),
        }
    }

    /// The new index of a component, or `None` if it is gone. An index that named none stays.
    pub fn component(&self, old: usize) -> Option<usize> {
        self.components.get(old).copied().unwrap_or(Some(old))
    }

    /// The new order of shapes: a `P` for each contour and a `C` for each component. glyphsLib
    /// fails if the counts are wrong. `None` if the entry must go: Glyphs records an order only
    /// where contours and components mix.
    pub fn shape_order(&self, old: &str) -> Option<String> {
        let mut contours = self.new_contours;
        if contours == self.old_nodes.len() && self.components.iter().all(Option::is_some) {
            return Some(old.to_owned());
        }
        let mut components = self.components.iter();
        let mut order = old.to_owned();
        order.retain(|letter| match letter {
            'C' => components.next().is_none_or(Option::is_some),
            'P' if contours > 0 => {
                contours -= 1;
                true
            }
            _ => false,
        });
        order.extend(components.flatten().map(|_| 'C'));
        order.insert_str(order.rfind('P').unwrap_or(order.len()), &"P".repeat(contours));
        (order.contains('P') && order.contains('C')).then_some(order)
    }

    /// The new key of a node's data, or `None` if the node is gone. A key that named none stays.
    pub fn node_key(&self, old: &str) -> Option<String> {
        let place = || {
            let (contour, node) = old.strip_prefix(NODE_DATA)?.split_once('.')?;
            Some((contour.parse().ok()?, node.parse().ok()?))
        };
        let Some((contour, node)) = place() else { return Some(old.to_owned()) };
        self.node(contour, node).map(|(contour, node)| format!("{NODE_DATA}{contour}.{node}"))
    }

    /// The new contour and number of a node, as Glyphs counts them, or `None` if it is gone.
    /// Numbers that named none stay.
    pub fn node(&self, contour: usize, node: usize) -> Option<(usize, usize)> {
        match self.old_nodes.get(contour).and_then(|nodes| *nodes.get(node)?) {
            Some(tag) => self.new_nodes.get(&tag).copied(),
            None => Some((contour, node)),
        }
    }
}

/// The tags of a contour's points as Glyphs numbers them: a closed contour's first is its last.
fn nodes(contour: &Contour) -> impl Iterator<Item = Option<Tag>> {
    let (first, rest) = contour.points.split_at(usize::from(contour.is_closed()));
    rest.iter().chain(first).map(|point| point.tag)
}
