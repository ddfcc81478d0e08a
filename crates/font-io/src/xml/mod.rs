//! XML that remembers where everything stands, so that errors name lines and edits stay small.

mod encoding;
pub(crate) mod plist;
mod splice;

use roxmltree::{Document, Node, ParsingOptions};

use crate::{Error, limits};
pub(crate) use encoding::Text;
#[cfg(feature = "projects")]
pub use encoding::read_text;
pub(crate) use splice::Splices;

pub(crate) fn parse(text: &str) -> Result<Document<'_>, Error> {
    if text.trim_start().is_empty() {
        return Err(Error::new("the file is empty"));
    }
    refuse_runaways(text)?;
    // Every property list has a document type.
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        use roxmltree::Error::{NoRootNode, UnclosedRootNode, UnexpectedEndOfStream};
        if let Some(at) = text.find("\n<<<<<<<") {
            let error = Error::new("it holds the markers of a merge conflict");
            return error.on_line(line_of(text, at + 1)).advise("resolve the conflict");
        }
        let line = match error {
            NoRootNode | UnclosedRootNode | UnexpectedEndOfStream => text.lines().count(),
            _ => error.pos().row as usize,
        };
        Error::new(format!("it is not well-formed XML: {error}")).on_line(line)
    })
}

/// Refuses what would make the parser overflow its stack or multiply the text.
fn refuse_runaways(text: &str) -> Result<(), Error> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(offset) = bytes[at..].iter().position(|&byte| byte == b'<') {
        let start = at + offset;
        let refuse = |cause: String| Err(Error::new(cause).on_line(line_of(text, start)));
        let rest = &text[start..];
        let past = |end: &str| rest[2..].find(end).map_or(rest.len(), |at| 2 + at + end.len());
        let length = match rest.as_bytes() {
            [_, b'!', b'-', b'-', ..] => rest[4..].find("-->").map_or(rest.len(), |at| at + 7),
            [_, b'!', b'[', ..] => past("]]>"),
            [_, b'!', ..] => match markup_length(rest, b"[>") {
                length if rest[..length].ends_with('[') => {
                    return refuse("it declares XML entities, which font files do not use".into());
                }
                length => length,
            },
            [_, b'?', ..] => past("?>"),
            [_, b'/', ..] => {
                depth = depth.saturating_sub(1);
                2
            }
            _ => {
                let length = markup_length(rest, b">>");
                depth += usize::from(!rest[..length].ends_with("/>"));
                length
            }
        };
        if depth > limits::XML_DEPTH {
            return refuse(format!("elements nest beyond the limit of {}", limits::XML_DEPTH));
        }
        at = start + length;
    }
    Ok(())
}

/// The length of the text up to and including the first of `ends` that is not in quotes.
fn markup_length(text: &str, ends: &[u8; 2]) -> usize {
    let mut quote = 0;
    let end = text.bytes().position(|byte| {
        match (quote, byte) {
            (0, b'"' | b'\'') => quote = byte,
            (0, _) => return byte == ends[0] || byte == ends[1],
            _ if byte == quote => quote = 0,
            _ => {}
        }
        false
    });
    end.map_or(text.len(), |end| end + 1)
}

fn line_of(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

/// An error that names the line of this node.
pub(crate) fn fault(node: Node, cause: impl Into<String>) -> Error {
    Error::new(cause).on_line(line_of(node.document().input_text(), node.range().start))
}

/// The document's root, which must have this name.
pub(crate) fn root<'a, 't>(document: &'a Document<'t>, name: &str) -> Result<Node<'a, 't>, Error> {
    let root = document.root_element();
    match name_of(root) {
        found if found == name => Ok(root),
        found => Err(fault(root, format!("it starts with <{found}>, not <{name}>"))),
    }
}

pub(crate) fn name_of<'t>(node: Node<'_, 't>) -> &'t str {
    node.tag_name().name()
}

pub(crate) fn elements<'a, 't>(parent: Node<'a, 't>) -> impl Iterator<Item = Node<'a, 't>> + Clone {
    parent.children().filter(Node::is_element)
}

pub(crate) fn child<'a, 't>(parent: Node<'a, 't>, name: &str) -> Option<Node<'a, 't>> {
    elements(parent).find(|&node| name_of(node) == name)
}

/// All the text in an element, which comments may have split.
pub(crate) fn text_of(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|part| part.text()).collect()
}

/// Reads `value`, which `node` has as its `what`.
pub(crate) fn number(node: Node, what: &str, value: &str) -> Result<f64, Error> {
    // Nearly all coordinates are whole, and those parse faster. Zero takes the slow way for its sign.
    let parsed = match value.parse::<i32>() {
        Ok(whole) if whole != 0 => return Ok(whole.into()),
        _ => value.trim().parse::<f64>(),
    };
    let problem = match parsed {
        Ok(number) if number.is_finite() => return Ok(number),
        Ok(_) => "a finite number",
        Err(_) => "a number",
    };
    let (element, shown) = (name_of(node), excerpt(value));
    let error = fault(node, format!("{element} has {what}=\"{shown}\", which is not {problem}"));
    let has_comma = value.trim().replacen(',', ".", 1).parse::<f64>().is_ok_and(f64::is_finite);
    Err(if has_comma { error.advise("write the decimal comma as a point") } else { error })
}

/// As much of a value as an error needs to show.
pub(crate) fn excerpt(value: &str) -> String {
    match value.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &value[..end]),
        None => value.to_owned(),
    }
}
