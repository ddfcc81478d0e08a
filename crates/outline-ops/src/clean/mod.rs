//! Finding and mending faults.

use crate::{Edit, Error, Masters, Settings};

/// A kind of fault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Kind {
    /// Contours that overlap.
    #[default]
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
    /// A line that is almost level or upright.
    AlmostLevel,
    /// Masters that do not interpolate.
    Incompatible,
}

/// The way that an outer contour runs, with y upwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Direction {
    /// Counter-clockwise, as in PostScript.
    #[default]
    Ccw,
    /// Clockwise, as in TrueType.
    Cw,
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

/// The options of [`clean`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Clean {
    /// How far the outline may move. Default 0.5 units per 1,000 of em, and less near a hairline.
    pub tolerance: Option<f64>,
    /// The kinds to look for. Default: all.
    pub only: Option<Vec<Kind>>,
    /// Kinds to leave alone.
    pub skip: Vec<Kind>,
    /// The way that outer contours should run. Default: as the largest contour does.
    pub direction: Option<Direction>,
}

/// The options of [`check`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Check {
    /// How far the outline may move. Default 0.5 units per 1,000 of em, and less near a hairline.
    pub tolerance: Option<f64>,
    /// The kinds to look for. Default: all.
    pub only: Option<Vec<Kind>>,
    /// Kinds to leave alone.
    pub skip: Vec<Kind>,
    /// The way that outer contours should run. Default: as the largest contour does.
    pub direction: Option<Direction>,
    /// For each master, the outline of each of its components, in place.
    pub components: Vec<Vec<crate::Outline>>,
}

/// Mends faults.
pub fn clean<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Clean,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters.into().edit(settings, |_| Err(Error::Unsolved { cause: "clean is not built yet" }))
}

/// Lists faults.
pub fn check<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &Check,
    settings: &'a Settings,
) -> Result<Vec<Finding>, Error> {
    masters.into().job(settings)?;
    Err(Error::Unsolved { cause: "check is not built yet" })
}
