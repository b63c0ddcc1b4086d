//! What `auto` and `lean` lend to the code for whole numbers, words and equalities.

use super::Outcome;
use crate::numbers::Random;
use crate::storage::state;

/// What the search asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    /// Write a point that must come before any move, if there is one.
    Lead,
    /// Suit a move from the parent to variables that are counted.
    Suit,
    /// Bring a point onto the constraints, and note it if it is new.
    Vet,
    /// Find a new point: near the last one, if that came from a move.
    Rescue,
    /// Take an outcome.
    Learn,
}

/// What came of a job.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Nothing,
    /// The point is the next candidate.
    Point,
    /// No design is left to try.
    UsedUp,
}

/// How a move treats the variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// It means to change one or two.
    Aimed,
    /// It shifts many at once.
    Broad,
    /// It takes values from elsewhere.
    Borrowed,
    /// A model chooses them.
    Modelled,
    /// It has no parent.
    Drawn,
}

state! {
    /// What is kept from one job to the next.
    #[derive(Clone, Copy)]
    pub struct Notes {
        /// How many designs there are, if each one that is tried is remembered; else zero.
        pub designs: u32,
        /// How many of them were noted.
        pub noted: u32,
        /// What is added to a candidate's number to give its row of the initial design. It wraps.
        pub design_shift: u32,
        /// The tag of the candidate that is being corrected.
        pub corrected: u32,
        /// The probes that were given out.
        pub probes: u32,
        /// The corrections that are left for that candidate.
        pub corrections: u8,
        pub is_correcting: bool,
        /// How often a measured equality was missed at the first try.
        pub misses: u8,
        /// Whether candidates are moved onto the known constraints.
        pub uses_known: bool,
        /// Whether every design that was not noted is known to be infeasible.
        pub is_used_up: bool,
        /// Whether a long search has found no such design.
        pub is_stuck: bool,
    }
}

/// The search's memory, and the candidate in hand.
pub struct Bench<'a, R> {
    pub random: &'a mut Random,
    pub notes: &'a mut Notes,
    /// For each constraint, a row with its slope along each variable.
    pub slopes: &'a mut [R],
    /// A point whose residuals were measured, and those residuals.
    pub anchor: &'a mut [R],
    pub anchored: &'a mut [R],
    /// Fingerprints of recent candidates, or a bit for each design of a small space.
    pub recent: &'a mut [[u16; 4]],
    /// How many designs the history can hold, if there is one, and the way to note one there.
    pub history: Option<(u32, Note<'a, R>)>,
    /// The number of candidates so far, and the last of them.
    pub asked: u32,
    pub last: &'a [R],
    pub is_noisy: bool,
    /// Whether the front is feasible.
    pub is_feasible: bool,
    /// The candidate's tag, whose bits 6 and 7 are free for use here.
    pub tag: u32,
    pub manner: Manner,
    pub parent: &'a [R],
    /// The parent's objectives.
    pub to_beat: &'a [R],
    /// For [`Job::Learn`].
    pub told: Option<&'a Told<'a, R>>,
}

/// Notes a design; false if it was noted before.
pub type Note<'a, R> = &'a mut dyn FnMut(&[R]) -> bool;

/// A point and its outcome.
pub type Told<'a, R> = (&'a [R], Outcome<'a, R>);
