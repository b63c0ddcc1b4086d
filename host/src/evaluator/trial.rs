//! The candidates that are under way.

use std::fmt;

use unifront_core::Real;
use unifront_core::internal::{Driver, Terms};

use crate::problem::Problem;
use crate::support::Error;

/// A candidate, with room for what is measured.
#[derive(Clone, Debug)]
pub(crate) struct Trial<R> {
    pub id: u32,
    pub values: Vec<R>,
    pub objectives: Vec<R>,
    pub constraints: Vec<R>,
    /// What another program replied.
    pub outputs: Vec<R>,
    pub outcome: Outcome,
}

/// How a trial stands.
#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Waiting,
    /// Its objectives and constraint values are written, though they may not be finite.
    Measured,
    Failed(Failure),
}

/// Why an evaluation gave no numbers.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Failure {
    pub cause: String,
    /// Whether the evaluator broke the protocol, as opposed to reporting an error by it.
    pub is_fault: bool,
    /// The end of the evaluator's standard error, and of its other lines that were no replies.
    pub stderr: String,
}

impl Failure {
    /// An error that the evaluator reported in good order.
    pub fn reported(cause: impl fmt::Display) -> Self {
        Self { cause: cause.to_string(), is_fault: false, stderr: String::new() }
    }

    /// A breach of the protocol.
    pub fn fault(cause: impl fmt::Display) -> Self {
        Self { is_fault: true, ..Self::reported(cause) }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)?;
        if !self.stderr.is_empty() {
            f.write_str("\n  the end of its standard error and other output:")?;
        }
        self.stderr.lines().try_for_each(|line| write!(f, "\n  | {line}"))
    }
}

impl<R> Trial<R> {
    pub fn is_waiting(&self) -> bool {
        matches!(self.outcome, Outcome::Waiting)
    }

    pub fn is_fault(&self) -> bool {
        matches!(&self.outcome, Outcome::Failed(failure) if failure.is_fault)
    }

    /// The objectives and the constraint values, as the optimiser takes them.
    pub fn measured(&self) -> Option<(&[R], &[R])> {
        matches!(self.outcome, Outcome::Measured).then_some((&self.objectives, &self.constraints))
    }
}

impl<R: Real> Trial<R> {
    pub fn blank(problem: &Problem) -> Self {
        Self {
            id: 0,
            values: vec![R::ZERO; problem.variables.len()],
            objectives: vec![R::ZERO; problem.objectives.len()],
            constraints: vec![R::ZERO; problem.constraints.len()],
            outputs: vec![R::ZERO; problem.outputs().len()],
            outcome: Outcome::Waiting,
        }
    }

    /// Infinite if it failed.
    pub fn violation(&self, terms: &Terms<'_, R>) -> R {
        terms.translate(self.measured(), &mut [], &mut vec![R::ZERO; self.constraints.len()])
    }
}

/// [`Driver::ask`], or what stands in for it.
pub(crate) type Ask<'a, 'p, R> =
    dyn Fn(&mut dyn Driver<'p, R>, &mut [R]) -> Result<Option<u32>, unifront_core::Error> + 'a;

/// An optimiser's outstanding candidates, in a ring that is allocated once.
///
/// Only the oldest is ever told, so their ids are consecutive and the order of replies cannot
/// reach the method.
pub(crate) struct Window<R> {
    trials: Vec<Trial<R>>,
    head: usize,
    len: usize,
}

impl<R: Real> Window<R> {
    /// The window of a started or restored optimiser, with its outstanding candidates waiting.
    pub fn of(optimizer: &dyn Driver<'_, R>, problem: &Problem) -> Self {
        let mut trials = vec![Trial::blank(problem); optimizer.shape().pending];
        let len = optimizer.outstanding_len();
        for (index, trial) in trials[..len].iter_mut().enumerate() {
            trial.id = optimizer.outstanding(index, &mut trial.values);
        }
        trials[..len].sort_by_key(|trial| trial.id);
        Self { trials, head: 0, len }
    }

    /// Adds the optimiser's next candidate, if there is room and it has one now.
    #[inline]
    pub fn ask<'p>(
        &mut self,
        optimizer: &mut dyn Driver<'p, R>,
        ask: &Ask<'_, 'p, R>,
    ) -> Result<Option<&mut Trial<R>>, Error> {
        if self.len == self.trials.len() {
            return Ok(None);
        }
        let place = self.place(self.len);
        let trial = &mut self.trials[place];
        match ask(optimizer, &mut trial.values) {
            Ok(Some(id)) => (trial.id, trial.outcome) = (id, Outcome::Waiting),
            Ok(None) => return Ok(None),
            Err(unifront_core::Error::Busy) if self.len > 0 => return Ok(None),
            Err(cause) => return Err(Error::failure(cause)),
        }
        self.len += 1;
        Ok(Some(trial))
    }

    /// Tells the oldest trial, which has its outcome, and lets it go.
    #[inline]
    pub fn tell(&mut self, optimizer: &mut dyn Driver<'_, R>) -> Result<&Trial<R>, Error> {
        let place = self.head;
        (self.head, self.len) = (self.place(1), self.len - 1);
        let trial = &self.trials[place];
        optimizer.tell(trial.id, trial.measured()).map_err(Error::failure)?;
        Ok(trial)
    }

    #[inline]
    pub fn oldest(&self) -> Option<&Trial<R>> {
        self.trials.get(self.head).filter(|_| self.len > 0)
    }

    /// The trial with this id, which is in the window.
    pub fn trial(&mut self, id: u32) -> &mut Trial<R> {
        let place = self.place((id - self.trials[self.head].id) as usize);
        &mut self.trials[place]
    }

    /// The trials, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &Trial<R>> {
        (0..self.len).map(|offset| &self.trials[self.place(offset)])
    }

    #[inline]
    fn place(&self, offset: usize) -> usize {
        let place = self.head + offset;
        place.checked_sub(self.trials.len()).unwrap_or(place)
    }
}
