//! The proof: one page that shows every changed or flagged glyph.
//!
//! The page is a fixed template and a block of JSON. Its script draws the glyphs, so no text from
//! a font is ever part of the markup.

use std::collections::{BTreeMap, HashMap};

use font_io::Family;
use serde::Serialize;

use crate::place::Slider;
use crate::report::{FindingState, FontReport, GlyphReport, Remark, Report, Status};
use crate::sketch::{Figure, Sketch};

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("style.css");
/// Each module comes after those that it imports.
const MODULES: [&str; 8] = [
    include_str!("data.js"),
    include_str!("shapes.js"),
    include_str!("panels.js"),
    include_str!("axes.js"),
    include_str!("filters.js"),
    include_str!("cards.js"),
    include_str!("detail.js"),
    include_str!("page.js"),
];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    title: String,
    /// Whether the masters were matched, so that the page should show which points correspond.
    is_repair: bool,
    fonts: Vec<Font<'a>>,
    glyphs: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Font<'a> {
    name: String,
    em: f64,
    axes: Vec<Slider>,
    figures: &'a BTreeMap<usize, Figure>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry<'a> {
    font: usize,
    status: Status,
    distance: f64,
    remarks: Vec<Remark>,
    #[serde(flatten)]
    sketch: &'a Sketch,
}

/// The page for a run over these families, which are in the order of the report's fonts.
pub fn page(report: &Report, families: &[&dyn Family]) -> Vec<u8> {
    let mut glyphs = Vec::new();
    for (font, all) in report.fonts.iter().enumerate() {
        let reports: HashMap<&str, _> = all.glyphs.iter().map(|own| (&*own.name, own)).collect();
        for sketch in &all.sketches.glyphs {
            let own = reports.get(&*sketch.name).copied();
            let locations = Vec::from_iter(sketch.masters.iter().map(|own| &own.location));
            let entry = Entry {
                font,
                status: own.map_or(Status::Unchanged, |own| own.status),
                distance: own.map_or(0.0, GlyphReport::shown_distance),
                remarks: own.map(|own| Remark::all(own, &locations)).unwrap_or_default(),
                sketch,
            };
            glyphs.push((own.map(|own| badness(own, all.units_per_em)), entry));
        }
    }
    glyphs.sort_by(|(a, _), (b, _)| b.partial_cmp(a).unwrap_or(std::cmp::Ordering::Equal));

    let fonts: Vec<Font> = families.iter().zip(&report.fonts).map(font).collect();
    let title = match &fonts[..] {
        [only] => format!("{}: {}", report.command, only.name),
        all => format!("{}: {} fonts", report.command, all.len()),
    };
    let data = Data {
        title,
        is_repair: report.command == "make-compatible",
        fonts,
        glyphs: glyphs.into_iter().map(|(_, entry)| entry).collect(),
    };
    // Inside a script element only `<` can start markup, and JSON has it only within strings.
    let data = serde_json::to_string(&data).expect("every key is a string").replace('<', "\\u003c");
    // Joined, the modules share one scope and have nothing to import.
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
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

fn font<'a>((family, report): (&&dyn Family, &'a FontReport)) -> Font<'a> {
    let (name, em) = (report.path.clone(), report.units_per_em);
    Font { name, em, axes: Slider::all(family.info()), figures: &report.sketches.figures }
}
