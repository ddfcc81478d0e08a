//! The options of [`clean`](crate::clean()).

use crate::options::options;
use crate::{Direction, Kind, Outline};

options! {
    /// The options of [`clean`](crate::clean()).
    pub struct Clean {
        /// How far the outline may move. Default: 0.5 per 1,000 of em, and less near a hairline.
        pub tolerance: Option<f64>,
        /// Look only for these kinds. Default: all.
        pub only: Option<Vec<Kind>>,
        /// Leave these kinds alone.
        pub skip: Vec<Kind>,
        /// The way that outer contours should run. Default: clockwise in a TTF, and otherwise as
        /// the largest contour does, or in a whole font as most glyphs do.
        pub direction: Option<Direction>,
        /// Also fix these kinds, which changes the drawing by the distance in the report: kink,
        /// almost-level, off-metric, short-segment, tiny-contour, duplicate-component and
        /// missing-extremum.
        pub also: Vec<Kind>,
    }
}

options! {
    /// The options of [`check`](crate::check()).
    pub struct Check {
        /// How far cleaning may move the outline. Default: 0.5 per 1,000 of em, and less near a
        /// hairline.
        pub tolerance: Option<f64>,
        /// Look only for these kinds. Default: all.
        pub only: Option<Vec<Kind>>,
        /// Leave these kinds alone.
        pub skip: Vec<Kind>,
        /// The way that outer contours should run. Default: clockwise in a TTF, and otherwise as
        /// the largest contour does, or in a whole font as most glyphs do.
        pub direction: Option<Direction>,
        /// For each master, the outline of each of its components, in place.
        pub components: Vec<Vec<Outline>>,
    }
}
