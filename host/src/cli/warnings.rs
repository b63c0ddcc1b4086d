//! What every command says of failed evaluations, penalty values and unfinished runs.

use super::console::say;
use crate::front::Front;
use crate::front::outlier::Outlier;
use crate::output::table::printable;
use crate::run::Run;
use crate::support::counted;
use crate::support::{readable, shell_word};

/// Warns if any evaluation of these runs failed.
pub(super) fn of_failures<'a>(runs: impl IntoIterator<Item = &'a Run>) {
    let (failed, all) = runs.into_iter().fold((0, 0), |(failed, all), run| {
        (failed + run.failed as usize, all + run.evaluations as usize)
    });
    if failed > 0 {
        say(format_args!("warning: {failed} of {} failed", counted(all, "evaluation")));
    }
}

/// Warns if only some of the `planned` runs finished.
pub(super) fn of_missing_runs(finished: usize, planned: usize) {
    if finished < planned {
        say(format_args!("warning: only {finished} of {} finished", counted(planned, "run")));
    }
}

/// Warns that the search for the ideal vector was cut short.
pub(super) fn of_unfinished_search() {
    say("warning: the search did not finish, so some objectives may not have had their turn");
}

/// Says how to carry on with a run that was interrupted.
pub(super) fn of_interruption(has_checkpoint: bool) {
    say(if has_checkpoint {
        "interrupted; the same command resumes the run"
    } else {
        "interrupted; with --checkpoint FILE a run can be resumed"
    });
}

/// Warns that the point that is called `who`, with this minimised `value`, sets a scale alone.
/// `remedy` is given the `--limit` that rules it out.
pub(super) fn of_outlier(
    outlier: &Outlier,
    who: &str,
    value: f64,
    names: &Front,
    remedy: impl Fn(Option<String>) -> String,
) {
    let (name, way) = &names.objectives[outlier.objective];
    let [best, worst] =
        [outlier.others.0, outlier.others.1].map(|value| readable(way.orient(value)));
    let more = match outlier.count - 1 {
        0 => String::new(),
        more => format!(", as do {more} more"),
    };
    let beyond = outlier.others.1 + (outlier.others.1 - outlier.others.0);
    let sign = if way.orient(1.0) > 0.0 { "<=" } else { ">=" };
    let limit = shell_word(&format!("{name}{sign}{}", readable(way.orient(beyond))));
    say(printable(&format!(
        "warning: {who} sets the scale of `{name}` with {}{more}, while the others run from {best} to {worst}; {}",
        readable(way.orient(value)),
        remedy(outlier.is_worse.then(|| format!("--limit {limit}"))),
    )));
}

/// Warns if a run's best compromise is spoiled by a penalty value.
pub(super) fn of_penalty(front: &Front) {
    const MOST_VALUES: usize = 4;
    let Some(outlier) = front.outlier().filter(|outlier| outlier.is_worse) else { return };
    let point = &front.points[outlier.index];
    let text = |at| front.word(point, at).map_or_else(|| readable(point.values[at]), str::to_owned);
    let names = front.variables.iter().enumerate().take(MOST_VALUES);
    let values: Vec<_> = names.map(|(at, name)| format!("{name} = {}", text(at))).collect();
    let who = format!("point {} of the front ({})", outlier.index + 1, values.join(", "));
    let value = front.objectives[outlier.objective].1.orient(point.objectives[outlier.objective]);
    of_outlier(&outlier, &who, value, front, |limit| {
        format!(
            "if that is a penalty, use a constraint, or `unifront pick` with {}",
            limit.unwrap_or_default()
        )
    });
}
