//! Building a problem in code.

use unifront_core::Objective;

use super::spec::{ConstraintSpec, Domain, ObjectiveSpec, Problem, Relation, VariableSpec};

/// Something that the optimiser may set. Its numbers are checked when a run starts.
///
/// ```
/// use unifront::{Problem, Variable};
///
/// let motor = Problem::new("motor")
///     .variable("gain", Variable::real(0.001, 10.0).log().start(0.5))
///     .variable("teeth", Variable::integer(12.0, 60.0))
///     .variable("shunt", Variable::listed(&[0.01, 0.022, 0.047]));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    domain: Domain,
    start: Option<f64>,
}

impl Variable {
    /// Any number from `min` to `max`. Equal bounds hold it constant.
    pub fn real(min: f64, max: f64) -> Self {
        Self { domain: Domain::Range { min, max, integer: false, log: false }, start: None }
    }

    /// A whole number from `min` to `max`.
    pub fn integer(min: f64, max: f64) -> Self {
        Self { domain: Domain::Range { min, max, integer: true, log: false }, start: None }
    }

    /// One of `values`. Neighbours in the list are taken to be alike, so sort it.
    pub fn listed(values: &[f64]) -> Self {
        Self { domain: Domain::Values(values.to_vec()), start: None }
    }

    /// Searches a positive range on a logarithmic scale. A list has no scale, and stays as it is.
    #[must_use]
    pub fn log(mut self) -> Self {
        if let Domain::Range { log, .. } = &mut self.domain {
            *log = true;
        }
        self
    }

    /// Gives a known good value, which is tried first.
    #[must_use]
    pub fn start(self, value: f64) -> Self {
        Self { start: Some(value), ..self }
    }
}

impl Problem {
    /// An empty problem, to be filled in and then [run with a closure](Self::run_with).
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            variables: Vec::new(),
            objectives: Vec::new(),
            constraints: Vec::new(),
            evaluator: None,
            formulas: None,
        }
    }

    /// Adds a variable.
    #[must_use]
    pub fn variable(mut self, name: impl Into<String>, variable: Variable) -> Self {
        let Variable { domain, start } = variable;
        self.variables.push(VariableSpec { name: name.into(), domain, start, intervals: None });
        self.without_formulas()
    }

    /// Adds an objective of which less is better.
    #[must_use]
    pub fn minimize(self, name: impl Into<String>) -> Self {
        self.objective(name.into(), Objective::Minimize)
    }

    /// Adds an objective of which more is better.
    #[must_use]
    pub fn maximize(self, name: impl Into<String>) -> Self {
        self.objective(name.into(), Objective::Maximize)
    }

    /// Adds a constraint: a value that must not be above `limit`.
    #[must_use]
    pub fn at_most(self, name: impl Into<String>, limit: f64) -> Self {
        self.constraint(name.into(), Relation::AtMost, limit)
    }

    /// Adds a constraint: a value that must not be below `limit`.
    #[must_use]
    pub fn at_least(self, name: impl Into<String>, limit: f64) -> Self {
        self.constraint(name.into(), Relation::AtLeast, limit)
    }

    /// Adds a constraint: a value that must be within `tolerance` of `target`.
    #[must_use]
    pub fn equal_to(self, name: impl Into<String>, target: f64, tolerance: f64) -> Self {
        self.constraint(name.into(), Relation::EqualTo { tolerance }, target)
    }

    fn objective(mut self, name: String, direction: Objective) -> Self {
        self.objectives.push(ObjectiveSpec { name, direction, epsilon: None, lipschitz: None });
        self.without_formulas()
    }

    fn constraint(mut self, name: String, relation: Relation, limit: f64) -> Self {
        self.constraints.push(ConstraintSpec { name, relation, limit });
        self.without_formulas()
    }

    /// A loaded problem's formulas no longer describe it once something is added.
    fn without_formulas(self) -> Self {
        Self { evaluator: None, formulas: None, ..self }
    }
}
