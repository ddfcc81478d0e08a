//! How inks are read and combined.

use crate::arrangement::Ink;

/// Where an outline has ink.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum FillRule {
    /// Where the winding number is not zero, as in fonts.
    #[default]
    NonZero,
    /// Where the winding number is odd.
    EvenOdd,
}

/// How two inks combine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum BooleanOp {
    /// Ink in either.
    #[default]
    Union,
    /// Ink in the first alone.
    Difference,
    /// Ink in both.
    Intersection,
    /// Ink in exactly one.
    Xor,
}

impl BooleanOp {
    pub(crate) fn ink(self, fill: FillRule) -> Ink {
        let table = match self {
            Self::Union => [true, true, true],
            Self::Difference => [true, false, false],
            Self::Intersection => [false, false, true],
            Self::Xor => [true, true, false],
        };
        Ink::Combined { table, even_odd: fill == FillRule::EvenOdd }
    }
}
