//! What an operation returns.

use crate::{Finding, Note, Origin, Outline, Tier};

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
