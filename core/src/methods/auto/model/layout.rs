//! Which terms the model can afford.

use crate::numbers::algebra::triangle;

/// This bounds the cost of a fit, whatever the memory and the number of variables.
const MOST_TERMS: usize = 45;

/// The terms of a model, in order: a constant, slopes, squares, and products of two variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// The variables that it has terms for, which are neighbours in the problem's order.
    pub variables: usize,
    /// The objectives and constraints.
    pub outputs: usize,
    pub terms: usize,
}

impl Layout {
    /// The richest model that can be fitted and searched in `room` numbers.
    #[inline]
    pub fn within(room: usize, variables: usize, outputs: usize) -> Option<Self> {
        let fitting = |variables, terms| {
            let layout = Self { variables, outputs, terms };
            (terms <= MOST_TERMS && terms * (outputs + 1) + layout.scratch() <= room)
                .then_some(layout)
        };
        let variables = variables.min(MOST_TERMS);
        fitting(variables, triangle(variables + 1))
            .or_else(|| fitting(variables, 1 + 2 * variables))
            .or_else(|| (1..=variables).rev().find_map(|some| fitting(some, 1 + some)))
    }

    /// Whether it has slopes only.
    #[inline]
    pub fn is_flat(&self) -> bool {
        self.terms == 1 + self.variables
    }

    /// The room for the normal equations, which the search then takes over.
    #[inline]
    pub fn scratch(&self) -> usize {
        triangle(self.terms).max(self.outputs * (self.variables + 3) + 4 * self.variables)
    }
}
