//! The kinds of fault, by the names that reports and command lines use.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// How much a kind of fault matters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Severity {
    /// It is a matter of taste.
    Advice,
    /// It should be fixed, but the font builds and interpolates.
    #[default]
    Warning,
    /// It breaks a build or an interpolation.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Advice => "advice",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// Takes `Kind = "name", Severity, "message";` for each kind.
macro_rules! kinds {
    ($(#[doc = $help:literal] $kind:ident = $name:literal, $severity:ident, $message:literal;)+) => {
        /// A kind of fault.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = $help] $kind,)+
        }

        impl Kind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$kind),+];

            /// Its name, which never changes. [`FromStr`] reads it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$kind => $name,)+ }
            }

            /// How much it matters.
            pub fn severity(self) -> Severity {
                match self { $(Self::$kind => Severity::$severity,)+ }
            }

            fn message(self) -> &'static str {
                match self { $(Self::$kind => $message,)+ }
            }
        }
    };
}

// A new kind goes last, since C and compact serde formats know a kind by its number.
kinds! {
    /// Contours that overlap.
    Overlap = "overlap", Warning, "contours overlap or share an edge";
    /// An overlap that involves a component.
    ComponentOverlap = "component-overlap", Warning, "a component overlaps another part of the glyph";
    /// A zero-length segment.
    RepeatedPoint = "repeated-point", Warning, "a point is repeated";
    /// A point in the middle of a straight line.
    CollinearPoint = "collinear-point", Warning, "a point lies in the middle of a straight line";
    /// A stretch that runs out and back.
    Spike = "spike", Warning, "the outline runs out and straight back";
    /// A contour with no area.
    EmptyContour = "empty-contour", Warning, "a contour has no area";
    /// A curve that is a line.
    FlatCurve = "flat-curve", Warning, "a curve is as flat as a line";
    /// A contour that runs the wrong way.
    Direction = "direction", Warning, "a contour runs the wrong way";
    /// A smooth point that the shape does not need.
    NeedlessPoint = "needless-point", Warning, "the curve does not need this smooth point";
    /// An extremum without a point.
    MissingExtremum = "missing-extremum", Warning, "an extremum has no point";
    /// A corner at a point that is marked smooth.
    Kink = "kink", Warning, "a point that is marked smooth has a kink";
    /// A line that is almost horizontal or vertical.
    AlmostLevel = "almost-level", Warning, "a line is almost horizontal or vertical";
    /// Masters that do not interpolate.
    Incompatible = "incompatible", Error, "the masters do not interpolate";
    /// A contour that starts at another point than in the default master.
    StartPoint = "start-point", Error, "a contour starts at another point than in the default master";
    /// Contours in another order than in the default master.
    ContourOrder = "contour-order", Error, "the contours are in another order than in the default master";
    /// Components in another order than in the default master.
    ComponentOrder = "component-order", Error, "the components are in another order than in the default master";
    /// A contour or a component that runs the other way than in the default master.
    MasterDirection = "master-direction", Error, "a contour runs the other way than in the default master";
    /// An anchor that only some masters have.
    AnchorMismatch = "anchor-mismatch", Error, "an anchor is missing in some masters";
    /// A point that is smooth in every master, and not between them.
    InterpolationKink = "interpolation-kink", Advice, "a smooth point gets a kink between the masters";
    /// A contour that is not closed.
    OpenContour = "open-contour", Error, "a contour is open";
    /// A contour too small to be seen.
    TinyContour = "tiny-contour", Advice, "a contour is too small to be seen";
    /// A segment too short to be seen.
    ShortSegment = "short-segment", Advice, "a segment is too short to be seen";
    /// A corner at which the outline nearly turns back.
    Jaggy = "jaggy", Advice, "the outline nearly turns back at this corner";
    /// A point that just misses one of the font's heights.
    OffMetric = "off-metric", Advice, "a point just misses one of the font's heights";
    /// A component that lies exactly on another of the same glyph.
    DuplicateComponent = "duplicate-component", Advice, "a component lies exactly on another of the same glyph";
    /// A component that is mirrored, which a compiler has to decompose.
    MirroredComponent = "mirrored-component", Advice, "a component is mirrored";
    /// A curve with very uneven handles.
    LopsidedHandles = "lopsided-handles", Advice, "the handles of a curve are lopsided";
}

impl Kind {
    /// Whether [`clean`](crate::clean()) fixes it unasked. The other kinds need a designer's eye,
    /// a decomposition or [`make_compatible`](crate::make_compatible()).
    pub fn is_mended(self) -> bool {
        matches!(
            self,
            Self::Overlap
                | Self::RepeatedPoint
                | Self::CollinearPoint
                | Self::Spike
                | Self::EmptyContour
                | Self::FlatCurve
                | Self::Direction
                | Self::NeedlessPoint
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
        Self::saying(kind, master, at, kind.message())
    }

    pub(crate) fn saying(kind: Kind, master: usize, at: kurbo::Point, message: &str) -> Self {
        Self { kind, master, at, message: message.into() }
    }
}
