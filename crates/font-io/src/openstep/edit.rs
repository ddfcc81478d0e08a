//! Changes to lists and dictionaries that leave the rest of the text alone.

use std::borrow::{Borrow, Cow};
use std::ops::Range;

use super::value::{Document, Value};

/// Replacements of ranges of one document, which must not overlap.
#[derive(Default)]
pub(crate) struct Edits(Vec<(Range<usize>, String)>);

/// An item of a list that is written anew.
pub(crate) struct Item<'a> {
    /// The index that it had in that list, which keeps the text before it.
    pub old_index: Option<usize>,
    pub text: Cow<'a, str>,
}

impl Edits {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub fn replace(&mut self, value: Value, text: String) {
        if text != value.source() {
            self.0.push((value.range(), text));
        }
    }

    /// Sets a key. A new one gets a line of its own, in the alphabetical order that Glyphs keeps.
    pub fn set(&mut self, dictionary: Value, key: &str, text: String) {
        if let Some(value) = dictionary.get(key) {
            return self.replace(value, text);
        }
        let whole = dictionary.document.text.as_str();
        let next = dictionary.entries().map(|(name, _)| name).find(|name| name.unquoted() > key);
        let start = next.map_or(dictionary.range().end - 1, |next| next.range().start);
        let gap = &whole[whole[..start].trim_ascii_end().len()..start];
        self.0.push((start..start, format!("{key} = {text};{gap}")));
    }

    /// Removes a key with its lines.
    pub fn remove(&mut self, dictionary: Value, key: &str) {
        let whole = dictionary.document.text.as_str();
        let starts = dictionary.entries().skip(1).map(|(name, _)| name.range().start);
        let ends = starts.chain([dictionary.range().end - 1]);
        for ((name, _), end) in dictionary.entries().zip(ends).filter(|(e, _)| e.0.is(key)) {
            debug_assert!(whole[name.range().start..end].contains(';'));
            self.0.push((name.range().start..end, String::new()));
        }
    }

    /// Makes these the items of the list under a key. Glyphs writes no empty list, so one that
    /// loses all its items goes.
    pub fn set_list(&mut self, dictionary: Value, key: &str, items: &[Item]) {
        let list = dictionary.get(key).filter(|list| list.items().next().is_some());
        match (list, items) {
            (None, []) => {}
            (Some(_), []) => self.remove(dictionary, key),
            (Some(list), _) => self.replace(list, refilled(list, items)),
            (None, _) => self.set(dictionary, key, dictionary.document.new_list(items)),
        }
    }

    /// Adds items at the end of the list under a key.
    pub fn extend_list(&mut self, dictionary: Value, key: &str, texts: Vec<String>) {
        let Some(last) = dictionary.get(key).and_then(|list| list.items().last()) else {
            let item = |text: String| Item { old_index: None, text: text.into() };
            return self.set_list(dictionary, key, &Vec::from_iter(texts.into_iter().map(item)));
        };
        let (end, newline) = (last.range().end, dictionary.document.newline());
        self.0.extend(texts.into_iter().map(|text| (end..end, format!(",{newline}{text}"))));
    }

    /// The text of a value with these edits, which must lie inside it.
    pub fn applied_to(self, value: Value<'_>) -> Cow<'_, str> {
        match self.is_empty() {
            true => Cow::Borrowed(value.source()),
            false => Cow::Owned(self.apply(value.document.text.as_str(), value.range())),
        }
    }

    /// The bytes of the whole file with these edits.
    pub fn into_bytes(self, document: &Document) -> Vec<u8> {
        let text = document.text.as_str();
        document.text.encode(self.apply(text, 0..text.len()))
    }

    fn apply(mut self, text: &str, within: Range<usize>) -> String {
        self.0.sort_by_key(|(range, _)| (range.start, range.end));
        let mut result = String::with_capacity(within.len());
        let mut done = within.start;
        for (range, with) in &self.0 {
            result.extend([&text[done..range.start], with]);
            done = range.end;
        }
        result + &text[done..within.end]
    }
}

impl Document {
    /// The line break that the file uses.
    pub fn newline(&self) -> &'static str {
        let text = self.text.as_str();
        match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }

    /// A list with an item on each line.
    pub fn new_list(&self, items: &[Item]) -> String {
        self.list_of(&Vec::from_iter(items.iter().map(|item| &*item.text)))
    }

    /// The same from the texts of its items.
    pub fn list_of(&self, texts: &[impl Borrow<str>]) -> String {
        let newline = self.newline();
        format!("({newline}{}{newline})", texts.join(&format!(",{newline}")))
    }
}

/// A list that has items, with others in the same layout.
fn refilled(list: Value, items: &[Item]) -> String {
    let whole = list.document.text.as_str();
    let old: Vec<Range<usize>> = list.items().map(Value::range).collect();
    let head = &whole[list.range().start..old[0].start];
    let indent = &head[head.trim_ascii_end().len()..];
    let mut text = head.to_owned();
    for (position, item) in items.iter().enumerate() {
        match item.old_index {
            _ if position == 0 => {}
            Some(index @ 1..) => text += &whole[old[index - 1].end..old[index].start],
            _ => text.extend([",", indent]),
        }
        text += &item.text;
    }
    text + &whole[old[old.len() - 1].end..list.range().end]
}
