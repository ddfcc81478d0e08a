//! What the generators share: names in each language's style, and wrapped text.

use std::collections::BTreeMap;

use outline_ops::describe::{OptionInfo, Options, ValueType};
use outline_ops::{Operation, Settings, glyph};

/// The width of the project's source.
const COLUMNS: usize = 100;

pub const NOTICE: &str = "Generated from the Rust option structs by `cargo xtask generate`.";

pub fn pascal_case(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

pub fn camel_case(name: &str) -> String {
    name[..1].to_owned() + &pascal_case(name)[1..]
}

/// Lines that start with `first`, and from the second on with `rest`.
pub fn wrap(text: &str, first: &str, rest: &str) -> String {
    let options = textwrap::Options::new(COLUMNS).initial_indent(first).subsequent_indent(rest);
    textwrap::fill(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation)) + "\n"
}

pub fn fits(line: &str) -> bool {
    line.trim_end().chars().count() <= COLUMNS
}

pub fn quoted(values: &[&str]) -> Vec<String> {
    values.iter().map(|value| format!("\"{value}\"")).collect()
}

/// The enum that a value or its items are of, with its values.
pub fn choice(value: &ValueType) -> Option<(&'static str, &'static [&'static str])> {
    match value {
        ValueType::Choice { name, values } => Some((name, values)),
        ValueType::List(item) => choice(item),
        _ => None,
    }
}

/// The options that every operation takes, on whole glyphs.
pub fn shared() -> Vec<OptionInfo> {
    [Settings::describe(), glyph::Options::describe()].concat()
}

/// Every enum that an option has.
pub fn choices() -> BTreeMap<&'static str, &'static [&'static str]> {
    let options = Operation::describe().into_iter().flat_map(|operation| operation.options);
    options.chain(shared()).filter_map(|option| choice(&option.value)).collect()
}
