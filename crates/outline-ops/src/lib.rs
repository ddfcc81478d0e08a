//! Operations on glyph outlines that keep the designer's points and the family's compatibility.
//!
//! Every operation takes one [`Outline`] or the [`Masters`] of a glyph, its own options and the
//! font's [`Settings`]. It never changes its input: it returns an [`Edit`], or an [`Error`].

mod boolean;
mod clean;
mod convert;
mod edit;
mod error;
mod family;
mod finish;
mod intersect;
mod nearby;
mod offset;
mod operation;
mod outline;
mod points;
mod redraw;
mod round;
mod settings;
mod simplify;
mod smooth;
mod tolerance;

pub use {fit_core, kurbo};

pub use boolean::{
    BooleanOp, Combine, FillRule, Knife, RemoveOverlap, combine, knife, overlaps, parts_overlap,
    remove_overlap,
};

pub use clean::{Check, Clean, Direction, Finding, Kind, check, clean};

pub use convert::{Convert, Degree, convert};

pub use edit::{Change, Edit, Note, NoteKind, Origin, Report, Tier};
pub use error::Error;
pub use family::{Masters, Tent, VariationModel};

pub use offset::{Amount, Cap, Embolden, Join, Offset, Stroke, Taper, WidthAt};
pub use offset::{embolden, offset, offset_curve, stroke};

pub use intersect::{Intersection, OutlineIntersection, intersections, self_intersections};
pub use operation::Operation;
pub use outline::{Contour, ContourPoint, Nearest, Outline, PointId, PointKind, Segment, Tag};

pub use points::{AddExtrema, DeletePoints, Keep, add_extrema, delete_points};
pub use points::{InsertPoint, insert_point};

pub use settings::{Rounding, Settings};

pub use simplify::{Simplify, simplify};
