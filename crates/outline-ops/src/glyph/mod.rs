//! Whole glyphs: an outline with components, an advance and anchors, in a font.
//!
//! An [`Editor`] runs any [`Operation`](crate::Operation) on the masters of a glyph and does what
//! the operation cannot see from an outline. It decomposes, moves the metrics and components of a
//! weight change, keeps directions on which a composite depends, and says when components kept an
//! edit from having its effect. It reads other glyphs through a [`Font`].
//!
//! ```
//! use outline_ops::glyph::{Component, Decompose, Editor, Glyph, GlyphSet, Master, Options};
//! use outline_ops::kurbo::{Affine, BezPath};
//! use outline_ops::{Operation, Outline, RemoveOverlap, Settings};
//!
//! let bar = Outline::from(&BezPath::from_svg("M0,40 H100 V60 H0 Z")?);
//! let font = GlyphSet::from_iter([Glyph::new("bar", 100.0, bar)]);
//! let mut plus = Glyph::new("plus", 100.0, Outline::default());
//! let turned = Affine::new([0.0, 1.0, -1.0, 0.0, 100.0, 0.0]);
//! plus.components = vec![Component::new("bar", Affine::IDENTITY), Component::new("bar", turned)];
//!
//! let (options, settings) = (Options::default().decompose(Decompose::Overlapping), Settings::default());
//! let operation = Operation::RemoveOverlap(RemoveOverlap::default());
//! let edit = Editor::new(&font, options, &settings).edit(&[Master::from(plus)], &operation)?;
//! assert_eq!(edit.glyph(0).map(Glyph::point_count), Some(12));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod added_masters;
mod check;
mod compatibility;
mod component_order;
mod components;
mod context;
mod decompose;
mod directions;
mod draft;
mod editor;
mod effect;
mod error;
mod export;
mod exported;
mod faults;
mod font;
mod glyph_set;
mod grid;
mod groups;
mod interpolate;
mod lib_data;
mod model;
mod open_corners;
mod parts;
mod repair;
mod report;
mod spacing;
mod stacking;
#[cfg(test)]
mod tests;
mod transform;
mod unreached;
mod weight;

pub use compatibility::{Difference, Mismatch};
pub use components::{MAX_COMPONENTS, MAX_DEPTH, MAX_POINTS, exported_outline, placed_components};
pub use context::{Decompose, Options};
pub use editor::Editor;
pub use effect::{
    amount_mut, finds_component_overlaps, keeps_points, points_mut, removes_overlaps,
};
pub use error::{Cause, Error};
pub use export::{Corner, Export, Special};
pub use font::{Font, FontInfo, Heights, Space};
pub use glyph_set::{GlyphSet, Source};
pub use interpolate::{instance, interpolated, variation_model};
pub use lib_data::{HINT_KEYS, LibEntry, Moves};
pub use model::{Anchor, Component, Glyph, Master};
pub use report::{Change, Edit, Note, Reason, Report};
