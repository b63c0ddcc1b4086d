//! A library user's closure, on the caller's thread or on a thread a job.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, Scope};
use std::time::Duration;

use unifront_core::Real;

use super::interface::Evaluator;
use super::trial::{Failure, Outcome, Trial, Window};
use crate::support::Error;

/// From a candidate's values to its objectives and constraint values, or to why it has none.
pub(crate) trait Closure:
    Fn(&[f64], &mut [f64], &mut [f64]) -> Result<(), Box<dyn std::error::Error>> + Sync
{
}

impl<F> Closure for F where
    F: Fn(&[f64], &mut [f64], &mut [f64]) -> Result<(), Box<dyn std::error::Error>> + Sync
{
}

/// Lends `work` an evaluator that calls `closure` for up to `jobs` candidates at once.
pub(crate) fn with_closure<R: Real, T>(
    closure: &dyn Closure,
    jobs: usize,
    work: impl FnOnce(&mut dyn Evaluator<R>) -> T,
) -> T {
    if jobs <= 1 {
        return work(&mut Caller::new(closure));
    }
    thread::scope(|scope| {
        let (sender, done) = mpsc::channel();
        work(&mut Threads { scope, closure, jobs, workers: Vec::new(), sender, done })
    })
}

/// Calls the closure in `f64`, whatever the precision of the run.
struct Caller<'a> {
    closure: &'a dyn Closure,
    values: Vec<f64>,
    measured: Vec<f64>,
}

impl<'a> Caller<'a> {
    fn new(closure: &'a dyn Closure) -> Self {
        Self { closure, values: Vec::new(), measured: Vec::new() }
    }

    fn evaluate<R: Real>(&mut self, trial: &mut Trial<R>) {
        self.values.clear();
        self.values.extend(trial.values.iter().map(|value| value.to_f64()));
        // A number that the closure leaves unset fails the evaluation.
        self.measured.clear();
        self.measured.resize(trial.objectives.len() + trial.constraints.len(), f64::NAN);
        let (objectives, constraints) = self.measured.split_at_mut(trial.objectives.len());
        trial.outcome = match (self.closure)(&self.values, objectives, constraints) {
            Ok(()) => Outcome::Measured,
            Err(cause) => Outcome::Failed(Failure::reported(cause)),
        };
        let numbers = trial.objectives.iter_mut().chain(&mut trial.constraints);
        numbers.zip(&self.measured).for_each(|(number, &wide)| *number = R::of(wide));
    }
}

impl<R: Real> Evaluator<R> for Caller<'_> {
    fn submit(&mut self, trial: &mut Trial<R>) -> Result<(), Error> {
        self.evaluate(trial);
        Ok(())
    }
}

/// A thread a job, and not a pool of one a core: a closure may well wait for something.
struct Threads<'scope, 'env, R> {
    scope: &'scope Scope<'scope, 'env>,
    closure: &'env dyn Closure,
    jobs: usize,
    workers: Vec<Sender<Trial<R>>>,
    sender: Sender<thread::Result<Trial<R>>>,
    done: Receiver<thread::Result<Trial<R>>>,
}

impl<R: Real> Threads<'_, '_, R> {
    fn add_worker(&mut self) -> Result<(), Error> {
        let (worker, trials) = mpsc::channel::<Trial<R>>();
        let (mut caller, done) = (Caller::new(self.closure), self.sender.clone());
        let work = move || {
            for mut trial in trials {
                let ended = panic::catch_unwind(AssertUnwindSafe(|| caller.evaluate(&mut trial)));
                let _ = done.send(ended.map(|()| trial));
            }
        };
        thread::Builder::new().spawn_scoped(self.scope, work).map_err(|cause| {
            Error::failure(format!("cannot start a thread for each of {} jobs: {cause}", self.jobs))
        })?;
        self.workers.push(worker);
        Ok(())
    }
}

impl<R: Real> Evaluator<R> for Threads<'_, '_, R> {
    fn submit(&mut self, trial: &mut Trial<R>) -> Result<(), Error> {
        let worker = trial.id as usize % self.jobs;
        while self.workers.len() <= worker {
            self.add_worker()?;
        }
        self.workers[worker].send(trial.clone()).map_err(Error::failure)
    }

    fn receive(
        &mut self,
        window: &mut Window<R>,
        patience: Duration,
    ) -> Result<Option<u32>, Error> {
        let Ok(ended) = self.done.recv_timeout(patience) else { return Ok(None) };
        let trial = ended.unwrap_or_else(|payload| panic::resume_unwind(payload));
        let id = trial.id;
        *window.trial(id) = trial;
        Ok(Some(id))
    }
}
