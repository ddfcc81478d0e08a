//! Boolean operations on all masters, as far as they keep the shapes between them within the drift.

mod boolean;
mod drafts;
mod everywhere;
mod options;
mod partial;
mod separate;
mod shapes;
mod stage;

pub(crate) use boolean::run_boolean;
pub use drafts::parts_overlap;
pub(crate) use drafts::{
    TOO_LARGE, is_within_drift, remove_rounded, resolve, resolve_together, resolve_within_drift,
};
pub(crate) use everywhere::{Added, Everywhere, Outcome};
pub use options::{BooleanOp, FillRule};
