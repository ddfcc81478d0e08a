//! The kinds of fault, by the names that reports and command lines use.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// A kind of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Kind {
    /// Contours that overlap.
    Overlap,
    /// An overlap that involves a component.
    ComponentOverlap,
    /// A zero-length segment.
    RepeatedPoint,
    /// A point in the middle of a straight line.
    CollinearPoint,
    /// A stretch that runs out and back.
    Spike,
    /// A contour with no area.
    EmptyContour,
    /// A curve that is a line.
    FlatCurve,
    /// A contour that runs the wrong way.
    Direction,
    /// A smooth point that the shape does not need.
    NeedlessPoint,
    /// An extremum without a point.
    MissingExtremum,
    /// A corner at a point that is marked smooth.
    Kink,
    /// A line that is almost horizontal or vertical.
    AlmostLevel,
    /// Masters that do not interpolate.
    Incompatible,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Overlap,
        Self::ComponentOverlap,
        Self::RepeatedPoint,
        Self::CollinearPoint,
        Self::Spike,
        Self::EmptyContour,
        Self::FlatCurve,
        Self::Direction,
        Self::NeedlessPoint,
        Self::MissingExtremum,
        Self::Kink,
        Self::AlmostLevel,
        Self::Incompatible,
    ];

    /// Its name, which never changes. [`FromStr`] reads it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Overlap => "overlap",
            Self::ComponentOverlap => "component-overlap",
            Self::RepeatedPoint => "repeated-point",
            Self::CollinearPoint => "collinear-point",
            Self::Spike => "spike",
            Self::EmptyContour => "empty-contour",
            Self::FlatCurve => "flat-curve",
            Self::Direction => "direction",
            Self::NeedlessPoint => "needless-point",
            Self::MissingExtremum => "missing-extremum",
            Self::Kink => "kink",
            Self::AlmostLevel => "almost-level",
            Self::Incompatible => "incompatible",
        }
    }

    /// Whether [`clean`](crate::clean()) fixes it. The other kinds need a designer's eye, or, for
    /// an overlap of components, their decomposition.
    pub fn is_mended(self) -> bool {
        !matches!(
            self,
            Self::ComponentOverlap
                | Self::MissingExtremum
                | Self::Kink
                | Self::AlmostLevel
                | Self::Incompatible
        )
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|kind| kind.name()).collect();
            Error::option("kind", format!("must be one of {}, not \"{name}\"", names.join(", ")))
        })
    }
}

/// A fault in an outline.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong.
    pub kind: Kind,
    /// The index of the master.
    pub master: usize,
    /// Where.
    pub at: kurbo::Point,
    /// A sentence for the user.
    pub message: String,
}

impl Finding {
    pub(crate) fn new(kind: Kind, master: usize, at: kurbo::Point) -> Self {
        let message = match kind {
            Kind::Overlap => "contours overlap or share an edge",
            Kind::ComponentOverlap => "a component overlaps another part of the glyph",
            Kind::RepeatedPoint => "a point is repeated",
            Kind::CollinearPoint => "a point lies in the middle of a straight line",
            Kind::Spike => "the outline runs out and straight back",
            Kind::EmptyContour => "a contour has no area",
            Kind::FlatCurve => "a curve is as flat as a line",
            Kind::Direction => "a contour runs the wrong way",
            Kind::NeedlessPoint => "the curve does not need this smooth point",
            Kind::MissingExtremum => "an extremum has no point",
            Kind::Kink => "a point that is marked smooth has a kink",
            Kind::AlmostLevel => "a line is almost horizontal or vertical",
            Kind::Incompatible => "the masters do not interpolate",
        };
        Self { kind, master, at, message: message.into() }
    }
}
