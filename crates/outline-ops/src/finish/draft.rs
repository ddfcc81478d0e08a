//! What an operation hands to the finish.

use kurbo::Point;

use crate::arrangement::{crossing_places_among, overlap_places_among};
use crate::masters::EditMasters;
use crate::outline::EditContour;
use crate::{Error, Report};

/// The unrounded result of an operation.
pub(crate) struct Draft {
    pub masters: EditMasters,
    /// Its distance is that of these masters from the true shape.
    pub report: Report,
    pub rules: Rules,
}

impl Draft {
    /// The source's shape in other segments, so it may cross only where the source does.
    pub fn same_shape(masters: EditMasters, report: Report) -> Self {
        Self { masters, report, rules: Rules::new(Overlaps::AsInSource) }
    }

    /// A shape that the user asked for, crossings and all.
    pub fn requested(masters: EditMasters, report: Report) -> Self {
        Self { masters, report, rules: Rules::new(Overlaps::Requested) }
    }

    /// The same draft, with a result that has exactly its segments.
    pub fn keeping_segments(self) -> Self {
        Self { rules: Rules { keeps_segments: true, ..self.rules }, ..self }
    }
}

/// Where a result may overlap.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Overlaps {
    /// Nowhere. The draft is a result of the boolean engine.
    Nowhere,
    /// Where the source does.
    AsInSource,
    /// Where the draft does.
    AsDrafted,
    /// Where the draft does, with a note if the source does not.
    Requested,
    /// Where the draft does. Its pieces share edges, which is no overlap.
    Touching,
}

impl Overlaps {
    /// The places that count as overlaps, as if only the chosen contours were there.
    pub(super) fn places(
        self,
        contours: &[EditContour],
        is_chosen: &dyn Fn(usize) -> bool,
    ) -> Result<Vec<Point>, Error> {
        match self {
            Self::Touching => crossing_places_among(contours, is_chosen),
            _ => overlap_places_among(contours, is_chosen),
        }
    }
}

/// What the finish must keep, and what it may change.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub overlaps: Overlaps,
    /// Whether the result must have exactly the draft's segments.
    pub keeps_segments: bool,
    /// Whether a new crossing that no choice of grid points avoids is cut out.
    pub cuts_crossings: bool,
    /// How far the result may be from the true shape before rounding, if the operation says so.
    pub tolerance: Option<f64>,
    /// What the operation's own error may have made, and is dropped.
    pub finest: Option<Finest>,
}

impl Rules {
    pub fn new(overlaps: Overlaps) -> Self {
        let (tolerance, finest) = (None, None);
        Self { overlaps, keeps_segments: false, cuts_crossings: true, tolerance, finest }
    }
}

/// The size of the smallest features that stay.
#[derive(Clone, Copy)]
pub(crate) struct Finest {
    /// The length of a segment.
    pub segment: f64,
    /// The thickness of a contour.
    pub contour: f64,
}
