//! The outline as an editor holds it, and its working form.

mod bez_path;
mod contour;
mod direction;
mod edit_contour;
#[cfg(feature = "norad")]
mod norad_glyph;
mod origin;
mod segments;

pub(crate) use contour::is_in_range;
pub use contour::{Contour, ContourPoint, Outline, PointKind, Tag};
pub use direction::Direction;
pub(crate) use direction::area_size;
pub(crate) use edit_contour::{EditContour, EditPoint, EditSegment, Handles};
pub use origin::Origin;
pub use segments::Segment;
