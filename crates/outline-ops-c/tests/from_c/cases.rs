//! `testdata/cases.json` as a C program.

use outline_ops::{ContourPoint, Outline, PointKind};
use serde_json::Value;
use workspace_tests::cases::{outline, outlines, with_results};

/// The program, and what it prints if it agrees with Rust.
pub fn program_and_output() -> (String, String) {
    let cases = with_results();
    let calls: String = cases.iter().map(call).collect();
    let start = include_str!("cases.c");
    let program = format!("{start}int main(void) {{\nOutlineOpsOptions *options;\n{calls}}}\n");
    (program, cases.iter().map(output).collect())
}

fn call(case: &Value) -> String {
    let mut code = "options = outline_ops_options_new();\n".to_owned();
    let mut set = |setter: &str, name: &str, value: String| {
        code += &format!("outline_ops_set_{setter}(options, {name:?}, {value});\n");
    };
    let objects = ["options", "settings"].into_iter().filter_map(|key| case[key].as_object());
    for (name, value) in objects.flatten() {
        match (name.as_str(), value) {
            ("path", _) => set("outline", name, format!("&{}", literal(&outline(value)))),
            ("operands", _) => set("outlines", name, literals(value)),
            (_, Value::Number(_)) => set("number", name, value.to_string()),
            (_, Value::String(_)) => set("text", name, value.to_string()),
            (_, Value::Bool(_)) => set("flag", name, value.to_string()),
            _ => set("json", name, format!("{:?}", value.to_string())),
        }
    }
    if let Some(locations) = case["locations"].as_array() {
        let coordinates = locations.iter().flat_map(|one| one.as_array().unwrap());
        set("numbers", "locations", array("double", coordinates.map(Value::to_string)));
    }
    let masters = literals(&case["masters"]);
    code + &format!("run({}, {}, {masters}, options);\n", case["name"], case["operation"])
}

/// An array and its count, as two arguments.
fn array(of: &str, items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    format!("({of}[]){{{}}}, {}", items.join(",\n"), items.len())
}

fn literals(list: &Value) -> String {
    array("OutlineOpsOutline", outlines(list).iter().map(literal))
}

fn literal(outline: &Outline) -> String {
    let points = outline.contours.iter().flat_map(|contour| &contour.points).map(|point| {
        let [kind, flags] = kind_and_flags(point);
        format!("{{{:?}, {:?}, {kind}, {flags}, 0}}", point.at.x, point.at.y)
    });
    let contours = outline.contours.iter().map(|one| format!("{{{}, 0}}", one.points.len()));
    let arrays = [array("OutlineOpsPoint", points), array("OutlineOpsContour", contours)];
    format!("(OutlineOpsOutline){{{}}}", arrays.join(", "))
}

/// The numbers that the header promises for good.
fn kind_and_flags(point: &ContourPoint) -> [usize; 2] {
    use PointKind::{Cubic, Line, Move, OffCurve, Quadratic};
    let kind = [OffCurve, Move, Line, Cubic, Quadratic].iter().position(|kind| *kind == point.kind);
    [kind.unwrap(), point.smooth.into()]
}

fn output(case: &Value) -> String {
    let mut text = format!("case {}\n", case["name"].as_str().unwrap());
    for (master, outline) in outlines(&case["results"]).iter().enumerate() {
        for (contour, drawn) in outline.contours.iter().enumerate() {
            for point in &drawn.points {
                let [x, y] = [point.at.x, point.at.y].map(f64::to_bits);
                let [kind, flags] = kind_and_flags(point);
                text += &format!("{master} {contour} {x:x} {y:x} {kind} {flags}\n");
            }
        }
    }
    text
}
