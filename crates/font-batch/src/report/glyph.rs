//! What happened to one glyph.

use std::cell::OnceCell;
use std::path::Path;
use std::sync::Arc;

use font_io::{Error, Family, Master};
use kurbo::Point;
use outline_ops::glyph::{self, Reason};
use outline_ops::{Finding, Kind, NoteKind, Severity, Tier};
use serde::{Deserialize, Serialize};

use super::error;
use crate::place::Place;

/// What became of a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It is as it was.
    Unchanged,
    /// It changed, or would have with a destination.
    Changed,
    /// It would have changed, but for its hints.
    Skipped,
    /// It could not be read or solved, and is as it was.
    Failed,
}

/// What happened to one glyph.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct GlyphReport {
    /// Its name.
    pub name: String,
    /// What became of it.
    pub status: Status,
    /// Its own points before the run, in all masters together.
    pub points_before: usize,
    /// Its own points after the run.
    pub points_after: usize,
    /// Whether its components became contours.
    pub decomposed: bool,
    /// How many masters it gained.
    pub masters_added: usize,
    /// Its TrueType overlap flag, if the run set or cleared that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub overlap_flag: Option<bool>,
    /// The largest distance of any master from its true shape, rounding included.
    pub distance: f64,
    /// The last tier that the boolean engine needed.
    pub tier: Tier,
    /// What was found, fixed or left.
    pub findings: Vec<FindingReport>,
    /// What the user should know.
    pub notes: Vec<NoteReport>,
    /// Why it failed.
    #[serde(serialize_with = "error::optional", skip_serializing_if = "Option::is_none")]
    pub error: Option<Error>,
}

impl GlyphReport {
    /// Its [distance](Self::distance) to two decimals. It is rounded up, and so stays a bound.
    pub fn shown_distance(&self) -> f64 {
        /// In hundredths of a unit: keeps the error in a distance's last bits from rounding it up.
        const NOISE: f64 = 1e-6;
        (self.distance * 100.0 - NOISE).ceil().max(0.0) / 100.0 + 0.0
    }

    /// The report of a glyph that has not changed yet.
    pub(crate) fn new(name: &str, masters: &[Master]) -> Self {
        let points = masters.iter().map(|master| master.glyph.point_count()).sum();
        Self {
            name: name.to_owned(),
            status: Status::Unchanged,
            points_before: points,
            points_after: points,
            decomposed: false,
            masters_added: 0,
            overlap_flag: None,
            distance: 0.0,
            tier: Tier::default(),
            findings: Vec::new(),
            notes: Vec::new(),
            error: None,
        }
    }

    pub(crate) fn failed(name: &str, error: Error) -> Self {
        Self { status: Status::Failed, error: Some(error), ..Self::new(name, &[]) }
    }

    /// Takes in what the glyph layer says of these masters. Its findings are in this state.
    pub(crate) fn absorb(
        &mut self,
        report: glyph::Report,
        state: FindingState,
        family: &dyn Family,
        masters: &[Master],
    ) {
        let places: Vec<OnceCell<(String, Arc<Path>)>> = vec![OnceCell::new(); masters.len()];
        let place = |index: usize| {
            let master = &masters[index];
            places[index].get_or_init(|| (family.master_name(master), family.file(master).into()))
        };
        let named = |finding: Finding, state| FindingReport {
            kind: finding.kind,
            severity: finding.kind.severity(),
            master: place(finding.master).0.clone(),
            file: Some(place(finding.master).1.clone()),
            master_index: finding.master,
            x: finding.at.x,
            y: finding.at.y,
            state,
            message: finding.message,
        };
        (self.distance, self.tier) = (report.distance, report.tier);
        self.findings.extend(report.findings.into_iter().map(|finding| named(finding, state)));
        let overlaps = report.component_overlaps.into_iter();
        self.findings.extend(overlaps.map(|finding| named(finding, FindingState::Left)));
        // Those findings say all that this note does.
        let notes =
            report.notes.into_iter().filter(|n| n.reason != Some(Reason::ComponentsOverlap));
        self.notes.extend(notes.map(|note| NoteReport {
            kind: Topic::Edit(note.kind),
            at: note.at,
            place: note.at.map(|_| Place::of_shares(masters, &note.shares)),
            message: note.message,
            reason: note.reason,
        }));
    }

    /// Takes the edit back, because of the hints of `owner`: the glyph, a part of it or a user.
    pub(crate) fn skip(&mut self, owner: &str, is_part: bool) {
        let cause = match (owner == self.name, is_part) {
            (true, _) => "it has hints".into(),
            (_, true) => format!("its part {owner} has hints"),
            _ => format!("{owner} uses it and has hints"),
        };
        self.status = Status::Skipped;
        self.take_back(NoteReport::new(
            Topic::Hinted,
            format!("{cause}; pass `drop_hints` to change it"),
        ));
    }

    /// Takes the edit back, for this reason.
    pub(crate) fn take_back(&mut self, reason: NoteReport) {
        (self.distance, self.notes) = (0.0, vec![reason]);
        self.findings.iter_mut().for_each(|finding| finding.state = FindingState::Left);
    }

    pub(crate) fn is_noteworthy(&self) -> bool {
        self.status != Status::Unchanged || !self.findings.is_empty() || !self.notes.is_empty()
    }
}

/// What became of a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FindingState {
    /// A check found it.
    Found,
    /// A check found it, and so had the baseline.
    Known,
    /// An edit fixed it.
    Mended,
    /// An edit saw it and left it.
    Left,
}

/// A fault in one master of a glyph.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FindingReport {
    /// What is wrong.
    pub kind: Kind,
    /// How much that matters.
    #[serde(default)]
    pub severity: Severity,
    /// The name of the master.
    pub master: String,
    /// The file that holds it. A baseline must not depend on where the font lies.
    #[serde(skip)]
    pub file: Option<Arc<Path>>,
    /// The index of that master among those of the glyph.
    #[serde(skip)]
    pub(crate) master_index: usize,
    /// Its horizontal position.
    pub x: f64,
    /// Its vertical position.
    pub y: f64,
    /// What became of it.
    pub state: FindingState,
    /// A sentence for the user.
    pub message: String,
}

/// What a [`NoteReport`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Topic {
    /// Hints kept the glyph from changing.
    Hinted,
    /// The glyph lost its hints.
    HintsDropped,
    /// The edit itself.
    #[serde(untagged)]
    Edit(NoteKind),
}

/// Something that the user should know, and that is no failure.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NoteReport {
    /// What it is about.
    pub kind: Topic,
    /// Its `x` and `y`, if it has a place.
    #[serde(flatten)]
    pub at: Option<Point>,
    /// Where in the family that is.
    #[serde(skip)]
    pub(crate) place: Option<Place>,
    /// A sentence for the user.
    pub message: String,
    /// The reason as a value, if the glyph layer gave one.
    #[serde(skip)]
    pub reason: Option<Reason>,
}

impl NoteReport {
    pub(crate) fn new(kind: Topic, message: impl Into<String>) -> Self {
        Self { kind, at: None, place: None, message: message.into(), reason: None }
    }
}
