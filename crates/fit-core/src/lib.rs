//! Fits cubic and quadratic Béziers to curves and points, and measures them.
//!
//! A curve to be fitted is a [`Run`]: segments end to end, or any [`Source`] with a position and a
//! derivative. Every fit keeps the run's end points and tangents, and comes with its distance.
//!
//! | To get | Call |
//! |---|---|
//! | The cubic with the run's area and moment | [`fit`] |
//! | The cubic that a designer would draw | [`natural`], [`natural_within`] |
//! | The closest cubic | [`closest`], [`fit_within`] |
//! | The fewest cubics or quadratics within a tolerance | [`spline`], [`quadratic_spline`] |
//! | A cubic or a spline through scattered points | [`fit_points`], [`fit_stroke`] |
//! | A guaranteed distance between curves | [`distance`], [`within`] |
//! | The nearest point, extrema, boxes, lengths, flattening | [`ruler`] |
//!
//! ```
//! use fit_core::{Run, fit, kurbo::{CubicBez, ParamCurve}};
//!
//! let cubic = CubicBez::new((0.0, 0.0), (0.0, 60.0), (30.0, 100.0), (100.0, 100.0));
//! let halves = Run::new([cubic.subsegment(0.0..0.3), cubic.subsegment(0.3..1.0)])?;
//! assert!(fit(&halves).cubic.p1.distance(cubic.p1) < 1e-9);
//! # Ok::<(), fit_core::Error>(())
//! ```

mod arms;
mod balance;
mod closest;
#[doc(hidden)]
pub mod curve;
mod descent;
mod distance;
mod error;
mod family;
mod fit;
#[doc(hidden)]
pub mod linear;
mod minimax;
mod moments;
mod natural;
mod nearest;
mod partition;
mod points;
mod polyline;
mod quadratic;
mod recover;
mod roots;
pub mod ruler;
mod run;
mod samples;
mod sort;
mod source;
mod spline;
#[doc(hidden)]
pub mod tension;
mod track;
mod valley;
#[doc(hidden)]
pub mod vector;

pub use kurbo;

pub use closest::{closest, fit_within};
pub use curve::{end_tangents, to_cubic};
pub use distance::{distance, within};
pub use error::Error;
pub use fit::{Fit, Metric, fit, fit_candidates};
pub use moments::Moments;
pub use natural::{natural, natural_within};
pub use nearest::{Nearest, nearest};
pub use points::{Ends, PointFit, fit_points, fit_stroke};
pub use quadratic::{QuadraticFit, quadratic_spline, quadratics};
pub use run::Run;
pub use source::Source;
pub use spline::{Piece, spline};

// Shared with `outline-ops`, which asks for this very version. Any release may change them,
// and the hidden modules too.
#[doc(hidden)]
pub use {
    balance::balanced,
    family::{Family, FamilyFit, Miss},
    partition::{fewer_spans, fewest_spans},
    polyline::Polyline,
    sort::{select_by, sort, sort_by, sort_by_key},
};
