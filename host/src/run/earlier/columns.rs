//! Which column of a table holds what.

use crate::front::columns::VIOLATION;
use crate::front::file::places_of;
use crate::problem::Problem;
use crate::run::table::{Cell, Table};
use crate::support::{Error, suggest};

/// Columns whose text, if there is any, says why a row failed.
const FAILURES: [&str; 2] = ["failure", "error"];
/// Columns that may say in a word that a row failed.
const STATES: [&str; 3] = ["state", "status", "trial_status"];
/// What Optuna puts before a name.
const PREFIXES: [&str; 4] = ["", "params_", "values_", "user_attrs_"];

/// Places among a table's columns, in the order of the problem.
pub(super) struct Columns {
    pub variables: Vec<usize>,
    pub objectives: Vec<Option<usize>>,
    pub outputs: Vec<Option<usize>>,
    pub constraints: Vec<Option<usize>>,
    pub violation: Option<usize>,
    pub failure: Option<usize>,
    pub state: Option<usize>,
    /// Those of the objectives and outputs, less those of variables.
    pub results: Vec<usize>,
}

impl Columns {
    pub fn of(table: &Table, problem: &Problem) -> Result<Self, Error> {
        let variable =
            |name: &str| find(table, name)?.ok_or_else(|| missing(table, "variable", name));
        let variables: Vec<_> =
            problem.variables.iter().map(|it| variable(&it.name)).collect::<Result<_, _>>()?;
        let objectives = problem.objectives.iter().enumerate().map(|(index, objective)| {
            // Optuna numbers the objectives that have no name.
            let single = problem.objectives.len() == 1;
            let number = if single { "value".to_owned() } else { format!("values_{index}") };
            let numbered = table.names.iter().position(|name| *name == number);
            Ok(find(table, &objective.name)?.or(numbered.filter(|at| !variables.contains(at))))
        });
        let objectives: Vec<_> = objectives.collect::<Result<_, Error>>()?;
        let outputs: Vec<_> =
            problem.outputs().iter().map(|name| find(table, name)).collect::<Result<_, _>>()?;
        let results = objectives.iter().chain(&outputs).flatten().copied();
        let results: Vec<_> = results.filter(|at| !variables.contains(at)).collect();

        let is_free = |at: &usize| !variables.contains(at) && !results.contains(at);
        let free = |names: &[&str]| {
            let places = names.iter().flat_map(|name| {
                // The log's own column gives way to a user's name by an underscore.
                let own = (0..table.names.len())
                    .filter(move |&at| table.names[at].trim_end_matches('_') == *name);
                own.chain(places_of(name, table.names.iter().map(String::as_str)))
            });
            places.into_iter().find(is_free)
        };
        // A formula's value is its left side less its right, which nobody's table has.
        let takes_values = table.has_constraint_values || problem.formulas.is_none();
        let constraints =
            problem.constraints.iter().map(|it| free(&[&it.name]).filter(|_| takes_values));
        let columns = Self {
            constraints: constraints.collect(),
            violation: free(&[VIOLATION]),
            failure: free(&FAILURES),
            state: free(&STATES),
            variables,
            objectives,
            outputs,
            results,
        };
        columns.check(table, problem).map(|()| columns)
    }

    /// A table has no results at all, or gives every objective by its column or by the outputs.
    fn check(&self, table: &Table, problem: &Problem) -> Result<(), Error> {
        let has_outputs = !self.outputs.is_empty() && self.outputs.iter().all(Option::is_some);
        let lacking = self.objectives.iter().position(Option::is_none).filter(|_| !has_outputs);
        let Some(lacking) = lacking else { return Ok(()) };
        let error = missing(table, "objective", &problem.objectives[lacking].name);
        if self.results.is_empty() {
            // Results under other names must not be taken for designs to try, and paid for again.
            let stray = (0..table.names.len())
                .find(|at| !self.variables.contains(at) && holds_results(table, *at));
            return stray.map_or(Ok(()), |at| {
                Err(error.with_help(format_args!(
                    "if `{}` holds it, rename that column; to try these designs, remove it",
                    table.names[at]
                )))
            });
        }
        match self.outputs.iter().position(Option::is_none) {
            Some(output) if self.results.iter().all(|&at| self.outputs.contains(&Some(at))) => {
                Err(missing(table, "output", &problem.outputs()[output]))
            }
            _ => Err(error),
        }
    }
}

/// Whether a column has numbers, and does not just count the rows.
fn holds_results(table: &Table, at: usize) -> bool {
    let numbers: Vec<f64> =
        table.rows.iter().map(|row| &row.1[at]).filter_map(Cell::finite).collect();
    let counts = numbers.first().is_none_or(|&first| first == 0.0 || first == 1.0)
        && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    !counts && !table.names[at].eq_ignore_ascii_case("id")
}

fn find(table: &Table, name: &str) -> Result<Option<usize>, Error> {
    let names = || table.names.iter().map(String::as_str);
    // The CSV that we write guards a name that a spreadsheet would take for a formula.
    let spellings = PREFIXES.iter().chain(&["'"]).map(|prefix| format!("{prefix}{name}"));
    let mut found = spellings.map(|spelling| places_of(&spelling, names()));
    match found.find(|places| !places.is_empty()).as_deref() {
        None => Ok(None),
        Some(&[first, ..]) if table.has_constraint_values => Ok(Some(first)),
        Some(&[first, ref others @ ..]) if others.iter().all(|&at| are_equal(table, first, at)) => {
            Ok(Some(first))
        }
        Some(_) => Err(Error::input(format!("{} has more than one column `{name}`", table.file))),
    }
}

fn are_equal(table: &Table, a: usize, b: usize) -> bool {
    table.rows.iter().all(|(_, cells)| cells[a] == cells[b])
}

pub(super) fn missing(table: &Table, kind: &str, name: &str) -> Error {
    Error::input(format!("{} has no column for the {kind} `{name}`", table.file))
        .with_help(suggest::hint(name, table.names.iter().map(String::as_str)))
}
