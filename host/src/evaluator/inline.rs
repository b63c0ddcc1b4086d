//! Evaluating on the thread that runs the method.

use super::interface::Evaluator;
use super::trial::{Outcome, Trial};
use crate::support::Error;

/// A function from a candidate's values to its objectives and constraint values.
pub(crate) struct Inline<F>(pub F);

impl<R, F: FnMut(&[R], &mut [R], &mut [R])> Evaluator<R> for Inline<F> {
    fn submit(&mut self, trial: &mut Trial<R>) -> Result<(), Error> {
        (self.0)(&trial.values, &mut trial.objectives, &mut trial.constraints);
        trial.outcome = Outcome::Measured;
        Ok(())
    }
}
