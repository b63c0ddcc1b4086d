//! JSON, with every digit.

use serde_json::{Map, Value, json};
use unifront_core::epsilon::{Order, Void};

use super::notes;
use crate::front::{Front, Point};
use crate::run::{Guarantee, Run};
use crate::support::{Precision, direction_word, shortest};

/// Up to here, every whole number is an exact `f64`.
const LARGEST_EXACT_INTEGER: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

pub(crate) fn of_run(run: &Run) -> Value {
    let front = &run.front;
    let mut object = json!({
        "problem": run.problem,
        "algorithm": run.algorithm,
        "seed": run.seed,
        "precision": front.precision.to_string(),
        "evaluations": run.evaluations,
        "failed": run.failed,
        "dropped": run.dropped,
        "digest": run.digest.to_string(),
        "directions": directions(front),
        "best_compromise": front.best_compromise(),
        "notes": notes::of_run(run),
    });
    if let Some(guarantee) = &run.guarantee {
        object["guarantee"] = of_guarantee(guarantee, run);
    }
    if run.readings.has_safe_limit() {
        object["beyond_safe_limits"] = run.readings.beyond.into();
    }
    if let Some(tally) = &run.earlier {
        object["earlier"] = json!(tally);
    }
    if run.is_exhausted() {
        object["exhausted"] = true.into();
    }
    if run.unfinished.is_some() {
        object["unfinished"] = true.into();
    }
    object["front"] = front.points.iter().map(|point| of_point(front, point)).collect();
    object
}

fn of_guarantee(guarantee: &Guarantee, run: &Run) -> Value {
    let (names, precision) =
        (run.front.objectives.iter().map(|(name, _)| name), run.front.precision);
    json!({
        "holds": guarantee.holds,
        "holds_on_grid": guarantee.holds_on_grid,
        "void": guarantee.voids.iter().copied().map(void_key).collect::<Vec<_>>(),
        "epsilon": guarantee.epsilon.as_ref().map(|values| named(names, values, precision)),
        "probability": number(guarantee.probability, precision),
        "order": if guarantee.order == Order::Exhaustive { "exhaustive" } else { "random" },
        "grid_size": guarantee.grid_size,
        "iterations": guarantee.iterations,
        "required_iterations": guarantee.required_iterations,
    })
}

fn void_key(void: Void) -> &'static str {
    match void {
        Void::Overflow => "overflow",
        Void::CutShort => "cut_short",
        Void::Failures => "failures",
        Void::CoarseGrid => "coarse_grid",
        Void::NoEpsilon => "no_epsilon",
        Void::Constraints => "constraints",
        Void::Lipschitz => "lipschitz",
        Void::Rounding => "rounding",
        _ => "other",
    }
}

pub(crate) fn of_point(front: &Front, point: &Point) -> Value {
    let objectives = front.objectives.iter().map(|(name, _)| name);
    let mut variables = named(&front.variables, &point.values, front.precision);
    for ((name, labels), &value) in front.variables.iter().zip(&front.labels).zip(&point.values) {
        variables.extend(labels.json(value).map(|word| (name.clone(), word)));
    }
    let mut object = json!({
        "variables": variables,
        "objectives": named(objectives.clone(), &point.objectives, front.precision),
        "violation": number(point.violation, front.precision),
    });
    if !point.uncertainty.is_empty() {
        object["uncertainty"] = named(objectives, &point.uncertainty, front.precision).into();
    }
    object
}

/// Each objective's name, with `minimize` or `maximize`.
pub(crate) fn directions(front: &Front) -> Value {
    front.objectives.iter().map(|(name, direction)| (name, direction_word(*direction))).collect()
}

/// An object of names and numbers.
pub(crate) fn named<'a>(
    names: impl IntoIterator<Item = &'a String>,
    values: &[f64],
    precision: Precision,
) -> Map<String, Value> {
    let numbers = values.iter().map(|&value| number(value, precision));
    names.into_iter().cloned().zip(numbers).collect()
}

/// The shortest number that reads back to the same bits. A whole one has no fraction.
pub(crate) fn number(value: f64, precision: Precision) -> Value {
    let value = shortest(value, precision);
    let whole = value as i64;
    let is_whole = (whole as f64).to_bits() == value.to_bits();
    if is_whole && value.abs() < LARGEST_EXACT_INTEGER { whole.into() } else { value.into() }
}

/// Indented text that ends its line.
pub(crate) fn text(value: &Value) -> String {
    format!("{value:#}\n")
}
