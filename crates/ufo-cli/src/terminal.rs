//! What goes to standard error: progress, warnings and errors.

use std::io::{self, Write};

use font_io::Error;
use indicatif::{ProgressBar, ProgressStyle};

/// A bar that shows only on a terminal.
pub fn progress_bar(quiet: bool) -> ProgressBar {
    if quiet {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} glyphs, {eta} left");
    ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// Prints where and why on one line, and on the next what came of it and what to do.
pub fn complain(level: &str, error: &Error, consequence: Option<String>) {
    let mut first = error.clone();
    let second: Vec<String> = consequence.into_iter().chain(first.advice.take()).collect();
    let mut text = format!("{level}: {}\n", printable(&first.to_string()));
    if !second.is_empty() {
        text += &format!("  {}\n", printable(&second.join("; ")));
    }
    // A closed stream is no reason to fail the run.
    io::stderr().write_all(text.as_bytes()).ok();
}

/// Text from a font, with what could steer a terminal spelled out.
pub fn printable(text: &str) -> String {
    let spelled =
        |c: char| if c.is_control() { c.escape_default().collect() } else { String::from(c) };
    text.chars().map(spelled).collect()
}
