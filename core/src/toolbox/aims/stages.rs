//! One search after another, sharing the evaluations of a run.

use super::Limit;
use crate::engine::{Context, Progress};
use crate::numbers::Real;
use crate::storage::{Sizes, state};

/// A search is not worth beginning for fewer evaluations.
const LEAST_SHARE: u32 = 16;

/// What a search looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// The best value of this objective.
    Objective(usize),
    /// The compromise of this number.
    Compromise(usize),
}

/// What a method does when it is asked for a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// It goes on with the current search.
    Continue,
    /// It begins the next search.
    Begin,
    /// The search is over, but some of its candidates are outstanding.
    Wait,
    /// Every search is over.
    Done,
}

state! {
    /// A search for each objective, and then one for each compromise.
    ///
    /// Under a budget, each search gets an equal share of what is left when it begins. If the
    /// budget is raised after the last, the searches are made again. The first search is repeated
    /// until a feasible point is known; without a budget, the run ends instead.
    #[derive(Clone, Copy, Debug)]
    pub struct Stages {
        objectives: u32,
        compromises: u32,
        length: Limit,
        current: u32,
        /// The number of candidates before the current search, and at its end.
        span: [u32; 2],
    }
}

impl Stages {
    pub fn new(objectives: usize, compromises: usize, length: Limit) -> Self {
        let (objectives, compromises) = (objectives as u32, compromises as u32);
        Self { objectives, compromises, length, current: 0, span: [0, 0] }
    }

    /// Moves on to the next search, if the current one has had its share.
    pub fn turn<R: Real, S: Sizes>(&mut self, context: &Context<'_, R, S>) -> Turn {
        let (asked, [_, end]) = (context.progress.asked, self.span);
        if asked < end {
            return Turn::Continue;
        }
        let budget = self.length.replacement(context.progress);
        let is_last = end > 0 && self.current + 1 == self.count();
        if budget.is_none() && is_last {
            return Turn::Done;
        }
        if !context.pending.is_empty() {
            return Turn::Wait;
        }
        if context.archive.scores().any(|member| member.is_feasible()) {
            self.current = if is_last || end == 0 { 0 } else { self.current + 1 };
        } else if end > 0 && context.progress.budget().is_none() {
            return Turn::Done;
        }
        let share = budget.map_or(self.length.evaluations(), |budget| {
            let searches_left = (self.count() - self.current).max(1);
            budget.saturating_sub(asked).div_ceil(searches_left).max(LEAST_SHARE)
        });
        self.span = [asked, asked.saturating_add(share)];
        Turn::Begin
    }

    pub fn aim(&self) -> Aim {
        match self.current.checked_sub(self.objectives) {
            Some(compromise) => Aim::Compromise(compromise as usize),
            None => Aim::Objective(self.current as usize),
        }
    }

    /// The evaluations of the current search.
    pub fn share(&self) -> u32 {
        let [begin, end] = self.span;
        end - begin
    }

    /// How many of them are among the first `asked` candidates.
    pub fn spent(&self, asked: u32) -> u32 {
        let [begin, _] = self.span;
        asked.saturating_sub(begin)
    }

    /// Whether a budget, and not the method's parameters, sets the shares.
    pub fn follows_budget(&self, progress: &Progress) -> bool {
        self.length.replacement(progress).is_some()
    }

    /// The evaluations of all the searches, without a budget.
    pub fn planned(&self) -> u32 {
        self.length.evaluations().saturating_mul(self.count())
    }

    fn count(&self) -> u32 {
        self.objectives + self.compromises
    }
}
