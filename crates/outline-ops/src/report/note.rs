//! What the user should know about an edit.

use kurbo::Point;

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum NoteKind {
    /// The masters were not compatible. Each was edited alone, unless the edit names points.
    Incompatible,
    /// Part of the edit was left out.
    LeftOut,
    /// Every master is right, but the shapes between them may move by more than the drift.
    Drift,
    /// The result has no contours.
    Empty,
    /// The tolerance was smaller than rounding allows.
    ToleranceRaised,
    /// The result crosses itself where its source did not.
    NewCrossing,
    /// The result is further from the true shape than the tolerance and the rounding account for,
    /// as when a part was too fine for the grid. The report's distance says how far.
    BeyondTolerance,
    /// A contour went, as too little of it was left.
    Dropped,
    /// The ink of a composite changed with the edit of one of its parts.
    InkChanged,
    /// A stroke broke or a gap closed in a change of weight.
    Topology,
}

/// Something that the user should know, and that is no failure.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// The place that it concerns, in the first master.
    pub at: Option<Point>,
    /// A sentence for the user.
    pub message: String,
}

impl Note {
    pub(crate) fn new(kind: NoteKind, at: Option<Point>, message: impl Into<String>) -> Self {
        Self { kind, at, message: message.into() }
    }
}
