//! Running a method on a problem.

mod options;
mod result;

pub use options::Options;
pub use result::Run;

use unifront_core::Real;

use crate::error::Error;
use crate::methods;
use crate::problem::Problem;

/// Runs to the end. `evaluate` turns values into objectives and constraint values.
pub(crate) fn run_with<R: Real>(
    problem: &Problem,
    options: &Options,
    mut evaluate: impl FnMut(&[R], &mut [R], &mut [R]),
) -> Result<Run, Error> {
    problem.with_terms(|terms| {
        let mut optimizer =
            (methods::find::<R>(&options.algorithm)?.start)(terms, &options.request())?;
        let endless = optimizer.planned_evaluations().is_none();
        if let Some(budget) =
            options.evaluations.or(endless.then_some(options::DEFAULT_EVALUATIONS))
        {
            optimizer.set_budget(budget);
        }
        let [mut values, mut objectives, mut constraints] =
            [terms.variables.len(), terms.objectives.len(), terms.constraints.len()]
                .map(|len| vec![R::ZERO; len]);
        while let Some(id) = optimizer.ask(&mut values).map_err(Error::failure)? {
            evaluate(&values, &mut objectives, &mut constraints);
            optimizer.tell(id, Some((&objectives, &constraints))).map_err(Error::failure)?;
        }
        Ok(Run::of(problem, &*optimizer))
    })
}
