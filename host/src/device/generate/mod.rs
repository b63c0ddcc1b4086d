//! Writing a problem as a `no_std` Rust module, or a C header, that computes the host's bits.
//!
//! A user's text reaches the module in two ways alone, as an identifier of ASCII
//! letters, digits and underscores, and as an escaped string literal. None goes into a comment.

mod c;
mod evaluate;
mod expression;
mod helpers;
mod language;
mod names;
mod source;
mod words;

use std::collections::BTreeSet;

use unifront_core::{Objective, Real};

pub(crate) use self::c::header as c_header;
use self::names::string;
use self::source::{INDENT, literal, wrapped};
use crate::problem::{ConstraintSpec, Domain, Problem, Relation, Source, VariableSpec};
use crate::support::{Error, Precision};

/// The module's source, at precision `R`.
pub(crate) fn module<R: Real>(problem: &Problem) -> Result<String, Error> {
    problem.check::<R>()?;
    let mut helpers = BTreeSet::new();
    let evaluate = evaluate::function::<R>(problem, problem.formulas()?, &mut helpers);
    let mut parts = vec![header::<R>(problem), sizes(problem), statics::<R>(problem), evaluate];
    for (index, extract) in problem.known_formulas().iter().enumerate() {
        parts.extend(extract.as_ref().map(|it| evaluate::known::<R>(index, it, &mut helpers)));
    }
    parts.extend(helpers.into_iter().map(helpers::Helper::source::<R>));
    parts.extend(words::enums::<R>(problem));
    parts.push(name_lists(problem));
    Ok(parts.join("\n"))
}

fn header<R: Real>(problem: &Problem) -> String {
    let constraint = if problem.constraints.is_empty() { "" } else { "Constraint, " };
    let precision = Precision::of::<R>();
    format!(
        "// Written by `unifront generate`. To change it, edit the problem file and generate it again.\n\
         // It needs the crates unifront-core and libm, and gives the bits of\n\
         // `unifront run --precision {precision}`.\n\
         \n\
         use unifront_core::{{{constraint}Objective, Problem, Variable}};\n"
    )
}

fn sizes(problem: &Problem) -> String {
    let mut sizes = vec![
        ("variables", "VARIABLES", problem.variables.len()),
        ("objectives", "OBJECTIVES", problem.objectives.len()),
        ("constraints", "CONSTRAINTS", problem.constraints.len()),
    ];
    let outputs = problem.evaluator.as_ref().map(|evaluator| evaluator.outputs.len());
    sizes.extend(outputs.map(|count| ("outputs that the firmware measures", "OUTPUTS", count)));
    let constant = |(what, name, count)| {
        format!("/// The number of {what}.\npub const {name}: usize = {count};\n")
    };
    sizes.into_iter().map(constant).collect()
}

fn statics<R: Real>(problem: &Problem) -> String {
    let direction = |direction| match direction {
        Objective::Minimize => "Objective::Minimize".to_owned(),
        Objective::Maximize => "Objective::Maximize".to_owned(),
    };
    let lists = [
        list(problem.variables.iter().map(variable::<R>)),
        list(problem.objectives.iter().map(|objective| direction(objective.direction))),
        list(problem.constraints.iter().enumerate().map(constraint::<R>)),
    ];
    format!(
        "/// What to start an optimiser on.\n\
         #[rustfmt::skip]\n\
         #[allow(clippy::approx_constant)]\n\
         pub static PROBLEM: Problem<{}, VARIABLES, OBJECTIVES, CONSTRAINTS> = Problem::new(\n{});\n",
        Precision::of::<R>(),
        lists.concat()
    )
}

/// An array as an argument, with a line for each item.
fn list(items: impl Iterator<Item = String>) -> String {
    let lines: String = items.map(|item| wrapped(2, &format!("{item},"))).collect();
    if lines.is_empty() {
        format!("{INDENT}[],\n")
    } else {
        format!("{INDENT}[\n{lines}{INDENT}],\n")
    }
}

fn variable<R: Real>(variable: &VariableSpec) -> String {
    let domain = match &variable.domain {
        Domain::Values(values) => {
            let values: Vec<_> = values.iter().copied().map(literal::<R>).collect();
            format!("listed(&[{}])", values.join(", "))
        }
        &Domain::Range { min, max, integer, log } => format!(
            "{}({}, {}){}",
            if integer { "integer" } else { "real" },
            literal::<R>(min),
            literal::<R>(max),
            if log { ".log()" } else { "" }
        ),
    };
    let unordered = if variable.unordered { ".unordered()" } else { "" };
    let numbers =
        [("step", variable.step), ("start", variable.start), ("max_change", variable.max_change)];
    let call = |(method, number): (&str, Option<f64>)| {
        Some(format!(".{method}({})", literal::<R>(number?)))
    };
    format!(
        "Variable::{domain}{unordered}{}",
        numbers.into_iter().filter_map(call).collect::<String>()
    )
}

fn constraint<R: Real>((index, constraint): (usize, &ConstraintSpec)) -> String {
    let limit = literal::<R>(constraint.limit);
    let mut text = match constraint.relation {
        Relation::AtMost => format!("Constraint::at_most({limit})"),
        Relation::AtLeast => format!("Constraint::at_least({limit})"),
        Relation::EqualTo { tolerance } => {
            format!("Constraint::equal_to({limit}, {})", literal::<R>(tolerance))
        }
    };
    if constraint.source == Source::Formula {
        text += &format!(".known(known_{index})");
    }
    text + if constraint.safe { ".safe()" } else { "" }
}

fn name_lists(problem: &Problem) -> String {
    let variables = problem.variables.iter().map(|variable| &variable.name);
    let objectives = problem.objectives.iter().map(|objective| &objective.name);
    [name_list("VARIABLE", variables), name_list("OBJECTIVE", objectives)].join("\n")
}

fn name_list<'a>(what: &str, names: impl Iterator<Item = &'a String>) -> String {
    let lines: String = names.map(|name| format!("{INDENT}{},\n", string(name))).collect();
    format!(
        "/// The {}s' names in the problem file.\n\
         #[rustfmt::skip]\n\
         #[allow(dead_code)]\n\
         pub static {what}_NAMES: [&str; {what}S] = [\n{lines}];\n",
        what.to_lowercase()
    )
}
