//! The module behind the npm package: every operation.

use outline_ops::kurbo::{BezPath, Point};
use outline_ops::{Check, Embolden, Masters, Operation, Outline, Settings};
use outline_ops_wasm::{Answer, Failure, answer, serve};
use serde::Deserialize;

#[derive(Deserialize)]
struct Family {
    outlines: Vec<Outline>,
    locations: Option<Vec<Vec<f64>>>,
}

impl Family {
    fn masters(&self) -> Masters<'_> {
        match &self.locations {
            Some(locations) => Masters::located(&self.outlines, locations),
            None => Masters::from(&self.outlines),
        }
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Request {
    Edit { family: Family, operation: Box<Operation>, settings: Settings },
    Check { family: Family, options: Check, settings: Settings },
    EmboldenMetrics { options: Box<Embolden>, master: usize, anchors: Vec<Point> },
    Nearest { outline: Outline, points: Vec<Point> },
    Contains { outline: Outline, point: Point },
    Overlaps(Outline),
    ToPath(Outline),
    Version(()),
}

fn respond(request: Request) -> Answer {
    match request {
        Request::Edit { family, operation, settings } => {
            let edit = operation.run(family.masters(), &settings)?;
            let changes: Vec<_> = (0..family.outlines.len()).map(|i| edit.change(i)).collect();
            answer(&(changes, edit.report()))
        }
        Request::Check { family, options, settings } => {
            answer(&outline_ops::check(family.masters(), &options, &settings)?)
        }
        Request::EmboldenMetrics { options, master, mut anchors } => {
            if options.x.of(master).is_none() {
                let message = format!("x has no amount for master {master}");
                return Err(Failure::new("invalid-option", message));
            }
            anchors.iter_mut().for_each(|at| *at = options.moved_anchor(master, *at));
            answer(&(options.advance_change(master), anchors))
        }
        Request::Nearest { outline, points } => {
            let places = points.into_iter().map(|point| outline.nearest(point));
            answer(&places.collect::<Result<Vec<_>, _>>()?)
        }
        Request::Contains { outline, point } => {
            outline.validate()?;
            answer(&outline.contains(point))
        }
        Request::Overlaps(outline) => answer(&outline_ops::overlaps(&outline)?),
        Request::ToPath(outline) => {
            outline.validate()?;
            answer(&BezPath::from(&outline).to_svg())
        }
        Request::Version(()) => answer(&env!("CARGO_PKG_VERSION")),
    }
}

#[allow(unsafe_code)]
#[unsafe(no_mangle)]
extern "C" fn call() -> bool {
    serve(respond)
}

fn main() {}
