//! A problem's formulas as trees.

use std::fmt;

use unifront_core::Real;

use super::operation::{Function, Operator};

/// A tree in postfix order. It is flat, so that no length of formula can overflow the stack.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Formula {
    pub nodes: Vec<Node>,
}

/// One node of a [`Formula`]. Its operands stand before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Node {
    Number(f64),
    /// A place in [`Formulas::names`].
    Name(usize),
    Negate,
    Call(Function),
    Apply(Operator),
}

impl Formula {
    /// Gives `visit` each node with the results of its operands, and returns the root's result.
    pub(crate) fn fold<T>(&self, mut visit: impl FnMut(Node, &[T]) -> T) -> T {
        let mut stack = Vec::new();
        for &node in &self.nodes {
            let first = stack.len()
                - match node {
                    Node::Number(_) | Node::Name(_) => 0,
                    Node::Negate | Node::Call(_) => 1,
                    Node::Apply(_) => 2,
                };
            let result = visit(node, &stack[first..]);
            stack.truncate(first);
            stack.push(result);
        }
        stack.pop().expect("a formula has a root")
    }

    /// The first number that becomes infinite or zero at precision `R`.
    pub(crate) fn number_beyond<R: Real>(&self) -> Option<f64> {
        let is_lost =
            |value| !R::of(value).is_finite() || (R::of(value) == R::ZERO && value != 0.0);
        self.nodes.iter().find_map(|&node| match node {
            Node::Number(value) if is_lost(value) => Some(value),
            _ => None,
        })
    }

    /// The names that it uses, with repeats.
    pub(crate) fn names(&self) -> impl Iterator<Item = usize> {
        self.nodes.iter().filter_map(|node| match node {
            Node::Name(name) => Some(*name),
            _ => None,
        })
    }
}

/// All the formulas of a problem.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Formulas {
    /// The variables, then the evaluator's outputs, then what has a formula.
    pub names: Vec<String>,
    /// How many of the names are variables and outputs.
    pub inputs: usize,
    /// Each name that an objective or constraint needs, with its formula, after those that it uses.
    pub steps: Vec<(usize, Formula)>,
    /// The name that each objective reports.
    pub objectives: Vec<usize>,
    /// Each constraint's left side minus its right.
    pub constraints: Vec<Formula>,
}

impl Formulas {
    /// Which of the names an objective or a constraint depends on.
    pub(crate) fn used(&self) -> Vec<bool> {
        let formulas = self.steps.iter().map(|(_, formula)| formula).chain(&self.constraints);
        let mut used = vec![false; self.names.len()];
        for name in formulas.flat_map(Formula::names).chain(self.objectives.iter().copied()) {
            used[name] = true;
        }
        used
    }
}

/// Text that differs between any two sets of formulas, whatever their spacing and comments.
impl fmt::Display for Formulas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = self.steps.iter().map(|(name, formula)| (self.names[*name].as_str(), formula));
        for (name, formula) in steps.chain(self.constraints.iter().map(|formula| ("", formula))) {
            write!(f, "`{name}`:")?;
            for node in &formula.nodes {
                match node {
                    Node::Number(value) => write!(f, " {value:e}"),
                    Node::Name(name) => write!(f, " `{}`", self.names[*name]),
                    Node::Negate => write!(f, " negate"),
                    Node::Call(function) => write!(f, " {}", function.name()),
                    Node::Apply(operator) => write!(f, " {}", operator.name()),
                }?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
