//! From a layer's dictionary to a glyph.

use kurbo::{Affine, Point};
use outline_ops::glyph::{Export, Special};
use outline_ops::{Contour, PointKind, Tag};

use super::header::Version;
use super::node;
use crate::openstep::Value;
use crate::{Anchor, Component, Error, Glyph, HINT_KEYS, limits};

/// The advance of a layer that declares none.
const DEFAULT_WIDTH: f64 = 600.0;

/// The keys under which a hint names nodes.
pub(super) const NODE_KEYS: [&str; 4] = ["origin", "target", "other1", "other2"];

/// The values that a glyph is read from. A tag is an index into one of these lists, or into the
/// nodes of all paths.
pub(super) struct Layer<'a> {
    pub value: Value<'a>,
    pub version: Version,
    /// The list that holds the paths, whose indices hints use. In format 3 it has components too.
    pub shapes: Vec<Value<'a>>,
    /// The index among the shapes of each path that has nodes.
    pub paths: Vec<usize>,
    pub components: Vec<Value<'a>>,
    pub anchors: Vec<Value<'a>>,
    pub hints: Vec<Value<'a>>,
}

/// The keys that differ between the formats.
pub(super) struct Keys {
    pub shapes: &'static str,
    pub base: &'static str,
    pub anchor_position: &'static str,
}

impl Version {
    pub fn keys(self) -> Keys {
        match self {
            Self::Two => Keys { shapes: "paths", base: "name", anchor_position: "position" },
            Self::Three => Keys { shapes: "shapes", base: "ref", anchor_position: "pos" },
        }
    }
}

impl<'a> Layer<'a> {
    pub fn find(value: Value<'a>, version: Version) -> Result<Self, Error> {
        let (other_keys, declared) = match version {
            Version::Two => (&["shapes"][..], 2),
            Version::Three => (&["paths", "components"][..], 3),
        };
        if let Some((key, list)) = other_keys.iter().find_map(|key| Some((key, value.get(key)?))) {
            let cause = format!("a layer has {key}, which a file of format {declared} does not");
            return Err(list.fault(cause).advise("correct the font's .formatVersion"));
        }
        let shapes = value.dictionaries(version.keys().shapes)?;
        let (mut paths, mut components) = (Vec::new(), value.dictionaries("components")?);
        for (index, &shape) in shapes.iter().enumerate() {
            if version == Version::Three && shape.get("ref").is_some() {
                components.push(shape);
            } else if shape.list("nodes")?.next().is_some() {
                paths.push(index);
            }
        }
        let (anchors, hints) = (value.dictionaries("anchors")?, value.dictionaries("hints")?);
        Ok(Self { value, version, shapes, paths, components, anchors, hints })
    }

    /// The drawing, without what the whole glyph or the font says about it.
    pub fn glyph(&self) -> Result<Glyph, Error> {
        let component = |(&value, tag): (&Value, Tag)| {
            let base = value.require("a component", self.version.keys().base)?.string()?.into();
            Ok(Component { base, transform: transform(value)?, tag })
        };
        let anchor = |value: &Value| {
            let [x, y] = pair(*value, self.version.keys().anchor_position, 0.0)?;
            Ok(Anchor { name: value.string_of("name")?.into(), at: Point::new(x, y) })
        };
        let mut glyph = Glyph {
            advance: self.value.number_of("width")?.unwrap_or(DEFAULT_WIDTH),
            components: self
                .components
                .iter()
                .zip(0..)
                .map(component)
                .collect::<Result<_, Error>>()?,
            anchors: self.anchors.iter().map(anchor).collect::<Result<_, Error>>()?,
            hinted: self.hints.iter().any(|&hint| !is_drawing(hint)) || self.has_programs(),
            export: self.export(),
            ..Glyph::default()
        };
        self.read_paths(&mut glyph)?;
        Ok(glyph)
    }

    /// The nodes of a contour in the order of its points: a closed path lists its start last.
    pub fn nodes(&self, contour: usize) -> Vec<Value<'a>> {
        let path = self.shapes[self.paths[contour]];
        let mut nodes: Vec<Value> = path.get("nodes").into_iter().flat_map(Value::items).collect();
        nodes.rotate_right(usize::from(is_closed(path)));
        nodes
    }

    /// The contour and the node that a hint names under a key. Other references, such as `lsb` or
    /// the crossing of two paths, name no node.
    pub fn node_of(&self, hint: Value, key: &str) -> Option<(usize, usize)> {
        let [shape, node] =
            hint.get(key)?.tuple().ok().filter(|both| both.iter().all(|&n| n >= 0.0))?;
        Some((self.paths.binary_search(&(shape as usize)).ok()?, node as usize))
    }

    fn read_paths(&self, glyph: &mut Glyph) -> Result<(), Error> {
        let mut tags = 0..limits::POINTS as Tag;
        for (index, &shape) in self.paths.iter().enumerate() {
            let nodes = self.nodes(index);
            let mut contour = Contour::new(Vec::with_capacity(nodes.len()));
            contour.tag = Some(index as Tag);
            for value in nodes {
                let (mut point, name) = node::read(value, self.version)?;
                point.tag = Some(tags.next().ok_or_else(|| {
                    value.fault(format!(
                        "a layer has more than the limit of {} nodes",
                        limits::POINTS
                    ))
                })?);
                glyph.point_names.extend(point.tag.zip(name));
                contour.points.push(point);
            }
            if !is_closed(self.shapes[shape]) {
                contour.points[0].kind = PointKind::Move;
            }
            glyph.outline.contours.push(contour);
        }
        Ok(())
    }

    /// Refuses nodes that form no segments. Glyphs saves such paths, so the file is not at fault.
    pub fn validate(&self, glyph: &Glyph) -> Result<(), Error> {
        for (index, &shape) in self.paths.iter().enumerate() {
            if !is_closed(self.shapes[shape]) {
                let first = self.nodes(index)[0];
                if !node::read(first, self.version)?.0.is_on_curve() {
                    return Err(first.fault("an open path cannot start with a handle"));
                }
            }
        }
        glyph.outline.validate().map_err(|error| match error {
            outline_ops::Error::InvalidOutline { point, cause, .. } => {
                self.nodes(point.contour)[point.point].fault(cause)
            }
            other => self.value.fault(other.to_string()),
        })
    }

    /// Whether its user data holds hints, as it does in a source that came from a UFO.
    fn has_programs(&self) -> bool {
        let data = self.value.get("userData");
        data.is_some_and(|data| HINT_KEYS.iter().any(|key| data.get(key).is_some()))
    }

    fn export(&self) -> Export {
        let mut export = Export::default();
        for &hint in &self.hints {
            export.add_hint(hint_type(hint), self.node_of(hint, "origin"));
        }
        for attributes in self.shapes.iter().filter_map(|shape| shape.get("attr")) {
            if attributes.flag("strokeWidth") || attributes.flag("strokeHeight") {
                export.special = Some(Special::Stroke);
            } else if attributes.flag("mask") {
                export.special = Some(Special::Mask);
            }
        }
        export.has_smart_components = self.components.iter().any(|component| {
            component.get("piece").is_some_and(|values| values.entries().next().is_some())
                || component.get("masterId").is_some()
                || component.get("attr").is_some_and(|all| all.flag("reversePaths"))
        });
        export
    }
}

fn hint_type(hint: Value<'_>) -> &str {
    hint.get("type").map_or("", Value::unquoted)
}

/// Whether an entry among the hints is a part of the drawing, as a corner component is.
pub(super) fn is_drawing(hint: Value) -> bool {
    Export::is_drawing(hint_type(hint))
}

/// A path that does not say is closed, as glyphsLib reads it.
pub(super) fn is_closed(path: Value) -> bool {
    path.get("closed").is_none_or(|value| !value.is("0"))
}

fn pair(owner: Value, key: &str, default: f64) -> Result<[f64; 2], Error> {
    owner.get(key).map_or(Ok([default; 2]), Value::tuple)
}

/// Format 2 has a matrix. Format 3 scales, then rotates, then slants, then moves.
fn transform(component: Value) -> Result<Affine, Error> {
    if let Some(matrix) = component.get("transform") {
        return matrix.tuple().map(Affine::new);
    }
    let ([x, y], [x_scale, y_scale]) =
        (pair(component, "pos", 0.0)?, pair(component, "scale", 1.0)?);
    let [x_slant, y_slant] = pair(component, "slant", 0.0)?.map(|angle| angle.to_radians().tan());
    let angle = component.number_of("angle")?.unwrap_or(0.0);
    let (sine, cosine) = angle.to_radians().sin_cos();
    // A quarter turn must keep whole numbers whole.
    let [sine, cosine] = [sine, cosine].map(|n| if angle % 90.0 == 0.0 { n.round() } else { n });
    Ok(Affine::new([1.0, y_slant, x_slant, 1.0, x, y])
        * Affine::new([cosine, sine, -sine, cosine, 0.0, 0.0])
        * Affine::scale_non_uniform(x_scale, y_scale))
}
