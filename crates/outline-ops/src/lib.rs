//! Operations on glyph outlines that keep the designer's points and the family's compatibility.
//!
//! Every operation takes one [`Outline`] or the [`Masters`] of a glyph, its own options and the
//! font's [`Settings`]. It never changes its input: it returns an [`Edit`], or an [`Error`].
//!
//! ```
//! use outline_ops::kurbo::BezPath;
//! use outline_ops::{Offset, Outline, RemoveOverlap, Settings, offset, remove_overlap};
//!
//! let drawn = |svg| BezPath::from_svg(svg).map(|path| Outline::from(&path));
//! let settings = Settings::default();
//!
//! // A stem and a foot that overlap become one contour.
//! let letter = drawn("M0,0 H80 V700 H0 Z M40,0 H400 V70 H40 Z")?;
//! let edit = remove_overlap(&letter, &RemoveOverlap::default(), &settings)?;
//! assert!(edit.report().notes.is_empty());
//! let merged = edit.into_outline().unwrap_or(letter);
//! assert_eq!(merged, drawn("M0,0 H400 V70 H80 V700 H0 Z")?);
//!
//! // The masters of a glyph are edited as one, and stay compatible.
//! let masters = [merged, drawn("M0,0 H440 V140 H180 V700 H0 Z")?];
//! let edit = offset(&masters[..], &Offset::by(10.0), &settings)?;
//! assert!(edit.report().distance <= 0.25);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The [`glyph`] module edits whole glyphs, with their components, advances and anchors.

// Each module uses only those above it.
mod point_id;

mod error;

mod options;

mod settings;

mod outline;

mod geometry;

mod arrangement;

mod report;

mod masters;

mod finish;

mod overlaps;

mod displace;

mod sweep;

mod ops;

pub mod glyph;

pub use {fit_core, kurbo};

pub use arrangement::{Tier, overlaps};
pub use error::Error;
pub use geometry::intersections::{
    Intersection, OutlineIntersection, intersections, self_intersections,
};
pub use geometry::nearest::Nearest;
pub use masters::{Masters, Tent, VariationModel};
pub use ops::largest_move::largest_move;
pub use ops::operation::*;
#[cfg(feature = "serde")]
pub use options::describe;
pub use outline::{Contour, ContourPoint, Direction, Origin, Outline, PointKind, Segment, Tag};
pub use overlaps::{BooleanOp, FillRule, parts_overlap};
pub use point_id::PointId;
pub use report::{Change, Edit, Finding, Kind, Note, NoteKind, Report, Severity};
pub use settings::{Rounding, Settings};
pub use sweep::curve::offset_curve;
pub use sweep::options::{Amount, Cap, Join, Taper};
