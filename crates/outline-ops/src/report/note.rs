//! What the user should know about an edit.

use kurbo::Point;

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum NoteKind {
    /// The masters were not compatible, so each was edited alone.
    Incompatible,
    /// Part of the edit was left out.
    LeftOut,
    /// Every master is right, but the shapes between them may move by more than the drift.
    Drift,
    /// The result has no contours.
    Empty,
    /// The tolerance was smaller than rounding allows.
    ToleranceRaised,
    /// Rounding made a crossing that could not be undone.
    NewCrossing,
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
