//! Running a method on a problem.

mod checkpoint;
mod drive;
mod failures;
mod history;
mod library;
mod log;
pub(crate) mod methods;
mod options;
mod result;
mod session;

pub(crate) use history::History;
pub use options::Options;
pub(crate) use options::{DEFAULT_EVALUATIONS, DEFAULT_FRONT_SIZE};
pub use result::Run;
pub(crate) use session::{Ending, Extras, Watcher};

use unifront_core::Real;
use unifront_core::internal::Terms;

use self::methods::{Request, Started};
use crate::evaluator::{Evaluator, External, Inline};
use crate::problem::Problem;
use crate::support::error::Error;
use crate::support::precision::Precision;

/// Runs a problem's formulas, and its evaluator if it has one, to the end. It prints nothing.
pub(crate) fn run(problem: &Problem, options: &Options) -> Result<Run, Error> {
    finished(run_watched(problem, options, Extras::default()))
}

/// As [`run`], with a checkpoint, a log or a watcher. Once it has begun, it gives the front so far
/// however it ends.
pub(crate) fn run_watched(
    problem: &Problem,
    options: &Options,
    extras: Extras<'_>,
) -> Result<(Run, Ending), Error> {
    match options.precision {
        Precision::F32 => run_formulas::<f32>(problem, options, extras),
        Precision::F64 => run_formulas::<f64>(problem, options, extras),
    }
}

fn run_formulas<R: Real>(
    problem: &Problem,
    options: &Options,
    extras: Extras<'_>,
) -> Result<(Run, Ending), Error> {
    let mut program = problem.program::<R>()?;
    let mut formulas = |x: &[R], outputs: &[R], f: &mut [R], g: &mut [R]| {
        program.evaluate(x, outputs, f, g);
    };
    let evaluator: &mut dyn Evaluator<R> = match &problem.evaluator {
        Some(spec) => &mut External::new(spec, &problem.variables, jobs(options)?, formulas),
        None => &mut Inline(|x: &[R], f: &mut [R], g: &mut [R]| formulas(x, &[], f, g)),
    };
    session::run(problem, options, evaluator, extras)
}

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
    let mut optimizer = (methods::find::<R>(&options.algorithm)?.start)(terms, &request)?;
    let is_endless = optimizer.planned_evaluations().is_none();
    if let Some(budget) = options.evaluations.or(is_endless.then_some(DEFAULT_EVALUATIONS)) {
        optimizer.set_budget(budget);
    }
    Ok(optimizer)
}

fn finished(ended: Result<(Run, Ending), Error>) -> Result<Run, Error> {
    match ended? {
        (_, Ending::Failed(error)) => Err(error),
        (run, _) => Ok(run),
    }
}
