//! The options that the problem decides: the default method, and the epsilon method's constants.

use unifront_core::Method;
use unifront_core::epsilon::Search;

use super::methods::{self, OnHeap};
use super::options::Options;
use crate::problem::{ObjectiveSpec, Problem};
use crate::support::{Error, Precision, exact};

/// The front when no size is given. An overflow voids the guarantee, so it is roomy.
const FRONT_SIZE: usize = 10_000;

/// The grid points that are remembered, to check the Lipschitz constants.
const MEMORY: u16 = u16::MAX;

/// `options` with a method that takes the problem. The epsilon method also gets the problem's
/// constants and a roomy front.
pub(crate) fn completed(problem: &Problem, options: &Options) -> Result<Options, Error> {
    let mut options = options.clone();
    if !options.is_algorithm_named {
        options = options.algorithm(methods::default_for(problem));
    }
    let method = methods::find::<f64>(&options.algorithm)?.info;
    problem.admit(
        &method,
        &methods::all::<f64>().iter().map(|entry| entry.info).collect::<Vec<_>>(),
    )?;
    if method.name != Search::<f64, OnHeap>::INFO.name {
        return Ok(options);
    }
    options.front_size.get_or_insert(FRONT_SIZE);
    let is_set = |options: &Options, name| {
        options.settings.iter().any(|(key, _)| key.trim().eq_ignore_ascii_case(name))
    };
    if !is_set(&options, "intervals") && problem.variables.iter().any(|v| v.intervals.is_some()) {
        let steps = problem.variables.iter().map(|v| v.intervals.unwrap_or(0).to_string());
        options = options.set("intervals", steps.collect::<Vec<_>>().join(","));
    }
    type Constant = fn(&ObjectiveSpec) -> Option<f64>;
    let constants: [(_, Constant); 2] =
        [("epsilon", |o| o.epsilon), ("lipschitz", |o| o.lipschitz)];
    let is_wanted = constants.iter().any(|&(name, constant)| {
        is_set(&options, name) || problem.objectives.iter().any(|o| constant(o).is_some())
    });
    for (name, constant) in constants {
        if is_wanted && !is_set(&options, name) {
            options = options.set(name, list(problem, name, constant)?);
        }
    }
    if is_wanted && !is_set(&options, "memory") {
        options = options.set("memory", MEMORY);
    }
    Ok(options)
}

/// One constant of every objective, as `--set` takes it.
fn list(
    problem: &Problem,
    name: &str,
    constant: fn(&ObjectiveSpec) -> Option<f64>,
) -> Result<String, Error> {
    let values = problem.objectives.iter().map(|objective| {
        constant(objective).map(|value| exact(value, Precision::F64)).ok_or_else(|| {
            Error::input(format!("epsilon: objective `{}` has no `{name}`", objective.name))
                .with_help(format_args!(
                    "the guarantee needs `epsilon` and `lipschitz` for every objective; add it to \
                     the objective, or use --set {name}=VALUE"
                ))
        })
    });
    Ok(values.collect::<Result<Vec<_>, _>>()?.join(","))
}
