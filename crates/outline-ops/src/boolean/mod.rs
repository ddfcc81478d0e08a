//! Overlap removal and the boolean operations.

use crate::{Edit, Error, Masters, Outline, Settings};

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

/// The options of [`remove_overlap`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct RemoveOverlap {
    /// How the input is read.
    pub fill: FillRule,
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}

/// The options of [`combine`].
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

/// Removes overlaps.
pub fn remove_overlap<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &RemoveOverlap,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters
        .into()
        .edit(settings, |_| Err(Error::Unsolved { cause: "remove_overlap is not built yet" }))
}

/// Combines two inks.
pub fn combine<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Combine,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "combine is not built yet" }))
}
