//! Adding and deleting single points.

mod delete;
pub(crate) mod extrema;
mod insert;

pub use delete::{DeletePoints, Keep, delete_points};
pub use extrema::{AddExtrema, add_extrema};
pub use insert::{InsertPoint, insert_point};
