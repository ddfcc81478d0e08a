//! `offset`, `embolden` and `stroke`.

mod amounts;
mod spacing;

use std::slice::from_ref;

use clap::Args;
use font_io::{Error, Family, Master, Metrics};
use outline_ops::kurbo::Vec2;
use outline_ops::{
    Amount, Cap, Embolden, Join, Masters, Offset, Operation, Outline, Stroke, Taper,
};

use crate::arguments::{choice, finite, positive};
use crate::parts;
use crate::report::Outcome;
use crate::task::{Job, Scene, Task, failure};
use amounts::{Amounts, distances, widths};
use spacing::Spacing;

#[derive(Args)]
struct Corners {
    /// The shape of outer corners
    #[arg(long, default_value = "miter", value_parser = choice::<Join>(["miter", "round", "bevel"]))]
    join: Join,
    /// Where a miter is cut off, as a multiple of the distance that the edges move
    #[arg(long, value_name = "N", default_value_t = Offset::default().miter_limit, value_parser = positive)]
    miter_limit: f64,
    /// How far the result may lie from the true shape [default: 0.25 per 1,000 of em]
    #[arg(long, value_name = "D", value_parser = positive)]
    tolerance: Option<f64>,
}

/// Runs an operation on no contours in each master, which shows whether it accepts its options.
fn try_on(scene: &Scene, masters: &[Master], operation: &Operation) -> Result<(), Error> {
    let outlines = vec![Outline::default(); masters.len()];
    operation.run(Masters::from(&outlines), &scene.settings).map(drop).map_err(failure)
}

#[derive(Args)]
pub struct OffsetArgs {
    /// How far every edge moves, outward if positive; by master as in Light=4,Bold=10
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = distances)]
    distance: Amounts,
    /// Keep one segment for each segment and remove nothing, so that the result interpolates with its source
    #[arg(long)]
    keep_points: bool,
    #[command(flatten)]
    corners: Corners,
}

impl OffsetArgs {
    fn operation(&self, family: &dyn Family, masters: &[Master]) -> Operation {
        let [distance, _] = self.distance.of(family, masters);
        let mut options = Offset::by(distance);
        Corners {
            join: options.join,
            miter_limit: options.miter_limit,
            tolerance: options.tolerance,
        } = self.corners;
        options.keep_points = self.keep_points;
        Operation::Offset(options)
    }
}

impl Task for OffsetArgs {
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        self.operation(job.scene.family, masters).apply(job, masters)
    }

    fn prepare(&self, scene: &Scene) -> Result<(), Error> {
        let masters = self.distance.check("--distance", scene.family)?;
        try_on(scene, &masters, &self.operation(scene.family, &masters))
    }

    fn needs_contours(&self, job: &Job, masters: &[Master]) -> Result<bool, Error> {
        for (master, components) in masters.iter().zip(job.components) {
            let Operation::Offset(options) = self.operation(job.scene.family, from_ref(master))
            else {
                continue;
            };
            if master.glyph.components.iter().any(|part| parts::is_scaled(part.transform))
                || parts::grow_together(components, &options, &job.scene.settings)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn removes_overlaps(&self) -> bool {
        !self.keep_points && !self.distance.is_zero()
    }
}

#[derive(Args)]
pub struct EmboldenArgs {
    /// How much thicker upright stems get; by master as in Light=4,Bold=10
    #[arg(long, value_name = "DX", allow_hyphen_values = true, value_parser = distances)]
    x: Amounts,
    /// How much thicker level strokes get
    #[arg(long, value_name = "DY", allow_hyphen_values = true, value_parser = distances)]
    y: Amounts,
    /// Keep every advance, and grow into the side bearings [default in a fixed-pitch font]
    #[arg(long)]
    keep_advance: bool,
    /// Let level edges grow past the baseline and the heights
    #[arg(long)]
    free_heights: bool,
    #[command(flatten)]
    corners: Corners,
}

impl EmboldenArgs {
    fn options(&self, family: &dyn Family, masters: &[Master]) -> Embolden {
        let ([x, _], [y, _]) = (self.x.of(family, masters), self.y.of(family, masters));
        let mut options = Embolden::by(x, y);
        Corners {
            join: options.join,
            miter_limit: options.miter_limit,
            tolerance: options.tolerance,
        } = self.corners;
        let metrics: Vec<Metrics> = masters.iter().map(|master| family.metrics(master)).collect();
        // The library takes a height of zero as unknown.
        let heights = |of: fn(&Metrics) -> Option<f64>| {
            Some(Amount::Each(metrics.iter().map(|metrics| of(metrics).unwrap_or(0.0)).collect()))
        };
        (options.x_height, options.cap_height) =
            (heights(|m| m.x_height), heights(|m| m.cap_height));
        options.advance = Some(Amount::Each(masters.iter().map(|m| m.glyph.advance).collect()));
        options.keep_advance = self.keep_advance || family.info().fixed_pitch;
        options.keep_heights = !self.free_heights;
        options
    }
}

impl Task for EmboldenArgs {
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        let options = self.options(job.scene.family, masters);
        let mut steps = vec![Vec2::ZERO; masters.len()];
        for (index, (master, step)) in masters.iter_mut().zip(&mut steps).enumerate() {
            let growth = options.x.of(index).unwrap_or(0.0);
            if !options.keep_advance && growth != 0.0 {
                *step = Spacing { scene: job.scene, growth }.follow(master)?;
            }
        }
        let outcome = Operation::Embolden(options).apply(job, masters)?;
        for (master, step) in masters.iter_mut().zip(steps) {
            let closed = master.glyph.outline.contours.iter_mut().filter(|c| c.is_closed());
            closed.flat_map(|contour| &mut contour.points).for_each(|point| point.at += step);
        }
        Ok(outcome)
    }

    fn prepare(&self, scene: &Scene) -> Result<(), Error> {
        self.y.check("--y", scene.family)?;
        let masters = self.x.check("--x", scene.family)?;
        try_on(scene, &masters, &Operation::Embolden(self.options(scene.family, &masters)))
    }
}

#[derive(Args)]
pub struct StrokeArgs {
    /// The width of the stroke, or its widths at the start and the end; by master as in Light=4,Bold=10:30
    #[arg(long, value_name = "W[:W2]", allow_hyphen_values = true, value_parser = widths)]
    width: Amounts,
    /// What a changing width changes evenly with
    #[arg(long, default_value = "length", value_parser = choice::<Taper>(["length", "parameter"]))]
    taper: Taper,
    /// The ends of open contours
    #[arg(long, default_value = "butt", value_parser = choice::<Cap>(["butt", "round", "square"]))]
    cap: Cap,
    /// The thickness of an elliptical nib, as a share of its width
    #[arg(long, value_name = "R", default_value_t = Stroke::default().nib_ratio, value_parser = positive)]
    nib_ratio: f64,
    /// The direction of the nib's width, in degrees counter-clockwise from level
    #[arg(long, value_name = "A", default_value_t = 0.0, allow_hyphen_values = true, value_parser = finite)]
    nib_angle: f64,
    #[command(flatten)]
    corners: Corners,
}

impl StrokeArgs {
    fn operation(&self, family: &dyn Family, masters: &[Master]) -> Operation {
        let [start, end] = self.width.of(family, masters);
        let mut options = Stroke::of_width(start);
        Corners {
            join: options.join,
            miter_limit: options.miter_limit,
            tolerance: options.tolerance,
        } = self.corners;
        (options.end_width, options.taper, options.cap) = (Some(end), self.taper, self.cap);
        (options.nib_ratio, options.nib_angle) = (self.nib_ratio, self.nib_angle);
        Operation::Stroke(options)
    }
}

impl Task for StrokeArgs {
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        self.operation(job.scene.family, masters).apply(job, masters)
    }

    fn prepare(&self, scene: &Scene) -> Result<(), Error> {
        let masters = self.width.check("--width", scene.family)?;
        try_on(scene, &masters, &self.operation(scene.family, &masters))
    }
}
