//! What all operations need to know about the font.

use crate::Error;
use crate::error::positive;
use crate::options::{option_values, options};

/// The em for which every default distance is stated.
const STANDARD_EM: f64 = 1000.0;

/// Where new points may lie. Points that an operation does not touch are never rounded.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Rounding {
    /// On whole numbers in a contour that has at least half of its points there, otherwise on three
    /// decimals. A new point in line with a fractional one stays in line with it.
    #[default]
    Auto,
    /// Anywhere.
    None,
    /// On multiples of this step.
    #[cfg_attr(feature = "serde", serde(untagged))]
    Grid(f64),
}

option_values!(Rounding);

options! {
    /// What all operations need to know about the font.
    pub struct Settings {
        /// The size of the em, with which default distances scale. A font that is known gives its
        /// own.
        pub units_per_em: f64 = 1000.0,
        /// Where new points may lie: "none" is anywhere, and a number is the step of a grid.
        /// Default: "auto", which is whole numbers in a contour that was on whole numbers, and
        /// otherwise three decimals.
        pub round: Rounding,
        /// Tangents that agree within this many degrees make a point smooth.
        pub smooth_angle: f64 = 3.0,
        /// How far the shapes between masters may move. Default: 3 per 1,000 of em.
        pub drift: Option<f64>,
        /// Make the result fit for a TTF: new curves are quadratic and on whole numbers, new outer
        /// contours run clockwise, and a tolerance covers the rounding too.
        pub truetype: bool,
    }
}

impl Settings {
    /// The defaults, without rounding.
    pub fn unrounded() -> Self {
        Self { round: Rounding::None, ..Self::default() }
    }

    /// A distance stated for 1,000 units per em, in this font's units.
    pub(crate) fn scaled(&self, distance: f64) -> f64 {
        distance * self.units_per_em / STANDARD_EM
    }

    /// How far the shapes between masters may move: [`drift`](Self::drift), or its default.
    pub fn drift_limit(&self) -> f64 {
        self.drift.unwrap_or(self.scaled(3.0))
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        positive("units_per_em", self.units_per_em)?;
        if let Rounding::Grid(step) = self.round {
            positive("round", step)?;
        }
        if let Some(drift) = self.drift {
            positive("drift", drift)?;
        }
        if !(0.0..90.0).contains(&self.smooth_angle) {
            return Err(Error::option("smooth_angle", "must be from 0 to below 90 degrees"));
        }
        Ok(())
    }
}
