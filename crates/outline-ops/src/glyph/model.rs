//! A glyph, whatever holds it.

use kurbo::{Affine, Point};

use super::export::Export;
use crate::{Error, Outline, Tag, Tent};

/// One drawing of a glyph: all that an edit may change.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Glyph {
    /// The name by which components refer to it.
    pub name: String,
    /// Its advance width. A glyph whose advance is zero is taken to be a mark. An infinite one
    /// stands for an advance that is not known.
    pub advance: f64,
    /// Its own contours.
    pub outline: Outline,
    /// The glyphs that it includes. An edit may move them, or turn all of them into contours.
    pub components: Vec<Component>,
    /// Its anchors. An edit may move them.
    pub anchors: Vec<Anchor>,
    /// What its compiler adds to it or takes from it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Export::is_plain"))]
    pub export: Export,
}

impl Glyph {
    /// A glyph without components or anchors.
    pub fn new(name: impl Into<String>, advance: f64, outline: Outline) -> Self {
        Self { name: name.into(), advance, outline, ..Self::default() }
    }

    /// The number of its own points, handles included.
    pub fn point_count(&self) -> usize {
        self.outline.contours.iter().map(|contour| contour.points.len()).sum()
    }

    /// Whether it has neither contours nor components.
    pub fn is_empty(&self) -> bool {
        self.outline.contours.is_empty() && self.components.is_empty()
    }

    /// The names of the glyphs that it includes directly.
    pub fn bases(&self) -> impl Iterator<Item = &str> {
        self.components.iter().map(|component| component.base.as_str())
    }
}

/// Another glyph, placed in this one.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Component {
    /// The name of the other glyph.
    pub base: String,
    /// How it is placed. As data it is six numbers, in the order of a UFO's attributes.
    #[cfg_attr(feature = "serde", serde(default))]
    pub transform: Affine,
    /// The caller's mark, which follows the component.
    #[cfg_attr(feature = "serde", serde(default))]
    pub tag: Option<Tag>,
}

impl Component {
    /// A component without a tag.
    pub fn new(base: impl Into<String>, transform: Affine) -> Self {
        Self { base: base.into(), transform, tag: None }
    }
}

/// A place at which marks attach.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Anchor {
    /// Its name, which may be empty.
    #[cfg_attr(feature = "serde", serde(default))]
    pub name: String,
    /// Its position.
    pub at: Point,
}

impl Anchor {
    /// An anchor of this name.
    pub fn new(name: impl Into<String>, at: impl Into<Point>) -> Self {
        Self { name: name.into(), at: at.into() }
    }
}

/// A glyph in one master. In a list of masters the default is the one at the origin, or else the
/// first.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Master {
    /// The font's number for the source that holds it, and its base glyphs.
    pub source: usize,
    /// Its normalised location, as for [`Masters::located`](crate::Masters::located). It is
    /// empty where locations are not known.
    pub location: Vec<f64>,
    /// The drawing.
    pub glyph: Glyph,
    /// The region of its delta, with one tent for each axis, where a compiled font fixes that.
    /// It is empty in a source, whose compiler chooses the regions.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub support: Vec<Tent>,
}

impl Master {
    /// A glyph in this source, at this location.
    pub fn new(source: usize, location: Vec<f64>, glyph: Glyph) -> Self {
        Self { source, location, glyph, support: Vec::new() }
    }

    /// The masters of one glyph, each in a source of its own.
    ///
    /// # Errors
    /// If there are locations, but not one for each glyph.
    pub fn family(
        glyphs: Vec<Glyph>,
        locations: Option<Vec<Vec<f64>>>,
    ) -> Result<Vec<Self>, Error> {
        let locations = locations.unwrap_or_else(|| vec![Vec::new(); glyphs.len()]);
        if locations.len() != glyphs.len() {
            let cause = "must hold one finite number for each master and axis";
            return Err(Error::option("locations", cause));
        }
        let master = |(source, (glyph, location))| Self::new(source, location, glyph);
        Ok(glyphs.into_iter().zip(locations).enumerate().map(master).collect())
    }

    /// Another glyph in the same master.
    pub(super) fn with_glyph(&self, glyph: Glyph) -> Self {
        Self::new(self.source, self.location.clone(), glyph)
    }
}

/// The glyph of a font that has one master.
impl From<Glyph> for Master {
    fn from(glyph: Glyph) -> Self {
        Self { glyph, ..Self::default() }
    }
}

/// The index of the default among these locations: the one at the origin, or else the first.
pub(super) fn default_index<'a>(mut locations: impl Iterator<Item = &'a Vec<f64>>) -> usize {
    locations.position(|location| location.iter().all(|x| *x == 0.0)).unwrap_or(0)
}

/// The default among the masters of a glyph, of which there is at least one.
pub(super) fn default_master(masters: &[Master]) -> &Master {
    &masters[default_index(masters.iter().map(|master| &master.location))]
}
