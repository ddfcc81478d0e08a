//! Reads a request, and names the option at fault. `js/encode.ts` writes it.
//!
//! It has the values of JSON, whose reader and tables of decimals were a fifth of the module. Each
//! token starts with a letter, and numbers are little-endian.
//!
//! ```text
//! n  t  f     null, true, false
//! d           a number: 8 bytes follow
//! s           a text: its length in 4 bytes follows, then UTF-8
//! [  {  .     the start of an array, of an object's keys and values, and the end of either
//! ```

use std::fmt;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Error as _, Visitor};

/// The value, or a message that starts with the last key before the fault.
pub fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    let mut reader = Reader { rest: bytes, key: "" };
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

    fn invalid_type(_: de::Unexpected, expected: &dyn de::Expected) -> Self {
        must_be(expected)
    }

    fn invalid_value(_: de::Unexpected, expected: &dyn de::Expected) -> Self {
        must_be(expected)
    }
}

fn must_be(expected: impl fmt::Display) -> Error {
    Error::custom(format_args!("must be {expected}"))
}

struct Reader<'a> {
    rest: &'a [u8],
    key: &'a str,
}

// Not inlined, as every field of every option would get a copy.
impl<'a> Reader<'a> {
    #[inline(never)]
    fn skip(&mut self, letter: u8) -> bool {
        self.rest.strip_prefix(&[letter]).map(|rest| self.rest = rest).is_some()
    }

    #[inline(never)]
    fn start(&mut self, letter: u8, expected: &str) -> Result<(), Error> {
        if self.skip(letter) { Ok(()) } else { Err(must_be(expected)) }
    }

    fn take<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH], Error> {
        let (taken, rest) = self.rest.split_first_chunk().ok_or_else(|| must_be("complete"))?;
        self.rest = rest;
        Ok(*taken)
    }

    #[inline(never)]
    fn number(&mut self) -> Result<f64, Error> {
        self.start(b'd', "a number")?;
        self.take().map(f64::from_le_bytes)
    }

    #[inline(never)]
    fn index(&mut self) -> Result<u32, Error> {
        let whole = self.number().ok().filter(|number| f64::from(*number as u32) == *number);
        whole.map(|number| number as u32).ok_or_else(|| must_be("an index"))
    }

    #[inline(never)]
    fn text(&mut self) -> Result<&'a str, Error> {
        self.start(b's', "a string")?;
        let length = u32::from_le_bytes(self.take()?) as usize;
        let text = self.rest.split_off(..length).and_then(|text| str::from_utf8(text).ok());
        text.ok_or_else(|| must_be("complete"))
    }

    /// Ends an array or an object whose visitor stops at its last item.
    fn close<T>(&mut self, value: T) -> Result<T, Error> {
        self.start(b'.', "shorter").map(|()| value)
    }
}

/// A method that takes only one kind of token keeps the visitor's other methods out of the module.
impl<'de> de::Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.rest.first() {
            Some(b'd') => self.deserialize_f64(visitor),
            Some(b's') => visitor.visit_str(self.text()?),
            Some(b'[') => self.deserialize_seq(visitor),
            Some(b'{') => self.deserialize_struct("", &[], visitor),
            _ if self.skip(b'n') => visitor.visit_unit(),
            _ => self.deserialize_bool(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.skip(b'n') { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let is_true = self.skip(b't');
        if !is_true {
            self.start(b'f', "true or false")?;
        }
        visitor.visit_bool(is_true)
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
        self.start(b'[', "an array")?;
        visitor.visit_seq(self)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor).and_then(|value| self.close(value))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.start(b'{', "an object")?;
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
        i8 i16 i32 i64 u8 u16 f32 char str string bytes byte_buf unit unit_struct tuple_struct map
        identifier ignored_any
    }
}

impl<'de> de::SeqAccess<'de> for Reader<'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        if self.skip(b'.') { Ok(None) } else { seed.deserialize(self).map(Some) }
    }
}

impl<'de> de::MapAccess<'de> for Reader<'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        if self.skip(b'.') {
            return Ok(None);
        }
        self.key = self.text()?;
        seed.deserialize(StrDeserializer::new(self.key)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }
}

/// A variant is its name, or an object with its name as the only key.
impl<'a, 'de> de::EnumAccess<'de> for &'a mut Reader<'de> {
    type Error = Error;
    type Variant = Variant<'a, 'de>;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self::Variant), Error> {
        let has_value = self.skip(b'{');
        Ok((
            seed.deserialize(StrDeserializer::new(self.text()?))?,
            Variant(has_value.then_some(self)),
        ))
    }
}

/// The reader, if a value follows the name.
struct Variant<'a, 'de>(Option<&'a mut Reader<'de>>);

impl<'de> Variant<'_, 'de> {
    fn value<T>(self, read: impl FnOnce(&mut Reader<'de>) -> Result<T, Error>) -> Result<T, Error> {
        let reader = self.0.ok_or_else(|| must_be("an object"))?;
        read(reader).and_then(|value| reader.close(value))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        if self.0.is_some() { Err(must_be("a string")) } else { Ok(()) }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.value(|reader| seed.deserialize(reader))
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        self.value(|reader| de::Deserializer::deserialize_tuple(reader, length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        self.value(|reader| de::Deserializer::deserialize_struct(reader, "", &[], visitor))
    }
}
