//! What an operation returns.

use super::note::renumber;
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
    /// What [`clean`](crate::clean) fixed.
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

    /// Takes the new outline of the first or only master, if it changed.
    ///
    /// ```
    /// use outline_ops::{Offset, Outline, Settings, kurbo::BezPath, offset};
    ///
    /// let square = Outline::from(&BezPath::from_svg("M0,0 H100 V100 H0 Z")?);
    /// let edit = offset(&square, &Offset::by(10.0), &Settings::default())?;
    /// let larger = edit.into_outline().unwrap_or(square);
    /// assert_eq!(larger.contours[0].points[0].at, (-10.0, -10.0).into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn into_outline(self) -> Option<Outline> {
        self.changes.into_iter().next()?.map(|change| change.outline)
    }

    /// Takes the change to each master, and the report. Masters past the end of the list are
    /// unchanged.
    pub fn into_parts(self) -> (Vec<Option<Change>>, Report) {
        (self.changes, self.report)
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

    /// An edit that changes nothing.
    pub(crate) fn unchanged(report: Report) -> Self {
        Self { changes: Vec::new(), report }
    }

    /// An edit that changes nothing, and says why.
    pub(crate) fn left_out(note: Note) -> Self {
        Self::unchanged(Report { notes: vec![note], ..Report::default() })
    }

    /// Takes in an edit of some of the masters, whose indices here are given in rising order.
    pub(crate) fn absorb(&mut self, masters: &[usize], part: Edit) {
        for (&master, change) in masters.iter().zip(part.changes) {
            self.changes.resize(master, None);
            self.changes.push(change);
        }
        let Report { distance, tier, mut findings, mut notes } = part.report;
        notes.iter_mut().for_each(|note| renumber(&mut note.at, &mut note.shares, masters));
        findings.iter_mut().for_each(|finding| finding.master = masters[finding.master]);
        self.report.distance = self.report.distance.max(distance);
        self.report.tier = self.report.tier.max(tier);
        self.report.findings.extend(findings);
        self.report.notes.extend(notes);
    }
}
