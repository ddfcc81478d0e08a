//! Every operation as a value, so that front ends only translate.

use crate::{Edit, Error, Masters, Settings};

/// An operation with its options.
///
/// With the `serde` feature it reads from `{"simplify": {"tolerance": 2}}`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Operation {
    /// See [`remove_overlap`](crate::remove_overlap()).
    RemoveOverlap(crate::RemoveOverlap),
    /// See [`combine`](crate::combine()).
    Combine(crate::Combine),
    /// See [`knife`](crate::knife()).
    Knife(crate::Knife),
    /// See [`clean`](crate::clean()).
    Clean(crate::Clean),
    /// See [`delete_points`](crate::delete_points()).
    DeletePoints(crate::DeletePoints),
    /// See [`insert_point`](crate::insert_point()).
    InsertPoint(crate::InsertPoint),
    /// See [`simplify`](crate::simplify()).
    Simplify(crate::Simplify),
    /// See [`add_extrema`](crate::add_extrema()).
    AddExtrema(crate::AddExtrema),
    /// See [`convert`](crate::convert()).
    Convert(crate::Convert),
    /// See [`offset`](crate::offset()).
    Offset(crate::Offset),
    /// See [`embolden`](crate::embolden()).
    Embolden(crate::Embolden),
    /// See [`stroke`](crate::stroke()).
    Stroke(crate::Stroke),
}

impl Operation {
    /// Runs the operation.
    pub fn run<'a>(
        &self,
        masters: impl Into<Masters<'a>>,
        settings: &'a Settings,
    ) -> Result<Edit, Error> {
        let masters = masters.into();
        match self {
            Self::RemoveOverlap(options) => crate::remove_overlap(masters, options, settings),
            Self::Combine(options) => crate::combine(masters, options, settings),
            Self::Knife(options) => crate::knife(masters, options, settings),
            Self::Clean(options) => crate::clean(masters, options, settings),
            Self::DeletePoints(options) => crate::delete_points(masters, options, settings),
            Self::InsertPoint(options) => crate::insert_point(masters, options, settings),
            Self::Simplify(options) => crate::simplify(masters, options, settings),
            Self::AddExtrema(options) => crate::add_extrema(masters, options, settings),
            Self::Convert(options) => crate::convert(masters, options, settings),
            Self::Offset(options) => crate::offset(masters, options, settings),
            Self::Embolden(options) => crate::embolden(masters, options, settings),
            Self::Stroke(options) => crate::stroke(masters, options, settings),
        }
    }
}
