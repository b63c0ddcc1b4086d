//! A number of evaluations that a budget may replace.

use crate::engine::Progress;
use crate::storage::state;

state! {
    /// The length of a search: the user's, or else a default that yields to a budget.
    #[derive(Clone, Copy, Debug)]
    pub struct Limit {
        evaluations: u32,
        is_default: bool,
    }
}

impl Limit {
    pub fn new(given: Option<u32>, default: u32) -> Self {
        Self { evaluations: given.unwrap_or(default), is_default: given.is_none() }
    }

    pub fn evaluations(self) -> u32 {
        self.evaluations
    }

    /// The budget, if there is one and it takes the place of this limit.
    pub fn replacement(self, progress: &Progress) -> Option<u32> {
        progress.budget().filter(|_| self.is_default)
    }

    /// Whether a run of one search is over.
    pub fn is_reached(self, progress: &Progress) -> bool {
        self.replacement(progress).is_none() && progress.asked >= self.evaluations
    }
}
