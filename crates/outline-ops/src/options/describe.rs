//! The names, types, defaults and help of options, for programs that offer them to a user.
//!
//! ```
//! use outline_ops::{Offset, describe::Options};
//!
//! let join = Offset::describe().into_iter().find(|option| option.name == "join").unwrap();
//! assert_eq!(join.default.as_deref(), Some("miter"));
//! ```

use serde::de::value::{Error, StrDeserializer};
use serde::de::{DeserializeOwned, Deserializer, Error as _, Visitor};

/// The options of an operation, or the [`Settings`](crate::Settings) that all of them share.
pub trait Options: Default + DeserializeOwned {
    /// Each option, in the order of the fields.
    fn describe() -> Vec<OptionInfo>;
}

/// One operation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OperationInfo {
    /// The name of its function.
    pub name: &'static str,
    /// What it does, in a sentence.
    pub help: &'static str,
    /// Its own options.
    pub options: Vec<OptionInfo>,
}

/// One option.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OptionInfo {
    /// The name of its field.
    pub name: &'static str,
    /// What it means. The names of other options stand in backticks.
    pub help: &'static str,
    /// What it holds.
    pub value: ValueType,
    /// Its default, if that is a number, a choice or a flag that is on.
    pub default: Option<String>,
    /// Whether the operation makes no sense without it.
    pub is_required: bool,
}

/// What an option holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ValueType {
    /// On or off.
    Flag,
    /// Any number.
    Number,
    /// A whole number from zero on.
    Index,
    /// An [`Amount`](crate::Amount).
    Amount,
    /// A [`Rounding`](crate::Rounding).
    Rounding,
    /// One of some names.
    Choice {
        /// The name of the enum.
        name: &'static str,
        /// The names of its values.
        values: &'static [&'static str],
    },
    /// A [`PointId`](crate::PointId).
    PointId,
    /// A [`WidthAt`](crate::WidthAt).
    WidthAt,
    /// An [`Outline`](crate::Outline).
    Outline,
    /// Any number of these.
    List(Box<ValueType>),
}

impl OptionInfo {
    pub(crate) fn new<T: Value>(
        name: &'static str,
        help: &'static str,
        default: &T,
        is_required: bool,
    ) -> Self {
        let default = default.text().filter(|_| !is_required);
        Self { name, help: help.trim(), value: T::value_type(), default, is_required }
    }

    /// The help, and a sentence with the default if the help does not state it.
    pub fn help_with_default(&self) -> String {
        let help = self.help;
        match (&self.default, &self.value) {
            (None, _) => help.to_owned(),
            (Some(_), ValueType::Flag) => format!("{help} Default: on."),
            (Some(number), _) if number.parse::<f64>().is_ok() => {
                format!("{help} Default: {number}.")
            }
            (Some(choice), _) => format!("{help} Default: \"{choice}\"."),
        }
    }
}

/// An enum without fields.
pub(crate) trait Choice {}

/// A type that an option can have.
pub(crate) trait Value {
    fn value_type() -> ValueType;

    /// How a user writes this value, if it is worth stating as a default.
    fn text(&self) -> Option<String> {
        None
    }
}

impl Value for bool {
    fn value_type() -> ValueType {
        ValueType::Flag
    }

    fn text(&self) -> Option<String> {
        self.then(|| self.to_string())
    }
}

impl Value for f64 {
    fn value_type() -> ValueType {
        ValueType::Number
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }
}

impl Value for usize {
    fn value_type() -> ValueType {
        ValueType::Index
    }
}

impl<T: Value> Value for Option<T> {
    fn value_type() -> ValueType {
        T::value_type()
    }
}

impl<T: Value> Value for Vec<T> {
    fn value_type() -> ValueType {
        ValueType::List(Box::new(T::value_type()))
    }
}

impl<T: Choice + DeserializeOwned + PartialEq> Value for T {
    fn value_type() -> ValueType {
        let (name, values) = variants::<T>();
        ValueType::Choice { name, values }
    }

    fn text(&self) -> Option<String> {
        let named = |name| T::deserialize(StrDeserializer::<Error>::new(name));
        let (_, values) = variants::<T>();
        values.iter().find(|name| named(name).as_ref() == Ok(self)).map(ToString::to_string)
    }
}

type Variants = (&'static str, &'static [&'static str]);

/// The name of an enum and of its variants, which it tells the deserializer that it asks.
fn variants<T: DeserializeOwned>() -> Variants {
    let mut found = ("", &[][..]);
    T::deserialize(Listener(&mut found)).ok();
    found
}

struct Listener<'a>(&'a mut Variants);

impl<'de> Deserializer<'de> for Listener<'_> {
    type Error = Error;

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        *self.0 = (name, variants);
        self.deserialize_any(visitor)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::custom("it holds no value"))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
