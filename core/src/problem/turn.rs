//! What the engine and a method pass to a problem's rules, and get back.

use crate::numbers::Random;

/// How much of safety a method can take on. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Safety {
    /// Limits that are safe and known, which the engine keeps for any method.
    Known,
    /// `max_change`.
    Gradual,
    /// Limits that are safe and measured.
    Measured,
}

/// What the engine knows as it hands out a candidate.
pub struct Turn<'a, R> {
    /// The candidate's id.
    pub id: u32,
    /// Whether it is to have the start values.
    pub is_start: bool,
    /// The candidate before it; for the first, the point that `Rules::begin` wrote.
    pub last: &'a [R],
    /// The run's generator.
    pub random: &'a mut Random,
}

/// What a tour knows of the run.
pub struct Tour<'a, R> {
    /// The run's seed.
    pub seed: u64,
    /// The candidates so far.
    pub asked: u32,
    /// The latest of them.
    pub last: &'a [R],
    /// The number of members of the front, which is not 0.
    pub len: usize,
    /// The point and the objectives of the member at an index.
    pub member: &'a dyn Fn(usize) -> (&'a [R], &'a [R]),
}

/// What the next candidate is to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    /// A move from the parent that the search chose.
    Free,
    /// A move from the member at this index.
    From(usize),
    /// The point that was written.
    Written,
}
