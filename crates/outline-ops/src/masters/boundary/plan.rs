//! What each contour of a boolean result is made of, in all masters.

use crate::arrangement::{Loop, SegmentPart, Source, segment_parts};

/// One loop in all masters: for each master, a row with a cut or a gap in each column. A column's
/// parts are parts of the same segment, and a gap becomes a segment of no length.
pub(crate) type Table = Vec<Vec<Option<SegmentPart>>>;

/// One contour of the result, in all masters.
pub(crate) enum Plan {
    /// A source contour, followed forward or backward.
    Whole {
        contour: usize,
        backward: bool,
    },
    Cut(Table),
}

impl Plan {
    /// The plan for a loop of a single master.
    pub fn of(source: &Source, found: &Loop) -> Self {
        match *found {
            Loop::Whole { contour, backward, .. } => Self::Whole { contour, backward },
            Loop::Joined(_) => {
                Self::Cut(vec![segment_parts(source, found).into_iter().map(Some).collect()])
            }
        }
    }
}
