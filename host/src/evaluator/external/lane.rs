//! The candidates of one evaluator, and who is to blame when it breaks.

use std::collections::VecDeque;
use std::thread;
use std::time::{Duration, Instant};

use super::child::{Child, Remains};
use crate::evaluator::trial::Failure;

/// How long an evaluator that closed its output has to give its exit status.
const EXIT_WAIT: Duration = Duration::from_secs(1);

/// The statuses of an evaluator that SIGHUP, SIGINT, SIGKILL or SIGTERM ended.
const KILLED: [i32; 4] = [129, 130, 137, 143];

/// How long the run waits to see whether such a signal is meant for it too, as when a scheduler
/// ends a whole job. The candidate has then not failed.
const SIGNAL_WAIT: Duration = Duration::from_millis(100);

/// How an evaluator broke.
pub(super) enum Breach {
    /// It closed its output.
    Closed,
    /// It wrote something wrong, which this describes.
    Wrote(String),
    /// Its oldest candidate passed this time limit.
    Overdue(Duration),
}

struct Job {
    id: u32,
    request: String,
    sent: Instant,
    /// Whether it must be evaluated alone, because an evaluator broke while holding it and others.
    is_suspect: bool,
}

/// A place for one evaluator, which is started anew whenever it breaks.
#[derive(Default)]
pub(super) struct Lane {
    pub child: Option<Child>,
    /// What the evaluator has been sent, oldest first.
    held: VecDeque<Job>,
    /// What it has yet to be sent.
    queued: VecDeque<Job>,
}

impl Lane {
    pub fn push(&mut self, id: u32, request: String) {
        self.queued.push_back(Job { id, request, sent: Instant::now(), is_suspect: false });
    }

    pub fn needs_child(&self) -> bool {
        self.child.is_none() && !self.queued.is_empty()
    }

    /// Sends what may be sent now.
    pub fn feed(&mut self) {
        let Some(child) = &self.child else { return };
        while let Some(job) = self.queued.pop_front_if(|job| {
            self.held.front().is_none_or(|first| !first.is_suspect && !job.is_suspect)
        }) {
            child.send(&job.request);
            self.held.push_back(Job { sent: Instant::now(), ..job });
        }
    }

    /// Lets go of a candidate that has its reply; false if the evaluator does not hold it.
    pub fn release(&mut self, id: u32) -> bool {
        let place = self.held.iter().position(|job| job.id == id);
        place.and_then(|place| self.held.remove(place)).is_some()
    }

    /// How long the oldest candidate has been with the evaluator.
    pub fn longest_wait(&self) -> Duration {
        self.held.front().map_or(Duration::ZERO, |job| job.sent.elapsed())
    }

    /// Ends the evaluator, and names the candidate that fails for it. The others are sent again.
    ///
    /// Which candidates it held at that moment depends on timing. So if there were several, none
    /// fails yet: each is tried alone, and one that breaks it again is the culprit.
    pub fn retire(&mut self, breach: &Breach) -> Option<(u32, Failure)> {
        let child = self.child.take()?;
        let (has_replied, is_closed) = (child.has_replied, matches!(breach, Breach::Closed));
        let remains = child.stop(if is_closed { EXIT_WAIT } else { Duration::ZERO });
        if is_closed && remains.status.is_none_or(|status| KILLED.contains(&status)) {
            thread::sleep(SIGNAL_WAIT);
        }
        let is_alone = self.held.len() == 1;
        // A program that ends after a reply, without reading on, has not failed the next candidate.
        let is_unread = |job: &Job| remains.unread.ends_with(job.request.as_bytes());
        let culprit = self.held.pop_front_if(|job| match breach {
            Breach::Overdue(_) => true,
            Breach::Closed => is_alone && !(has_replied && is_unread(job)),
            Breach::Wrote(_) => is_alone,
        });
        let is_unexplained = culprit.is_none();
        for job in self.held.drain(..).rev() {
            self.queued.push_front(Job { is_suspect: is_unexplained, ..job });
        }
        culprit.map(|job| (job.id, failure(breach, remains)))
    }
}

fn failure(breach: &Breach, remains: Remains) -> Failure {
    let what = match (breach, remains.status) {
        (Breach::Wrote(what), _) => what.clone(),
        (Breach::Overdue(limit), _) => {
            format!("gave no reply within the timeout of {} s", limit.as_secs_f64())
        }
        (Breach::Closed, None) => "closed its output before it replied".to_owned(),
        (Breach::Closed, Some(status @ 129..=192)) => {
            format!("was ended by signal {} before it replied", status - 128)
        }
        (Breach::Closed, Some(status)) => format!("exited with status {status} before it replied"),
    };
    Failure { stderr: remains.stderr, ..Failure::fault(format!("the evaluator {what}")) }
}
