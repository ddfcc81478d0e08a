//! `testdata/cases.json` as a C program.

use outline_ops::glyph::Glyph;
use outline_ops::{ContourPoint, Outline, PointKind};
use serde_json::Value;
use workspace_tests::cases::{bases, glyphs, items, outline, outlines, with_results};

/// The program, and what it prints if it agrees with Rust.
pub fn program_and_output() -> (String, String) {
    let cases = with_results();
    let calls: String = cases.iter().map(call).collect();
    let start = include_str!("cases.c");
    let variables = "OutlineOpsOptions *options;\nOutlineOpsResult *result;";
    let program = format!("{start}int main(void) {{\n{variables}\n{calls}}}\n");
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
    for (master, glyphs) in items(&case["bases"]).map(bases).enumerate() {
        code +=
            &format!("outline_ops_set_bases(options, {master}, {});\n", glyph_literals(&glyphs));
    }
    let (name, operation) = (&case["name"], &case["operation"]);
    let whole = ("run_glyph", glyph_literals(&glyphs(&case["masters"], &case["glyphs"])));
    let bare = (case["is_bare"] == true).then(|| ("run", literals(&case["masters"])));
    for (function, masters) in [whole].into_iter().chain(bare) {
        code += &format!("outline_ops_{function}({operation}, {masters}, options, &result);\n");
        code += &format!("print({name}, result);\n");
    }
    code + "outline_ops_options_free(options);\n"
}

fn glyph_literals(glyphs: &[Glyph]) -> String {
    let literal = |Glyph { name, advance, outline, components, anchors, .. }: &Glyph| {
        let components = components.iter().map(|part| {
            let numbers = part.transform.as_coeffs().map(|number| format!("{number:?}"));
            format!("{{{:?}, {{{}}}, 0}}", part.base, numbers.join(", "))
        });
        let anchors =
            anchors.iter().map(|a| format!("{{{:?}, {:?}, {:?}}}", a.name, a.at.x, a.at.y));
        let parts = [array("OutlineOpsComponent", components), array("OutlineOpsAnchor", anchors)];
        format!("{{{name:?}, {advance:?}, {}, {}}}", literal(outline), parts.join(", "))
    };
    array("OutlineOpsGlyph", glyphs.iter().map(literal))
}

/// An array and its count, as two arguments.
fn array(of: &str, items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    if items.is_empty() {
        return "NULL, 0".into();
    }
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

/// What `cases.c` prints for the whole glyph, and then for the bare outline if the case is one.
fn output(case: &Value) -> String {
    let bits = |number: f64| format!(" {:x}", number.to_bits());
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let place = |at: &Value| ["x", "y"].map(|axis| bits(at[axis].as_f64().unwrap())).concat();
    let report = &case["report"];
    let mut bare = format!("case {}\n", text(&case["name"]));
    bare += &format!("{}{}\n", text(&report["tier"]), bits(report["distance"].as_f64().unwrap()));
    for remark in items(&report["findings"]).chain(items(&report["notes"])) {
        let (kind, message) = (text(&remark["kind"]), text(&remark["message"]));
        let at = if remark["at"].is_null() { String::new() } else { place(&remark["at"]) };
        bare += &format!("{kind} {} {message}{at}\n", remark["master"].as_u64().unwrap_or(0));
    }
    let results = glyphs(&case["results"], &case["result_glyphs"]);
    for (master, glyph) in results.iter().enumerate() {
        for (contour, drawn) in glyph.outline.contours.iter().enumerate() {
            for point in &drawn.points {
                let ([kind, flags], [x, y]) =
                    (kind_and_flags(point), [point.at.x, point.at.y].map(bits));
                bare += &format!("{master} {contour} {kind} {flags}{x}{y}\n");
            }
        }
    }
    let mut whole = bare.clone();
    for glyph in &results {
        whole += &format!("{}{}\n", glyph.name, bits(glyph.advance));
        for part in &glyph.components {
            whole += &format!("{}{}\n", part.base, part.transform.as_coeffs().map(bits).concat());
        }
        for anchor in &glyph.anchors {
            whole += &format!("{}{}{}\n", anchor.name, bits(anchor.at.x), bits(anchor.at.y));
        }
    }
    if case["is_bare"] == true { whole + &bare } else { whole }
}
