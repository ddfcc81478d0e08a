//! `testdata/cases.json`: the edits that must come out the same through every front end.
//!
//! A case has a `name`, an `operation` with its `options`, and `masters`; it may have `settings`
//! and `locations`. An outline is a list of contours, and a point is `[x, y, type, smooth]` as in a
//! UFO, cut short where the rest is empty. The options `operands` and `path` hold such outlines.
//!
//! `glyphs` gives each master an `advance`, `components` as `[base, transform]` and `anchors` as
//! `[name, x, y]`. `bases` gives each master other glyphs by name, which have an `outline` too.

use outline_ops::glyph::{self, Anchor, Component, Editor, Glyph, GlyphSet, Master, Report};
use outline_ops::{Contour, ContourPoint, Operation, Outline, PointKind};
use serde_json::{Map, Value, from_value, json};

/// The advance of a glyph that states none. No ink reaches it, so it edits as a bare outline does.
const WIDE: f64 = 10_000.0;

const TYPES: [(&str, PointKind); 4] = [
    ("move", PointKind::Move),
    ("line", PointKind::Line),
    ("curve", PointKind::Cubic),
    ("qcurve", PointKind::Quadratic),
];

/// The project's cases, [answered].
pub fn with_results() -> Vec<Value> {
    answered(include_str!("../../testdata/cases.json"))
}

/// Adds to each case what the Rust library makes of it: the outlines as `results`, the rest of each
/// glyph as `result_glyphs`, and the `report`. One without `glyphs` gets them, and `is_bare`.
pub fn answered(cases: &str) -> Vec<Value> {
    let mut cases: Vec<Value> = serde_json::from_str(cases).expect("a list of cases");
    for case in &mut cases {
        if case["glyphs"].is_null() {
            let bare = json!({"advance": WIDE, "components": [], "anchors": []});
            case["glyphs"] = items(&case["masters"]).map(|_| bare.clone()).collect();
            case["is_bare"] = true.into();
        }
        let (masters, report) = run(case).unwrap_or_else(|e| panic!("{}: {e}", case["name"]));
        case["results"] = masters.iter().map(|master| to_json(&master.glyph.outline)).collect();
        case["result_glyphs"] = masters.iter().map(|master| rest_to_json(&master.glyph)).collect();
        case["report"] = json!(report);
    }
    cases
}

fn run(case: &Value) -> Result<(Vec<Master>, Report), Box<dyn std::error::Error>> {
    let mut options: Map<String, Value> = from_value(case["options"].clone())?;
    if let Some(path) = options.get_mut("path") {
        *path = json!(outline(path));
    }
    if let Some(operands) = options.get_mut("operands") {
        *operands = json!(outlines(operands));
    }
    let name: String = from_value(case["operation"].clone())?;
    let operation: Operation = from_value(json!({ name: options }))?;
    let mut settings = case["settings"].as_object().cloned().unwrap_or_default();
    let options: glyph::Options = from_value(json!({"decompose": settings.remove("decompose")}))?;
    let settings = from_value(settings.into())?;

    let glyphs = glyphs(&case["masters"], &case["glyphs"]);
    let mut masters = Master::family(glyphs, from_value(case["locations"].clone())?)?;
    let font = GlyphSet::around(&masters, items(&case["bases"]).map(bases));
    let edit = Editor::new(&font, options, &settings).edit(&masters, &operation)?;
    if edit.is_unchanged() {
        return Err("it changes nothing, so agreeing on it proves nothing".into());
    }
    let report = edit.apply(&mut masters);
    Ok((masters, report))
}

/// The items of a list. One that is left out has none.
pub fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// Reads the masters of the glyph `a` from a list of outlines and a list of the rest.
pub fn glyphs(outlines: &Value, rest: &Value) -> Vec<Glyph> {
    items(outlines).zip(items(rest)).map(|(outline, rest)| glyph("a", outline, rest)).collect()
}

/// Reads the base glyphs of one master.
pub fn bases(by_name: &Value) -> Vec<Glyph> {
    let all = by_name.as_object().expect("glyphs by name");
    all.iter().map(|(name, base)| glyph(name, &base["outline"], base)).collect()
}

fn glyph(name: &str, contours: &Value, rest: &Value) -> Glyph {
    let mut glyph =
        Glyph::new(name, rest["advance"].as_f64().expect("an advance"), outline(contours));
    for component in items(&rest["components"]) {
        let (base, transform): (String, _) = from_value(component.clone()).expect("a component");
        glyph.components.push(Component::new(base, transform));
    }
    for anchor in items(&rest["anchors"]) {
        let (name, x, y): (String, f64, f64) = from_value(anchor.clone()).expect("an anchor");
        glyph.anchors.push(Anchor::new(name, (x, y)));
    }
    glyph
}

fn rest_to_json(glyph: &Glyph) -> Value {
    let components: Value = glyph.components.iter().map(|c| json!([c.base, c.transform])).collect();
    let anchors: Value = glyph.anchors.iter().map(|a| json!([a.name, a.at.x, a.at.y])).collect();
    json!({"advance": glyph.advance, "components": components, "anchors": anchors})
}

/// Reads a list of outlines in the cases' notation.
pub fn outlines(list: &Value) -> Vec<Outline> {
    items(list).map(outline).collect()
}

/// Reads an outline in the cases' notation.
pub fn outline(contours: &Value) -> Outline {
    let point = |fields: &Value| {
        let [x, y] = [0, 1].map(|axis| fields[axis].as_f64().expect("a coordinate"));
        let kind = TYPES.into_iter().find(|(name, _)| fields[2] == *name);
        let mut point = ContourPoint::new((x, y), kind.map_or(PointKind::OffCurve, |(_, k)| k));
        point.smooth = fields[3] == true;
        point
    };
    Outline::new(items(contours).map(|c| Contour::new(items(c).map(point).collect())).collect())
}

fn to_json(outline: &Outline) -> Value {
    let point = |point: &ContourPoint| {
        let mut fields = vec![json!(point.at.x), json!(point.at.y)];
        fields.extend(TYPES.iter().find(|(_, kind)| *kind == point.kind).map(|(n, _)| json!(n)));
        fields.extend(point.smooth.then_some(json!(true)));
        fields
    };
    outline.contours.iter().map(|c| c.points.iter().map(point).collect::<Value>()).collect()
}
