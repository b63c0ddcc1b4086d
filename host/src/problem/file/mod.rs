//! Reading the problem file.

mod evaluator;
mod formulas;
mod kind;
mod names;
mod order;
mod syntax;
mod table;
mod variables;

use std::path::Path;

use self::formulas::Sources;
use self::kind::Kind;
use self::names::Names;
use self::syntax::Repaired;
use self::table::Item;
use super::formula::Fault;
use super::spec::{EvaluatorSpec, Problem};
use crate::support::Error;

const SECTIONS: [&str; 6] =
    ["name", "variables", "definitions", "objectives", "constraints", "evaluator"];

/// Where a problem's text comes from.
pub(super) struct Origin<'a> {
    /// What errors call the text.
    pub file: &'a str,
    /// The problem's name, unless the text gives one.
    pub name: &'a str,
    /// Where the evaluator is started.
    pub folder: &'a Path,
}

pub(super) fn read(text: &str, origin: &Origin<'_>) -> Result<Problem, Error> {
    let repaired = Repaired::new(text);
    read_repaired(&repaired.text, origin).map_err(|fault| {
        let span = repaired.original(fault.span.start)..repaired.original(fault.span.end);
        let error = Error::input(&fault.message).at(origin.file, text, span);
        fault.help.iter().fold(error, Error::with_help)
    })
}

fn read_repaired(text: &str, origin: &Origin<'_>) -> Result<Problem, Fault> {
    let document = syntax::parse(text)?;
    let [name, variables, definitions, objectives, constraints, evaluator] =
        Item::root(text, &document).fields(SECTIONS)?;
    let variables = required(variables, Kind::Variable, "x = { min = 0, max = 1 }")?;
    let objectives = required(objectives, Kind::Objective, "cost = { minimize = \"x^2\" }")?;

    let mut names = Names::default();
    let variables = variables.iter().map(|item| variables::read(item, &mut names));
    let variables: Vec<_> = variables.collect::<Result<_, _>>()?;
    let evaluator = evaluator.map(|item| evaluator::read(&item, origin.folder, &mut names));
    let evaluator = evaluator.transpose()?;
    let sources = Sources {
        definitions: entries(definitions.as_ref(), Kind::Definition)?,
        objectives,
        constraints: entries(constraints.as_ref(), Kind::Constraint)?,
    };
    let (objectives, constraints, formulas) = formulas::read(&sources, names)?;
    let evaluator =
        evaluator.map(|spec| EvaluatorSpec { allows_gaps: formulas.has_branches(), ..spec });
    let mut problem = Problem {
        name: name.map_or(Ok(origin.name), |item| item.line_of_text())?.to_owned(),
        variables,
        objectives,
        constraints,
        evaluator,
        formulas: Some(formulas),
    };
    problem.find_known();
    Ok(problem)
}

fn entries<'d>(section: Option<&Item<'d>>, kind: Kind) -> Result<Vec<Item<'d>>, Fault> {
    section.map_or(Ok(Vec::new()), |section| section.entries(kind))
}

/// The entries of a section that must have one.
fn required<'d>(
    section: Option<Item<'d>>,
    kind: Kind,
    example: &str,
) -> Result<Vec<Item<'d>>, Fault> {
    let entries = entries(section.as_ref(), kind)?;
    if entries.is_empty() {
        let span = section.map_or(0..0, |section| section.key_span);
        return Err(Fault::new(span, format!("the problem has no {kind}s"))
            .with_help(format!("under [{kind}s], add a line such as: {example}")));
    }
    Ok(entries)
}
