//! What a run asks of whoever evaluates, and the simplest who does.

use std::time::Duration;

use super::trial::{Outcome, Trial, Window};
use crate::support::Error;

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

    /// What it has to show the user since the last call, a line each.
    fn talk(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// Takes its leave after the last evaluation. Dropping it instead does not wait for anything.
    fn finish(&mut self) {}
}

/// A function from a candidate's values to its objectives and constraint values.
pub(crate) struct Inline<F>(pub F);

impl<R, F: FnMut(&[R], &mut [R], &mut [R])> Evaluator<R> for Inline<F> {
    fn submit(&mut self, trial: &mut Trial<R>) -> Result<(), Error> {
        (self.0)(&trial.values, &mut trial.objectives, &mut trial.constraints);
        trial.outcome = Outcome::Measured;
        Ok(())
    }
}
