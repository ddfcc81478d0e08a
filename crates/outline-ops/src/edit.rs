//! What an operation returns.

use kurbo::Point;

use crate::{Finding, Outline, PointId};

/// Where a point of a result came from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "from", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Origin {
    /// It is this point of the input, which may have moved.
    Point(PointId),
    /// It is a new on-curve point, derived from this place on the input.
    Segment {
        /// The index of the contour.
        contour: usize,
        /// The index in [`Contour::segments`](crate::Contour::segments).
        segment: usize,
        /// The parameter on that segment.
        t: f64,
    },
    /// It is a new handle, or a new point with no one source.
    New,
}

/// The new outline of one master.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Change {
    /// The whole new outline.
    pub outline: Outline,
    /// For each contour and each of its points, where it came from.
    pub origins: Vec<Vec<Origin>>,
}

/// How hard the boolean engine had to work for a result that passed its checks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Tier {
    /// The first attempt passed.
    #[default]
    Direct,
    /// It passed once points were united over a larger distance.
    Widened,
    /// It passed on flattened curves, and was mapped back to the source's.
    Flattened,
}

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

/// What an operation did.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Report {
    /// The largest distance of any master from its true shape, rounding included.
    pub distance: f64,
    /// The last tier that the boolean engine needed.
    pub tier: Tier,
    /// What [`clean`](crate::clean) mended.
    pub findings: Vec<Finding>,
    /// What the user should know.
    pub notes: Vec<Note>,
}

/// The result of an operation: the masters that changed, and a report.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Edit {
    /// By master. It may be shorter than the family, so that "unchanged" allocates nothing.
    pub(crate) changes: Vec<Option<Change>>,
    pub(crate) report: Report,
}

impl Edit {
    /// Whether every master is as it was.
    pub fn is_unchanged(&self) -> bool {
        self.changes.iter().all(Option::is_none)
    }

    /// The change to one master, if it changed. A single outline is master 0.
    pub fn change(&self, master: usize) -> Option<&Change> {
        self.changes.get(master)?.as_ref()
    }

    /// The new outline of the first or only master, if it changed.
    pub fn outline(&self) -> Option<&Outline> {
        self.change(0).map(|change| &change.outline)
    }

    /// What the operation did.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Replaces the masters that changed, given in the same order as to the operation.
    pub fn apply<'a>(self, masters: impl IntoIterator<Item = &'a mut Outline>) -> Report {
        for (master, change) in masters.into_iter().zip(self.changes) {
            if let Some(change) = change {
                *master = change.outline;
            }
        }
        self.report
    }

    /// Takes in the edit of one master that was made alone.
    pub(crate) fn absorb(&mut self, master: usize, alone: Edit) {
        self.changes.resize(master, None);
        self.changes.push(alone.changes.into_iter().next().flatten());
        let Report { distance, tier, mut findings, notes } = alone.report;
        findings.iter_mut().for_each(|finding| finding.master = master);
        self.report.distance = self.report.distance.max(distance);
        self.report.tier = self.report.tier.max(tier);
        self.report.findings.extend(findings);
        self.report.notes.extend(notes);
    }
}
