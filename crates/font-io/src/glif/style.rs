//! How a file spells its elements, so that new ones look like its own.

use std::fmt;

use kurbo::Point;
use roxmltree::Node;

use super::read::Elements;
use crate::xml::{elements, name_of};

/// The attributes that an edit may add, in the order of the specification.
const ATTRIBUTES: [&str; 16] = [
    "base",
    "xScale",
    "xyScale",
    "yxScale",
    "yScale",
    "xOffset",
    "yOffset",
    "width",
    "height",
    "x",
    "y",
    "type",
    "smooth",
    "name",
    "color",
    "identifier",
];

pub(super) struct Style<'t> {
    /// The line end, which is empty in a file of one line.
    newline: &'t str,
    /// The indentation of the glyph's children.
    margin: &'t str,
    /// What each further level adds.
    indent: &'t str,
    quote: char,
    /// What ends an element without content.
    close: &'t str,
    order: Vec<&'t str>,
}

impl<'t> Style<'t> {
    pub fn of(found: &Elements<'_, 't>) -> Self {
        let text = found.root.document().input_text();
        let body = &text[found.root.range()];
        let newline = ["\r\n", "\n", "\r"].into_iter().find(|end| body.contains(end));
        let first = found.outline.or(found.root.first_element_child());
        let margin = first.map_or("  ", indentation);
        let inner = found.outline.and_then(|outline| outline.first_element_child());
        let indent = inner.and_then(|node| indentation(node).strip_prefix(margin));

        let points = found.contours.iter().flat_map(|&contour| elements(contour));
        let model =
            points.clone().chain(found.components.iter().copied()).chain(found.advance).next();
        let model = StartTag::of(model.unwrap_or(found.root));
        let quote = model.attributes.first().and_then(|(_, text)| text.chars().last());
        Self {
            newline: newline.unwrap_or_default(),
            margin,
            indent: indent.unwrap_or(margin),
            quote: quote.unwrap_or('"'),
            close: if model.tail == " />" { " />" } else { "/>" },
            order: attribute_order(points),
        }
    }

    /// What stands before an element on a line of its own. The glyph's children have depth 0.
    pub fn line(&self, depth: usize) -> String {
        match self.newline {
            "" => String::new(),
            newline => [newline, self.margin, &self.indent.repeat(depth)].concat(),
        }
    }

    /// An element without attributes or content.
    pub fn element(&self, name: &str) -> StartTag<'t> {
        StartTag { head: format!("<{name}"), attributes: Vec::new(), tail: self.close }
    }

    fn rank(&self, name: &str) -> usize {
        self.order.iter().position(|&known| known == name).unwrap_or(usize::MAX)
    }
}

/// The blanks between a node and the start of its line.
fn indentation<'t>(node: Node<'_, 't>) -> &'t str {
    let before = &node.document().input_text()[..node.range().start];
    &before[before.trim_end_matches([' ', '\t']).len()..]
}

/// The order of the file's most complete point, filled up from the specification.
fn attribute_order<'a, 't: 'a>(points: impl Iterator<Item = Node<'a, 't>>) -> Vec<&'t str> {
    let known = |point: Node<'a, 't>| {
        point
            .attributes()
            .map(|attribute| attribute.name())
            .filter(|name| ATTRIBUTES.contains(name))
    };
    let model = points.max_by_key(|&point| {
        (point.has_attribute("smooth"), point.has_attribute("type"), known(point).count())
    });
    let mut order: Vec<&str> = model.into_iter().flat_map(known).collect();
    let is_alphabetical = order.len() > 2 && order.is_sorted();
    let mut next = 0;
    for name in ATTRIBUTES {
        let found = order.iter().position(|&other| other == name);
        if found.is_none() {
            order.insert(next, name);
        }
        next = found.unwrap_or(next) + 1;
    }
    if is_alphabetical {
        order.sort_unstable();
    }
    order
}

/// An element's text, cut at its attributes.
pub(super) struct StartTag<'t> {
    head: String,
    /// Each name, and its text from the white space before it to the closing quote.
    attributes: Vec<(&'t str, String)>,
    /// All that follows the last attribute, to the end of the element.
    tail: &'t str,
}

impl<'t> StartTag<'t> {
    pub fn of(node: Node<'_, 't>) -> Self {
        let (text, range) = (node.document().input_text(), node.range());
        let name = text[range.start..].find(name_of(node)).unwrap_or(1);
        let mut done = range.start + name + name_of(node).len();
        let head = text[range.start..done].to_owned();
        let cut = |attribute: roxmltree::Attribute<'_, 't>| {
            let start = std::mem::replace(&mut done, attribute.range().end);
            (attribute.name(), text[start..done].to_owned())
        };
        let attributes = node.attributes().map(cut).collect();
        Self { head, attributes, tail: &text[done..range.end] }
    }

    /// Gives an attribute a value that needs no escaping, or removes it.
    pub fn set(&mut self, name: &'t str, value: Option<&str>, style: &Style) {
        let found = self.attributes.iter().position(|&(other, _)| other == name);
        match (found, value) {
            (Some(index), Some(value)) => {
                let text = &mut self.attributes[index].1;
                let end = text.len() - 1;
                let start = text[..end].rfind(&text[end..]).map_or(end, |quote| quote + 1);
                text.replace_range(start..end, value);
            }
            (Some(index), None) => drop(self.attributes.remove(index)),
            (None, Some(value)) => {
                let precedes = |(other, _): &(&str, String)| style.rank(other) < style.rank(name);
                let index = self.attributes.iter().rposition(precedes).map_or(0, |index| index + 1);
                let quote = style.quote;
                self.attributes.insert(index, (name, format!(" {name}={quote}{value}{quote}")));
            }
            (None, None) => {}
        }
    }

    /// Writes the shortest digits that read back as `new`, unless the attribute has that value.
    pub fn set_number(&mut self, name: &'t str, old: Option<f64>, new: f64, style: &Style) {
        if old != Some(new) {
            // Adding zero turns a negative zero into a plain one.
            self.set(name, Some(&(new + 0.0).to_string()), style);
        }
    }
}

impl fmt::Display for StartTag<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.head)?;
        self.attributes.iter().try_for_each(|(_, text)| f.write_str(text))?;
        f.write_str(self.tail)
    }
}

/// An element with a new position.
pub(super) fn moved(node: Node, old: Point, new: Point, style: &Style) -> String {
    let mut tag = StartTag::of(node);
    tag.set_number("x", Some(old.x), new.x, style);
    tag.set_number("y", Some(old.y), new.y, style);
    tag.to_string()
}
