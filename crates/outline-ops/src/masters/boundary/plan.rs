//! What each contour of a boolean result is made of, in all masters.

use kurbo::Point;

use crate::arrangement::{Loop, SegmentPart, Source, segment_parts};

/// One loop in all masters: for each master, a row with a cut or a gap in each column. A column's
/// parts are parts of the same segment, and a gap becomes a segment of no length.
pub(crate) type Table = Vec<Vec<Option<SegmentPart>>>;

/// For each gap of a [`Table`], the point at which it starts, if that is not where it ends. A column
/// with only gaps is a line. Empty if every gap has no length.
pub(crate) type Stops = Vec<Vec<Option<Point>>>;

/// One contour of the result, in all masters.
pub(crate) enum Plan {
    /// A source contour, followed forward or backward.
    Whole {
        contour: usize,
        backward: bool,
    },
    Cut(Table, Stops),
}

impl Plan {
    /// The plan for a loop of a single master.
    pub fn of(source: &Source, found: &Loop) -> Self {
        match *found {
            Loop::Whole { contour, backward, .. } => Self::Whole { contour, backward },
            Loop::Joined(_) => {
                let row = segment_parts(source, found).into_iter().map(Some).collect();
                Self::Cut(vec![row], Stops::new())
            }
        }
    }
}
