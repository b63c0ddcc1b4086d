//! The operations that libm does not have, as source. Each mirrors `formula::operation`.

use unifront_core::Real;

use super::source::{libm_path, literal};
use crate::problem::formula::LARGEST_SMALL_POWER;
use crate::support::Precision;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Helper {
    Min,
    Max,
    /// It needs `WholePower`.
    Power,
    WholePower,
    Compare,
    Choose,
}

impl Helper {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Min => "min",
            Self::Max => "max",
            Self::Power => "any_power",
            Self::WholePower => "whole_power",
            Self::Compare => "compare",
            Self::Choose => "choose",
        }
    }

    pub(super) fn source<R: Real>(self) -> String {
        let (name, real) = (self.name(), Precision::of::<R>());
        let choice = |which, comparison| {
            format!(
                "/// The {which} of two. A NaN is passed on, and a tie gives `a`.
#[rustfmt::skip]
fn {name}(a: {real}, b: {real}) -> {real} {{
    if b {comparison} a || b.is_nan() {{ b }} else {{ a }}
}}
"
            )
        };
        match self {
            Self::Min => choice("lesser", '<'),
            Self::Max => choice("greater", '>'),
            Self::Power => format!(
                "/// A small whole power is repeated multiplication.
fn {name}(base: {real}, exponent: {real}) -> {real} {{
    let size = {abs}(exponent);
    if size > {largest} || {floor}(size) != size {{
        {pow}(base, exponent)
    }} else if exponent < 0.0 {{
        1.0 / whole_power(base, size as u32)
    }} else {{
        whole_power(base, size as u32)
    }}
}}
",
                abs = libm_path::<R>("fabs"),
                floor = libm_path::<R>("floor"),
                pow = libm_path::<R>("pow"),
                largest = literal::<R>(LARGEST_SMALL_POWER.into()),
            ),
            Self::Compare => format!(
                "/// A condition is 1 or 0, or else NaN where it compares a NaN.
#[rustfmt::skip]
fn {name}(a: {real}, holds: fn(&{real}, &{real}) -> bool, b: {real}) -> {real} {{
    if a.is_nan() || b.is_nan() {{ {real}::NAN }} else if holds(&a, &b) {{ 1.0 }} else {{ 0.0 }}
}}
"
            ),
            Self::Choose => format!(
                "/// `if`. A condition that is NaN is passed on.
#[rustfmt::skip]
fn {name}(condition: {real}, then: {real}, otherwise: {real}) -> {real} {{
    if condition == 1.0 {{ then }} else if condition == 0.0 {{ otherwise }} else {{ condition }}
}}
"
            ),
            Self::WholePower => format!(
                "/// Multiplies from left to right.
fn {name}(base: {real}, factors: u32) -> {real} {{
    (0..factors).fold(1.0, |product, _| product * base)
}}
"
            ),
        }
    }
}
