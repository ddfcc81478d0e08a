//! Reads what `JSON.stringify` writes, and names the option at fault.
//!
//! With serde_json's reader and a tracker of paths, reading was a sixth of the module. This one
//! has no tables of its own, and knows a struct only as an object.

use std::borrow::Cow;
use std::fmt;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Error as _, Unexpected, Visitor};

/// Deeper than any request, and far from the end of the stack.
const MAX_DEPTH: usize = 32;

/// The value, or a message that starts with the innermost key that led to the fault.
pub fn read<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    let mut reader = Reader { rest: json, depth: 0, key: Cow::Borrowed("") };
    T::deserialize(&mut reader).map_err(|cause| format!("{}: {cause}", reader.key))
}

/// As small as a pointer, since every result holds one.
#[derive(Debug)]
#[allow(clippy::box_collection)]
struct Error(Box<String>);

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl de::Error for Error {
    #[inline(never)]
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self(cause.to_string().into())
    }
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
    key: Cow<'a, str>,
}

enum Token<'a> {
    Null,
    Flag(bool),
    Number(f64),
    Text(Cow<'a, str>),
    Array,
    Object,
}

impl Token<'_> {
    #[inline(never)]
    fn refuse(&self, expected: &dyn de::Expected) -> Error {
        let found = match self {
            Self::Null => Unexpected::Other("null"),
            Self::Flag(flag) => Unexpected::Bool(*flag),
            Self::Number(number) => Unexpected::Float(*number),
            Self::Text(text) => Unexpected::Str(text),
            Self::Array => Unexpected::Other("an array"),
            Self::Object => Unexpected::Other("an object"),
        };
        Error::invalid_type(found, expected)
    }
}

impl<'a> Reader<'a> {
    #[inline(never)]
    fn skip(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> &'a str {
        let length = self.rest.bytes().position(is_end).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    #[inline(never)]
    fn token(&mut self) -> Result<Token<'a>, Error> {
        let opened = match self.rest.as_bytes().first() {
            Some(b'"') => return self.text().map(Token::Text),
            Some(b'[') => Token::Array,
            Some(b'{') => Token::Object,
            _ => {
                return match self.take_until(|byte| matches!(byte, b',' | b']' | b'}')) {
                    "null" => Ok(Token::Null),
                    "true" => Ok(Token::Flag(true)),
                    "false" => Ok(Token::Flag(false)),
                    number => number.parse().map(Token::Number).map_err(Error::custom),
                };
            }
        };
        (self.rest, self.depth) = (&self.rest[1..], self.depth + 1);
        if self.depth > MAX_DEPTH { Err(Error::custom("is nested too deeply")) } else { Ok(opened) }
    }

    fn text(&mut self) -> Result<Cow<'a, str>, Error> {
        let plain = |reader: &mut Self| reader.take_until(|byte| matches!(byte, b'"' | b'\\'));
        self.skip("\"");
        let mut text = Cow::Borrowed(plain(self));
        while !self.skip("\"") {
            let escaped = |length| self.rest.split_at_checked(length);
            let (escape, rest) = escaped(if self.rest.starts_with("\\u") { 6 } else { 2 })
                .ok_or_else(|| Error::custom("a string has no end"))?;
            self.rest = rest;
            text.to_mut().push(match escape.as_bytes()[1] {
                b'b' => '\u{8}',
                b'f' => '\u{c}',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                // Only control characters and unpaired surrogates come in this form.
                b'u' => u8::from_str_radix(&escape[2..], 16).map_or('\u{fffd}', char::from),
                itself => itself.into(),
            });
            text.to_mut().push_str(plain(self));
        }
        Ok(text)
    }

    /// Steps to the next item of an array or an object, unless it ends here.
    #[inline(never)]
    fn has_more(&mut self) -> bool {
        let ends = self.skip("]") || self.skip("}");
        self.depth -= usize::from(ends);
        if !ends {
            self.skip(",");
        }
        !ends
    }

    #[inline(never)]
    fn next_key(&mut self) -> Result<&str, Error> {
        self.key = self.text()?;
        self.skip(":");
        Ok(&self.key)
    }

    #[inline(never)]
    fn variant_name(&mut self) -> Result<Cow<'a, str>, Error> {
        match self.token()? {
            Token::Text(name) => Ok(name),
            Token::Object if self.rest.starts_with('"') => self.text(),
            other => Err(other.refuse(&"a string")),
        }
    }

    #[inline(never)]
    fn number(&mut self) -> Result<f64, Error> {
        match self.token()? {
            Token::Number(number) => Ok(number),
            other => Err(other.refuse(&"a number")),
        }
    }

    #[inline(never)]
    fn index(&mut self) -> Result<u32, Error> {
        match self.token()? {
            Token::Number(number) if f64::from(number as u32) == number => Ok(number as u32),
            other => Err(other.refuse(&"an index")),
        }
    }

    #[inline(never)]
    fn open(&mut self, bracket: &str, expected: &str) -> Result<(), Error> {
        let (is_there, token) = (self.rest.starts_with(bracket), self.token()?);
        if is_there { Ok(()) } else { Err(token.refuse(&expected)) }
    }

    /// Ends an array or an object whose visitor stops at its last item.
    #[inline(never)]
    fn close(&mut self) -> Result<(), Error> {
        if self.has_more() { Err(Error::custom("has too many items")) } else { Ok(()) }
    }
}

/// A method that takes only one kind of token keeps the visitor's other methods out of the module.
impl<'de> de::Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.token()? {
            Token::Null => visitor.visit_unit(),
            Token::Flag(flag) => visitor.visit_bool(flag),
            Token::Number(number) => visitor.visit_f64(number),
            Token::Text(text) => visitor.visit_str(&text),
            Token::Array => visitor.visit_seq(self),
            Token::Object => visitor.visit_map(self),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.skip("null") { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.token()? {
            Token::Flag(flag) => visitor.visit_bool(flag),
            other => Err(other.refuse(&"true or false")),
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_f64(self.number()?)
    }

    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_u32(self.index()?)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_u32(visitor)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.open("[", "an array")?;
        visitor.visit_seq(self)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        let value = self.deserialize_seq(visitor)?;
        self.close().map(|()| value)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.open("{", "an object")?;
        visitor.visit_map(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_enum(self)
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 f32 char str string bytes byte_buf unit unit_struct newtype_struct
        tuple_struct map identifier ignored_any
    }
}

impl<'de> de::SeqAccess<'de> for Reader<'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        if self.has_more() { seed.deserialize(self).map(Some) } else { Ok(None) }
    }
}

impl<'de> de::MapAccess<'de> for Reader<'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        if !self.has_more() {
            return Ok(None);
        }
        seed.deserialize(StrDeserializer::new(self.next_key()?)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }
}

/// A variant is its name, or an object with its name as the only key.
impl<'de> de::EnumAccess<'de> for &mut Reader<'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        let name = self.variant_name()?;
        Ok((seed.deserialize(StrDeserializer::new(&name))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for &mut Reader<'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        if self.skip(":") { Err(Error::custom("must be a string")) } else { Ok(()) }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.skip(":");
        let value = seed.deserialize(&mut *self)?;
        self.close().map(|()| value)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        self.skip(":");
        let value = de::Deserializer::deserialize_tuple(&mut *self, length, visitor)?;
        self.close().map(|()| value)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        self.skip(":");
        let value = de::Deserializer::deserialize_struct(&mut *self, "", &[], visitor)?;
        self.close().map(|()| value)
    }
}
