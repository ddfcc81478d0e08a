//! What a whole run did.

use font_io::{Error, Written};
use outline_ops::Severity;
use serde::Serialize;

use super::error;
use super::glyph::{FindingState, GlyphReport, Status};
use crate::options::Options;
use crate::sketch::Sketches;

/// The exit status when everything was done.
pub const DONE: u8 = 0;
/// The exit status when a check found something, or some fonts or glyphs were left as they were
/// and the rest were done.
pub const PARTLY_DONE: u8 = 1;
/// The exit status when nothing was done.
pub const NOTHING_DONE: u8 = 2;

/// Rises when a field of the JSON report goes or changes its meaning.
const FORMAT: u32 = 1;
/// Rises when a kind of finding may be found where it was not before. A report without it has 0.
pub(super) const RULES: u32 = 2;

/// What a run did.
#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
#[must_use]
pub struct Report {
    format: u32,
    rules: u32,
    version: &'static str,
    /// The [name](crate::Task::command_name) of what was run.
    pub command: String,
    /// [`DONE`], [`PARTLY_DONE`] or [`NOTHING_DONE`].
    pub exit_status: u8,
    /// Why nothing was done.
    #[serde(serialize_with = "error::optional", skip_serializing_if = "Option::is_none")]
    pub error: Option<Error>,
    /// Whether the result was written.
    pub written: bool,
    /// The counts of all fonts together.
    pub totals: Totals,
    /// What the user should know about whole files.
    pub notes: Vec<String>,
    /// What may need the user's attention.
    pub warnings: Vec<String>,
    /// Why whole files were left as they were, while the others were done.
    #[serde(serialize_with = "error::list", skip_serializing_if = "Vec::is_empty")]
    pub failures: Vec<Error>,
    /// One for each family.
    pub fonts: Vec<FontReport>,
}

/// The counts of all fonts together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Totals {
    /// The glyphs that the run worked on.
    pub glyphs: usize,
    /// Those that [changed](Status::Changed).
    pub changed: usize,
    /// Those that were [skipped](Status::Skipped).
    pub skipped: usize,
    /// Those that [failed](Status::Failed).
    pub failed: usize,
    /// The findings that make a check fail.
    pub findings: usize,
    /// The files whose contents changed.
    pub changed_files: usize,
}

/// What happened to one font, or one family.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct FontReport {
    /// The file that stands for it.
    pub path: String,
    /// The size of its em.
    pub units_per_em: f64,
    /// Whether it has one master.
    #[serde(skip)]
    pub is_static: bool,
    /// How many glyphs the run worked on.
    pub glyph_count: usize,
    /// Those about which there is something to say.
    pub glyphs: Vec<GlyphReport>,
    /// What the proof draws, if one was asked for.
    #[serde(skip)]
    pub(crate) sketches: Sketches,
}

impl Report {
    /// The glyphs of all fonts about which there is something to say.
    pub fn glyphs(&self) -> impl Iterator<Item = &GlyphReport> {
        self.fonts.iter().flat_map(|font| &font.glyphs)
    }

    /// The report as the text of a JSON file.
    pub fn json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }

    pub(crate) fn new(command: String) -> Self {
        let version = env!("CARGO_PKG_VERSION");
        Self { format: FORMAT, rules: RULES, version, command, ..Self::default() }
    }

    /// Records that nothing was done.
    pub(crate) fn fail(&mut self, error: Error) {
        self.fonts.clear();
        (self.error, self.exit_status) = (Some(error), NOTHING_DONE);
    }

    /// Takes in what opening the fonts had to say, in a run that goes no further. Its notes tell
    /// of recovered writes, which must not pass unseen.
    pub(crate) fn keep(&mut self, opened: Written) {
        self.warnings.extend(opened.notes.into_iter().chain(opened.warnings));
        self.failures.extend(opened.failures);
    }

    /// Records that the proof or the report itself could not be saved.
    pub(crate) fn fail_to_save(&mut self, error: Error) {
        if self.written || self.error.is_some() {
            self.failures.push(error);
            self.exit_status = self.exit_status.max(PARTLY_DONE);
        } else {
            (self.error, self.exit_status) = (Some(error), NOTHING_DONE);
        }
    }

    /// Takes in what was written, counts up, and sets the exit status.
    pub(crate) fn complete(&mut self, written: Written, fail_on: Severity) {
        self.failures.extend(written.failures);
        let count = |status| self.glyphs().filter(|glyph| glyph.status == status).count();
        let findings = self.glyphs().flat_map(|glyph| &glyph.findings);
        self.totals = Totals {
            glyphs: self.fonts.iter().map(|font| font.glyph_count).sum(),
            changed: count(Status::Changed),
            skipped: count(Status::Skipped),
            failed: count(Status::Failed),
            findings: findings
                .filter(|finding| {
                    finding.state == FindingState::Found && finding.severity >= fail_on
                })
                .count(),
            changed_files: written.changed_files,
        };
        let Totals { skipped, failed, findings, .. } = self.totals;
        let faults = skipped + failed + findings + self.failures.len();
        self.exit_status = if faults > 0 { PARTLY_DONE } else { DONE };
        self.notes.extend(written.notes);
        self.warnings.extend(written.warnings);
    }

    /// Names options in every message as the caller spells them.
    pub(crate) fn respell(&mut self, options: &Options) {
        let mut messages: Vec<_> = self.notes.iter_mut().chain(&mut self.warnings).collect();
        let mut errors: Vec<_> = self.error.iter_mut().chain(&mut self.failures).collect();
        for glyph in self.fonts.iter_mut().flat_map(|font| &mut font.glyphs) {
            messages.extend(glyph.notes.iter_mut().map(|note| &mut note.message));
            errors.extend(&mut glyph.error);
        }
        for error in errors {
            messages.extend(error.advice.iter_mut().chain([&mut error.cause]));
        }
        messages.into_iter().for_each(|message| *message = options.respelled(message));
    }
}
