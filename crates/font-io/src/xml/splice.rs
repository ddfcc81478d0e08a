//! Edits to a text that leave the rest of it alone.

use std::ops::Range;

use roxmltree::Node;

/// Replacements of ranges that do not overlap.
pub(crate) struct Splices<'t> {
    text: &'t str,
    edits: Vec<(Range<usize>, String)>,
}

impl<'t> Splices<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, edits: Vec::new() }
    }

    pub fn replace(&mut self, range: Range<usize>, with: String) {
        self.edits.push((range, with));
    }

    /// Replaces what stands between an element's tags.
    pub fn set_text(&mut self, element: Node, text: &str) {
        let name = super::nodes::name_of(element);
        self.replace(element.range(), format!("<{name}>{text}</{name}>"));
    }

    /// Removes an element with the white space before it, and so with its line.
    pub fn remove(&mut self, element: Node) {
        let Range { start, end } = element.range();
        self.replace(self.text[..start].trim_ascii_end().len()..end, String::new());
    }

    /// A line break, and the indentation of an element.
    fn line_break(&self, element: Node) -> &'t str {
        let before = &self.text[..element.range().start];
        let gap = &before[before.trim_ascii_end().len()..];
        &gap[gap.rfind("\r\n").or(gap.rfind(['\n', '\r'])).unwrap_or(0)..]
    }

    pub fn replace_by_lines(&mut self, element: Node, lines: &[String]) {
        self.replace(element.range(), lines.join(self.line_break(element)));
    }

    /// Adds lines that are indented as this element is.
    pub fn add_before(&mut self, element: Node, lines: &[String]) {
        let (gap, at) = (self.line_break(element), element.range().start);
        self.replace(at..at, lines.join(gap) + gap);
    }

    pub fn add_after(&mut self, element: Node, lines: &[String]) {
        let (gap, at) = (self.line_break(element), element.range().end);
        self.replace(at..at, gap.to_owned() + &lines.join(gap));
    }

    pub fn finish(mut self) -> String {
        self.edits.sort_by_key(|(range, _)| (range.start, range.end));
        let mut result = String::with_capacity(self.text.len());
        let mut done = 0;
        for (range, with) in &self.edits {
            result.extend([&self.text[done..range.start], with]);
            done = range.end;
        }
        result + &self.text[done..]
    }
}
