//! The options of [`combine`](crate::combine()).

use crate::options::options;
use crate::{BooleanOp, FillRule, Outline};

options! {
    /// The options of [`combine`](crate::combine()).
    pub struct Combine {
        /// How the two inks combine.
        pub op: BooleanOp,
        /// The second operand: one for all masters, or one for each.
        pub operands: Vec<Outline> [required],
        /// What counts as ink in the input.
        pub fill: FillRule,
        /// The indices of the contours to work on. Default: all.
        pub contours: Option<Vec<usize>>,
    }
}

impl Combine {
    /// An operation with one operand for all masters.
    pub fn new(op: BooleanOp, operand: Outline) -> Self {
        Self { op, operands: vec![operand], ..Self::default() }
    }
}
