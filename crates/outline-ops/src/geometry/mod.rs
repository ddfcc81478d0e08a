//! Curves and boxes: monotone pieces, intersections, areas and distances.

pub(crate) mod area;
pub(crate) mod boxes;
pub(crate) mod clip;
pub(crate) mod departure;
pub(crate) mod extrema;
pub(crate) mod ink_difference;
pub(crate) mod intersections;
pub(crate) mod lengths;
pub(crate) mod limits;
pub(crate) mod monotone;
pub(crate) mod nearby;
pub(crate) mod nearest;
pub(crate) mod pair;
pub(crate) mod segment_index;
pub(crate) mod sets;
pub(crate) mod tangents;
