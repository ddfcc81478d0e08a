//! The boundary of the ink, cut from the drawing with one structure for all masters.
//!
//! [`pairing`] says which loop of one master is which of another, [`align`] gives each loop one
//! list of segments, [`cut`] cuts those from the source, and [`emit`](mod@emit) puts the loops in
//! the designer's order and direction. Masters with different loops get their structure from [`strands`].

mod align;
mod cut;
mod direction;
mod emit;
mod ends;
mod operands;
mod pairing;
mod plan;
mod resolver;
mod strands;

pub(crate) use operands::{Operands, select};
pub(crate) use resolver::Resolver;
pub(crate) use strands::COINCIDENT;
