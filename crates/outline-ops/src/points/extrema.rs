//! Adding points at extrema.

use crate::{Edit, Error, Masters, Settings};

/// The options of [`add_extrema`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct AddExtrema {
    /// The contours to work on. Default: all.
    pub contours: Option<Vec<usize>>,
}

/// Adds points at extrema.
pub fn add_extrema<'a>(
    masters: impl Into<Masters<'a>>,
    _options: &AddExtrema,
    settings: &'a Settings,
) -> Result<Edit, Error> {
    masters
        .into()
        .edit(settings, |_| Err(Error::Unsolved { cause: "add_extrema is not built yet" }))
}
