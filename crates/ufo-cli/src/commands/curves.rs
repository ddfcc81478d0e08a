//! `delete-point`, `simplify`, `add-extrema` and `convert`.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{ArgGroup, Args};
use font_io::{Error, Glyph, Master};
use kurbo::Point;
use outline_ops::{AddExtrema, Convert, Degree, DeletePoints, Keep, Operation, PointId, Simplify};

use crate::arguments::{choice, finite, positive};
use crate::report::Outcome;
use crate::task::{Job, Task};

const DEGREES: [&str; 2] = ["cubic", "quadratic"];

/// How far from `--at` a point may lie, in x and in y: editors show coordinates rounded.
const REACH: f64 = 0.5;

#[derive(Args)]
#[command(group = ArgGroup::new("points").args(["name", "at"]).multiple(true).required(true))]
pub struct DeletePointArgs {
    /// Delete the points of this name; may be repeated
    #[arg(long)]
    name: Vec<String>,
    /// Delete the point at this place in any master; may be repeated
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = place)]
    at: Vec<Point>,
    /// What to preserve: the shape with a designer's handles, the area, or the least distance
    #[arg(long, default_value = "shape", value_parser = choice::<Keep>(["shape", "area", "closest"]))]
    keep: Keep,
    #[arg(skip)]
    has_found: AtomicBool,
}

fn place(text: &str) -> Result<Point, String> {
    let (x, y) = text.split_once(',').ok_or("it must be two numbers with a comma between them")?;
    Ok(Point::new(finite(x)?, finite(y)?))
}

impl DeletePointArgs {
    fn points_in(&self, glyph: &Glyph) -> Vec<PointId> {
        let contours = glyph.outline.contours.iter().enumerate();
        let points = contours.flat_map(|(contour, drawn)| {
            drawn
                .points
                .iter()
                .enumerate()
                .map(move |(point, drawn)| (PointId { contour, point }, drawn))
        });
        let points = points.filter(|(_, point)| point.is_on_curve());
        let named = glyph.point_names.iter().filter(|(_, name)| self.name.contains(name));
        let tags: BTreeSet<_> = named.map(|&(tag, _)| Some(tag)).collect();
        let nearest = |place: &Point| {
            let offsets = points.clone().map(|(id, point)| (id, point.at - *place));
            let near = offsets.filter(|(_, offset)| offset.x.abs().max(offset.y.abs()) <= REACH);
            near.min_by(|(_, a), (_, b)| a.hypot2().total_cmp(&b.hypot2())).map(|(id, _)| id)
        };
        let by_name = points.clone().filter(|(_, point)| tags.contains(&point.tag));
        by_name.map(|(id, _)| id).chain(self.at.iter().filter_map(nearest)).collect()
    }
}

impl Task for DeletePointArgs {
    fn apply(&self, job: &Job, masters: &mut [Master]) -> Result<Outcome, Error> {
        let points: BTreeSet<_> = masters.iter().flat_map(|m| self.points_in(&m.glyph)).collect();
        if points.is_empty() {
            return Ok(Outcome::default());
        }
        self.has_found.store(true, Ordering::Relaxed);
        let mut options = DeletePoints::default();
        (options.points, options.keep) = (points.into_iter().collect(), self.keep);
        job.edit(&Operation::DeletePoints(options), masters)
    }

    fn conclude(&self) -> Result<(), Error> {
        if self.has_found.load(Ordering::Relaxed) {
            return Ok(());
        }
        let names = self.name.iter().map(|name| format!("named {name}"));
        let places = self.at.iter().map(|at| format!("at {},{}", at.x, at.y));
        let wanted = names.chain(places).collect::<Vec<_>>().join(" or ");
        Err(Error::new(format!("no chosen glyph has an on-curve point {wanted}")))
    }
}

#[derive(Args)]
pub struct SimplifyArgs {
    /// How far the outline may move [default: 1 per 1,000 of em, less near a hairline]
    #[arg(long, value_name = "D", value_parser = positive)]
    tolerance: Option<f64>,
    /// Let the points at extrema go too
    #[arg(long)]
    free: bool,
    /// The curves of the result [default: each contour keeps its own]
    #[arg(long, value_name = "CURVES", value_parser = choice::<Degree>(DEGREES))]
    to: Option<Degree>,
}

impl SimplifyArgs {
    pub fn operation(&self) -> Operation {
        let mut options = Simplify::default();
        (options.tolerance, options.free, options.to) = (self.tolerance, self.free, self.to);
        Operation::Simplify(options)
    }
}

#[derive(Args)]
pub struct AddExtremaArgs {}

impl AddExtremaArgs {
    pub fn operation(&self) -> Operation {
        Operation::AddExtrema(AddExtrema::default())
    }
}

#[derive(Args)]
pub struct ConvertArgs {
    /// The curves of the result
    #[arg(long, value_name = "CURVES", value_parser = choice::<Degree>(DEGREES))]
    to: Degree,
    /// How far the outline may move [default: 1 per 1,000 of em, less near a hairline]
    #[arg(long, value_name = "D", value_parser = positive)]
    tolerance: Option<f64>,
}

impl ConvertArgs {
    pub fn operation(&self) -> Operation {
        let mut options = Convert::default();
        (options.to, options.tolerance) = (self.to, self.tolerance);
        Operation::Convert(options)
    }
}
