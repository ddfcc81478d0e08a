//! From an edited glyph to the edits of its layer's text.

use std::borrow::Cow;
use std::collections::BTreeMap;

use kurbo::Vec2;
use outline_ops::glyph::Corner;
use outline_ops::{Contour, ContourPoint, Tag};

use super::header::Version;
use super::layer::{Layer, NODE_KEYS, is_closed, is_drawing};
use super::node::{self, number};
use crate::openstep::{Edits, Item, Value};
use crate::{Component, Error, Glyph, HINT_KEYS};

/// The edits that turn a layer, which holds `old`, into `new`.
pub(super) fn edits(layer: &Layer, old: &Glyph, new: &Glyph) -> Result<Edits, Error> {
    new.outline.validate().map_err(|error| Error::new(error.to_string()))?;
    new.check_edit_of(old)?;
    let mut edits = Edits::default();
    if old.advance != new.advance {
        edits.set(layer.value, "width", number(new.advance));
    }
    for (&anchor, (old, new)) in layer.anchors.iter().zip(old.anchors.iter().zip(&new.anchors)) {
        if old.at != new.at {
            let key = layer.version.keys().anchor_position;
            set_position(&mut edits, anchor, key, new.at.to_vec2(), layer.version);
        }
    }
    let mut writer = Writer::new(layer, old, new);
    writer.write_shapes()?;
    edits.set_list(layer.value, layer.version.keys().shapes, &writer.shapes);
    if layer.version == Version::Two {
        let kept =
            (0..old.components.len()).map(|index| writer.component(index, index).transpose());
        let components: Vec<Item> = kept.flatten().collect::<Result<_, _>>()?;
        edits.set_list(layer.value, "components", &components);
    }
    edits.set_list(layer.value, "hints", &writer.hints()?);
    if let Some(data) = layer.value.get("userData").filter(|_| old.hinted && !new.hinted) {
        HINT_KEYS.iter().for_each(|key| edits.remove(data, key));
    }
    Ok(edits)
}

/// Format 3 leaves out a position at the origin.
fn set_position(edits: &mut Edits, owner: Value, key: &str, at: Vec2, version: Version) {
    match version {
        Version::Three if at == Vec2::ZERO => edits.remove(owner, key),
        _ => edits.set(owner, key, tuple(&[at.x, at.y], version)),
    }
}

fn tuple(numbers: &[f64], version: Version) -> String {
    let numbers: Vec<String> = numbers.iter().copied().map(number).collect();
    match version {
        Version::Two => format!("\"{{{}}}\"", numbers.join(", ")),
        Version::Three => format!("({})", numbers.join(",")),
    }
}

/// A node as it was read.
struct OldNode<'a> {
    value: Value<'a>,
    point: &'a ContourPoint,
    contour: usize,
    /// Its index in the list of its path.
    index: usize,
}

struct Writer<'a> {
    layer: &'a Layer<'a>,
    old: &'a Glyph,
    new: &'a Glyph,
    components: BTreeMap<usize, &'a Component>,
    /// By tag, until they are written: a name or other user data must not appear twice.
    nodes: Vec<Option<OldNode<'a>>>,
    /// Whether each old path has been written.
    is_used: Vec<bool>,
    shapes: Vec<Item<'a>>,
    /// The shape and the node that each tag is now.
    places: BTreeMap<Tag, [usize; 2]>,
}

impl<'a> Writer<'a> {
    fn new(layer: &'a Layer<'a>, old: &'a Glyph, new: &'a Glyph) -> Self {
        let mut nodes = Vec::with_capacity(old.point_count());
        for (contour, drawn) in old.outline.contours.iter().enumerate() {
            let count = drawn.points.len();
            let first = if drawn.is_closed() { count - 1 } else { 0 };
            for ((value, point), index) in
                layer.nodes(contour).into_iter().zip(&drawn.points).zip(first..)
            {
                nodes.push(Some(OldNode { value, point, contour, index: index % count }));
            }
        }
        let is_used = vec![false; layer.paths.len()];
        Self {
            layer,
            old,
            new,
            components: new.placed_components(),
            nodes,
            is_used,
            shapes: Vec::new(),
            places: BTreeMap::new(),
        }
    }

    /// Each contour goes where its tag's path stood, and a new one follows the one before it.
    fn write_shapes(&mut self) -> Result<(), Error> {
        let (layer, new) = (self.layer, self.new);
        let mut contours = new.placed_contours().filter(|(_, c)| !c.points.is_empty()).peekable();
        for (index, &shape) in layer.shapes.iter().enumerate() {
            if let Ok(path) = layer.paths.binary_search(&index) {
                let is_due =
                    |(tag, _): &(Option<Tag>, _)| tag.is_none_or(|tag| tag as usize <= path);
                while let Some((_, contour)) = contours.next_if(is_due) {
                    self.write_path(contour)?;
                }
            } else if let Ok(component) = layer.components.binary_search_by_key(&shape.id, |c| c.id)
            {
                self.shapes.extend(self.component(component, index)?);
            } else {
                self.shapes.push(Item { old_index: Some(index), text: shape.source().into() });
            }
        }
        contours.try_for_each(|(_, contour)| self.write_path(contour))
    }

    fn write_path(&mut self, contour: &Contour) -> Result<(), Error> {
        let is_free = |&path: &usize| self.is_used.get(path) == Some(&false);
        let own = contour.tag.map(|tag| tag as usize).filter(is_free);
        // A path that was split hands its attributes, such as its colour, to all of its parts.
        let origin =
            |point: &ContourPoint| Some(self.nodes.get(point.tag? as usize)?.as_ref()?.contour);
        let model = own.or_else(|| contour.points.iter().find_map(origin));

        let (first, rest) = contour.points.split_at(usize::from(contour.is_closed()));
        let nodes = rest.iter().chain(first).enumerate();
        let nodes = nodes.map(|(index, point)| self.node(point, index, model));
        let nodes: Vec<Item> = nodes.collect::<Result<_, _>>()?;
        let text = match model {
            Some(path) => {
                self.path_like(self.layer.shapes[self.layer.paths[path]], contour, &nodes)
            }
            None => self.new_path(contour, &nodes).into(),
        };
        self.shapes.push(Item { old_index: own.map(|path| self.layer.paths[path]), text });
        own.into_iter().for_each(|path| self.is_used[path] = true);
        Ok(())
    }

    fn path_like(&self, path: Value<'a>, contour: &Contour, nodes: &[Item]) -> Cow<'a, str> {
        let mut edits = Edits::default();
        if is_closed(path) != contour.is_closed() {
            edits.set(path, "closed", u8::from(contour.is_closed()).to_string());
        }
        edits.set_list(path, "nodes", nodes);
        edits.applied_to(path)
    }

    fn new_path(&self, contour: &Contour, nodes: &[Item]) -> String {
        let document = self.layer.value.document;
        let closed = format!("closed = {};", u8::from(contour.is_closed()));
        let nodes = format!("nodes = {};", document.new_list(nodes));
        ["{", &closed, &nodes, "}"].join(document.newline())
    }

    /// The node at `index` of the next shape, which is laid out like the old contour `model`.
    fn node(
        &mut self,
        point: &ContourPoint,
        index: usize,
        model: Option<usize>,
    ) -> Result<Item<'a>, Error> {
        let old = point.tag.and_then(|tag| self.nodes.get_mut(tag as usize)?.take());
        if let Some(tag) = point.tag.filter(|_| old.is_some()) {
            self.places.insert(tag, [self.shapes.len(), index]);
        }
        let text = match &old {
            Some(old) if old.point == point => old.value.source().into(),
            _ => node::write(point, old.as_ref().map(|o| (o.value, o.point)), self.layer.version)?
                .into(),
        };
        let old_index = old.filter(|old| Some(old.contour) == model).map(|old| old.index);
        Ok(Item { old_index, text })
    }

    /// What stands in the place of an old component, which was the item `old_index` of its list.
    fn component(&self, place: usize, old_index: usize) -> Result<Option<Item<'a>>, Error> {
        let Some(kept) = self.components.get(&place) else { return Ok(None) };
        let tag = kept.tag as usize;
        let (old, new) = (self.old.components[tag].transform, kept.transform);
        let (value, version) = (self.layer.components[tag], self.layer.version);
        let mut edits = Edits::default();
        if old == new {
        } else if version == Version::Two && new == kurbo::Affine::IDENTITY {
            edits.remove(value, "transform");
        } else if version == Version::Two || value.get("transform").is_some() {
            edits.set(value, "transform", tuple(&new.as_coeffs(), version));
        } else if old.with_translation(new.translation()) == new {
            set_position(&mut edits, value, "pos", new.translation(), version);
        } else {
            return Err(value.fault("a component can be moved, but not scaled or turned"));
        }
        Ok(Some(Item {
            old_index: (tag == place).then_some(old_index),
            text: edits.applied_to(value),
        }))
    }

    /// The hints that stay, with the new numbers of their nodes.
    fn hints(&self) -> Result<Vec<Item<'a>>, Error> {
        let mut items = Vec::new();
        for (index, &hint) in self.layer.hints.iter().enumerate() {
            if !self.new.hinted && !is_drawing(hint) {
                continue;
            }
            let mut edits = Edits::default();
            for key in NODE_KEYS {
                let Some((contour, node)) = self.layer.node_of(hint, key) else { continue };
                let outline = &self.old.outline;
                let point =
                    Corner::new(contour, node).point(outline).and_then(|id| outline.point(id));
                let place = point.and_then(|point| self.places.get(&point.tag?));
                let lost = || {
                    hint.fault("the edit removes a node that a hint or a corner component names")
                };
                let place = *place.ok_or_else(lost)?;
                if place != [self.layer.paths[contour], node] {
                    edits.set(hint, key, tuple(&place.map(|n| n as f64), self.layer.version));
                }
            }
            items.push(Item { old_index: Some(index), text: edits.applied_to(hint) });
        }
        Ok(items)
    }
}
