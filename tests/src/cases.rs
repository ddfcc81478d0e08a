//! `testdata/cases.json`: the edits that must come out the same through every front end.
//!
//! A case has a `name`, an `operation` with its `options`, and `masters`; it may have `settings`
//! and `locations`. An outline is a list of contours, and a point is `[x, y, type, smooth]` as in a
//! UFO, cut short where the rest is empty. The options `operands` and `path` hold such outlines.

use outline_ops::{Contour, ContourPoint, Masters, Operation, Outline, PointKind, Settings};
use serde_json::{Map, Value, from_value, json};

const TYPES: [(&str, PointKind); 4] = [
    ("move", PointKind::Move),
    ("line", PointKind::Line),
    ("curve", PointKind::Cubic),
    ("qcurve", PointKind::Quadratic),
];

/// The cases, each with the outlines that the Rust library makes of its masters as `results`.
pub fn with_results() -> Vec<Value> {
    let mut cases: Vec<Value> =
        serde_json::from_str(include_str!("../../testdata/cases.json")).expect("a list of cases");
    for case in &mut cases {
        let results = run(case).unwrap_or_else(|error| panic!("{}: {error}", case["name"]));
        case["results"] = results.iter().map(to_json).collect();
    }
    cases
}

fn run(case: &Value) -> Result<Vec<Outline>, Box<dyn std::error::Error>> {
    let mut options: Map<String, Value> = from_value(case["options"].clone())?;
    if let Some(path) = options.get_mut("path") {
        *path = json!(outline(path));
    }
    if let Some(operands) = options.get_mut("operands") {
        *operands = json!(outlines(operands));
    }
    let name: String = from_value(case["operation"].clone())?;
    let operation: Operation = from_value(json!({ name: options }))?;
    let settings: Settings = from_value::<Option<_>>(case["settings"].clone())?.unwrap_or_default();
    let locations: Option<Vec<Vec<f64>>> = from_value(case["locations"].clone())?;

    let mut masters = outlines(&case["masters"]);
    let edit = match &locations {
        Some(locations) => operation.run(Masters::located(&masters, locations), &settings)?,
        None => operation.run(&masters, &settings)?,
    };
    if edit.is_unchanged() {
        return Err("it changes nothing, so agreeing on it proves nothing".into());
    }
    edit.apply(&mut masters);
    Ok(masters)
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().expect("a list").iter()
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
