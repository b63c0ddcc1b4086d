//! How Rust and C spell the parts of an expression.

use std::f64::consts::PI;

use unifront_core::Real;

use super::helpers::Helper;
use super::source::{libm_path, literal};
use crate::problem::formula::Operator;
use crate::support::Precision;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language<'a> {
    Rust,
    /// With the prefix of the header's names.
    C(&'a str),
}

impl Language<'_> {
    pub(super) fn real<R: Real>(self) -> String {
        match self {
            Self::Rust => Precision::of::<R>().to_string(),
            Self::C(_) => if R::BITS == 32 { "float" } else { "double" }.to_owned(),
        }
    }

    pub(super) fn number<R: Real>(self, value: f64) -> String {
        match self {
            Self::Rust if value == PI => format!("core::{}::consts::PI", self.real::<R>()),
            Self::C(_) if R::BITS == 32 => literal::<R>(value) + "f",
            _ => literal::<R>(value),
        }
    }

    /// One of libm's, by its name in `f64`.
    pub(super) fn function<R: Real>(self, name: &str) -> String {
        match self {
            Self::Rust => libm_path::<R>(name),
            Self::C(_) => format!("unifront_{name}"),
        }
    }

    pub(super) fn helper(self, helper: Helper) -> String {
        match self {
            Self::Rust => helper.name().to_owned(),
            Self::C(prefix) => format!("{prefix}_{}", helper.name()),
        }
    }

    /// The middle argument of [`Helper::Compare`], for the operator that Rust calls `method`.
    pub(super) fn comparison<R: Real>(self, operator: Operator, method: &str) -> String {
        match self {
            Self::Rust => format!("{}::{method}", self.real::<R>()),
            Self::C(_) => format!("\"{}\"", operator.name().replace("!=", "<>")),
        }
    }

    /// A local name. In C, the mark at its end keeps it from being a keyword or anyone's macro.
    pub(super) fn local(self, identifier: String) -> String {
        if self == Self::Rust || identifier.ends_with('_') { identifier } else { identifier + "_" }
    }

    pub(super) fn binding<R: Real>(self, identifier: &str, expression: &str) -> String {
        match self {
            Self::Rust => format!("let {identifier}: {} = {expression};", self.real::<R>()),
            Self::C(_) => format!("const {} {identifier} = {expression};", self.real::<R>()),
        }
    }
}
