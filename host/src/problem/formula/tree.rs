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
    /// 1 minus a condition.
    Not,
    /// A condition, the value if it holds, and the value if not.
    If,
}

impl Node {
    fn operands(self) -> usize {
        match self {
            Self::Number(_) | Self::Name(_) => 0,
            Self::Negate | Self::Call(_) | Self::Not => 1,
            Self::Apply(_) => 2,
            Self::If => 3,
        }
    }

    /// Whether its first operand must be a condition.
    pub(crate) fn takes_condition(&self) -> bool {
        matches!(self, Self::Not | Self::If | Self::Apply(Operator::And | Operator::Or))
    }

    /// A constant condition.
    pub(crate) fn truth(holds: bool) -> [Self; 2] {
        [Self::Number(f64::from(!holds)), Self::Not]
    }
}

impl Formula {
    /// Whether the last of these nodes gives a condition. `is_condition` says so of a name.
    pub(crate) fn ends_in_condition(nodes: &[Node], is_condition: impl Fn(usize) -> bool) -> bool {
        match nodes.last() {
            Some(&Node::Name(name)) => is_condition(name),
            Some(&Node::Apply(operator)) => operator.is_condition(),
            last => last == Some(&Node::Not),
        }
    }

    /// The last operand of the root, which has one.
    pub(crate) fn last_operand(&self) -> Self {
        let root = self.nodes.len() - 1;
        let (mut first, mut missing) = (root, 1);
        while missing > 0 {
            first -= 1;
            missing = missing - 1 + self.nodes[first].operands();
        }
        Self { nodes: self.nodes[first..root].to_vec() }
    }

    /// Gives `visit` each node with the results of its operands, and returns the root's result.
    pub(crate) fn fold<T>(&self, mut visit: impl FnMut(Node, &[T]) -> T) -> T {
        let mut stack = Vec::new();
        for &node in &self.nodes {
            let first = stack.len() - node.operands();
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
    /// Whether any result may do without a value that its formula names.
    pub(crate) fn has_branches(&self) -> bool {
        let mut all = self.steps.iter().map(|(_, formula)| formula).chain(&self.constraints);
        all.any(|it| it.nodes.iter().any(|node| node.takes_condition() && *node != Node::Not))
    }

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
                    Node::Not => write!(f, " not"),
                    Node::If => write!(f, " if"),
                }?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
