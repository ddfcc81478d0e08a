//! All that a page says of a glyph, in one form.

use outline_ops::Severity;
use serde::Serialize;
use serde_json::Value;

use super::glyph::{FindingState, GlyphReport};
use crate::place::Place;

/// An error, a note or a finding.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Remark {
    kind: Value,
    /// A note has none.
    severity: Option<Severity>,
    /// Whether the baseline has it too.
    is_known: bool,
    at: Option<[f64; 2]>,
    place: Option<Place>,
    message: String,
}

impl Remark {
    /// `locations` are those of the glyph's masters.
    pub(crate) fn all(glyph: &GlyphReport, locations: &[&Vec<f64>]) -> Vec<Self> {
        let plain = |kind: Value, message: String| Self {
            kind,
            severity: None,
            is_known: false,
            at: None,
            place: None,
            message,
        };
        let error = glyph.error.iter().map(|error| Self {
            severity: Some(Severity::Error),
            ..plain("error".into(), error.to_string())
        });
        let notes = glyph.notes.iter().map(|note| Self {
            at: note.at.map(|at| [at.x, at.y]),
            place: note.place.clone(),
            ..plain(serde_json::json!(note.kind), note.message.clone())
        });
        let findings = glyph.findings.iter().map(|finding| {
            let state = match finding.state {
                FindingState::Found => "",
                FindingState::Known => "in the baseline: ",
                FindingState::Mended => "fixed: ",
                FindingState::Left => "left: ",
            };
            let master = finding.master_index;
            let place =
                |&location: &&Vec<f64>| Place { master: Some(master), location: location.clone() };
            Self {
                severity: Some(finding.severity),
                is_known: finding.state == FindingState::Known,
                at: Some([finding.x, finding.y]),
                place: locations.get(master).map(place),
                ..plain(finding.kind.name().into(), format!("{state}{}", finding.message))
            }
        });
        error.chain(notes).chain(findings).collect()
    }
}
