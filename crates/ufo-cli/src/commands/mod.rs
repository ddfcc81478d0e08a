//! The commands: each translates its arguments into the library's options.

mod boolean;
mod clean;
mod curves;
pub mod directions;
mod weight;

use std::path::PathBuf;

use clap::{Args, Subcommand};

use crate::arguments::Common;
use crate::task::Task;

#[derive(Subcommand)]
pub enum Command {
    /// List overlaps, needless points and other faults, and write nothing
    Check(With<clean::CheckArgs>),
    /// Remove overlaps and needless points, and correct directions
    Clean(With<clean::CleanArgs>),
    /// Remove overlaps, and nothing else
    RemoveOverlap(With<boolean::RemoveOverlapArgs>),
    /// Unite, subtract or intersect each glyph with the same glyph of another layer
    Combine(With<boolean::CombineArgs>),
    /// Delete on-curve points, and keep the shape
    DeletePoint(With<curves::DeletePointArgs>),
    /// Redraw with the fewest segments that stay within a tolerance
    Simplify(With<curves::SimplifyArgs>),
    /// Add the points that are missing at extrema
    AddExtrema(With<curves::AddExtremaArgs>),
    /// Convert between cubic and quadratic curves
    Convert(With<curves::ConvertArgs>),
    /// Move every edge outward or inward
    Offset(With<weight::OffsetArgs>),
    /// Thicken or thin the stems, and keep heights and side bearings
    Embolden(With<weight::EmboldenArgs>),
    /// Draw along the contours with a pen
    Stroke(With<weight::StrokeArgs>),
}

/// A command's own arguments, and the common ones.
#[derive(Args)]
pub struct With<T: Args> {
    #[command(flatten)]
    own: T,
    #[command(flatten)]
    common: Common,
}

/// What the user asked for.
pub struct Work {
    pub options: Common,
    pub task: Box<dyn Task>,
    pub baseline: Option<PathBuf>,
}

impl Command {
    pub fn work(self) -> Work {
        fn edit(task: impl Task + 'static, options: Common) -> Work {
            Work { options, task: Box::new(task), baseline: None }
        }
        match self {
            Self::Check(With { own, common }) => {
                Work { baseline: own.baseline.clone(), ..edit(own, common) }
            }
            Self::Clean(With { own, common }) => edit(own, common),
            Self::RemoveOverlap(With { own, common }) => edit(own.operation(), common),
            Self::Combine(With { own, common }) => edit(own, common),
            Self::DeletePoint(With { own, common }) => edit(own, common),
            Self::Simplify(With { own, common }) => edit(own.operation(), common),
            Self::AddExtrema(With { own, common }) => edit(own.operation(), common),
            Self::Convert(With { own, common }) => edit(own.operation(), common),
            Self::Offset(With { own, common }) => edit(own, common),
            Self::Embolden(With { own, common }) => edit(own, common),
            Self::Stroke(With { own, common }) => edit(own, common),
        }
    }
}
