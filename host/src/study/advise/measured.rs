//! What `tests/bench/choosing` measured.

use serde::Deserialize;

use crate::problem::Problem;

/// A problem with more variables than this has many.
const FEW_VARIABLES: usize = 7;

/// The kinds of problem that were measured apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    Noisy,
    ManyObjectives,
    ManyVariables,
    Constrained,
    Plain,
}

impl Kind {
    /// The first that applies. A measured safe limit means a machine, whose readings scatter.
    pub fn of(problem: &Problem, is_noisy: bool) -> Self {
        match problem {
            _ if is_noisy || problem.constraints.iter().any(|it| it.is_measured_and_safe()) => {
                Self::Noisy
            }
            _ if problem.objectives.len() > 2 => Self::ManyObjectives,
            _ if problem.variables.len() > FEW_VARIABLES => Self::ManyVariables,
            _ if !problem.constraints.is_empty() => Self::Constrained,
            _ => Self::Plain,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Noisy => "noisy readings",
            Self::ManyObjectives => "three or more objectives",
            Self::ManyVariables => "eight or more variables",
            Self::Constrained => "few variables and constraints",
            Self::Plain => "few variables and no constraints",
        }
    }
}

/// How one contender did on one kind of problem at one budget. Each score is the mean, over the
/// problems, of its median as a share of the best contender's.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Row {
    pub kind: Kind,
    pub evaluations: u32,
    /// As `unifront compare` takes it.
    pub contender: String,
    /// By hypervolume.
    pub front: f64,
    /// By the least Lp.
    pub design: f64,
}

pub(super) fn all() -> Vec<Row> {
    let mut reader = csv::Reader::from_reader(include_str!("measured.csv").as_bytes());
    reader.deserialize().map(|row| row.expect("the measurements are well formed")).collect()
}

/// The budget among `rows` whose ratio to `evaluations` is nearest to one.
pub(super) fn nearest_budget(rows: &[Row], evaluations: u32) -> u32 {
    let distance = |budget: &u32| (f64::from(*budget) / f64::from(evaluations)).ln().abs();
    let budgets = rows.iter().map(|row| row.evaluations);
    budgets.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(evaluations)
}
