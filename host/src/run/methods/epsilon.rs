//! The epsilon method's ties to the host: constants from the problem, and its guarantee in words.

use serde_json::{Value, json};
use unifront_core::epsilon::{Guarantee, Order, Search, Void};
use unifront_core::internal::Driver;
use unifront_core::{Method, Real};

use super::OnHeap;
use crate::output::json;
use crate::problem::{ObjectiveSpec, Problem};
use crate::run::{Options, Run};
use crate::support::error::Error;
use crate::support::number::exact;
use crate::support::precision::Precision;
use crate::support::words::counted;

/// The front when no size is given. An overflow voids the guarantee, so it is roomy.
const FRONT_SIZE: usize = 10_000;

/// What to do about a grid that is too large.
pub(super) const SMALLER_GRID: &str = "a larger `epsilon` or fewer `intervals` make the grid \
    smaller, and `--set order=exhaustive` needs only one evaluation a point; with many variables, \
    use another method";

/// `options` with the problem's constants and a roomy front, if they name the epsilon method.
pub(crate) fn completed(problem: &Problem, options: &Options) -> Result<Options, Error> {
    let mut options = options.clone();
    if super::find::<f64>(&options.algorithm)?.info.name != Search::<f64, OnHeap>::INFO.name {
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

/// Adds the guarantee to a run's notes and details, if it is one of the epsilon method.
pub(crate) fn state_guarantee<R: Real>(optimizer: &dyn Driver<'_, R>, run: &mut Run) {
    let Some(search) = optimizer.method().downcast_ref::<Search<R, OnHeap>>() else { return };
    let guarantee = search.guarantee(optimizer);
    let notes = notes(&guarantee, run);
    run.notes.extend(notes);
    run.details.insert("guarantee".to_owned(), details(&guarantee, run));
}

fn notes<R: Real>(guarantee: &Guarantee<'_, R>, run: &Run) -> Vec<String> {
    let number = |value: R| exact(value.to_f64(), run.front.precision);
    let (done, required) = (guarantee.iterations(), guarantee.required_iterations());
    let grid = counted(guarantee.grid_size() as usize, "point");
    let (work, chance) = match guarantee.order() {
        Order::Exhaustive => (format!("{done} visited, each once"), "with certainty".to_owned()),
        _ => (
            format!("{} of the {required} required", counted(done as usize, "iteration")),
            format!("with probability {}", number(guarantee.probability())),
        ),
    };
    let margins = guarantee.epsilon().unwrap_or_default().iter().zip(&run.front.objectives);
    let margins: Vec<_> =
        margins.map(|(&epsilon, (name, _))| format!("{} in {name}", number(epsilon))).collect();
    let is_exact = guarantee.epsilon().is_some_and(|all| all.iter().all(|&e| e == R::ZERO));

    let mut notes = vec![format!("Grid of {grid}; {work}.")];
    if !margins.is_empty() && !is_exact {
        notes.push(format!("Epsilon is {}.", margins.join(", ")));
    }
    let voids = guarantee.voids().map(|void| (void, advice(void)));
    notes.extend(voids.map(|(void, advice)| format!("The guarantee is void: {void}{advice}.")));
    let which = if run.front.is_feasible() { "feasible" } else { "least-violating" };
    if guarantee.holds() && is_exact {
        notes.push(format!(
            "Guarantee: {chance} this is the exact front, as the grid holds every design."
        ));
    } else if guarantee.holds() {
        notes.push(format!(
            "Guarantee: {chance} these are all the non-dominated points of the grid."
        ));
        notes.push("Then no design beats one of them by epsilon in every objective.".to_owned());
    } else if guarantee.holds_on_grid() {
        notes.push(format!(
            "Still, {chance} these are all the {which} non-dominated points of the grid."
        ));
    }
    notes
}

fn advice(void: Void) -> &'static str {
    match void {
        Void::Overflow => "; raise --front-size",
        Void::CoarseGrid => "; --set intervals=0 derives the grid",
        Void::NoEpsilon => "; give each objective `epsilon` and `lipschitz`",
        _ => "",
    }
}

fn details<R: Real>(guarantee: &Guarantee<'_, R>, run: &Run) -> Value {
    let (names, precision) =
        (run.front.objectives.iter().map(|(name, _)| name), run.front.precision);
    let widened = |values: &[R]| values.iter().map(|value| value.to_f64()).collect::<Vec<_>>();
    json!({
        "holds": guarantee.holds(),
        "holds_on_grid": guarantee.holds_on_grid(),
        "void": guarantee.voids().map(key).collect::<Vec<_>>(),
        "epsilon": guarantee.epsilon().map(|values| json::named(names, &widened(values), precision)),
        "probability": json::number(guarantee.probability().to_f64(), precision),
        "order": if guarantee.order() == Order::Exhaustive { "exhaustive" } else { "random" },
        "grid_size": guarantee.grid_size(),
        "iterations": guarantee.iterations(),
        "required_iterations": guarantee.required_iterations(),
    })
}

fn key(void: Void) -> &'static str {
    match void {
        Void::Overflow => "overflow",
        Void::CutShort => "cut_short",
        Void::Failures => "failures",
        Void::CoarseGrid => "coarse_grid",
        Void::NoEpsilon => "no_epsilon",
        Void::Constraints => "constraints",
        _ => "other",
    }
}
