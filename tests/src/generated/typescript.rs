//! The npm package's types of options.

use outline_ops::describe::{OptionInfo, Options, ValueType};
use outline_ops::{Operation, Settings, glyph};

use super::words::{NOTICE, camel_case, choices, fits, pascal_case, quoted, shared, wrap};

pub fn module() -> String {
    let mut text = format!("// {NOTICE}\n\n");
    text += "import type { Amount, Outline, PointId, Surroundings } from \"./input.js\";\n";
    for (name, values) in choices() {
        let line = format!("export type {name} = {};\n", quoted(values).join(" | "));
        let lines = format!("export type {name} =\n  | {};\n", quoted(values).join("\n  | "));
        text += &format!("\n{}", if fits(&line) { line } else { lines });
    }
    text += "\n/** What every operation takes. */\n";
    text += &interface("Settings extends Surroundings", &shared());
    let mut required = String::new();
    for operation in Operation::describe() {
        let head = format!("{}Options extends Settings", pascal_case(operation.name));
        text += &format!("\n{}", comment(operation.help, ""));
        text += &interface(&head, &operation.options);
        let needed = operation.options.iter().filter(|option| option.is_required);
        let names: Vec<_> = needed.map(|option| option.name).collect();
        required += &format!("  {}: [{}],\n", operation.name, quoted(&names).join(", "));
    }
    for (constant, what, options) in [
        ("SETTINGS", "settings", Settings::describe()),
        ("GLYPH_OPTIONS", "options that only whole glyphs take", glyph::Options::describe()),
    ] {
        let names: Vec<_> = options.iter().map(|option| option.name).collect();
        text += &format!("\n/** @internal The {what}, by their names in Rust. */\n");
        text += &format!("export const {constant} = [{}];\n", quoted(&names).join(", "));
    }
    text += "\n/** @internal Each operation, with the options that it needs. */\n";
    text + &format!("export const REQUIRED = {{\n{required}}};\n")
}

fn interface(head: &str, options: &[OptionInfo]) -> String {
    let field = |option: &OptionInfo| {
        let (name, mark) = (camel_case(option.name), if option.is_required { "" } else { "?" });
        let help = comment(&option.help_with_default(), "  ");
        format!("{help}  {name}{mark}: {};\n", type_of(&option.value))
    };
    format!("export interface {head} {{\n{}}}\n", options.iter().map(field).collect::<String>())
}

fn comment(help: &str, indent: &str) -> String {
    // Every second part stands in backticks, and is the name of an option.
    let respell = |(index, part)| if index % 2 == 1 { camel_case(part) } else { part.to_owned() };
    let help = help.split('`').enumerate().map(respell).collect::<Vec<_>>().join("`");
    let (line, margin) = (format!("{indent}/** {help} */\n"), format!("{indent} * "));
    if fits(&line) {
        return line;
    }
    format!("{indent}/**\n{}{indent} */\n", wrap(&help, &margin, &margin))
}

fn type_of(value: &ValueType) -> String {
    match value {
        ValueType::Flag => "boolean".into(),
        ValueType::Number | ValueType::Index => "number".into(),
        ValueType::Amount => "Amount".into(),
        ValueType::Rounding => "\"auto\" | \"none\" | number".into(),
        ValueType::Choice { name, .. } => name.to_string(),
        ValueType::PointId => "PointId".into(),
        ValueType::WidthAt => "{ point: PointId; width: Amount }".into(),
        ValueType::Outline => "Outline".into(),
        ValueType::List(item) if matches!(**item, ValueType::List(_)) => {
            format!("readonly ({})[]", type_of(item))
        }
        ValueType::List(item) => format!("readonly {}[]", type_of(item)),
        other => panic!("{other:?} has no type in TypeScript"),
    }
}
