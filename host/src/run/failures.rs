//! Failed evaluations: what the user hears of them, and when they stop a run.
//!
//! An evaluator that keeps breaking the protocol is broken. One that keeps reporting errors may be
//! right, since some methods sweep a bad part of the box for a long time. It is taken to be broken
//! only in an [outage](super::outage), or when an unbroken row of failures reaches across the whole box.

use unifront_core::Real;
use unifront_core::internal::Progress;

use super::outage::{Course, Streak};
use crate::evaluator::{Failure, Outcome, Trial};
use crate::problem::{Domain, Problem, VariableSpec};
use crate::support::{Error, bounds, counted};

/// Breaches of the protocol in a row that stop a run, before the first proper reply and after it.
const FAULTS_AT_FIRST: u32 = 10;
const FAULTS_LATER: u32 = 50;

/// Failures of any kind in a row that stop a run, if they span this share of every variable's range.
const FAILURES_EVERYWHERE: u32 = 500;
const EVERYWHERE: f64 = 0.9;

/// How many different causes are shown while a run goes on, of breaches and of errors each.
const MOST_SHOWN: usize = 5;

/// Follows the outcomes in the order in which they are told, so it does not depend on timing.
pub(super) struct Failures<'a> {
    problem: &'a Problem,
    count: u32,
    shown: [Vec<String>; 2],
    /// The latest failure that was shown or belongs to an evaluator, with its id.
    latest: Option<(u32, Failure)>,
    has_replied: bool,
    /// Followed only with an evaluator.
    course: Course,
}

impl<'a> Failures<'a> {
    pub fn new(problem: &'a Problem, progress: &Progress) -> Self {
        let (count, has_replied) = (progress.failed, progress.told > progress.failed);
        let is_constant = |variable: &VariableSpec| spans(&variable.domain, (1.0, 1.0));
        let course = Course::new(problem.variables.iter().map(is_constant));
        Self { problem, count, shown: Default::default(), latest: None, has_replied, course }
    }

    /// Takes in a checkpoint's rows, which start with the values and end with the violation.
    pub fn recall<'r>(&mut self, rows: impl Iterator<Item = &'r [f64]>) {
        for row in rows.filter(|_| self.problem.evaluator.is_some()) {
            match row.last() {
                Some(violation) if violation.is_finite() => {
                    self.course.succeed(row.iter().copied())
                }
                _ => self.course.fail(0, row.iter().copied(), false),
            }
        }
        self.course.settle();
    }

    /// Follows a trial that has been told, and gives a warning if it failed in a new way.
    #[inline]
    pub fn note<R: Real>(&mut self, trial: &Trial<R>, progress: &Progress) -> Option<String> {
        if progress.failed == self.count {
            self.has_replied = true;
            if self.problem.evaluator.is_some() {
                self.course.succeed(trial.values.iter().map(|value| value.to_f64()));
            }
            return None;
        }
        self.count = progress.failed;
        self.note_failure(trial)
    }

    fn note_failure<R: Real>(&mut self, trial: &Trial<R>) -> Option<String> {
        if self.problem.evaluator.is_some() {
            self.has_replied |= !trial.is_fault();
            self.course.fail(
                trial.id,
                trial.values.iter().map(|value| value.to_f64()),
                trial.is_fault(),
            );
        } else if self.latest.is_some() {
            // Without an evaluator, failures may come by the million and must cost nothing.
            return None;
        }
        let failure = failure_of(trial, self.problem)?;
        let shown = &mut self.shown[usize::from(failure.is_fault)];
        let is_news = shown.len() < MOST_SHOWN && !shown.contains(&failure.cause);
        let warning = is_news.then(|| {
            shown.push(failure.cause.clone());
            format!("warning: candidate {} failed: {failure}", trial.id)
        });
        self.latest = Some((trial.id, failure));
        warning
    }

    /// The id of the first failure that no success has followed.
    pub fn streak_start(&self) -> Option<u32> {
        self.course.streak.as_ref().map(|streak| streak.first)
    }

    /// The last failures, if they look like the evaluator's and not the candidates' own.
    #[inline]
    pub fn suspect(&self) -> Option<&Streak> {
        self.course.suspect()
    }

    /// An error if the evaluator is taken to be broken.
    #[inline]
    pub fn check(&self) -> Result<(), Error> {
        match &self.course.streak {
            Some(streak) if self.is_hopeless(streak) => {
                let len = counted(streak.len as usize, "evaluation");
                Err(self.error(&format!("stopped after {len} failed in a row")).with_help(
                    "if that many can fail by right, set a larger `max_failures` under [evaluator]",
                ))
            }
            _ => Ok(()),
        }
    }

    /// An error if a finished run had nothing but failures.
    pub fn check_any_success(&self, progress: &Progress) -> Result<(), Error> {
        if progress.told > progress.failed {
            return Ok(());
        }
        Err(self.error(&format!("every evaluation failed, {} in all", progress.failed)))
    }

    fn is_hopeless(&self, streak: &Streak) -> bool {
        if let Some(most) = self.problem.evaluator.as_ref().and_then(|spec| spec.max_failures) {
            return streak.len >= most;
        }
        let mut reaches = self.problem.variables.iter().zip(&streak.reach);
        streak.faults >= if self.has_replied { FAULTS_LATER } else { FAULTS_AT_FIRST }
            || self.course.is_outage(streak)
            || streak.len >= FAILURES_EVERYWHERE
                && reaches.all(|(variable, &reach)| spans(&variable.domain, reach))
    }

    fn error(&self, what: &str) -> Error {
        Error::failure(match &self.latest {
            Some((id, failure)) => format!("{what}\ncandidate {id}: {failure}"),
            None => what.to_owned(),
        })
    }
}

fn spans(domain: &Domain, (least, greatest): (f64, f64)) -> bool {
    let (min, max, log) = match domain {
        Domain::Range { min, max, log, .. } => (*min, *max, *log),
        Domain::Values(values) => {
            let (min, max) = bounds(values.iter().copied()).unwrap_or_default();
            (min, max, false)
        }
    };
    let width = |low: f64, high: f64| if log { libm::log(high / low) } else { high - low };
    width(least, greatest) >= EVERYWHERE * width(min, max)
}

/// Why a trial counts as failed, if it does.
pub(super) fn failure_of<R: Real>(trial: &Trial<R>, problem: &Problem) -> Option<Failure> {
    if let Outcome::Failed(failure) = &trial.outcome {
        return Some(failure.clone());
    }
    let objectives = problem.objectives.iter().map(|objective| ("objective", &objective.name));
    let constraints = problem.constraints.iter().map(|constraint| ("constraint", &constraint.name));
    let numbers = trial.objectives.iter().chain(&trial.constraints);
    let mut named = objectives.chain(constraints).zip(numbers);
    let ((kind, name), number) = named.find(|(_, number)| !number.is_finite())?;
    Some(Failure::reported(format!("the {kind} `{name}` is {number}")))
}
