//! From a `.glif` file's elements to a glyph.

use kurbo::{Affine, Point};
use outline_ops::{Contour, ContourPoint, Outline, PointKind, Tag};
use roxmltree::{Document, Node};

use super::glyphs_hints;
use super::lib_keys::{self, Smartness};
use crate::xml::{self, elements, excerpt, fault, name_of, plist};
use crate::{Anchor, Component, Error, Glyph, limits};

/// A component's attributes in the order of [`Affine`]'s coefficients, with their defaults.
pub(super) const TRANSFORM: [(&str, f64); 6] = [
    ("xScale", 1.0),
    ("xyScale", 0.0),
    ("yxScale", 0.0),
    ("yScale", 1.0),
    ("xOffset", 0.0),
    ("yOffset", 0.0),
];

/// The elements that a glyph is read from. A tag is an index into one of these lists.
pub(super) struct Elements<'a, 't> {
    pub root: Node<'a, 't>,
    is_format_1: bool,
    pub advance: Option<Node<'a, 't>>,
    pub outline: Option<Node<'a, 't>>,
    /// The lib's dictionary.
    pub lib: Option<Node<'a, 't>>,
    /// The contours that have points and are not anchors.
    pub contours: Vec<Node<'a, 't>>,
    pub components: Vec<Node<'a, 't>>,
    /// `<anchor>` elements, and the lone named points that stand for them in format 1.
    pub anchors: Vec<Node<'a, 't>>,
}

impl<'a, 't> Elements<'a, 't> {
    pub fn find(document: &'a Document<'t>) -> Result<Self, Error> {
        let root = xml::root(document, "glyph")?;
        let is_format_1 = match root.attribute("format").map(str::trim) {
            Some("1") => true,
            Some("2") | None => false,
            Some(other) => {
                let cause = format!("glyph has format=\"{}\", not 1 or 2", excerpt(other));
                return Err(fault(root, cause));
            }
        };
        let (mut advance, mut outline, mut lib) = (None, None, None);
        let (mut contours, mut components, mut anchors) = (Vec::new(), Vec::new(), Vec::new());
        for node in elements(root) {
            let earlier = match name_of(node) {
                "advance" => advance.replace(node),
                "outline" => outline.replace(node),
                "lib" => lib.replace(node),
                "anchor" => {
                    anchors.push(node);
                    None
                }
                "contour" | "component" | "point" => return Err(misplaced(node, root)),
                _ => None,
            };
            if earlier.is_some() {
                return Err(fault(node, format!("glyph has a second <{}>", name_of(node))));
            }
        }
        if let Some(outline) = outline {
            for node in elements(outline) {
                match (name_of(node), node.first_element_child()) {
                    ("component", _) => components.push(node),
                    ("contour", None) => {}
                    ("contour", Some(point)) if is_format_1 && is_anchor(point) => {
                        anchors.push(point);
                    }
                    ("contour", _) => contours.push(node),
                    _ => return Err(misplaced(node, outline)),
                }
            }
        }
        let lib = lib.and_then(|lib| lib.first_element_child());
        Ok(Self { root, is_format_1, advance, outline, lib, contours, components, anchors })
    }

    pub fn glyph(&self) -> Result<(Glyph, Smartness), Error> {
        let unicodes = elements(self.root).filter(|&node| name_of(node) == "unicode");
        let code_point = |node: Node| u32::from_str_radix(node.attribute("hex")?.trim(), 16).ok();
        let outline = self.outline()?;
        let lib = self.lib.map_or(Ok(Vec::new()), plist::entries)?;
        let glyph = Glyph {
            name: self.root.attribute("name").unwrap_or_default().to_owned(),
            code_points: unicodes.filter_map(code_point).collect(),
            advance: self.advance.map_or(Ok(0.0), |node| number_or(node, "width", 0.0))?,
            point_names: self.point_names(&outline),
            outline,
            components: self.components.iter().zip(0..).map(component).collect::<Result<_, _>>()?,
            anchors: self.anchors.iter().map(anchor).collect::<Result<_, _>>()?,
            hinted: lib_keys::has_hints(&lib)?,
            export: glyphs_hints::export(&lib),
        };
        Ok((glyph, Smartness::of(&lib)))
    }

    fn point_names(&self, outline: &Outline) -> Vec<(Tag, String)> {
        let contours = self.contours.iter().zip(&outline.contours);
        contours
            .filter(|(_, contour)| contour.points.iter().any(|point| point.named))
            .flat_map(|(&node, contour)| elements(node).zip(&contour.points))
            .filter_map(|(node, point)| Some((point.tag?, node.attribute("name")?.to_owned())))
            .collect()
    }

    fn outline(&self) -> Result<Outline, Error> {
        let mut outline = Outline::new(Vec::with_capacity(self.contours.len()));
        let mut count = 0;
        for (&parent, tag) in self.contours.iter().zip(0..) {
            let mut contour = Contour::new(Vec::with_capacity(elements(parent).count()));
            contour.tag = Some(tag);
            for node in elements(parent) {
                if name_of(node) != "point" {
                    return Err(misplaced(node, parent));
                }
                if count == limits::POINTS {
                    let cause = format!("glyph has more than the limit of {count} points");
                    return Err(fault(node, cause));
                }
                contour.points.push(point(node, count as Tag)?);
                count += 1;
            }
            // Format 1 lets an open contour end in handles, which draw nothing.
            while self.is_format_1
                && !contour.is_closed()
                && contour.points.pop_if(|last| !last.is_on_curve()).is_some()
            {
                count -= 1;
            }
            outline.contours.push(contour);
        }
        match outline.validate() {
            Ok(()) => Ok(outline),
            Err(outline_ops::Error::InvalidOutline { point, cause, .. }) => {
                let contour = self.contours[point.contour];
                Err(fault(elements(contour).nth(point.point).unwrap_or(contour), cause))
            }
            Err(other) => Err(Error::new(other.to_string())),
        }
    }
}

fn misplaced(node: Node, parent: Node) -> Error {
    fault(node, format!("<{}> cannot stand in <{}>", name_of(node), name_of(parent)))
}

fn is_anchor(point: Node) -> bool {
    point.next_sibling_element().is_none()
        && point.attribute("type") == Some("move")
        && point.has_attribute("name")
}

fn number_or(node: Node, name: &str, default: f64) -> Result<f64, Error> {
    node.attribute(name).map_or(Ok(default), |value| xml::number(node, name, value))
}

fn position(node: Node, x: Option<&str>, y: Option<&str>) -> Result<Point, Error> {
    let coordinate = |name, value| match value {
        Some(value) => xml::number(node, name, value),
        None => Err(fault(node, format!("{} has no {name}", name_of(node)))),
    };
    Ok(Point::new(coordinate("x", x)?, coordinate("y", y)?))
}

fn point(node: Node, tag: Tag) -> Result<ContourPoint, Error> {
    let (mut x, mut y, mut kind) = (None, None, PointKind::OffCurve);
    let (mut smooth, mut named) = (false, false);
    for attribute in node.attributes() {
        match (attribute.name(), attribute.value()) {
            ("x", value) => x = Some(value),
            ("y", value) => y = Some(value),
            ("name", value) => named = !value.is_empty(),
            ("type", "move") => kind = PointKind::Move,
            ("type", "line") => kind = PointKind::Line,
            ("type", "curve") => kind = PointKind::Cubic,
            ("type", "qcurve") => kind = PointKind::Quadratic,
            ("type", "offcurve") | ("smooth", "no") => {}
            ("smooth", "yes") => smooth = true,
            (name @ ("type" | "smooth"), value) => {
                let allowed = if name == "type" {
                    "move, line, curve, qcurve or offcurve"
                } else {
                    "yes or no"
                };
                let cause = format!("point has {name}=\"{}\", not {allowed}", excerpt(value));
                return Err(fault(node, cause));
            }
            _ => {}
        }
    }
    let mut point = ContourPoint::new(position(node, x, y)?, kind);
    (point.smooth, point.named, point.tag) = (smooth && point.is_on_curve(), named, Some(tag));
    Ok(point)
}

fn component((&node, tag): (&Node, Tag)) -> Result<Component, Error> {
    let base = node.attribute("base").ok_or_else(|| fault(node, "component has no base"))?;
    let mut coefficients = [0.0; 6];
    for (coefficient, (name, default)) in coefficients.iter_mut().zip(TRANSFORM) {
        *coefficient = number_or(node, name, default)?;
    }
    Ok(Component { base: base.to_owned(), transform: Affine::new(coefficients), tag })
}

fn anchor(&node: &Node) -> Result<Anchor, Error> {
    let name = node.attribute("name").unwrap_or_default().to_owned();
    Ok(Anchor { name, at: position(node, node.attribute("x"), node.attribute("y"))? })
}
