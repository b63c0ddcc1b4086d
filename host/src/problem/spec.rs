//! A problem's parts, as the user names them.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use unifront_core::Objective;

use super::formula::Formulas;
use super::labels::Labels;

/// Named variables, objectives and constraints.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) name: String,
    pub(crate) variables: Vec<VariableSpec>,
    pub(crate) objectives: Vec<ObjectiveSpec>,
    pub(crate) constraints: Vec<ConstraintSpec>,
    pub(crate) evaluator: Option<EvaluatorSpec>,
    /// None for a problem that a closure evaluates.
    pub(crate) formulas: Option<Formulas>,
}

impl Problem {
    /// The name that its file gives, or else the name of that file.
    pub fn name(&self) -> &str {
        &self.name
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct VariableSpec {
    pub name: String,
    pub domain: Domain,
    pub start: Option<f64>,
    /// The epsilon method's grid.
    pub intervals: Option<u32>,
    pub step: Option<f64>,
    pub max_change: Option<f64>,
    pub unordered: bool,
    pub labels: Labels,
}

impl VariableSpec {
    /// One with nothing but its values.
    pub(crate) fn new(name: impl Into<String>, domain: Domain) -> Self {
        Self {
            name: name.into(),
            domain,
            start: None,
            intervals: None,
            step: None,
            max_change: None,
            unordered: false,
            labels: Labels::Numbers,
        }
    }

    /// One whose values, from `first` to `last`, stand for these labels.
    pub(super) fn labelled(name: &str, labels: Labels, [first, last]: [usize; 2]) -> Self {
        let domain =
            Domain::Range { min: first as f64, max: last as f64, integer: true, log: false };
        Self { unordered: true, labels, ..Self::new(name, domain) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Domain {
    Range { min: f64, max: f64, integer: bool, log: bool },
    Values(Vec<f64>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ObjectiveSpec {
    pub name: String,
    pub direction: Objective,
    /// For the epsilon method.
    pub epsilon: Option<f64>,
    /// For the epsilon method.
    pub lipschitz: Option<f64>,
}

/// A limit on a value. For a formula the value is its left side minus its right, and the limit is 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ConstraintSpec {
    pub name: String,
    pub relation: Relation,
    pub limit: f64,
    pub safe: bool,
    pub source: Source,
}

impl ConstraintSpec {
    pub(crate) fn new(name: impl Into<String>, relation: Relation, limit: f64) -> Self {
        Self { name: name.into(), relation, limit, safe: false, source: Source::Measured }
    }
}

/// How the search learns a constraint's value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    /// Only by an evaluation.
    Measured,
    /// From its formula, which uses the variables alone.
    Formula,
    Function(Function),
    /// From a function in a device's firmware, which the host does not have.
    Firmware,
}

/// A constraint's value from the variables' values.
#[derive(Clone)]
pub(crate) struct Function(Arc<AssertUnwindSafe<Box<Closure>>>);

type Closure = dyn Fn(&[f64]) -> f64 + Send + Sync;

impl Function {
    pub(super) fn new(closure: Box<Closure>) -> Self {
        Self(Arc::new(AssertUnwindSafe(closure)))
    }

    pub(super) fn call(&self, values: &[f64]) -> f64 {
        (self.0.0)(values)
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Function")
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    AtMost,
    AtLeast,
    EqualTo { tolerance: f64 },
}

/// A program or a board that supplies further names to the formulas.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EvaluatorSpec {
    /// Empty for a board.
    pub command: Vec<String>,
    pub serial: Option<SerialSpec>,
    /// Where it is started: the problem file's folder.
    pub folder: PathBuf,
    pub outputs: Vec<String>,
    /// Whether an output may have no finite value, since a formula may not take its branch.
    pub allows_gaps: bool,
    pub timeout: Option<Duration>,
    /// How many candidates one child holds at once.
    pub concurrency: usize,
    /// How many failures in a row stop the run.
    pub max_failures: Option<u32>,
}

/// Where a board is reached.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SerialSpec {
    pub port: String,
    pub baud: u32,
}
