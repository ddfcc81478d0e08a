//! Parsing XML within limits.

use roxmltree::{Document, ParsingOptions};

use super::nodes::line_of;
use crate::{Error, limits};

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
