//! JSON, with every digit.

use serde_json::{Map, Value, json};
use unifront_core::Objective;

use crate::front::{Front, Point};
use crate::run::Run;
use crate::support::number::shortest;
use crate::support::precision::Precision;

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
        "notes": run.notes,
    });
    for (key, value) in &run.details {
        object[key] = value.clone();
    }
    object["front"] = front.points.iter().map(|point| of_point(front, point)).collect();
    object
}

pub(crate) fn of_point(front: &Front, point: &Point) -> Value {
    let objectives = front.objectives.iter().map(|(name, _)| name);
    json!({
        "variables": named(&front.variables, &point.values, front.precision),
        "objectives": named(objectives, &point.objectives, front.precision),
        "violation": number(point.violation, front.precision),
    })
}

/// Each objective's name, with `minimize` or `maximize`.
pub(crate) fn directions(front: &Front) -> Value {
    front.objectives.iter().map(|(name, direction)| (name, direction_word(*direction))).collect()
}

pub(crate) fn direction_word(direction: Objective) -> &'static str {
    match direction {
        Objective::Minimize => "minimize",
        Objective::Maximize => "maximize",
    }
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
