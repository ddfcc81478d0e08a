//! Finding and mending faults.

mod direction;
mod finding;

use crate::{Edit, Error, Masters, Settings};
pub use direction::Direction;
pub use finding::{Finding, Kind};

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
