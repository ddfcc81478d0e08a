//! What a Glyphs source asks its compiler to do with a drawing.

use crate::{Outline, PointId};

/// What Glyphs, glyphsLib and fontc add to a glyph or take from it on export. What they make of
/// it is the drawing, so an edit keeps that or leaves the glyph. The default changes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Export {
    /// Whether the small loop outside an open corner is erased, as it is in a Glyphs source and
    /// in a UFO with the filter `eraseOpenCorners`.
    pub erases_open_corners: bool,
    /// The nodes that carry corner, cap or segment components. An edit renumbers them.
    pub corners: Vec<Corner>,
    /// What makes the contours something other than the edge of the ink.
    pub special: Option<Special>,
    /// Whether a component has settings of its own that change what it shows.
    pub has_smart_components: bool,
    /// Whether it is an alternate layer, which interpolates only with the masters of its
    /// [space](super::FontInfo::spaces).
    pub is_alternate: bool,
}

/// A node at which a corner, cap or segment component is fitted to a contour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Corner {
    /// The index of the contour.
    pub contour: usize,
    /// The index of the node as Glyphs counts: a closed contour's first point is its last node.
    pub node: usize,
    /// Whether the component replaces the segment that starts here, as a cap does.
    #[cfg_attr(feature = "serde", serde(default))]
    pub spans_segment: bool,
}

/// Why a glyph's contours are not the edge of its ink.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Special {
    /// A path has a stroke attribute or a brush, and so is a skeleton.
    Stroke,
    /// A path erases those below it.
    Mask,
    /// Its paths have colours.
    Color,
    /// It is a corner, cap, segment or brush that other glyphs use.
    PathComponent,
}

/// The entries among a layer's hints that compile into outline.
#[derive(PartialEq)]
enum PathComponent {
    Corner,
    /// A cap or a segment.
    Segment,
    Brush,
}

impl PathComponent {
    /// Old sources give the type as a number.
    fn of(hint_type: &str) -> Option<Self> {
        match hint_type.to_ascii_lowercase().as_str() {
            "corner" | "16" => Some(Self::Corner),
            "cap" | "17" | "segment" | "19" => Some(Self::Segment),
            "brush" | "18" => Some(Self::Brush),
            _ => None,
        }
    }
}

impl Export {
    /// Whether a Glyphs hint of this type is a part of the drawing, and so no hint at all.
    pub fn is_drawing(hint_type: &str) -> bool {
        PathComponent::of(hint_type).is_some()
    }

    /// Takes in a Glyphs hint, with the contour and the node of its origin if it has one.
    pub fn add_hint(&mut self, hint_type: &str, origin: Option<(usize, usize)>) {
        match (PathComponent::of(hint_type), origin) {
            (Some(PathComponent::Brush), _) => self.special = Some(Special::Stroke),
            (Some(kind), Some((contour, node))) => {
                let spans_segment = kind == PathComponent::Segment;
                self.corners.push(Corner { contour, node, spans_segment });
            }
            _ => {}
        }
    }

    /// Whether it changes nothing.
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    /// What is special about the glyph of this name. Glyphs knows its path components by name.
    pub(super) fn special_in(&self, name: &str) -> Option<Special> {
        let is_part = ["_corner.", "_cap.", "_segment.", "_brush."].map(|p| name.starts_with(p));
        self.special.or(is_part.contains(&true).then_some(Special::PathComponent))
    }
}

impl Corner {
    /// A corner component at this node.
    pub fn new(contour: usize, node: usize) -> Self {
        Self { contour, node, spans_segment: false }
    }

    /// The point that the node is. A number beyond the last node wraps round, as in glyphsLib.
    pub fn point(&self, outline: &Outline) -> Option<PointId> {
        let contour = outline.contours.get(self.contour)?;
        let node = self.node.checked_rem(contour.points.len())?;
        let point = (node + usize::from(contour.is_closed())) % contour.points.len();
        Some(PointId { contour: self.contour, point })
    }

    /// The same component at another point.
    pub(super) fn at(self, id: PointId, outline: &Outline) -> Self {
        let contour = &outline.contours[id.contour];
        let count = contour.points.len();
        let node = (id.point + count - usize::from(contour.is_closed())) % count;
        Self { contour: id.contour, node, ..self }
    }
}
