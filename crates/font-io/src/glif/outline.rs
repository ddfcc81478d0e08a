//! The `<outline>` element, put together again from its own lines and new ones.

use outline_ops::{Contour, ContourPoint, PointKind, Tag};
use roxmltree::Node;

use super::read::{Elements, TRANSFORM};
use super::style::{StartTag, Style, moved};
use crate::xml::elements;
use crate::{Component, Glyph};

/// The new element, and what became of the old one's parts.
pub(super) struct Written<'a, 't> {
    pub text: String,
    /// Its children, in order.
    pub shapes: Vec<Shape<'a, 't>>,
}

/// A child of the new outline. `None` stands for an element that is new.
pub(super) enum Shape<'a, 't> {
    Component(Node<'a, 't>),
    Contour { node: Option<Node<'a, 't>>, points: Vec<Option<Node<'a, 't>>> },
}

/// An element with the white space and comments that belong to it: all since the end of the line
/// before, and the rest of its own line.
#[derive(Clone, Copy)]
struct Line<'a, 't> {
    before: &'t str,
    node: Node<'a, 't>,
    after: &'t str,
}

/// An element, cut at its children.
struct Cut<'a, 't> {
    head: &'t str,
    lines: Vec<Line<'a, 't>>,
    tail: &'t str,
}

impl<'a, 't> Cut<'a, 't> {
    /// `None` for an element that has no child elements.
    fn of(parent: Node<'a, 't>) -> Option<Self> {
        let text = parent.document().input_text();
        let line_end = |mut at: usize| loop {
            let rest = text[at..].trim_start_matches([' ', '\t']);
            match rest.strip_prefix("<!--").and_then(|comment| comment.split_once("-->")) {
                Some((_, rest)) => at = text.len() - rest.len(),
                None if rest.starts_with(['\r', '\n']) => break text.len() - rest.len(),
                None => break at,
            }
        };
        parent.first_element_child()?;
        let mut done = line_end(parent.first_child()?.range().start);
        let head = &text[parent.range().start..done];
        let line = |node: Node<'a, 't>| {
            let range = node.range();
            let start = std::mem::replace(&mut done, line_end(range.end));
            Line { before: &text[start..range.start], node, after: &text[range.end..done] }
        };
        let lines = elements(parent).map(line).collect();
        Some(Self { head, lines, tail: &text[done..parent.range().end] })
    }
}

/// An element that has no child elements, with this content added.
pub(super) fn filled(element: &str, name: &str, content: &str) -> String {
    match element.strip_suffix("/>") {
        Some(head) => format!("{}>{content}</{name}>", head.trim_ascii_end()),
        None => {
            let (head, tail) = element.split_at(element.rfind('<').unwrap_or_default());
            [head.trim_ascii_end(), content, tail].concat()
        }
    }
}

pub(super) fn write<'a, 't>(
    found: &Elements<'a, 't>,
    old: &Glyph,
    new: &Glyph,
    style: &Style<'t>,
) -> Written<'a, 't> {
    let text = found.root.document().input_text();
    let whole = found.outline.and_then(Cut::of);
    let lines = whole.as_ref().map_or(&[][..], |cut| &cut.lines);
    // The lists of `found` are in the order of the file.
    let index_in = |nodes: &[Node], line: &Line| {
        nodes.binary_search_by_key(&line.node.range().start, |node| node.range().start).ok()
    };
    let mut writer = Writer::new(old, style);
    let old_contours = lines.iter().filter(|line| index_in(&found.contours, line).is_some());
    for (&line, contour) in old_contours.zip(&old.outline.contours) {
        writer.offer(line, contour.points.len());
    }

    // Each contour goes where its tag's contour stood, and a new one follows the one before it.
    let (mut contours, components) = (new.placed_contours().peekable(), new.placed_components());
    let old_components: Vec<_> =
        lines.iter().filter(|line| index_in(&found.components, line).is_some()).collect();
    for line in lines {
        if let Some(index) = index_in(&found.contours, line) {
            let is_due = |(tag, _): &(Option<Tag>, _)| tag.is_none_or(|tag| tag as usize <= index);
            while let Some((_, contour)) = contours.next_if(is_due) {
                writer.contour(contour);
            }
        } else if let Some(index) = index_in(&found.components, line) {
            let kept = components.get(&index).copied();
            let own = kept.map_or(index, |kept| kept.tag as usize);
            writer.component(old_components[own], &old.components[own], kept);
        } else {
            let mut element = text[line.node.range()].to_owned();
            let point = line.node.first_element_child();
            if let Some(index) = found.anchors.iter().position(|&anchor| Some(anchor) == point) {
                let (anchor, start) = (found.anchors[index], line.node.range().start);
                let range = anchor.range().start - start..anchor.range().end - start;
                let (from, to) = (old.anchors[index].at, new.anchors[index].at);
                element.replace_range(range, &moved(anchor, from, to, style));
            }
            writer.text.extend([line.before, &element, line.after]);
            writer.shapes.push(Shape::Contour { node: Some(line.node), points: vec![point] });
        }
    }
    contours.for_each(|(_, contour)| writer.contour(contour));
    if let Some(outline) = found.outline {
        writer.keep_orphaned_comments(outline);
    }

    let text = match (&whole, found.outline.map_or("<outline/>", |node| &text[node.range()])) {
        (Some(cut), _) => [cut.head, &writer.text, cut.tail].concat(),
        (None, empty) if writer.text.is_empty() => empty.to_owned(),
        (None, empty) => filled(empty, "outline", &(writer.text + &style.line(0))),
    };
    Written { text, shapes: writer.shapes }
}

struct Writer<'a, 't, 's> {
    style: &'s Style<'t>,
    /// By tag, until they are written: a name or an identifier must not appear twice.
    contours: Vec<Option<(Line<'a, 't>, &'t str, &'t str)>>,
    points: Vec<Option<Line<'a, 't>>>,
    /// By the tag of their contour, the handles that trail it in format 1.
    unread: Vec<Vec<Line<'a, 't>>>,
    old_points: Vec<&'s ContourPoint>,
    /// The text around elements that are gone.
    orphans: Vec<&'t str>,
    text: String,
    shapes: Vec<Shape<'a, 't>>,
}

impl<'a, 't, 's> Writer<'a, 't, 's> {
    fn new(old: &'s Glyph, style: &'s Style<'t>) -> Self {
        Self {
            style,
            contours: Vec::new(),
            points: Vec::new(),
            unread: Vec::new(),
            old_points: old.outline.contours.iter().flat_map(|contour| &contour.points).collect(),
            orphans: Vec::new(),
            text: String::new(),
            shapes: Vec::new(),
        }
    }

    /// Takes in the next old contour, for reuse. Its first `count` points were read.
    fn offer(&mut self, line: Line<'a, 't>, count: usize) {
        let mut cut = Cut::of(line.node);
        self.unread.push(cut.as_mut().map_or(Vec::new(), |cut| cut.lines.split_off(count)));
        self.contours.push(cut.as_ref().map(|cut| (line, cut.head, cut.tail)));
        self.points.extend(cut.into_iter().flat_map(|cut| cut.lines).map(Some));
    }

    fn contour(&mut self, contour: &Contour) {
        let old = contour.tag.and_then(|tag| self.contours.get_mut(tag as usize)?.take());
        match old {
            Some((line, head, _)) => self.text.extend([line.before, head]),
            None => self.text.extend([&self.style.line(1), "<contour>"]),
        }
        let points = contour.points.iter().map(|point| self.point(point)).collect();
        // In a contour that has been closed they would draw something.
        if let Some(tag) = contour.tag.filter(|_| old.is_some() && !contour.is_closed()) {
            for line in std::mem::take(&mut self.unread[tag as usize]) {
                let element = &line.node.document().input_text()[line.node.range()];
                self.text.extend([line.before, element, line.after]);
            }
        }
        match old {
            Some((line, _, tail)) => self.text.extend([tail, line.after]),
            None => self.text.extend([&self.style.line(1), "</contour>"]),
        }
        self.shapes.push(Shape::Contour { node: old.map(|(line, ..)| line.node), points });
    }

    fn point(&mut self, new: &ContourPoint) -> Option<Node<'a, 't>> {
        let style = self.style;
        let reused = new.tag.and_then(|tag| {
            Some((self.points.get_mut(tag as usize)?.take()?, self.old_points[tag as usize]))
        });
        let (line, old) = reused.unzip();
        if let Some(line) = line.filter(|_| old == Some(new)) {
            let element = &line.node.document().input_text()[line.node.range()];
            self.text.extend([line.before, element, line.after]);
            return Some(line.node);
        }
        let mut tag = line.map_or_else(|| style.element("point"), |line| StartTag::of(line.node));
        tag.set_number("x", old.map(|old| old.at.x), new.at.x, style);
        tag.set_number("y", old.map(|old| old.at.y), new.at.y, style);
        if old.map(|old| old.kind) != Some(new.kind) {
            tag.set("type", type_name(new.kind), style);
        }
        let smooth = new.smooth && new.is_on_curve();
        if old.is_some_and(|old| old.smooth) != smooth {
            tag.set("smooth", smooth.then_some("yes"), style);
        }
        match line {
            Some(line) => self.text.extend([line.before, &tag.to_string(), line.after]),
            None => self.text.extend([style.line(2), tag.to_string()]),
        }
        line.map(|line| line.node)
    }

    fn component(&mut self, line: &Line<'a, 't>, old: &Component, new: Option<&Component>) {
        let Some(new) = new else {
            return self.orphans.extend([line.before, line.after]);
        };
        let mut tag = StartTag::of(line.node);
        let values = old.transform.as_coeffs().into_iter().zip(new.transform.as_coeffs());
        for ((name, default), (old, new)) in TRANSFORM.into_iter().zip(values) {
            if new == default && old != new {
                tag.set(name, None, self.style);
            } else {
                tag.set_number(name, Some(old), new, self.style);
            }
        }
        self.text.extend([line.before, &tag.to_string(), line.after]);
        self.shapes.push(Shape::Component(line.node));
    }

    /// A comment outlives the element that it stood beside, at the end of the outline.
    fn keep_orphaned_comments(&mut self, outline: Node) {
        for &(line, head, tail) in self.contours.iter().flatten() {
            self.orphans.extend([line.before, head, tail, line.after]);
        }
        let lost = self.points.iter().flatten().chain(self.unread.iter().flatten());
        self.orphans.extend(lost.flat_map(|line| [line.before, line.after]));
        // Only the parser knows a comment from the same characters in other markup.
        let text = outline.document().input_text();
        let comments: Vec<&str> = outline
            .descendants()
            .filter(Node::is_comment)
            .map(|node| &text[node.range()])
            .collect();
        for orphan in self.orphans.iter().map(|orphan| orphan.as_bytes().as_ptr_range()) {
            let first = comments.partition_point(|comment| comment.as_ptr() < orphan.start);
            for comment in comments[first..].iter().take_while(|c| orphan.contains(&c.as_ptr())) {
                self.text.extend([&self.style.line(1), *comment]);
            }
        }
    }
}

fn type_name(kind: PointKind) -> Option<&'static str> {
    match kind {
        PointKind::Move => Some("move"),
        PointKind::Line => Some("line"),
        PointKind::Cubic => Some("curve"),
        PointKind::Quadratic => Some("qcurve"),
        PointKind::OffCurve => None,
    }
}
