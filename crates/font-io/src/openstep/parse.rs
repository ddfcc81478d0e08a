//! From text to the extents of its values.

use crate::xml::line_of;
use crate::{Error, limits};

/// One key or value. The tokens of a list's or a dictionary's contents follow its own.
#[derive(Clone, Copy)]
pub(super) struct Token {
    /// Its first byte, which tells its kind.
    pub start: u32,
    pub end: u32,
    /// The index of the first token that is not inside it.
    pub next: u32,
}

/// The tokens of a text that holds one value. Its length must fit in 32 bits.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, Error> {
    let at = text.len() - text.trim_start_matches('\u{feff}').len();
    let mut parser = Parser { text, at, tokens: Vec::new() };
    if parser.peek()?.is_none() {
        return Err(Error::new("the file is empty"));
    }
    parser.value(0)?;
    match parser.peek()? {
        None => Ok(parser.tokens),
        Some(_) => Err(parser.unexpected("the end of the file")),
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    tokens: Vec<Token>,
}

impl Parser<'_> {
    fn value(&mut self, depth: usize) -> Result<(), Error> {
        let first = self.peek()?;
        let (index, start) = (self.tokens.len(), self.at as u32);
        self.tokens.push(Token { start, end: start, next: 0 });
        match first {
            Some(b'{' | b'(') if depth == limits::GLYPHS_DEPTH => {
                return Err(self.fault(format!("values nest beyond the limit of {depth}")));
            }
            Some(b'{') => self.dictionary(depth)?,
            Some(b'(') => self.list(depth)?,
            Some(quote @ (b'"' | b'\'')) => self.quoted(quote)?,
            Some(b'<') => self.data()?,
            Some(byte) if is_bare(byte) => self.skip_while(is_bare),
            _ => return Err(self.unexpected("a value")),
        }
        self.tokens[index] = Token { start, end: self.at as u32, next: self.tokens.len() as u32 };
        Ok(())
    }

    fn dictionary(&mut self, depth: usize) -> Result<(), Error> {
        self.at += 1;
        while !self.take(b'}')? {
            if !self.peek()?.is_some_and(|byte| is_bare(byte) || matches!(byte, b'"' | b'\'')) {
                return Err(self.unexpected("a key or }"));
            }
            self.value(depth + 1)?;
            self.expect(b'=', "=")?;
            self.value(depth + 1)?;
            self.expect(b';', ";")?;
        }
        Ok(())
    }

    fn list(&mut self, depth: usize) -> Result<(), Error> {
        self.at += 1;
        while !self.take(b')')? {
            self.value(depth + 1)?;
            if !self.take(b',')? {
                return self.expect(b')', "a comma or )");
            }
        }
        Ok(())
    }

    fn quoted(&mut self, quote: u8) -> Result<(), Error> {
        let bytes = self.text.as_bytes();
        let mut at = self.at + 1;
        while let Some(&byte) = bytes.get(at) {
            if byte == quote {
                self.at = at + 1;
                return Ok(());
            }
            at += if byte == b'\\' { 2 } else { 1 };
        }
        Err(self.fault("a string starts here and does not end"))
    }

    fn data(&mut self) -> Result<(), Error> {
        let start = self.at;
        self.at += 1;
        self.skip_while(|byte| byte.is_ascii_hexdigit() || byte.is_ascii_whitespace());
        if self.text[self.at..].starts_with('>') {
            self.at += 1;
            return Ok(());
        }
        self.at = start;
        Err(self.unexpected("a value"))
    }

    /// The next byte that is neither white space nor in a comment.
    #[inline]
    fn peek(&mut self) -> Result<Option<u8>, Error> {
        loop {
            match self.text.as_bytes()[self.at..] {
                [b' ' | b'\t'..=b'\r', ..] => self.at += 1,
                [b'/', b'/', ..] => self.skip_while(|byte| !matches!(byte, b'\n' | b'\r')),
                [b'/', b'*', ..] => match self.text[self.at + 2..].find("*/") {
                    Some(length) => self.at += length + 4,
                    None => return Err(self.fault("a comment starts here and does not end")),
                },
                ref rest => return Ok(rest.first().copied()),
            }
        }
    }

    fn take(&mut self, wanted: u8) -> Result<bool, Error> {
        let is_next = self.peek()? == Some(wanted);
        self.at += usize::from(is_next);
        Ok(is_next)
    }

    fn expect(&mut self, wanted: u8, name: &str) -> Result<(), Error> {
        if self.take(wanted)? { Ok(()) } else { Err(self.unexpected(name)) }
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        let rest = &self.text.as_bytes()[self.at..];
        self.at += rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len());
    }

    #[cold]
    fn unexpected(&self, wanted: &str) -> Error {
        let rest = &self.text[self.at..];
        match rest.chars().next() {
            _ if rest.starts_with("<<<<<<<") => self
                .fault("it holds the markers of a merge conflict")
                .advise("resolve the conflict"),
            _ if rest.starts_with("<?xml") => self
                .fault("it is an XML property list, a form of Glyphs source that is not read")
                .advise("save it again in Glyphs 2 or later"),
            Some(found) => self.fault(format!("{found:?} stands where {wanted} belongs")),
            None => Error::new(format!("the file ends where {wanted} belongs"))
                .on_line(line_of(self.text, self.text.trim_end().len())),
        }
    }

    #[cold]
    fn fault(&self, cause: impl Into<String>) -> Error {
        Error::new(cause).on_line(line_of(self.text, self.at))
    }
}

/// Whether a byte may stand in a string without quotes. These are Core Foundation's characters,
/// the sign of an exponent, and all beyond ASCII, which cannot be mistaken for syntax.
fn is_bare(byte: u8) -> bool {
    matches!(byte, b'-'..=b':' | b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' | b'+' | 0x80..)
}
