//! Reading values where they stand, with errors that name their line.

use std::borrow::Cow;
use std::ops::Range;

use super::parse::{Token, tokens};
use crate::xml::{Text, excerpt, line_of};
use crate::{Error, limits};

/// A parsed file.
pub(crate) struct Document {
    pub text: Text,
    tokens: Vec<Token>,
}

impl Document {
    pub fn parse(bytes: Vec<u8>) -> Result<Self, Error> {
        if bytes.len() as u64 > limits::GLYPHS_BYTES {
            return Err(Error::too_large(limits::GLYPHS_BYTES));
        }
        let text = Text::decode(bytes)?;
        Ok(Self { tokens: tokens(text.as_str())?, text })
    }

    pub fn root(&self) -> Value<'_> {
        self.value(0)
    }

    /// The value with this [`Value::id`].
    pub fn value(&self, id: u32) -> Value<'_> {
        Value { document: self, id }
    }
}

/// A string, a number, a list or a dictionary.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    pub document: &'a Document,
    pub id: u32,
}

impl<'a> Value<'a> {
    fn token(self) -> Token {
        self.document.tokens[self.id as usize]
    }

    pub fn range(self) -> Range<usize> {
        self.token().start as usize..self.token().end as usize
    }

    /// As the file spells it.
    pub fn source(self) -> &'a str {
        &self.document.text.as_str()[self.range()]
    }

    fn first_byte(self) -> u8 {
        self.document.text.as_str().as_bytes()[self.token().start as usize]
    }

    pub fn is_list(self) -> bool {
        self.first_byte() == b'('
    }

    pub fn is_dictionary(self) -> bool {
        self.first_byte() == b'{'
    }

    fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |id: u32| (id < self.token().next).then_some(Self { id, ..self });
        std::iter::successors(within(self.id + 1), move |child| within(child.token().next))
    }

    /// The items of a list. Any other value has none.
    pub fn items(self) -> impl Iterator<Item = Self> + Clone {
        self.children().take_while(move |_| self.is_list())
    }

    /// The keys and values of a dictionary. Any other value has none.
    pub fn entries(self) -> impl Iterator<Item = (Self, Self)> {
        let mut children = self.children().take_while(move |_| self.is_dictionary());
        std::iter::from_fn(move || children.next().zip(children.next()))
    }

    /// Whether it is this string, which must need no escapes.
    pub fn is(self, text: &str) -> bool {
        self.unquoted() == text
    }

    /// The value of a key. As in other readers, the last of a repeated key counts.
    pub fn get(self, key: &str) -> Option<Self> {
        self.entries().filter(|(name, _)| name.is(key)).last().map(|(_, value)| value)
    }

    /// The value of a key that this `owner` must have.
    pub fn require(self, owner: &str, key: &str) -> Result<Self, Error> {
        self.get(key).ok_or_else(|| self.fault(format!("{owner} has no {key}")))
    }

    /// The items of the list under a key. There are none if the key is absent.
    pub fn list(self, key: &str) -> Result<impl Iterator<Item = Self> + Clone + use<'a>, Error> {
        match self.get(key) {
            Some(value) if !value.is_list() => Err(value.mismatch("a list")),
            list => Ok(list.into_iter().flat_map(Self::items)),
        }
    }

    /// The items of the list under a key, which must all be dictionaries.
    pub fn dictionaries(self, key: &str) -> Result<Vec<Self>, Error> {
        self.list(key)?.map(Self::dictionary).collect()
    }

    pub fn dictionary(self) -> Result<Self, Error> {
        if self.is_dictionary() { Ok(self) } else { Err(self.mismatch("a dictionary")) }
    }

    /// Its text without its quotes, and with its escapes as they are.
    pub fn unquoted(self) -> &'a str {
        let source = self.source();
        match self.first_byte() {
            b'"' | b'\'' => &source[1..source.len() - 1],
            _ => source,
        }
    }

    pub fn string(self) -> Result<Cow<'a, str>, Error> {
        match self.first_byte() {
            b'(' | b'{' | b'<' => Err(self.mismatch("a string")),
            _ => Ok(unescaped(self.unquoted())),
        }
    }

    /// The string under a key. It is empty if the key is absent.
    pub fn string_of(self, key: &str) -> Result<Cow<'a, str>, Error> {
        self.get(key).map_or(Ok(Cow::Borrowed("")), Self::string)
    }

    /// Glyphs writes some numbers in quotes.
    pub fn number(self) -> Result<f64, Error> {
        self.number_in(self.unquoted())
    }

    pub fn number_of(self, key: &str) -> Result<Option<f64>, Error> {
        self.get(key).map(Self::number).transpose()
    }

    /// Reads a number that is a part of this value's text.
    pub fn number_in(self, text: &str) -> Result<f64, Error> {
        // Nearly all coordinates are whole, and those parse faster.
        let number = text.parse::<i32>().map(f64::from).or_else(|_| text.trim().parse());
        number
            .ok()
            .filter(|number| number.is_finite())
            .ok_or_else(|| self.fault(format!("{} stands where a number belongs", shown(text))))
    }

    /// Reads `(1,2)`, or `"{1, 2}"` as format 2 has it.
    pub fn numbers(self) -> Result<Vec<f64>, Error> {
        match self.unquoted().strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            _ if self.is_list() => self.items().map(Self::number).collect(),
            Some(inner) => inner.split(',').map(|part| self.number_in(part)).collect(),
            None => Err(self.mismatch("a list of numbers")),
        }
    }

    /// Reads a fixed count of [`numbers`](Self::numbers).
    pub fn tuple<const N: usize>(self) -> Result<[f64; N], Error> {
        self.numbers()?.try_into().map_err(|_| self.mismatch(&format!("a list of {N} numbers")))
    }

    /// Whether a key is there, and is not zero.
    pub fn flag(self, key: &str) -> bool {
        self.get(key).is_some_and(|value| !value.is("0"))
    }

    /// An error that names its line.
    pub fn fault(self, cause: impl Into<String>) -> Error {
        Error::new(cause).on_line(line_of(self.document.text.as_str(), self.range().start))
    }

    /// The error of a value that is not the `wanted` kind.
    pub fn mismatch(self, wanted: &str) -> Error {
        self.fault(format!("{} stands where {wanted} belongs", shown(self.source())))
    }
}

fn shown(text: &str) -> String {
    text.trim().lines().next().map_or("nothing".into(), excerpt)
}

/// Resolves backslashes: those of C, with three octal digits, and `\U` with a UTF-16 unit.
fn unescaped(mut text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut units: Vec<u16> = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        units.extend(plain.encode_utf16());
        let code = |digits: &str, radix: u32, most: usize| {
            let length = digits.chars().take(most).take_while(|c| c.is_digit(radix)).count();
            Some((u16::from_str_radix(&digits[..length], radix).ok()?, length))
        };
        let unit = match escape.bytes().next() {
            Some(b'U') => code(&escape[1..], 16, 4).map(|(unit, length)| (unit, length + 1)),
            Some(b'n') => Some((b'\n'.into(), 1)),
            Some(b'r') => Some((b'\r'.into(), 1)),
            Some(b't') => Some((b'\t'.into(), 1)),
            Some(b'\\') => Some((b'\\'.into(), 1)),
            _ => code(escape, 8, 3),
        };
        units.extend(unit.map(|(unit, _)| unit));
        text = &escape[unit.map_or(0, |(_, length)| length)..];
    }
    units.extend(text.encode_utf16());
    Cow::Owned(String::from_utf16_lossy(&units))
}
