//! The proof: one page that shows every changed or flagged glyph.
//!
//! The page is a fixed template and a block of JSON. Its script draws the glyphs, so no text from
//! a font is ever part of the markup.

use font_io::Family;
use outline_ops::{Tent, VariationModel};
use serde::Serialize;
use serde_json::Value;

use crate::report::{FindingState, GlyphReport, Report, Status};
use crate::sketch::Sketch;

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("style.css");
/// Each module comes after those that it imports.
const MODULES: &str =
    concat!(include_str!("shapes.js"), include_str!("panels.js"), include_str!("page.js"));
/// The steps of a slider from the default to either end of its axis.
const STEPS: i32 = 100;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    title: String,
    /// Whether the masters were matched, so that the page should show which points correspond.
    is_repair: bool,
    fonts: Vec<Font>,
    models: Vec<Model>,
    glyphs: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Font {
    name: String,
    em: f64,
    axes: Vec<Slider>,
}

#[derive(Serialize)]
struct Slider {
    name: String,
    /// Its normalised ends.
    range: [f64; 2],
    /// The value to show at each step from −1 to 1.
    labels: Vec<f64>,
}

/// How the masters at some locations interpolate.
#[derive(Serialize)]
struct Model {
    #[serde(skip)]
    locations: Vec<Vec<f64>>,
    supports: Vec<Vec<Tent>>,
    /// For each master, its share in the delta of each support.
    deltas: Vec<Vec<f64>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry<'a> {
    name: &'a str,
    font: usize,
    status: Status,
    has_failed: bool,
    distance: f64,
    model: Option<usize>,
    remarks: Vec<Caption>,
    #[serde(flatten)]
    sketch: &'a Sketch,
}

/// A finding, a note or an error.
#[derive(Serialize)]
struct Caption {
    kind: Value,
    master: usize,
    at: Option<[f64; 2]>,
    message: String,
}

/// The page for a run over these families, which are in the order of the report's fonts.
pub fn page(report: &Report, families: &[&dyn Family]) -> Vec<u8> {
    let (mut models, mut glyphs) = (Vec::new(), Vec::new());
    for (font, all) in report.fonts.iter().enumerate() {
        for (glyph, sketch) in
            all.glyphs.iter().filter_map(|glyph| Some((glyph, glyph.sketch.as_deref()?)))
        {
            let entry = Entry {
                name: &glyph.name,
                font,
                status: glyph.status,
                has_failed: matches!(glyph.status, Status::Failed | Status::Skipped),
                distance: glyph.distance,
                model: model(sketch, &mut models),
                remarks: captions(glyph, sketch),
                sketch,
            };
            glyphs.push((badness(glyph, all.units_per_em), entry));
        }
    }
    glyphs.sort_by(|(a, _), (b, _)| b.partial_cmp(a).unwrap_or(std::cmp::Ordering::Equal));

    let fonts: Vec<Font> = families.iter().map(|&family| font(family)).collect();
    let title = match &fonts[..] {
        [only] => format!("{}: {}", report.command, only.name),
        all => format!("{}: {} fonts", report.command, all.len()),
    };
    let data = Data {
        title,
        is_repair: report.command == "make-compatible",
        fonts,
        models,
        glyphs: glyphs.into_iter().map(|(_, entry)| entry).collect(),
    };
    // Inside a script element only `<` can start markup, and JSON has it only within strings.
    let data = serde_json::to_string(&data).expect("every key is a string").replace('<', "\\u003c");
    // Joined, the modules share one scope and have nothing to import.
    let script: String =
        MODULES.split_inclusive('\n').filter(|line| !line.starts_with("import ")).collect();
    // The data goes in last, as a font's text may look like a placeholder.
    PAGE.replace("/* style */", STYLE)
        .replace("/* script */", &script)
        .replacen("/* data */", &data, 1)
        .into()
}

/// Failures are worst, then the glyphs that moved furthest for their em, then those with the most
/// findings that are still there.
fn badness(glyph: &GlyphReport, em: f64) -> (bool, f64, usize) {
    let is_open = |state| matches!(state, FindingState::Found | FindingState::Left);
    let open = glyph.findings.iter().filter(|finding| is_open(finding.state)).count();
    (glyph.status == Status::Failed, glyph.distance / em, open)
}

fn font(family: &dyn Family) -> Font {
    let info = family.info();
    let slider = |(index, axis): (usize, &font_io::Axis)| {
        let label = |step: i32| {
            (family.axis_value(index, f64::from(step) / f64::from(STEPS)) * 100.0).round() / 100.0
        };
        let reaches = |end: f64, side: f64| if end == axis.default { 0.0 } else { side };
        Slider {
            name: axis.name.clone(),
            range: [reaches(axis.minimum, -1.0), reaches(axis.maximum, 1.0)],
            labels: (-STEPS..=STEPS).map(label).collect(),
        }
    };
    Font {
        name: info.path.display().to_string(),
        em: info.units_per_em,
        axes: info.axes.iter().enumerate().map(slider).collect(),
    }
}

/// The index of the glyph's model, which is added if it is new. `None` if its masters form none.
fn model(sketch: &Sketch, models: &mut Vec<Model>) -> Option<usize> {
    let locations: Vec<_> = sketch.masters.iter().map(|master| master.location.clone()).collect();
    if let Some(known) = models.iter().position(|model| model.locations == locations) {
        return Some(known);
    }
    let model = VariationModel::new(&locations).ok()?;
    let shares = |master: usize| {
        let alone: Vec<f64> = (0..=master).map(|other| f64::from(other == master)).collect();
        model.deltas(&alone, |delta| delta)
    };
    let deltas = (0..locations.len()).map(shares).collect();
    models.push(Model { locations, supports: model.supports().to_vec(), deltas });
    Some(models.len() - 1)
}

fn captions(glyph: &GlyphReport, sketch: &Sketch) -> Vec<Caption> {
    let error = glyph.error.iter().map(|error| Caption {
        kind: "error".into(),
        master: 0,
        at: None,
        message: error.to_string(),
    });
    let notes = glyph.notes.iter().map(|note| Caption {
        kind: serde_json::json!(note.kind),
        master: 0,
        at: note.at.map(|at| [at.x, at.y]),
        message: note.message.clone(),
    });
    let findings = glyph.findings.iter().map(|finding| Caption {
        kind: finding.kind.name().into(),
        master: sketch.masters.iter().position(|master| master.name == finding.master).unwrap_or(0),
        at: Some([finding.x, finding.y]),
        message: match finding.state {
            FindingState::Found => finding.message.clone(),
            FindingState::Known => format!("in the baseline: {}", finding.message),
            FindingState::Mended => format!("fixed: {}", finding.message),
            FindingState::Left => format!("left: {}", finding.message),
        },
    });
    error.chain(notes).chain(findings).collect()
}
