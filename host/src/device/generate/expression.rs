//! One node of a formula as a Rust expression, with the brackets that keep its order.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use unifront_core::Real;

use super::helpers::Helper;
use super::source::{libm_path, literal};
use crate::problem::formula::{Node, Operator, small_power};
use crate::support::Precision;

/// Up to this power of a name is written out, as in `x * x * x`.
const LONGEST_WRITTEN_POWER: u32 = 4;

/// How tightly an expression holds together in Rust.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Signed,
    Call,
    Name,
}

#[derive(Clone)]
pub(super) struct Expression {
    pub text: String,
    binding: Binding,
    /// Its value, if it is a number with or without a sign.
    number: Option<f64>,
}

impl Expression {
    pub(super) fn name(identifier: &str) -> Self {
        Self::new(identifier.to_owned(), Binding::Name)
    }

    fn new(text: String, binding: Binding) -> Self {
        Self { text, binding, number: None }
    }

    fn call(function: &str, arguments: &[&str]) -> Self {
        Self::new(format!("{function}({})", arguments.join(", ")), Binding::Call)
    }

    /// The text, in brackets unless it binds more tightly than `binding`.
    fn above(&self, binding: Binding) -> String {
        if self.binding > binding { self.text.clone() } else { format!("({})", self.text) }
    }

    fn infix(&self, operator: Operator, binding: Binding, right: &Self) -> Self {
        let left = if self.binding == binding { self.text.clone() } else { self.above(binding) };
        Self::new(format!("{left} {} {}", operator.name(), right.above(binding)), binding)
    }

    /// `node` over its operands. It adds the helpers that it calls to `helpers`.
    pub(super) fn of<R: Real>(
        node: Node,
        operands: &[Self],
        identifiers: &[String],
        helpers: &mut BTreeSet<Helper>,
    ) -> Self {
        match (node, operands) {
            (Node::Number(PI), _) => {
                Self::new(format!("core::{}::consts::PI", Precision::of::<R>()), Binding::Call)
            }
            (Node::Number(value), _) => {
                Self { text: literal::<R>(value), binding: Binding::Call, number: Some(value) }
            }
            (Node::Name(name), _) => Self::name(&identifiers[name]),
            (Node::Negate, [a]) => Self {
                text: format!("-{}", a.above(Binding::Signed)),
                binding: Binding::Signed,
                number: a.number.map(|value| -value),
            },
            (Node::Call(function), [a]) => {
                Self::call(&libm_path::<R>(function.libm_name()), &[&a.text])
            }
            (Node::Not, [a]) => Self::new(format!("1.0 - {}", a.above(Binding::Sum)), Binding::Sum),
            (Node::If, [condition, a, b]) => condition.choose(&a.text, &b.text, helpers),
            (Node::Apply(operator), [a, b]) => match operator {
                Operator::Add | Operator::Subtract => a.infix(operator, Binding::Sum, b),
                Operator::Multiply | Operator::Divide => a.infix(operator, Binding::Product, b),
                Operator::Power => a.power::<R>(b, helpers),
                Operator::Atan2 => Self::call(&libm_path::<R>("atan2"), &[&a.text, &b.text]),
                Operator::Min => a.helped(Helper::Min, &b.text, helpers),
                Operator::Max => a.helped(Helper::Max, &b.text, helpers),
                Operator::Below => a.compare::<R>("lt", b, helpers),
                Operator::AtMost => a.compare::<R>("le", b, helpers),
                Operator::Above => a.compare::<R>("gt", b, helpers),
                Operator::AtLeast => a.compare::<R>("ge", b, helpers),
                Operator::Equal => a.compare::<R>("eq", b, helpers),
                Operator::Unequal => a.compare::<R>("ne", b, helpers),
                Operator::And => a.choose(&b.text, "0.0", helpers),
                Operator::Or => a.choose("1.0", &b.text, helpers),
            },
            _ => unreachable!("a node gets as many operands as it takes"),
        }
    }

    fn helped(&self, helper: Helper, second: &str, helpers: &mut BTreeSet<Helper>) -> Self {
        helpers.insert(helper);
        Self::call(helper.name(), &[&self.text, second])
    }

    fn compare<R: Real>(&self, method: &str, right: &Self, helpers: &mut BTreeSet<Helper>) -> Self {
        let real = Precision::of::<R>();
        self.helped(Helper::Compare, &format!("{real}::{method}, {}", right.text), helpers)
    }

    fn choose(&self, then: &str, otherwise: &str, helpers: &mut BTreeSet<Helper>) -> Self {
        self.helped(Helper::Choose, &format!("{then}, {otherwise}"), helpers)
    }

    fn power<R: Real>(&self, exponent: &Self, helpers: &mut BTreeSet<Helper>) -> Self {
        let Some(number) = exponent.number.map(R::of) else {
            helpers.insert(Helper::WholePower);
            return self.helped(Helper::Power, &exponent.text, helpers);
        };
        let product = match small_power(number) {
            None => return Self::call(&libm_path::<R>("pow"), &[&self.text, &exponent.text]),
            Some(factors @ 1..=LONGEST_WRITTEN_POWER) if self.binding == Binding::Name => {
                let times =
                    |product: Self, _| product.infix(Operator::Multiply, Binding::Product, self);
                (1..factors).fold(self.clone(), times)
            }
            Some(factors) => self.helped(Helper::WholePower, &factors.to_string(), helpers),
        };
        if number < R::ZERO {
            Self::new(format!("1.0 / {}", product.above(Binding::Product)), Binding::Product)
        } else {
            product
        }
    }
}
