//! What an operation returns.

mod edit;
mod finding;
mod note;

pub use edit::{Change, Edit, Report};
pub use finding::{Finding, Kind, Severity};
pub(crate) use note::renumber;
pub use note::{Note, NoteKind};
