//! Adding and deleting single points.

mod delete;
pub(crate) mod extrema;

pub use delete::{DeletePoints, Keep, delete_points};
pub use extrema::{AddExtrema, add_extrema};
