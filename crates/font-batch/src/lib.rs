//! Runs an operation of `outline-ops` over whole fonts.
//!
//! A run opens its fonts as families, surveys each, takes every chosen glyph through the
//! [glyph layer](outline_ops::glyph) in parallel, writes what changed, and returns a [`Report`].
//! It prints nothing. [`run`] takes paths, and [`run_on`] takes fonts that are open already or
//! that are [in memory](MemoryFont).
//!
//! ```
//! use font_batch::{Monitor, Options, Task};
//! use outline_ops::RemoveOverlap;
//!
//! # std::env::set_current_dir("../..").ok();
//! let mut options = Options::default();
//! options.glyphs = vec!["plus".into()];
//! let task = Task::edit(RemoveOverlap::default());
//! let fonts = ["testdata/Sample.designspace".into()];
//! let report = font_batch::run(&fonts, &task, &options, &Monitor::default());
//! assert_eq!((report.error, report.totals.changed, report.written), (None, 1, false));
//! ```

mod amounts;
mod context;
mod family_run;
mod flags;
mod glyph_run;
mod joined;
mod memory;
mod monitor;
mod operands;
mod options;
mod place;
mod points;
mod proof;
mod report;
mod revised;
mod run;
mod selection;
// The playground is its one user, so it may change with any version.
#[doc(hidden)]
pub mod session;
mod sketch;
mod survey;
mod task;

pub use memory::{MemoryChange, MemoryFamily, MemoryFont, MemorySource};
pub use monitor::{Event, Monitor};
pub use options::Options;
pub use report::{
    DONE, FindingReport, FindingState, FontReport, GlyphReport, NOTHING_DONE, NoteReport,
    PARTLY_DONE, Report, Status, Topic, Totals,
};
pub use run::{run, run_on};
pub use task::{Action, ByMaster, Task};
