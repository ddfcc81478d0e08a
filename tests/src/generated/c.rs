//! The list of operations and options in the C header.

use outline_ops::describe::{OptionInfo, Options, ValueType};
use outline_ops::{Operation, Settings, glyph};

use super::words::{choice, quoted, wrap};

const LOCATIONS: &str = "Each master's normalised coordinates, master after master; all 0 for the \
                         default. Without them all masters count as neighbours.";

/// Lines of comments.
pub fn operations() -> String {
    let mut text = String::new();
    for operation in Operation::describe() {
        let head = format!("// {:<22}", format!("\"{}\"", operation.name));
        text += &wrap(operation.help, &head, &format!("// {:<22}", ""));
        text.extend(operation.options.iter().map(row));
    }
    text += "// Every operation:\n";
    text.extend(Settings::describe().iter().map(row));
    text += &wrap(LOCATIONS, &head("locations", "numbers"), &format!("//{:<34}", ""));
    text += "// Only with outline_ops_run_glyph:\n";
    text.extend(glyph::Options::describe().iter().map(row));
    text
}

fn head(option: &str, setter: &str) -> String {
    format!("//     {option:<18}{setter:<11}")
}

fn row(option: &OptionInfo) -> String {
    let mut help = option.help_with_default();
    if let Some((_, values)) = choice(&option.value) {
        help = format!("{}. {help}", quoted(values).join(", "));
    }
    if option.is_required {
        help += " Required.";
    }
    if option.value == ValueType::List(ValueType::WidthAt.into()) {
        help += r#" As in [{"point": {"contour": 0, "point": 3}, "width": 40}]."#;
    }
    wrap(&help, &head(option.name, setter(&option.value)), &format!("//{:<34}", ""))
}

/// The type that names the function which sets such an option.
fn setter(value: &ValueType) -> &'static str {
    match value {
        ValueType::Flag => "flag",
        ValueType::Number | ValueType::Index => "number",
        ValueType::Amount => "amount",
        ValueType::Rounding | ValueType::Choice { .. } => "text",
        ValueType::Outline => "outline",
        ValueType::List(item) => match **item {
            ValueType::Number | ValueType::Index => "numbers",
            ValueType::Choice { .. } => "texts",
            ValueType::PointId => "point IDs",
            ValueType::Outline => "outlines",
            _ => "JSON",
        },
        _ => "JSON",
    }
}
