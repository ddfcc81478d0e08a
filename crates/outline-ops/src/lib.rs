//! Operations on glyph outlines that keep the designer's points and the family's compatibility.
//!
//! Every operation takes one [`Outline`] or the [`Masters`] of a glyph, its own options and the
//! font's [`Settings`]. It never changes its input: it returns an [`Edit`], or an [`Error`].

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
pub use ops::operation::*;
#[cfg(feature = "serde")]
pub use options::describe;
pub use outline::{Contour, ContourPoint, Direction, Origin, Outline, PointKind, Segment, Tag};
pub use overlaps::{BooleanOp, FillRule, parts_overlap};
pub use point_id::PointId;
pub use report::{Change, Edit, Finding, Kind, Note, NoteKind, Report};
pub use settings::{Rounding, Settings};
pub use sweep::curve::offset_curve;
pub use sweep::options::{Amount, Cap, Join, Taper};
