//! The options of [`convert`](crate::convert()).

use crate::options::{option_values, options};

/// The degree of a curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Degree {
    /// PostScript curves.
    #[default]
    Cubic,
    /// TrueType curves.
    Quadratic,
}

option_values!(choices: Degree);

options! {
    /// The options of [`convert`](crate::convert()).
    pub struct Convert {
        /// The curves of the result.
        pub to: Degree [required],
        /// How far the outline may move. Default: 1 per 1,000 of em, and less near a hairline.
        pub tolerance: Option<f64>,
    }
}
