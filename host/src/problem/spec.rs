//! A problem's parts, as the user names them.

use std::path::PathBuf;
use std::time::Duration;

use unifront_core::Objective;

use super::formula::Formulas;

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
