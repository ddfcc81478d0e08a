//! What a run did. The JSON report is these types, field for field.

mod baseline;
mod error;
mod file;
mod glyph;
mod remark;
mod run;

pub(crate) use baseline::Baseline;
pub(crate) use file::ReportFile;
pub use glyph::{FindingReport, FindingState, GlyphReport, NoteReport, Status, Topic};
pub use remark::Remark;
pub use run::{DONE, FontReport, NOTHING_DONE, PARTLY_DONE, Report, Totals};
