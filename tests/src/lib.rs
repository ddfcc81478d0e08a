//! What the tests across crates share.

pub mod cases;
pub mod degenerate;
pub mod generated;
pub mod scan;
pub mod swept;
pub mod trial;
