//! What a run did. The JSON report is these types, field for field.

mod baseline;
mod file;
mod glyph;
pub mod summary;

use font_io::{Error, Written};
use serde::{Serialize, Serializer};

use crate::{DONE, NOTHING_DONE, PARTLY_DONE};
pub use baseline::Baseline;
pub use file::ReportFile;
pub use glyph::{FindingReport, FindingState, GlyphReport, Outcome, Remark, Status, Topic};

/// Rises when a field of the JSON report goes or changes its meaning.
const FORMAT: u32 = 1;

#[derive(Default, Serialize)]
pub struct RunReport {
    format: u32,
    version: &'static str,
    pub command: String,
    pub exit_status: u8,
    /// Why nothing was done.
    #[serde(serialize_with = "error_as_fields", skip_serializing_if = "Option::is_none")]
    error: Option<Error>,
    /// Whether the result was written.
    pub written: bool,
    pub totals: Totals,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    pub fonts: Vec<FontReport>,
}

#[derive(Default, Serialize)]
pub struct Totals {
    pub glyphs: usize,
    pub changed: usize,
    pub skipped: usize,
    pub failed: usize,
    /// The findings that make `check` fail.
    pub findings: usize,
    pub changed_files: usize,
}

/// One font, or one family.
#[derive(Serialize)]
pub struct FontReport {
    pub path: String,
    pub units_per_em: f64,
    /// How many glyphs the run worked on.
    pub glyph_count: usize,
    /// Those about which there is something to say.
    pub glyphs: Vec<GlyphReport>,
}

impl RunReport {
    pub fn new(command: &str) -> Self {
        let (version, command) = (env!("CARGO_PKG_VERSION"), command.to_owned());
        Self { format: FORMAT, version, command, ..Self::default() }
    }

    pub fn glyphs(&self) -> impl Iterator<Item = &GlyphReport> {
        self.fonts.iter().flat_map(|font| &font.glyphs)
    }

    /// Records that nothing was done.
    pub fn fail(&mut self, error: Error) {
        self.fonts.clear();
        (self.error, self.exit_status) = (Some(error), NOTHING_DONE);
    }

    /// Counts up, and sets the exit status.
    pub fn complete(&mut self, written: Written, is_written: bool) {
        let count = |status| self.glyphs().filter(|glyph| glyph.status == status).count();
        let findings = self.glyphs().flat_map(|glyph| &glyph.outcome.findings);
        self.totals = Totals {
            glyphs: self.fonts.iter().map(|font| font.glyph_count).sum(),
            changed: count(Status::Changed),
            skipped: count(Status::Skipped),
            failed: count(Status::Failed),
            findings: findings.filter(|finding| finding.state == FindingState::Found).count(),
            changed_files: written.changed_files,
        };
        let Totals { skipped, failed, findings, .. } = self.totals;
        self.exit_status = if skipped + failed + findings > 0 { PARTLY_DONE } else { DONE };
        self.written = is_written;
        self.notes.extend(written.notes);
        self.warnings.extend(written.warnings);
    }

    pub fn json(&self) -> Vec<u8> {
        let mut json = serde_json::to_vec_pretty(self).expect("every key is a string");
        json.push(b'\n');
        json
    }
}

fn error_as_fields<S: Serializer>(error: &Option<Error>, serializer: S) -> Result<S::Ok, S::Error> {
    let fields = |error: &Error| {
        let file = error.path.as_ref().map(|path| path.display().to_string());
        serde_json::json!({
            "file": file, "line": error.line, "cause": error.cause, "advice": error.advice,
        })
    };
    error.as_ref().map(fields).serialize(serializer)
}
