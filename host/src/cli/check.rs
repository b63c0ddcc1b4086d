//! `unifront check`.

use std::path::PathBuf;

use unifront_core::Objective;

use super::console::{Status, print, say};
use crate::output::table::{aligned, printable};
use crate::problem::{ConstraintSpec, Domain, Problem, Relation, VariableSpec};
use crate::support::{Error, Precision, counted, exact, readable};

/// A longer list of values is shown by its ends.
const MOST_VALUES_SHOWN: usize = 8;

/// Read a problem, show how it is understood, and try its formulas on one point
#[derive(clap::Args)]
#[command(after_help = "Example:\n  unifront check motor.toml")]
pub(super) struct Args {
    /// A problem file, or the name of a built-in problem
    problem: PathBuf,
}

/// The formulas' results at the start values, and near the middle of the other ranges.
struct Sample {
    values: Vec<f64>,
    /// None if they need an evaluator, which `check` does not start.
    results: Option<(Vec<f64>, Vec<f64>)>,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let problem = Problem::load(&args.problem)?;
    let sample = Sample::of(&problem)?;
    print(&describe(&problem, &sample))?;
    for warning in warnings(&problem, &sample)? {
        say(format!("warning: {warning}"));
    }
    Ok(Status::Done)
}

impl Sample {
    fn of(problem: &Problem) -> Result<Self, Error> {
        let mut values: Vec<_> = problem.variables.iter().map(sample_value).collect();
        problem.with_terms::<f64, _>(|terms| {
            terms.round(&mut values);
            Ok(())
        })?;
        if problem.evaluator.is_some() {
            return Ok(Self { values, results: None });
        }
        let mut objectives = vec![0.0; problem.objectives.len()];
        let mut constraints = vec![0.0; problem.constraints.len()];
        problem.program()?.evaluate(&values, &[], &mut objectives, &mut constraints);
        Ok(Self { values, results: Some((objectives, constraints)) })
    }

    /// The objectives, then each constraint's left side minus its right.
    fn results(&self) -> impl Iterator<Item = f64> {
        self.results
            .iter()
            .flat_map(|(objectives, constraints)| objectives.iter().chain(constraints))
            .copied()
    }
}

fn sample_value(variable: &VariableSpec) -> f64 {
    variable.start.unwrap_or_else(|| match variable.domain {
        Domain::Values(ref values) => values[values.len() / 2],
        Domain::Range { min, max, integer, log } => {
            let middle = if log { min * (max / min).sqrt() } else { min.midpoint(max) };
            if integer { middle.round() } else { middle }
        }
    })
}

fn describe(problem: &Problem, sample: &Sample) -> String {
    let variables = problem.variables.iter().map(|it| ("variable", &it.name, domain(it)));
    let objectives = problem.objectives.iter().map(|it| {
        let direction = if it.direction == Objective::Minimize { "minimize" } else { "maximize" };
        ("objective", &it.name, direction.to_owned())
    });
    let constraints = problem.constraints.iter().map(|it| ("constraint", &it.name, relation(it)));
    let outputs = problem.evaluator.iter().flat_map(|evaluator| {
        evaluator.outputs.iter().map(|name| ("output", name, "from the evaluator".to_owned()))
    });
    let values = problem.variables.iter().zip(&sample.values);
    let values = values
        .map(|(it, &value)| it.labels.word(value).map_or_else(|| readable(value), str::to_owned));
    let mut numbers = values.chain(sample.results().map(readable));
    let mut rows = vec![["", "name", "", "at one point"].map(String::from).to_vec()];
    for (kind, name, about) in variables.chain(objectives).chain(constraints).chain(outputs) {
        rows.push(vec![kind.to_owned(), name.clone(), about, numbers.next().unwrap_or_default()]);
    }
    let evaluator = problem.evaluator.as_ref().map(|evaluator| {
        if let Some(serial) = &evaluator.serial {
            let (port, baud) = (printable(&serial.port), serial.baud);
            return format!("\nThe serial port, `{port}` at {baud} baud, was not opened.\n");
        }
        let command = printable(&evaluator.command.join(" "));
        format!("\nThe evaluator, `{command}`, was not started.\n")
    });
    format!(
        "{} is valid: {}, {}, {}.\n\n{}{}",
        printable(&problem.name),
        counted(problem.variables.len(), "variable"),
        counted(problem.objectives.len(), "objective"),
        counted(problem.constraints.len(), "constraint"),
        aligned(&rows, 3),
        evaluator.unwrap_or_default()
    )
}

fn number(value: f64) -> String {
    exact(value, Precision::F64)
}

fn domain(variable: &VariableSpec) -> String {
    let shown = |value| variable.labels.word(value).map_or_else(|| number(value), str::to_owned);
    let one_of = |mut all: Vec<String>| {
        if all.len() > MOST_VALUES_SHOWN {
            all.splice(MOST_VALUES_SHOWN - 2..all.len() - 1, ["...".to_owned()]);
        }
        format!("one of {}", all.join(", "))
    };
    let domain = match variable.domain {
        Domain::Values(ref values) => one_of(values.iter().copied().map(number).collect()),
        Domain::Range { min, max, .. } if min == max => format!("held at {}", shown(min)),
        Domain::Range { .. } if variable.unordered => one_of(variable.words()),
        Domain::Range { min, max, integer, log } => format!(
            "{} to {}{}{}",
            number(min),
            number(max),
            if integer { ", whole" } else { "" },
            if log { ", log scale" } else { "" }
        ),
    };
    let more = [
        ("steps of", variable.step),
        ("start", variable.start),
        ("moves by at most", variable.max_change),
    ];
    let more =
        more.into_iter().filter_map(|(what, value)| Some(format!(", {what} {}", shown(value?))));
    domain + &more.collect::<String>()
}

fn relation(constraint: &ConstraintSpec) -> String {
    let relation = match constraint.relation {
        Relation::AtMost => "left - right <= 0".to_owned(),
        Relation::AtLeast => "left - right >= 0".to_owned(),
        Relation::EqualTo { tolerance } => {
            format!("left - right == 0, within {}", number(tolerance))
        }
    };
    relation
        + match (constraint.safe, constraint.is_measured_and_safe()) {
            (false, _) => "",
            (true, false) => ", safe and known",
            (true, true) => ", safe and measured",
        }
}

fn warnings(problem: &Problem, sample: &Sample) -> Result<Vec<String>, Error> {
    let formulas = problem.formulas()?;
    // An evaluator is given every variable, so it may be what uses one.
    let passed_on = if problem.evaluator.is_some() { problem.variables.len() } else { 0 };
    let unused =
        formulas.names.iter().zip(formulas.used()).skip(passed_on).filter(|(_, is_used)| !is_used);
    let unused = unused.map(|(name, _)| format!("no objective or constraint depends on `{name}`"));

    let objectives = problem.objectives.iter().map(|objective| &objective.name);
    let names = objectives.chain(problem.constraints.iter().map(|constraint| &constraint.name));
    let failed = names.zip(sample.results()).filter(|(_, value)| !value.is_finite());
    let failed = failed.map(|(name, value)| {
        format!("`{name}` is {value} at this point; a run counts such points as failed")
    });

    let in_f32 = problem.check::<f32>().err().map(|error| format!("it cannot run in f32: {error}"));
    Ok(unused.chain(failed).chain(in_f32).collect())
}
