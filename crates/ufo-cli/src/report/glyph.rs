//! What happened to one glyph.

use font_io::{Error, Family, Master};
use kurbo::Point;
use outline_ops::{Finding, Kind, Note, NoteKind, Tier};
use serde::{Deserialize, Serialize};

use crate::proof::Sketch;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Unchanged,
    Changed,
    /// It would have changed, but for its hints.
    Skipped,
    /// It could not be read or solved.
    Failed,
}

#[derive(Serialize)]
pub struct GlyphReport {
    pub name: String,
    pub status: Status,
    /// Its own points, in all masters together.
    pub points_before: usize,
    pub points_after: usize,
    pub decomposed: bool,
    #[serde(flatten)]
    pub outcome: Outcome,
    #[serde(serialize_with = "super::error_as_fields", skip_serializing_if = "Option::is_none")]
    pub error: Option<Error>,
    /// What the proof draws, if one was asked for.
    #[serde(skip)]
    pub sketch: Option<Box<Sketch>>,
}

impl GlyphReport {
    /// The report of a glyph that has not changed yet.
    pub fn new(name: &str, masters: &[Master], outcome: Outcome) -> Self {
        let points = masters.iter().map(|master| master.glyph.point_count()).sum();
        Self {
            name: name.to_owned(),
            status: Status::Unchanged,
            points_before: points,
            points_after: points,
            decomposed: false,
            outcome,
            error: None,
            sketch: None,
        }
    }

    pub fn failed(name: &str, error: Error) -> Self {
        Self {
            status: Status::Failed,
            error: Some(error),
            ..Self::new(name, &[], Outcome::default())
        }
    }

    /// Takes the edit back, because the hints of `owner` refer to the glyph's points.
    pub fn skip(&mut self, owner: &str) {
        let message = match owner == self.name {
            true => "it has hints; pass --drop-hints to change it".into(),
            false => format!("{owner} uses it and has hints; pass --drop-hints to change it"),
        };
        self.status = Status::Skipped;
        self.outcome.distance = 0.0;
        self.outcome.notes = vec![Remark::new(Topic::Hinted, message)];
        self.outcome.findings.iter_mut().for_each(|finding| finding.state = FindingState::Left);
    }

    pub fn is_noteworthy(&self) -> bool {
        let Outcome { findings, notes, .. } = &self.outcome;
        self.status != Status::Unchanged || !findings.is_empty() || !notes.is_empty()
    }
}

/// What a command has to say about a glyph.
#[derive(Default, Serialize)]
pub struct Outcome {
    /// The largest distance of any master from its true shape, rounding included.
    pub distance: f64,
    pub tier: Tier,
    pub findings: Vec<FindingReport>,
    pub notes: Vec<Remark>,
}

impl Outcome {
    /// Takes in the outcome of other masters.
    pub fn absorb(&mut self, other: Self) {
        self.distance = self.distance.max(other.distance);
        self.tier = self.tier.max(other.tier);
        self.findings.extend(other.findings);
        for note in other.notes {
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
    }

    /// Adds what the library found in these masters.
    pub fn add_findings(
        &mut self,
        family: &dyn Family,
        masters: &[Master],
        findings: Vec<Finding>,
        state: FindingState,
    ) {
        self.findings.extend(findings.into_iter().map(|finding| FindingReport {
            kind: finding.kind,
            master: family.master_name(&masters[finding.master]),
            x: finding.at.x,
            y: finding.at.y,
            state,
            message: finding.message,
        }));
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FindingState {
    /// `check` found it.
    Found,
    /// `check` found it, and so had the baseline.
    Known,
    Mended,
    /// An edit saw it and left it.
    Left,
}

#[derive(Serialize, Deserialize)]
pub struct FindingReport {
    pub kind: Kind,
    pub master: String,
    pub x: f64,
    pub y: f64,
    pub state: FindingState,
    pub message: String,
}

/// What a [`Remark`] is about.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Hinted,
    HintsDropped,
    #[serde(untagged)]
    Edit(NoteKind),
}

/// Something that the user should know, and that is no failure.
#[derive(PartialEq, Serialize)]
pub struct Remark {
    pub kind: Topic,
    /// Its `x` and `y`, if it has a place.
    #[serde(flatten)]
    pub at: Option<Point>,
    pub message: String,
}

impl Remark {
    pub fn new(kind: Topic, message: impl Into<String>) -> Self {
        Self { kind, at: None, message: message.into() }
    }

    pub fn left_out(at: Option<Point>, message: impl Into<String>) -> Self {
        Self::new(Topic::Edit(NoteKind::LeftOut), message).at(at)
    }

    pub fn at(self, at: Option<Point>) -> Self {
        Self { at, ..self }
    }
}

impl From<Note> for Remark {
    fn from(note: Note) -> Self {
        Self::new(Topic::Edit(note.kind), note.message).at(note.at)
    }
}
