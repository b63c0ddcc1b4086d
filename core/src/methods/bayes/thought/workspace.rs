//! The memory of a thought, and what it may read.

use super::super::estimates::Estimates;
use super::super::ground::Ground;
use super::super::judge::Judge;
use super::super::knowledge::Knowledge;
use super::super::model::{Fits, Process};
use super::super::pool::Pool;
use super::super::trials::Role;
use super::stage::Stage;
use crate::engine::Context;
use crate::numbers::{Random, Real};
use crate::storage::{Line, Paired, state};

state! {
    /// The work towards the next candidate, which ends up first in the pool.
    ///
    /// It changes nothing else, and draws from a generator of its own. So it can be cut into any
    /// slices, or dropped and begun again, with the same result.
    pub struct Thought<R: Real, S: Paired> {
        pub fits: Fits<R, S>,
        pub estimates: Estimates<R, S>,
        pub pool: Pool<R, S>,
        pub judge: Judge<R, S>,
        pub ground: Ground<R, S>,
        pub goal: Line<R, S::Variables>,
        /// The estimates of one trial on their way to the archive, and their deviations.
        pub means: Line<R, S::Objectives>,
        pub deviations: Line<R, S::Objectives>,
        pub(super) process: Process<R, S>,
        pub(super) random: Random,
        /// The importance of the trial in `row`.
        pub(super) least: R,
        /// The candidates that had been given when it began.
        pub(super) asked: u32,
        /// The row that the candidate is to take.
        pub row: u16,
        pub(super) item: u16,
        pub(super) output: u16,
        /// The passes or the rounds that are done, and that are to be.
        pub(super) turn: u8,
        pub(super) turns: u8,
        pub stage: Stage,
        /// Whether the candidate is a step on the way to `goal`.
        pub is_walking: bool,
        /// Whether the pool holds forecasts for the candidate.
        pub has_forecast: bool,
        pub(super) is_bold: bool,
        /// Whether the opening gave the candidate.
        pub(super) is_given: bool,
    }
}

/// What a thought reads.
pub struct Given<'a, R: Real, S: Paired> {
    pub context: &'a Context<'a, R, S>,
    pub knowledge: &'a Knowledge<R, S>,
}

impl<R: Real, S: Paired> Thought<R, S> {
    pub(super) fn go(&mut self, stage: Stage) {
        (self.stage, self.item) = (stage, 0);
    }

    /// The next of a stage's `count` items. After the last, it goes on to `then`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn next_item(&mut self, count: usize, then: Stage) -> Option<usize> {
        let item = usize::from(self.item);
        self.item += 1;
        if item >= count {
            self.go(then);
        }
        (item < count).then_some(item)
    }

    /// The output whose turn it is.
    pub(super) fn subject(&self, given: &Given<'_, R, S>) -> (usize, Role) {
        (self.output.into(), Role::of(given.context.problem, self.output.into()))
    }

    #[inline(never)]
    pub(super) fn open_process(&mut self, given: &Given<'_, R, S>) {
        let subject = self.subject(given);
        self.process.open(subject, &given.knowledge.trials, &self.fits, &self.ground.metric);
        self.judge.warps.put(subject.0, self.process.warp);
    }

    /// How many turns can be afforded, if a full memory affords `least`.
    pub(super) fn afford(least: usize, most: usize, trials: usize, capacity: usize) -> u8 {
        // The work of a turn goes with about the square of this.
        let work = |trials: usize| (trials + 16) * (trials + 16);
        (least * work(capacity) / work(trials).max(1)).min(most) as u8
    }
}
