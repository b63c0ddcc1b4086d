//! Running a problem from Rust.

use unifront_core::Real;

use super::drive;
use super::options::Options;
use super::result::Run;
use super::session::{Ending, Extras};
use super::start::jobs;
use crate::evaluator::{Closure, with_closure};
use crate::problem::Problem;
use crate::support::{Error, in_precision};

impl Problem {
    /// Runs a problem that was [loaded](Self::load) or [parsed](Self::parse), as `unifront run` does.
    ///
    /// ```
    /// use unifront::{Options, Problem};
    ///
    /// let run = Problem::load("i-beam")?.run(&Options::new().evaluations(500))?;
    /// assert!(run.front().is_feasible());
    /// # Ok::<(), unifront::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The options are wrong, the problem has no formulas, or its evaluator or every evaluation failed.
    pub fn run(&self, options: &Options) -> Result<Run, Error> {
        finished(super::run_watched(self, options, Extras::default()))
    }

    /// Runs with a closure for the evaluations, on as many threads as [`Options::jobs`] says.
    ///
    /// `evaluate` gets the variables' values, and writes the objectives and the constrained values,
    /// all in the order in which they were added. An error fails that evaluation alone, as does a
    /// number that is not finite or not written. A panic is passed on to the caller.
    ///
    /// ```
    /// use unifront::{Options, Problem, Variable};
    ///
    /// let problem = Problem::new("can")
    ///     .variable("radius", Variable::real(1.0, 10.0))
    ///     .variable("height", Variable::real(1.0, 30.0))
    ///     .minimize("tin")
    ///     .maximize("volume")
    ///     .at_most("slenderness", 4.0);
    /// let run = problem.run_with(&Options::new().evaluations(500), |x, objectives, constraints| {
    ///     let (radius, height) = (x[0], x[1]);
    ///     if radius > 9.0 {
    ///         return Err("it does not fit the press".into());
    ///     }
    ///     objectives.copy_from_slice(&[radius * (radius + height), radius * radius * height]);
    ///     constraints[0] = height / radius;
    ///     Ok(())
    /// })?;
    /// assert!(run.front().points().iter().all(|point| point.values()[0] <= 9.0));
    /// # Ok::<(), unifront::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The problem or the options are wrong, or every evaluation failed.
    pub fn run_with<F>(&self, options: &Options, evaluate: F) -> Result<Run, Error>
    where
        F: Fn(&[f64], &mut [f64], &mut [f64]) -> Result<(), Box<dyn std::error::Error>> + Sync,
    {
        self.run_closure(options, &evaluate)
    }

    /// Not generic, so that the methods are compiled once, in this crate.
    fn run_closure(&self, options: &Options, closure: &dyn Closure) -> Result<Run, Error> {
        in_precision!(options.precision, self.run_closure_in(options, closure))
    }

    fn run_closure_in<R: Real>(
        &self,
        options: &Options,
        closure: &dyn Closure,
    ) -> Result<Run, Error> {
        finished(with_closure::<R, _>(closure, jobs(options)?, |evaluator| {
            drive::run(self, options, evaluator, Extras::default())
        }))
    }
}

fn finished(ended: Result<(Run, Ending), Error>) -> Result<Run, Error> {
    match ended? {
        (_, Ending::Failed(error)) => Err(error),
        (run, _) => Ok(run),
    }
}
