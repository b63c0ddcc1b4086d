//! What every command says of failed evaluations and unfinished runs.

use super::console::say;
use crate::run::Run;
use crate::support::counted;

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
