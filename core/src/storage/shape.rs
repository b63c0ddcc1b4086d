//! The sizes of an optimiser, as numbers.

/// Every size of an optimiser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    /// Variables of the problem.
    pub variables: usize,
    /// Objectives of the problem.
    pub objectives: usize,
    /// Constraints of the problem.
    pub constraints: usize,
    /// Points that the front can hold.
    pub front: usize,
    /// Members of the method's population; 0 if it has none.
    pub population: usize,
    /// Further points that the method remembers; 0 if it keeps none.
    pub memory: usize,
    /// Candidates that may be outstanding at once.
    pub pending: usize,
}

impl Shape {
    /// The most that any size may be, so that an index fits a `u16`.
    pub const LARGEST: usize = u16::MAX as usize;

    /// The sizes in the order of their declaration.
    pub const fn to_array(&self) -> [usize; 7] {
        let Self { variables, objectives, constraints, front, population, memory, pending } = *self;
        [variables, objectives, constraints, front, population, memory, pending]
    }
}
