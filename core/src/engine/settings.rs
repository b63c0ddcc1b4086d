//! A method's parameters, declared once for typed setters, `--set` and the list of ranges.

use crate::error::Error;
use crate::numbers::Real;

/// One parameter of a method, as users read about it.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// The key.
    pub name: &'static str,
    /// What it does.
    pub about: &'static str,
    /// The values that it takes.
    pub expected: &'static str,
    /// What applies if it is left out.
    pub default: &'static str,
    /// The type of its value.
    pub kind: Kind,
}

/// The type of a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Count,
    Real,
    Flag,
    Word,
    Counts,
    Reals,
}

/// The value of a parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Value<'a, R> {
    Count(u32),
    Real(R),
    Flag(bool),
    Word(&'a str),
    Counts(&'a [u32]),
    Reals(&'a [R]),
}

/// A type that a parameter can have. An enum implements it with `words!`.
pub trait Setting<'a, R>: Copy {
    /// How it is given by name.
    const KIND: Kind;

    /// The typed value, if `value` is one.
    fn from_value(value: Value<'a, R>) -> Option<Self>;
}

macro_rules! setting {
    ($($kind:ident: $type:ty),*) => {$(
        impl<'a, R: Real> Setting<'a, R> for $type {
            const KIND: Kind = Kind::$kind;

            fn from_value(value: Value<'a, R>) -> Option<Self> {
                if let Value::$kind(value) = value { Some(value) } else { None }
            }
        }
    )*};
}

setting!(Count: u32, Real: R, Flag: bool, Counts: &'a [u32], Reals: &'a [R]);

/// Lets a parameter be an enum, whose variants are given by these words.
macro_rules! words {
    ($name:ident { $($word:literal => $variant:ident,)+ }) => {
        impl<R> $crate::engine::Setting<'_, R> for $name {
            const KIND: $crate::engine::Kind = $crate::engine::Kind::Word;

            fn from_value(value: $crate::engine::Value<'_, R>) -> Option<Self> {
                match value {
                    $($crate::engine::Value::Word($word) => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}

/// The parameters of one method; `settings!` implements it.
pub trait Settings<'a, R>: Default {
    /// Every parameter.
    const PARAMETERS: &'static [Parameter];

    /// Sets a parameter by name. False if there is none, or the value is of the wrong kind.
    fn set(&mut self, name: &str, value: Value<'a, R>) -> bool;

    /// Finds the first parameter that is outside its range.
    fn check(&self) -> Result<(), Error>;
}

/// Declares `Settings<'a, R>`. Each entry is `name: type = "default", "expected", test;`.
///
/// A field is `None` until set. `pub` entries get a setter; `population` and `memory` have none,
/// since firmware names them in the optimiser's type.
macro_rules! settings {
    (
        $(#[$meta:meta])*
        pub struct $name:ident {$(
            $(#[doc = $doc:literal])+
            $vis:vis $field:ident: $type:ty = $default:literal, $expected:literal, $valid:expr;
        )*}
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name<'a, R> {
            $(pub(crate) $field: Option<$type>,)*
            borrowed: ::core::marker::PhantomData<&'a [R]>,
        }

        impl<'a, R: $crate::numbers::Real> $name<'a, R> {
            /// Every parameter at its default.
            pub const fn new() -> Self {
                Self { $($field: None,)* borrowed: ::core::marker::PhantomData }
            }

            $(
                $(#[doc = $doc])+
                #[doc = concat!("\n\nTakes ", $expected, ". Default: ", $default, ".")]
                #[must_use]
                #[allow(dead_code)]
                $vis const fn $field(mut self, value: $type) -> Self {
                    self.$field = Some(value);
                    self
                }
            )*
        }

        impl<R> $name<'_, R> {
            /// The error for a parameter whose value does not suit the problem or another parameter.
            #[inline(always)]
            #[allow(dead_code)]
            pub(crate) fn refuse(name: &'static str) -> $crate::error::Error {
                $(if name == stringify!($field) {
                    return $crate::error::Error::Parameter { name, expected: $expected };
                })*
                $crate::error::Error::Parameter { name, expected: "within its range" }
            }
        }

        impl<R: $crate::numbers::Real> Default for $name<'_, R> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<'a, R: $crate::numbers::Real> $crate::engine::Settings<'a, R> for $name<'a, R> {
            const PARAMETERS: &'static [$crate::engine::Parameter] = &[$(
                $crate::engine::Parameter {
                    name: stringify!($field),
                    about: concat!($($doc),+).trim_ascii(),
                    expected: $expected,
                    default: $default,
                    kind: <$type as $crate::engine::Setting<'a, R>>::KIND,
                },
            )*];

            #[allow(unused_variables)]
            fn set(&mut self, name: &str, value: $crate::engine::Value<'a, R>) -> bool {
                $(if name == stringify!($field) {
                    self.$field = $crate::engine::Setting::from_value(value);
                    return self.$field.is_some();
                })*
                false
            }

            fn check(&self) -> Result<(), $crate::error::Error> {
                $(if !self.$field.is_none_or($valid) {
                    return Err(Self::refuse(stringify!($field)));
                })*
                Ok(())
            }
        }
    };
}

pub(crate) use {settings, words};
