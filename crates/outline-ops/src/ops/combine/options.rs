//! The options of [`combine`](crate::combine()).

use crate::{BooleanOp, FillRule, Outline};

/// The options of [`combine`](crate::combine).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Combine {
    /// How the inks combine.
    pub op: BooleanOp,
    /// The second operand: one for all masters, or one for each.
    pub operands: Vec<Outline>,
    /// How both inputs are read.
    pub fill: FillRule,
    /// The contours of the first operand to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}

impl Combine {
    /// An operation with one operand for all masters.
    pub fn new(op: BooleanOp, operand: Outline) -> Self {
        Self { op, operands: vec![operand], ..Self::default() }
    }
}
