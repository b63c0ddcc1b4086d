//! Rows of evaluated points.

use crate::numbers::Real;
use crate::problem::Score;
use crate::storage::{Length, Line, Sizes, Table, state};

state! {
    /// `L` points of the unit cube with their scores. The method knows which rows are in use.
    pub struct Pool<R: Real, S: Sizes, L: Length> {
        points: Table<R, L, S::Variables>,
        objectives: Table<R, L, S::Objectives>,
        violations: Line<R, L>,
    }
}

impl<R: Real, S: Sizes, L: Length> Pool<R, S, L> {
    #[inline]
    pub fn rows(&self) -> usize {
        self.violations.len()
    }

    #[inline]
    pub fn point(&self, row: usize) -> &[R] {
        self.points.row(row)
    }

    #[inline]
    pub fn score(&self, row: usize) -> Score<'_, R> {
        Score { objectives: self.objectives.row(row), violation: self.violations.at(row) }
    }

    #[inline]
    pub fn store(&mut self, row: usize, point: &[R], score: Score<'_, R>) {
        self.points.assign(row, point);
        self.objectives.assign(row, score.objectives);
        self.violations.set(row, score.violation);
    }

    pub fn copy_row(&mut self, from: usize, to: usize) {
        self.points.copy_row(from, to);
        self.objectives.copy_row(from, to);
        self.violations.set(to, self.violations.at(from));
    }

    pub fn exchange(&mut self, a: usize, b: usize) {
        self.points.exchange(a, b);
        self.objectives.exchange(a, b);
        self.violations.exchange(a, b);
    }
}
