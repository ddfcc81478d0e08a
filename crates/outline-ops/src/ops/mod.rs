//! The operations, each in its own folder.

pub(crate) mod add_extrema;
mod arms;
pub(crate) mod balance;
pub(crate) mod clean;
pub(crate) mod combine;
pub(crate) mod convert;
pub(crate) mod delete_points;
pub(crate) mod embolden;
pub(crate) mod harmonize;
pub(crate) mod insert_point;
mod kept_points;
pub(crate) mod knife;
pub(crate) mod largest_move;
pub(crate) mod make_compatible;
pub(crate) mod offset;
pub(crate) mod operation;
pub(crate) mod redraw;
mod removal;
pub(crate) mod remove_overlap;
mod restored;
pub(crate) mod scale;
mod selection;
pub(crate) mod simplify;
pub(crate) mod slant;
pub(crate) mod stroke;
mod values;
