//! A glyph, whatever file it came from.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Affine, Point};
use outline_ops::{Contour, Outline, Tag, glyph as layer};

use crate::{Error, limits};

/// The key of a source's glyph from which compilers set its TrueType overlap flag.
pub(crate) const OVERLAP_KEY: &str = "public.truetype.overlap";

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
    /// The glyphs that it includes. An edit may move, reorder or remove them.
    pub components: Vec<Component>,
    /// Its anchors. An edit may move them.
    pub anchors: Vec<Anchor>,
    /// Whether hints refer to its points. Staged as `false`, it loses them.
    pub hinted: bool,
    /// What its compiler adds to it or takes from it. It is read, and never written.
    pub export: layer::Export,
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
    /// A closed contour starts at its first on-curve point.
    pub fn interpolates_with(&self, other: &Self) -> bool {
        layer::Glyph::from(self.clone()).interpolates_with(&other.clone().into())
    }

    /// The names of the glyphs that it includes directly.
    pub fn bases(&self) -> impl Iterator<Item = &str> {
        self.components.iter().map(|component| component.base.as_str())
    }

    /// Takes over a drawing from the glyph layer, and keeps the characters, point names and hints.
    /// A component without a tag gets its index.
    pub fn set_drawing(&mut self, drawing: layer::Glyph) {
        let component = |(part, index): (layer::Component, Tag)| Component {
            base: part.base,
            transform: part.transform,
            tag: part.tag.unwrap_or(index),
        };
        let anchor = |anchor: layer::Anchor| Anchor { name: anchor.name, at: anchor.at };
        (self.name, self.advance, self.outline) = (drawing.name, drawing.advance, drawing.outline);
        self.components = drawing.components.into_iter().zip(0..).map(component).collect();
        self.anchors = drawing.anchors.into_iter().map(anchor).collect();
        self.export = drawing.export;
    }

    /// Each contour, with the tag of the old one in whose place among the components it is written.
    /// That is its own, unless the contours have changed their order.
    pub(crate) fn placed_contours(&self) -> impl Iterator<Item = (Option<Tag>, &Contour)> {
        let mut tags: Vec<Tag> = self.outline.contours.iter().filter_map(|own| own.tag).collect();
        tags.sort_unstable_by(|a, b| b.cmp(a));
        self.outline.contours.iter().map(move |own| (own.tag.and_then(|_| tags.pop()), own))
    }

    /// Each component, by the tag of the old one in whose place it is written.
    pub(crate) fn placed_components(&self) -> BTreeMap<usize, &Component> {
        let tags: BTreeSet<usize> = self.components.iter().map(|own| own.tag as usize).collect();
        tags.into_iter().zip(&self.components).collect()
    }

    /// Refuses an edit that a source would not show, or that could not be read back.
    pub(crate) fn check_edit_of(&self, old: &Self) -> Result<(), Error> {
        let mut earlier: BTreeSet<_> =
            old.components.iter().map(|old| (old.tag, &old.base)).collect();
        let components_stay =
            self.components.iter().all(|new| earlier.remove(&(new.tag, &new.base)));
        let anchors_stay =
            old.anchors.iter().map(|a| &a.name).eq(self.anchors.iter().map(|a| &a.name));
        let is_finite = self.advance.is_finite()
            && self.anchors.iter().all(|anchor| anchor.at.is_finite())
            && self.components.iter().all(|component| component.transform.is_finite());
        Err(Error::new(match () {
            () if !components_stay => {
                "components can be moved, reordered or removed, but not added"
            }
            () if !anchors_stay => "anchors can be moved, but not added, removed or renamed",
            () if !is_finite => {
                "an advance, an anchor or a component has a number that is not finite"
            }
            () if self.point_count() > limits::POINTS => "the result is beyond the limit on points",
            () => return Ok(()),
        }))
    }
}

/// The parts that an edit may change.
impl From<Glyph> for layer::Glyph {
    fn from(glyph: Glyph) -> Self {
        let component = |part: Component| {
            let mut component = layer::Component::new(part.base, part.transform);
            component.tag = Some(part.tag);
            component
        };
        let mut drawing = Self::new(glyph.name, glyph.advance, glyph.outline);
        drawing.components = glyph.components.into_iter().map(component).collect();
        drawing.anchors = glyph
            .anchors
            .into_iter()
            .map(|anchor| layer::Anchor::new(anchor.name, anchor.at))
            .collect();
        drawing.export = glyph.export;
        drawing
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
