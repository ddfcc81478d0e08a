//! `offset`, `embolden` and `stroke`.

use clap::Args;
use font_io::{Error, Master};
use outline_ops::{Cap, Embolden, Join, Offset, Operation, Stroke};

use crate::arguments::{choice, finite, positive};
use crate::report::Outcome;
use crate::task::{Job, Task};

#[derive(Args)]
struct Corners {
    /// The shape of outer corners
    #[arg(long, default_value = "miter", value_parser = choice::<Join>(["miter", "round", "bevel"]))]
    join: Join,
    /// How far the result may lie from the true shape [default: 0.25 per 1,000 of em]
    #[arg(long, value_name = "D", value_parser = positive)]
    tolerance: Option<f64>,
}

#[derive(Args)]
pub struct OffsetArgs {
    /// How far every edge moves: outward if positive, inward if negative
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = finite)]
    distance: f64,
    #[command(flatten)]
    corners: Corners,
}

impl Task for OffsetArgs {
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        let mut options = Offset::by(self.distance);
        (options.join, options.tolerance) = (self.corners.join, self.corners.tolerance);
        Operation::Offset(options).apply(job, masters)
    }

    fn removes_overlaps(&self) -> bool {
        true
    }
}

#[derive(Args)]
pub struct EmboldenArgs {
    /// How much thicker upright stems get
    #[arg(long, value_name = "DX", allow_hyphen_values = true, value_parser = finite)]
    x: f64,
    /// How much thicker level strokes get
    #[arg(long, value_name = "DY", allow_hyphen_values = true, value_parser = finite)]
    y: f64,
    /// Keep every advance [default in a fixed-pitch font]
    #[arg(long)]
    keep_advance: bool,
}

impl Task for EmboldenArgs {
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        let mut options = Embolden::by(self.x, self.y);
        options.keep_advance = self.keep_advance || job.scene.family.info().fixed_pitch;
        Operation::Embolden(options).apply(job, masters)
    }
}

#[derive(Args)]
pub struct StrokeArgs {
    /// The width of the stroke
    #[arg(long, value_name = "W", value_parser = positive)]
    width: f64,
    /// The ends of open contours
    #[arg(long, default_value = "butt", value_parser = choice::<Cap>(["butt", "round", "square"]))]
    cap: Cap,
    #[command(flatten)]
    corners: Corners,
}

impl Task for StrokeArgs {
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        let mut options = Stroke::of_width(self.width);
        (options.cap, options.join) = (self.cap, self.corners.join);
        options.tolerance = self.corners.tolerance;
        Operation::Stroke(options).apply(job, masters)
    }
}
