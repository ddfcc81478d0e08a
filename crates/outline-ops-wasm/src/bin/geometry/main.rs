//! The module behind the npm package: every operation.

// A module has no use for the runtime that `main` starts.
#![cfg_attr(target_family = "wasm", no_main)]

mod numbers;
mod request;

use outline_ops::glyph::{self, Anchor, Component, Editor, Glyph, GlyphSet, Master};
use outline_ops::kurbo::{BezPath, Point};
use outline_ops::{
    Check, Embolden, Finding, Masters, NoteKind, Operation, Outline, Report, Settings, Tier,
};
use outline_ops_wasm::{Answer, Failure, answer, serve};
use serde::Deserialize;

use numbers::{Reader, Writer};

/// All of a glyph but its outline.
#[derive(Deserialize)]
struct Parts {
    name: String,
    advance: f64,
    components: Vec<Component>,
    anchors: Vec<Anchor>,
}

/// The masters of a call: so many `outlines`, or `glyphs`.
#[derive(Deserialize)]
struct Subject {
    outlines: usize,
    glyphs: Vec<Parts>,
    locations: Option<Vec<Vec<f64>>>,
    /// For each master, the other glyphs of its font.
    bases: Option<Vec<Vec<Parts>>>,
    glyph_options: glyph::Options,
    settings: Settings,
}

fn glyphs(all: Vec<Parts>, data: &mut Reader) -> Vec<Glyph> {
    let mut glyphs = Vec::new();
    for Parts { name, advance, components, anchors } in all {
        let mut glyph = Glyph::new(name, advance, data.outline());
        (glyph.components, glyph.anchors) = (components, anchors);
        glyphs.push(glyph);
    }
    glyphs
}

impl Subject {
    fn with_outlines(&self, data: &mut Reader, work: &mut dyn FnMut(Masters) -> Answer) -> Answer {
        let outlines = Vec::from_iter((0..self.outlines).map(|_| data.outline()));
        work(match &self.locations {
            Some(locations) => Masters::located(&outlines, locations),
            None => Masters::from(&outlines),
        })
    }

    fn with_editor(
        self,
        data: &mut Reader,
        work: &mut dyn FnMut(Editor, &[Master]) -> Answer,
    ) -> Answer {
        let masters = Master::family(glyphs(self.glyphs, data), self.locations)?;
        let around = |sets: Vec<_>| {
            GlyphSet::around(&masters, sets.into_iter().map(|own| glyphs(own, data)))
        };
        let font = self.bases.map_or_else(GlyphSet::unknown, around);
        work(Editor::new(&font, self.glyph_options, &self.settings), &masters)
    }
}

/// Its outlines come as [`numbers`]: those of the options, of the masters, and of their bases. In the
/// options, empty ones hold their places.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Request {
    Edit(Box<Subject>, Box<Operation>),
    Check(Box<Subject>, Check),
    EmboldenMetrics { options: Box<Embolden>, master: usize, anchors: Vec<Point> },
    Nearest(Vec<Point>),
    Contains(Point),
    Overlaps,
    ToPath,
    Version,
}

fn edit(
    subject: Subject,
    mut operation: Operation,
    data: &mut Reader,
    numbers: &mut Writer,
) -> Answer {
    match &mut operation {
        Operation::Combine(options) => options.operands.fill_with(|| data.outline()),
        Operation::Knife(options) => options.path = data.outline(),
        _ => {}
    }
    if subject.glyphs.is_empty() {
        return subject.with_outlines(data, &mut |masters| {
            let edit = operation.run(masters, &subject.settings)?;
            for change in (0..subject.outlines).map(|master| edit.change(master)) {
                numbers.change(change.map(|own| (&own.outline, &own.origins[..])));
            }
            let Report { distance, tier, findings, notes, .. } = edit.report();
            let notes = notes.iter().map(|own| (own.kind, own.at, &*own.message));
            report(Vec::new(), (*distance, *tier, findings), notes.collect())
        });
    }
    subject.with_editor(data, &mut |editor, masters| {
        let (edit, mut parts) = (editor.edit(masters, &operation)?, Vec::new());
        for change in edit.changes.iter().map(Option::as_ref) {
            numbers.change(change.map(|own| (&own.glyph.outline, &own.origins[..])));
            parts.push(
                change.map(|own| (own.glyph.advance, &own.glyph.components, &own.glyph.anchors)),
            );
        }
        let glyph::Report { distance, tier, findings, notes, .. } = &edit.report;
        let notes = notes.iter().map(|own| (own.kind, own.at, &*own.message));
        report(parts, (*distance, *tier, findings), notes.collect())
    })
}

/// The advance, the components and the anchors of a master that changed.
type NewParts<'a> = Option<(f64, &'a Vec<Component>, &'a Vec<Anchor>)>;

/// What outlines and glyphs both report.
fn report(
    parts: Vec<NewParts>,
    figures: (f64, Tier, &Vec<Finding>),
    notes: Vec<(NoteKind, Option<Point>, &str)>,
) -> Answer {
    answer(&(parts, figures, notes))
}

fn check(subject: Subject, mut options: Check, data: &mut Reader) -> Answer {
    options.components.iter_mut().for_each(|own| own.fill_with(|| data.outline()));
    match subject.glyphs.is_empty() {
        true => subject.with_outlines(data, &mut |masters| {
            answer(&outline_ops::check(masters, &options, &subject.settings)?)
        }),
        false => subject.with_editor(data, &mut |editor, masters| {
            answer(&editor.check(masters, &options)?.findings)
        }),
    }
}

fn respond(message: &[u8], data: &mut Reader, numbers: &mut Writer) -> Answer {
    let valid = |outline: Outline| outline.validate().map(|()| outline);
    match request::read(message).map_err(|cause| Failure::new("invalid-option", cause))? {
        Request::Edit(subject, operation) => edit(*subject, *operation, data, numbers),
        Request::Check(subject, options) => check(*subject, options, data),
        Request::EmboldenMetrics { options, master, mut anchors } => {
            if options.x.of(master).is_none() {
                let message = format!("x has no amount for master {master}");
                return Err(Failure::new("invalid-option", message));
            }
            anchors.iter_mut().for_each(|at| *at = options.moved_anchor(master, *at));
            answer(&(options.advance_change(master), anchors))
        }
        Request::Nearest(points) => {
            let outline = data.outline();
            let places = points.into_iter().map(|point| outline.nearest(point));
            answer(&places.collect::<Result<Vec<_>, _>>()?)
        }
        Request::Contains(point) => answer(&valid(data.outline())?.contains(point)),
        Request::Overlaps => answer(&outline_ops::overlaps(&data.outline())?),
        Request::ToPath => answer(&numbers.path(&BezPath::from(&valid(data.outline())?))),
        Request::Version => answer(&env!("CARGO_PKG_VERSION")),
    }
}

#[allow(unsafe_code)]
#[unsafe(no_mangle)]
extern "C" fn call() -> bool {
    let mut numbers = Writer::default();
    let succeeded = serve(|message| respond(message, &mut Reader::new(), &mut numbers));
    numbers.give();
    succeeded
}

#[cfg(not(target_family = "wasm"))]
fn main() {}
