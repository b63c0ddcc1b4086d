//! One node of a formula as an expression, with the brackets that keep its order.

use std::collections::BTreeSet;

use unifront_core::Real;

use super::helpers::Helper;
use super::language::Language;
use crate::problem::formula::{Node, Operator, small_power};

/// Up to this power of a name is written out, as in `x * x * x`.
const LONGEST_WRITTEN_POWER: u32 = 4;

/// How tightly an expression holds together, in Rust and in C.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Signed,
    Call,
    Name,
}

/// The language, and the helpers that were called so far.
pub(super) struct Scope<'a> {
    pub language: Language<'a>,
    pub helpers: &'a mut BTreeSet<Helper>,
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

    /// `node` over its operands. It adds the helpers that it calls to `scope`.
    pub(super) fn of<R: Real>(
        node: Node,
        operands: &[Self],
        identifiers: &[String],
        scope: &mut Scope<'_>,
    ) -> Self {
        let [zero, one] = [0.0, 1.0].map(|value| scope.language.number::<R>(value));
        match (node, operands) {
            (Node::Number(value), _) => Self {
                text: scope.language.number::<R>(value),
                binding: Binding::Call,
                number: Some(value),
            },
            (Node::Name(name), _) => Self::name(&identifiers[name]),
            (Node::Negate, [a]) => Self {
                text: format!("-{}", a.above(Binding::Signed)),
                binding: Binding::Signed,
                number: a.number.map(|value| -value),
            },
            (Node::Call(function), [a]) => {
                Self::call(&scope.language.function::<R>(function.libm_name()), &[&a.text])
            }
            (Node::Not, [a]) => {
                Self::new(format!("{one} - {}", a.above(Binding::Sum)), Binding::Sum)
            }
            (Node::If, [condition, a, b]) => condition.choose(&a.text, &b.text, scope),
            (Node::Apply(operator), [a, b]) => match operator {
                Operator::Add | Operator::Subtract => a.infix(operator, Binding::Sum, b),
                Operator::Multiply | Operator::Divide => a.infix(operator, Binding::Product, b),
                Operator::Power => a.power::<R>(b, scope),
                Operator::Atan2 => {
                    Self::call(&scope.language.function::<R>("atan2"), &[&a.text, &b.text])
                }
                Operator::Min => a.helped(Helper::Min, &b.text, scope),
                Operator::Max => a.helped(Helper::Max, &b.text, scope),
                Operator::Below => a.compare::<R>((operator, "lt"), b, scope),
                Operator::AtMost => a.compare::<R>((operator, "le"), b, scope),
                Operator::Above => a.compare::<R>((operator, "gt"), b, scope),
                Operator::AtLeast => a.compare::<R>((operator, "ge"), b, scope),
                Operator::Equal => a.compare::<R>((operator, "eq"), b, scope),
                Operator::Unequal => a.compare::<R>((operator, "ne"), b, scope),
                Operator::And => a.choose(&b.text, &zero, scope),
                Operator::Or => a.choose(&one, &b.text, scope),
            },
            _ => unreachable!("a node gets as many operands as it takes"),
        }
    }

    fn helped(&self, helper: Helper, second: &str, scope: &mut Scope<'_>) -> Self {
        scope.helpers.insert(helper);
        Self::call(&scope.language.helper(helper), &[&self.text, second])
    }

    fn compare<R: Real>(
        &self,
        (operator, method): (Operator, &str),
        right: &Self,
        scope: &mut Scope<'_>,
    ) -> Self {
        let comparison = scope.language.comparison::<R>(operator, method);
        self.helped(Helper::Compare, &format!("{comparison}, {}", right.text), scope)
    }

    fn choose(&self, then: &str, otherwise: &str, scope: &mut Scope<'_>) -> Self {
        self.helped(Helper::Choose, &format!("{then}, {otherwise}"), scope)
    }

    fn power<R: Real>(&self, exponent: &Self, scope: &mut Scope<'_>) -> Self {
        let Some(number) = exponent.number.map(R::of) else {
            scope.helpers.insert(Helper::WholePower);
            return self.helped(Helper::Power, &exponent.text, scope);
        };
        let product = match small_power(number) {
            None => {
                return Self::call(
                    &scope.language.function::<R>("pow"),
                    &[&self.text, &exponent.text],
                );
            }
            Some(factors @ 1..=LONGEST_WRITTEN_POWER) if self.binding == Binding::Name => {
                let times =
                    |product: Self, _| product.infix(Operator::Multiply, Binding::Product, self);
                (1..factors).fold(self.clone(), times)
            }
            Some(factors) => self.helped(Helper::WholePower, &factors.to_string(), scope),
        };
        if number < R::ZERO {
            Self::new(
                format!(
                    "{} / {}",
                    scope.language.number::<R>(1.0),
                    product.above(Binding::Product)
                ),
                Binding::Product,
            )
        } else {
            product
        }
    }
}
