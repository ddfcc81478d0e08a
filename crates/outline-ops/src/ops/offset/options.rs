//! The options of [`offset`](crate::offset()).

use crate::sweep::options::MITER_LIMIT;
use crate::{Amount, Join};

/// The options of [`offset`](crate::offset()).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Offset {
    /// How far every edge moves: outward if positive, inward if negative.
    pub distance: Amount,
    /// The shape of the corners that open up.
    pub join: Join,
    /// How far a miter may reach from its corner, in distances. At least 1; default 4.
    pub miter_limit: f64,
    /// How far the result may lie from the true offset. Default 0.25 units per 1,000 of em, and
    /// less near a hairline.
    pub tolerance: Option<f64>,
    /// Give one segment for each source segment and remove nothing, so that the result
    /// interpolates with its source. The report's distance says how far off that is.
    pub keep_points: bool,
}

impl Offset {
    /// The default options with this distance.
    pub fn by(distance: impl Into<Amount>) -> Self {
        Self {
            distance: distance.into(),
            join: Join::Miter,
            miter_limit: MITER_LIMIT,
            tolerance: None,
            keep_points: false,
        }
    }
}

impl Default for Offset {
    fn default() -> Self {
        Self::by(0.0)
    }
}
