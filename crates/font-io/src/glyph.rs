//! A glyph, whatever file it came from.

use kurbo::{Affine, Point};
use outline_ops::{Outline, Tag};

/// One drawing of a glyph: the parts that an edit may change, and what identifies it.
///
/// The reader tags contours, points and components, and the writer finds their names and
/// identifiers again by those tags.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Glyph {
    /// Its name.
    pub name: String,
    /// The characters that it stands for.
    pub code_points: Vec<u32>,
    /// Its advance width.
    pub advance: f64,
    /// Its own contours.
    pub outline: Outline,
    /// The name of each point that has one, by the point's tag.
    pub point_names: Vec<(Tag, String)>,
    /// The glyphs that it includes. An edit may move or remove them.
    pub components: Vec<Component>,
    /// Its anchors. An edit may move them.
    pub anchors: Vec<Anchor>,
    /// Whether hints refer to its points. Staged as `false`, it loses them.
    pub hinted: bool,
}

impl Glyph {
    /// The number of its own points, handles included.
    pub fn point_count(&self) -> usize {
        self.outline.contours.iter().map(|contour| contour.points.len()).sum()
    }

    /// Whether it has neither contours nor components.
    pub fn is_empty(&self) -> bool {
        self.outline.contours.is_empty() && self.components.is_empty()
    }

    /// Whether the two have the same point types and the same base glyphs, in the same order.
    pub fn interpolates_with(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.outline.contours, &other.outline.contours);
        self.bases().eq(other.bases())
            && ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(a, b)| {
                a.points.iter().map(|point| point.kind).eq(b.points.iter().map(|point| point.kind))
            })
    }

    /// The names of the glyphs that it includes directly.
    pub fn bases(&self) -> impl Iterator<Item = &str> {
        self.components.iter().map(|component| component.base.as_str())
    }
}

/// Another glyph, placed in this one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Component {
    /// The name of the other glyph.
    pub base: String,
    /// How it is placed.
    pub transform: Affine,
    /// Its position among the components in the file.
    pub tag: Tag,
}

/// A place at which marks attach.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Anchor {
    /// Its name, which may be empty.
    pub name: String,
    /// Its position.
    pub at: Point,
}
