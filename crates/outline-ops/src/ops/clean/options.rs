//! The options of [`clean`](crate::clean()).

use crate::{Direction, Kind, Outline};

/// The options of [`clean`](crate::clean()).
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
    /// The way that outer contours should run. Default: clockwise in a TTF, and otherwise as
    /// the largest contour does. See [`Direction::of`] for a font's convention.
    pub direction: Option<Direction>,
}

/// The options of [`check`](crate::check()).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Check {
    /// How far `clean` may move the outline. Default 0.5 units per 1,000 of em, and less near a hairline.
    pub tolerance: Option<f64>,
    /// The kinds to look for. Default: all.
    pub only: Option<Vec<Kind>>,
    /// Kinds to leave alone.
    pub skip: Vec<Kind>,
    /// The way that outer contours should run. Default: clockwise in a TTF, and otherwise as
    /// the largest contour does. See [`Direction::of`] for a font's convention.
    pub direction: Option<Direction>,
    /// For each master, the outline of each of its components, in place.
    pub components: Vec<Vec<Outline>>,
}
