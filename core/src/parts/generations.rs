//! Stopping after a number of generations.

use crate::storage::state;

state! {
    /// The last generation to breed. If it is only the method's default, a budget replaces it.
    #[derive(Clone, Copy)]
    pub struct Generations {
        last: u32,
        yields_to_budget: bool,
    }
}

impl Generations {
    pub fn new(given: Option<u32>, default: u32) -> Self {
        Self { last: given.unwrap_or(default), yields_to_budget: given.is_none() }
    }

    /// Whether a generation, counted from 1, is beyond the last.
    pub fn exclude(self, generation: u32, has_budget: bool) -> bool {
        generation > self.last && !(has_budget && self.yields_to_budget)
    }

    /// The evaluations of a run without a budget.
    pub fn evaluations(self, initial: u32, each: u32) -> u32 {
        self.last.saturating_mul(each).saturating_add(initial)
    }
}
