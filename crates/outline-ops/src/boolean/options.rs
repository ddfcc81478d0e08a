//! The options of the boolean operations.

use kurbo::Point;

use crate::{Contour, ContourPoint, Outline, PointKind};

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

/// The options of [`remove_overlap`](crate::remove_overlap).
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

/// The options of [`knife`](crate::knife).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Knife {
    /// The lines or curves to cut along, open or closed.
    pub path: Outline,
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}

impl Knife {
    /// A straight cut.
    pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        let points =
            vec![ContourPoint::new(from, PointKind::Move), ContourPoint::new(to, PointKind::Line)];
        Self { path: Outline::new(vec![Contour::new(points)]), contours: None }
    }
}

impl Combine {
    /// An operation with one operand for all masters.
    pub fn new(op: BooleanOp, operand: Outline) -> Self {
        Self { op, operands: vec![operand], ..Self::default() }
    }
}
