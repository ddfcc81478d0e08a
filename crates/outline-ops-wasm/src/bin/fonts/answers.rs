//! A font's glyphs and the outcome of an action, in the form of `playground/font-file.ts`.

use font_batch::session::{Attempt, Place, Shown, Slider};
use font_batch::{GlyphReport, Options};
use font_io::{Error, Family, Master};
use outline_ops::kurbo::BezPath;
use outline_ops::{ContourPoint, Outline, PointKind, largest_move};
use serde_json::{Value, json};

use crate::document::{Document, Font};

pub fn listing(document: &Document) -> Value {
    let font = |font: &Font| {
        let (family, info) = (font.session.family(), font.session.family().info());
        let glyph = |name: &String| {
            // Opening a glyph says what is wrong with it.
            let read = family.read_base(name, &Master::default()).ok().flatten();
            json!([name, read.map(|own| own.code_points).unwrap_or_default()])
        };
        json!({
            "name": info.path,
            "unitsPerEm": info.units_per_em,
            "axes": Slider::all(info),
            "first": font.glyphs.start,
            "glyphs": Vec::from_iter(family.glyph_names().iter().map(glyph)),
        })
    };
    let opened = document.project.opened();
    let failures = opened.failures.iter().map(ToString::to_string);
    json!({
        "fonts": Vec::from_iter(document.fonts.iter().map(font)),
        "warnings": Vec::from_iter(failures.chain(opened.warnings)),
    })
}

/// A glyph before and after its edits, and the names of its masters.
pub fn view(font: &Font, glyph: usize, place: &Place) -> Result<Value, Error> {
    let family = font.session.family();
    let shown = font.session.show(glyph, place)?;
    let master =
        |own: &Master| json!({ "name": master_name(family, own), "location": own.location });
    Ok(json!({
        "masters": Vec::from_iter(family.read(glyph)?.iter().map(master)),
        "original": layer(&font.session.show_original(glyph, &shown.place)?),
        "layer": layer(&shown),
        "place": shown.place,
    }))
}

/// A binary's masters are named for its file and their location, of which the page needs the last.
fn master_name(family: &dyn Family, master: &Master) -> String {
    let (name, file) =
        (family.master_name(master), family.info().path.file_name().unwrap_or_default());
    match name.strip_prefix(&*file.to_string_lossy()).unwrap_or(&name).trim() {
        "" => "Default".into(),
        own => own.into(),
    }
}

fn layer(Shown { glyph, parts, metrics, .. }: &Shown) -> Value {
    let anchor = |own: &outline_ops::glyph::Anchor| json!({ "name": own.name, "x": own.at.x, "y": own.at.y });
    json!({
        "advance": glyph.advance,
        "contours": contours(&glyph.outline),
        "anchors": Vec::from_iter(glyph.anchors.iter().map(anchor)),
        "bases": Vec::from_iter(glyph.bases()),
        "components": parts.as_ref().map_or(Vec::new(), contours),
        "trouble": parts.as_ref().err().map(|error| &error.cause),
        "heights": {
            "ascender": metrics.ascender,
            "cap height": metrics.cap_height,
            "x-height": metrics.x_height,
            "descender": metrics.descender,
        },
    })
}

fn contours(outline: &Outline) -> Vec<Vec<Value>> {
    let point = |point: &ContourPoint| {
        let kind = match point.kind {
            PointKind::Move => "move",
            PointKind::Line => "line",
            PointKind::Cubic => "curve",
            PointKind::Quadratic => "qcurve",
            PointKind::OffCurve => "offcurve",
        };
        json!({ "x": point.at.x, "y": point.at.y, "type": kind, "smooth": point.smooth })
    };
    outline.contours.iter().map(|own| own.points.iter().map(point).collect()).collect()
}

/// The path data of a glyph's ink, and its advance.
pub fn picture(font: &Font, glyph: usize, place: &Place) -> Result<Value, Error> {
    let shown = font.session.show(glyph, place)?;
    let mut ink = shown.whole();
    ink.contours.retain(|contour| contour.is_closed());
    Ok(json!([BezPath::from(&ink).to_svg(), shown.glyph.advance]))
}

/// The ends of the longest way between the edge of a glyph's ink in the file and now.
pub fn movement(font: &Font, glyph: usize, place: &Place) -> Result<Value, Error> {
    let (before, after) =
        (font.session.show_original(glyph, place)?, font.session.show(glyph, place)?);
    let ends = largest_move(&before.whole(), &after.whole());
    Ok(json!(ends.map_err(|error| Error::new(error.to_string()))?))
}

/// Each revision is a text, which the page keeps and gives back as it is.
pub fn outcome(font: &Font, attempt: Attempt, options: &Options) -> Value {
    let number = |glyph: usize| font.glyphs.start + glyph;
    let changes =
        attempt.revisions.iter().map(|(glyph, own)| (number(*glyph), json!(own).to_string()));
    let changes = Vec::from_iter(changes);
    let report = |(glyph, mut own): (usize, GlyphReport)| {
        own.notes.iter_mut().for_each(|note| note.message = options.respelled(&note.message));
        json!({
            "glyph": number(glyph),
            "status": own.status,
            "distance": own.shown_distance(),
            "remarks": font.session.remarks(glyph, &own),
        })
    };
    json!({
        "changes": changes,
        "reports": Vec::from_iter(attempt.reports.into_iter().map(report)),
        "warnings": Vec::from_iter(attempt.warnings.iter().map(|own| options.respelled(own))),
    })
}
