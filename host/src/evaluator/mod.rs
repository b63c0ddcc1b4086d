//! What turns candidates into outcomes: formulas, a closure, or another program.

mod closure;
mod external;
mod inline;
mod trial;

pub(crate) use closure::{Closure, with_closure};
pub(crate) use external::{External, warden};
pub(crate) use inline::Inline;
pub(crate) use trial::{Failure, Outcome, Trial, Window};

use std::time::Duration;

use crate::support::error::Error;

/// Evaluates the trials of a [`Window`]. An error ends the run; a failure is an [`Outcome`].
pub(crate) trait Evaluator<R> {
    /// Begins a trial. An evaluator that needs no waiting gives it its outcome at once.
    fn submit(&mut self, trial: &mut Trial<R>) -> Result<(), Error>;

    /// Waits at most `patience` to give any one waiting trial its outcome, and names that trial.
    fn receive(
        &mut self,
        _window: &mut Window<R>,
        _patience: Duration,
    ) -> Result<Option<u32>, Error> {
        Ok(None)
    }

    /// Takes its leave after the last evaluation. Dropping it instead does not wait for anything.
    fn finish(&mut self) {}
}
