//! The manual's page of options.

use outline_ops::describe::{OptionInfo, Options};
use outline_ops::{Operation, Settings, glyph};

use super::words::{NOTICE, choice};

const INTRODUCTION: &str = "\
# Options

Rust, Python and C spell these names as they stand here, and JavaScript in camel case, as
`miterLimit`. Distances are in font units. An amount is one number, or one for each master. The
command has [flags](commands.md) for them.
";

pub fn page() -> String {
    let mut text = format!("<!-- {NOTICE} -->\n\n{INTRODUCTION}");
    text += &section("Every operation", "", &Settings::describe());
    let of_glyphs = "These need the glyph's components, and so a whole glyph, not an outline.\n\n";
    text += &section("Every operation on a glyph", of_glyphs, &glyph::Options::describe());
    for operation in Operation::describe() {
        let help = format!("{}\n\n", operation.help);
        text += &section(&format!("`{}`", operation.name), &help, &operation.options);
    }
    text
}

fn section(title: &str, help: &str, options: &[OptionInfo]) -> String {
    let row = |option: &OptionInfo| {
        let values =
            choice(&option.value).map(|(_, values)| format!("`{}`. ", values.join("`, `")));
        let need = if option.is_required { " Required." } else { "" };
        let (name, help) = (option.name, option.help_with_default());
        format!("| `{name}` | {}{help}{need} |\n", values.unwrap_or_default())
    };
    let rows: String = options.iter().map(row).collect();
    format!("\n## {title}\n\n{help}| Option | Meaning |\n|---|---|\n{rows}")
}
