//! Starting the method that the options name.

use unifront_core::Real;
use unifront_core::internal::Terms;

use super::methods::{self, Request, Started};
use super::options::{DEFAULT_EVALUATIONS, Options};
use crate::support::Error;

/// How many candidates are under way at once: one, if the method cannot run ahead.
pub(crate) fn jobs(options: &Options) -> Result<usize, Error> {
    let runs_ahead = methods::find::<f64>(&options.algorithm)?.info.runs_ahead;
    Ok(if runs_ahead { options.jobs } else { options.jobs.min(1) })
}

/// Starts the method that `options` names, with its budget.
pub(crate) fn start<'p, R: Real>(
    terms: Terms<'p, R>,
    options: &Options,
) -> Result<Started<'p, R>, Error> {
    if options.evaluations == Some(0) {
        return Err(Error::input("the number of evaluations must be at least 1"));
    }
    let request = Request { pending: jobs(options)?, ..options.request() };
    let method = methods::find::<R>(&options.algorithm)?;
    let mut optimizer = (method.start)(terms, &request)?;
    let usual = method.usual_budget.unwrap_or(DEFAULT_EVALUATIONS);
    let is_endless = optimizer.planned_evaluations().is_none();
    if let Some(budget) = options.evaluations.or(is_endless.then_some(usual)) {
        optimizer.set_budget(budget);
    }
    Ok(optimizer)
}
