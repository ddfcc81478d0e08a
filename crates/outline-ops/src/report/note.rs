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
    /// The place that it concerns.
    pub at: Option<Point>,
    /// The shape in which that place lies, as the index and the share of each master that it is
    /// blended from. Empty for the first master.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub shares: Vec<(usize, f64)>,
    /// A sentence for the user.
    pub message: String,
}

impl Note {
    pub(crate) fn new(kind: NoteKind, at: Option<Point>, message: impl Into<String>) -> Self {
        Self { kind, at, shares: Vec::new(), message: message.into() }
    }

    pub(crate) fn in_master(self, master: usize) -> Self {
        Self { shares: vec![(master, 1.0)], ..self }
    }

    pub(crate) fn between(self, weights: &[f64]) -> Self {
        Self { shares: weights.iter().copied().enumerate().collect(), ..self }
    }
}

/// Turns the shares of a group of masters into those of the whole glyph, in which they have these
/// indices. A place in a master that was added has no shape among them, and goes.
pub(crate) fn renumber(at: &mut Option<Point>, shares: &mut Vec<(usize, f64)>, members: &[usize]) {
    if shares.is_empty() && at.is_some() && members.first().is_some_and(|first| *first > 0) {
        shares.push((0, 1.0));
    }
    for (master, _) in shares {
        match members.get(*master) {
            Some(member) => *master = *member,
            None => (*master, *at) = (0, None),
        }
    }
}
