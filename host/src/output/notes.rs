//! What a run has to say beside its front.

use unifront_core::epsilon::{Order, Void};
use unifront_core::internal::Coverage;

use crate::run::{Guarantee, Run};
use crate::support::{Precision, counted, exact};

/// A sentence each.
pub(crate) fn of_run(run: &Run) -> Vec<String> {
    let stated = run.guarantee.iter().flat_map(|guarantee| of_guarantee(guarantee, run));
    let unfinished = run.unfinished.map(|how| format!("The run {how}: this is the front so far."));
    let earlier =
        run.earlier.map(|_| format!("It began with {}.", counted(run.earlier(), "earlier result")));
    let is_estimated = run.front.points.iter().any(|point| !point.uncertainty.is_empty());
    let estimated = is_estimated
        .then(|| "The objectives are the model's estimates, not single readings.".to_owned());
    stated
        .chain(of_coverage(run).map(str::to_owned))
        .chain(of_safety(run))
        .chain(estimated)
        .chain(earlier)
        .chain(run.notes.iter().cloned())
        .chain(unfinished)
        .collect()
}

fn of_safety(run: &Run) -> Option<String> {
    let readings = Some(&run.readings).filter(|readings| readings.has_safe_limit())?;
    let failed = if run.failed > 0 { format!("; {} failed", run.failed) } else { String::new() };
    let passed = readings.limits.iter().filter(|limit| limit.is_safe && limit.beyond > 0);
    let passed: Vec<_> =
        passed.map(|it| format!("{} beyond {}", it.beyond, it.gauge.name)).collect();
    let which = if passed.is_empty() { String::new() } else { format!(" ({})", passed.join(", ")) };
    let trials = counted(run.evaluations as usize, "trial");
    Some(format!("{} of {trials} read beyond a safe limit{which}{failed}.", readings.beyond))
}

fn of_coverage(run: &Run) -> Option<&'static str> {
    Some(match run.coverage {
        Coverage::Partial => return None,
        Coverage::AllFound => {
            "The run ended early, as it found no new design that meets the constraints."
        }
        Coverage::Whole if !run.front.is_feasible() => {
            "No design is left to try, and none is feasible."
        }
        Coverage::Whole if run.dropped > 0 => {
            "No design is left to try, but the front had no room for all its points; raise --front-size."
        }
        Coverage::Whole if run.failed > 0 => {
            "No design is left to try, so the front is exact, but for designs that failed."
        }
        Coverage::Whole => "No design is left to try, so the front is exact.",
    })
}

fn of_guarantee(guarantee: &Guarantee, run: &Run) -> Vec<String> {
    let number = |value| exact(value, run.front.precision);
    let (done, required) = (guarantee.iterations, guarantee.required_iterations);
    let grid = counted(guarantee.grid_size as usize, "point");
    let (work, chance) = match guarantee.order {
        Order::Exhaustive => (format!("{done} visited, each once"), "with certainty".to_owned()),
        _ => (
            format!("{} of the {required} required", counted(done as usize, "iteration")),
            format!("with probability {}", number(guarantee.probability)),
        ),
    };
    let margins = guarantee.epsilon.iter().flatten().zip(&run.front.objectives);
    let margins: Vec<_> =
        margins.map(|(&epsilon, (name, _))| format!("{} in {name}", number(epsilon))).collect();
    let is_exact = guarantee.epsilon.as_ref().is_some_and(|all| all.iter().all(|&e| e == 0.0));

    let mut notes = vec![format!("Grid of {grid}; {work}.")];
    if !margins.is_empty() && !is_exact {
        notes.push(format!("Epsilon is {}.", margins.join(", ")));
    }
    let voids = guarantee.voids.iter().copied().map(|void| (void, advice(void, guarantee, run)));
    notes.extend(voids.map(|(void, advice)| format!("The guarantee is void: {void}{advice}.")));
    let which = if run.front.is_feasible() { "feasible" } else { "least-violating" };
    if guarantee.holds && is_exact {
        notes.push(format!(
            "Guarantee: {chance} this is the exact front, as the grid holds every design."
        ));
    } else if guarantee.holds {
        notes.push(format!(
            "Guarantee: {chance} these are all the non-dominated points of the grid."
        ));
        notes.push("Then no design beats one of them by epsilon in every objective.".to_owned());
    } else if guarantee.holds_on_grid {
        notes.push(format!(
            "Still, {chance} these are all the {which} non-dominated points of the grid."
        ));
    }
    notes
}

fn advice(void: Void, guarantee: &Guarantee, run: &Run) -> String {
    let refuted = guarantee.refuted.and_then(|index| run.front.objectives.get(index));
    match (void, refuted) {
        (Void::Overflow, _) => "; raise --front-size".to_owned(),
        (Void::CoarseGrid, _) => "; --set intervals=0 derives the grid".to_owned(),
        (Void::NoEpsilon, _) => "; give each objective `epsilon` and `lipschitz`".to_owned(),
        (Void::Lipschitz, Some((name, _))) => {
            format!("; `lipschitz` of `{name}` must bound its steepest slope")
        }
        (Void::Rounding, _) if run.front.precision == Precision::F32 => {
            "; take out a constant offset, or use --precision f64".to_owned()
        }
        (Void::Rounding, _) => "; take out a constant offset".to_owned(),
        _ => String::new(),
    }
}
