//! The module behind the npm package: every operation.

// A module has no use for the runtime that `main` starts.
#![cfg_attr(target_family = "wasm", no_main)]

use outline_ops::glyph::{self, Editor, Glyph, GlyphSet, Master};
use outline_ops::kurbo::{BezPath, Point};
use outline_ops::{Check, Embolden, Masters, Operation, Outline, Settings};
use outline_ops_wasm::{Answer, Failure, answer, serve};
use serde::Deserialize;

/// The masters of a call. It has `outlines` or `glyphs`.
#[derive(Deserialize)]
struct Subject {
    outlines: Vec<Outline>,
    glyphs: Vec<Glyph>,
    locations: Option<Vec<Vec<f64>>>,
    /// For each master, the other glyphs of its font.
    bases: Option<Vec<Vec<Glyph>>>,
    glyph_options: glyph::Options,
    settings: Settings,
}

impl Subject {
    fn outlines(&self) -> Masters<'_> {
        match &self.locations {
            Some(locations) => Masters::located(&self.outlines, locations),
            None => Masters::from(&self.outlines),
        }
    }

    fn with_editor(self, work: &dyn Fn(Editor, &[Master]) -> Answer) -> Answer {
        let masters = Master::family(self.glyphs, self.locations)?;
        let around = |bases| GlyphSet::around(&masters, bases);
        let font = self.bases.map_or_else(GlyphSet::unknown, around);
        work(Editor::new(&font, self.glyph_options, &self.settings), &masters)
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Request {
    Edit(Box<Subject>, Box<Operation>),
    Check(Box<Subject>, Check),
    EmboldenMetrics { options: Box<Embolden>, master: usize, anchors: Vec<Point> },
    Nearest { outline: Outline, points: Vec<Point> },
    Contains { outline: Outline, point: Point },
    Overlaps(Outline),
    ToPath(Outline),
    Version(()),
}

fn respond(request: Request) -> Answer {
    match request {
        Request::Edit(subject, operation) if subject.glyphs.is_empty() => {
            let edit = operation.run(subject.outlines(), &subject.settings)?;
            let changes: Vec<_> = (0..subject.outlines.len()).map(|i| edit.change(i)).collect();
            answer(&(changes, edit.report()))
        }
        Request::Edit(subject, operation) => subject.with_editor(&|editor, masters| {
            let edit = editor.edit(masters, &operation)?;
            answer(&(edit.changes, edit.report))
        }),
        Request::Check(subject, options) if subject.glyphs.is_empty() => {
            answer(&outline_ops::check(subject.outlines(), &options, &subject.settings)?)
        }
        Request::Check(subject, options) => subject
            .with_editor(&|editor, masters| answer(&editor.check(masters, &options)?.findings)),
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

#[cfg(not(target_family = "wasm"))]
fn main() {}
