//! The Python package's types of keywords.

use outline_ops::Operation;
use outline_ops::describe::{OptionInfo, ValueType};

use super::words::{NOTICE, choices, fits, pascal_case, quoted, shared, wrap};

/// Options that the functions take as parameters of their own, or find in the font.
const NOT_KEYWORDS: [&str; 6] = ["op", "x", "y", "points", "widths", "components"];

pub fn module() -> String {
    let mut text = format!("\"\"\"{NOTICE}\"\"\"\n\n");
    text += "from collections.abc import Iterable, Sequence\n";
    text += "from typing import Literal, TypeAlias, TypedDict\n\nfrom ._types import Amount, Context\n\n";
    for (name, values) in choices() {
        let (head, values) = (format!("{name}: TypeAlias = Literal["), quoted(values));
        let line = format!("{head}{}]\n", values.join(", "));
        let lines = format!("{head}\n    {},\n]\n", values.join(",\n    "));
        text += if fits(&line) { &line } else { &lines };
    }
    text += &class("Settings(Context", "What every operation takes.", &shared());
    for operation in Operation::describe() {
        let (name, function) = (pascal_case(operation.name), operation.name);
        let help = format!("The keywords of `{function}` alone.");
        text += &class(&format!("{name}Own(TypedDict"), &help, &keywords(operation.options));
        let help = format!("All keywords of `{function}` on a glyph.");
        text += &class(&format!("{name}Options({name}Own, Settings"), &help, &[]);
    }
    text
}

/// A function takes the required options by position, and a tolerance that comes right after them.
fn keywords(mut options: Vec<OptionInfo>) -> Vec<OptionInfo> {
    options.retain(|option| !option.is_required && !NOT_KEYWORDS.contains(&option.name));
    if options.first().is_some_and(|first| first.name == "tolerance") {
        options.remove(0);
    }
    options
}

fn class(head: &str, help: &str, options: &[OptionInfo]) -> String {
    let field = |option: &OptionInfo| {
        let help = option.help_with_default();
        let line = format!("    \"\"\"{help}\"\"\"\n");
        let lines = wrap(&help, "    \"\"\"", "    ") + "    \"\"\"\n";
        let docstring = if fits(&line) { line } else { lines };
        format!("    {}: {} | None\n{docstring}", option.name, type_of(&option.value))
    };
    let fields: String = options.iter().map(field).collect();
    let gap = if fields.is_empty() { "" } else { "\n" };
    format!("\n\nclass {head}, total=False):\n    \"\"\"{help}\"\"\"\n{gap}{fields}")
}

fn type_of(value: &ValueType) -> String {
    match value {
        ValueType::Flag => "bool".into(),
        ValueType::Number => "float".into(),
        ValueType::Index => "int".into(),
        ValueType::Amount => "Amount".into(),
        ValueType::Rounding => "Literal[\"auto\", \"none\"] | float".into(),
        ValueType::Choice { name, .. } => name.to_string(),
        // Also one string, with commas between the names.
        ValueType::List(item) if matches!(**item, ValueType::Choice { .. }) => {
            format!("Iterable[{} | str]", type_of(item))
        }
        ValueType::List(item) => format!("Sequence[{}]", type_of(item)),
        other => panic!("{other:?} has no type in Python"),
    }
}
