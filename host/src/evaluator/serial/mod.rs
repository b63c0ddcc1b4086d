//! A board as the evaluator, by the same protocol over a serial port.

mod lines;
mod link;
mod port;

use std::collections::VecDeque;
use std::time::Duration;

use unifront_core::Real;

use self::lines::Request;
use self::link::Link;
use super::interface::Evaluator;
use super::protocol::Requests;
use super::trial::{Outcome, Trial, Window};
use crate::problem::{EvaluatorSpec, SerialSpec, VariableSpec};
use crate::support::Error;

/// One board, which measures one candidate at a time.
pub(crate) struct Board<'a, F> {
    spec: &'a EvaluatorSpec,
    serial: &'a SerialSpec,
    /// From a candidate's values and the outputs to its objectives and constraint values.
    formulas: F,
    requests: Requests,
    link: Option<Link<'a>>,
    /// The board has the first of these.
    queue: VecDeque<Request>,
}

impl<'a, F> Board<'a, F> {
    /// Opens nothing until a candidate needs it, so a finished run needs no board.
    pub fn new(
        spec: &'a EvaluatorSpec,
        serial: &'a SerialSpec,
        variables: &[VariableSpec],
        formulas: F,
    ) -> Self {
        let requests = Requests::new(variables);
        Self { spec, serial, formulas, requests, link: None, queue: VecDeque::new() }
    }
}

impl<R: Real, F: FnMut(&[R], &[R], &mut [R], &mut [R])> Evaluator<R> for Board<'_, F> {
    fn submit(&mut self, trial: &mut Trial<R>) -> Result<(), Error> {
        if self.link.is_none() {
            self.link = Some(Link::open(self.serial, self.spec)?);
        }
        self.queue.push_back(Request::new(trial.id, &self.requests.line(trial.id, &trial.values)));
        Ok(())
    }

    fn receive(
        &mut self,
        window: &mut Window<R>,
        patience: Duration,
    ) -> Result<Option<u32>, Error> {
        let (Some(link), Some(request)) = (&mut self.link, self.queue.front()) else {
            return Ok(None);
        };
        let Some(answer) = link.poll(request, patience)? else { return Ok(None) };
        let trial = window.trial(request.id);
        self.queue.pop_front();
        trial.outcome = match answer
            .and_then(|reply| reply.outputs(&self.spec.outputs, self.spec.allows_gaps))
        {
            Ok(outputs) => {
                let Trial { values, objectives, constraints, .. } = trial;
                (self.formulas)(values, &outputs, objectives, constraints);
                trial.outputs = outputs;
                Outcome::Measured
            }
            Err(failure) => Outcome::Failed(failure),
        };
        Ok(Some(trial.id))
    }

    fn talk(&mut self) -> Vec<String> {
        self.link.as_mut().map(Link::messages).unwrap_or_default()
    }
}
