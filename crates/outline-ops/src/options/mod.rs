//! The one definition of an operation's options, from which every front end takes its own.

#[cfg(feature = "serde")]
pub mod describe;

/// Lets options hold these types: enums without fields, which front ends offer by the names that
/// serde gives their variants, or types that have a [`ValueType`](describe::ValueType) of their name.
macro_rules! option_values {
    (choices: $($name:ident),+) => {$(
        #[cfg(feature = "serde")]
        impl $crate::options::describe::Choice for $name {}
    )+};
    ($($name:ident),+) => {$(
        #[cfg(feature = "serde")]
        impl $crate::options::describe::Value for $name {
            fn value_type() -> $crate::options::describe::ValueType {
                $crate::options::describe::ValueType::$name
            }
        }
    )+};
}

/// Defines an option struct with its defaults, a builder method for each field, its serde form and
/// its [description](describe::Options).
///
/// ```text
/// options! {
///     /// The options of [`offset`](crate::offset()).
///     pub struct Offset {
///         /// How far every edge moves.
///         pub distance: Amount [required],
///         /// How far a miter may reach.
///         pub miter_limit: f64 = 4.0,
///     }
/// }
/// ```
///
/// A field's comment is its help in every front end, so it holds no link. It states a default only
/// where the value does not, as for an `Option`, in a last sentence that starts with "Default:".
/// `[required]` makes the typed front ends ask for the option. After `without_defaults`, serde asks
/// for every field.
macro_rules! options {
    (without_defaults $($definition:tt)*) => {
        $crate::options::options!(@define (deny_unknown_fields) $($definition)*);
    };
    (
        @define $serde:tt
        $(#[$attribute:meta])*
        pub struct $name:ident {
            $(
                $(#[doc = $help:literal])+
                pub $field:ident: $outer:ident $(<$inner:ty>)? $([$need:ident])? $(= $default:expr)?,
            )*
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde $serde)]
        #[non_exhaustive]
        pub struct $name {
            $(
                $(#[doc = $help])+
                $(#[doc = concat!(" Default: `", stringify!($default), "`.")])?
                pub $field: $outer $(<$inner>)?,
            )*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $crate::options::options!(@default $($default)?),)* }
            }
        }

        impl $name {
            $($crate::options::options!(@builder $field: $outer $(<$inner>)?);)*
        }

        #[cfg(feature = "serde")]
        impl $crate::options::describe::Options for $name {
            fn describe() -> Vec<$crate::options::describe::OptionInfo> {
                let defaults = Self::default();
                vec![$(
                    $crate::options::describe::OptionInfo::new(
                        stringify!($field),
                        concat!($($help),+),
                        &defaults.$field,
                        $crate::options::options!(@is $($need)?),
                    ),
                )*]
            }
        }
    };

    (@default) => { Default::default() };
    (@default $value:expr) => { $value };
    (@is) => { false };
    (@is required) => { true };

    // With `Into<usize>`, a bare integer would need its type spelled out.
    (@builder $field:ident: usize) => {
        $crate::options::options!(@method $field: usize => $field);
    };
    (@builder $field:ident: Option<$inner:ty>) => {
        $crate::options::options!(@method $field: impl Into<$inner> => Some($field.into()));
    };
    (@builder $field:ident: $whole:ty) => {
        $crate::options::options!(@method $field: impl Into<$whole> => $field.into());
    };
    (@method $field:ident: $given:ty => $value:expr) => {
        #[doc = concat!("The same with this `", stringify!($field), "`.")]
        #[must_use]
        pub fn $field(mut self, $field: $given) -> Self {
            self.$field = $value;
            self
        }
    };

    ($(#[$attribute:meta])* pub struct $($definition:tt)*) => {
        $crate::options::options! {
            @define (default, deny_unknown_fields) $(#[$attribute])* pub struct $($definition)*
        }
    };
}

pub(crate) use {option_values, options};
