//! A covariance matrix as L D Lᵀ, built and used one row at a time.

use crate::numbers::Real;
use crate::storage::{Line, Paired, pairs, state};

state! {
    pub struct Factor<R: Real, S: Paired> {
        /// The rows of L without their ones, or of its inverse after [`invert`](Self::invert).
        lower: Line<R, S::Pairs>,
        /// The inverse of D.
        pivots: Line<R, S::Memory>,
        /// L⁻¹ times the targets; after [`solve`](Self::solve), the matrix's inverse times them.
        pub targets: Line<R, S::Memory>,
        /// One column of the matrix or of its inverse.
        pub column: Line<R, S::Memory>,
    }
}

impl<R: Real, S: Paired> Factor<R, S> {
    /// Conditions a point, whose covariances with the first `len` rows are in `column`, on those
    /// rows. Gives its mean, and the part of its variance that they explain.
    pub fn condition(&mut self, len: usize) -> (R, R) {
        let (mut mean, mut explained, mut rows) = (R::ZERO, R::ZERO, &*self.lower);
        for (at, (&pivot, &target)) in
            self.pivots.iter().zip(self.targets.iter()).enumerate().take(len)
        {
            let Some((row, rest)) = rows.split_at_checked(at) else { break };
            rows = rest;
            let value = self.column.at(at) - dot(row, &self.column);
            self.column.set(at, value);
            mean += value * pivot * target;
            explained += value * pivot * value;
        }
        (mean, explained)
    }

    /// Makes the point that was just conditioned on `at` rows the next one. `surprise` is its
    /// target less its mean, and `variance` what is left of its own.
    pub fn push(&mut self, at: usize, surprise: R, variance: R) {
        let values = self.column.iter().zip(self.pivots.iter());
        for (cell, (&value, &pivot)) in row_mut(&mut self.lower, at).iter_mut().zip(values) {
            *cell = value * pivot;
        }
        self.pivots.set(at, R::ONE / variance);
        self.targets.set(at, surprise);
    }

    /// Turns the first `len` targets into their weights. It can then condition no more.
    pub fn solve(&mut self, len: usize) {
        for (target, &pivot) in self.targets.iter_mut().zip(self.pivots.iter()).take(len) {
            *target *= pivot;
        }
        for at in (1..len).rev() {
            let weight = self.targets.at(at);
            add_scaled(&mut self.targets, -weight, row(&self.lower, at));
        }
    }

    /// Inverts one row of L in place, after those above it.
    pub fn invert(&mut self, at: usize) {
        let Some((above, rest)) = self.lower.split_at_mut_checked(pairs(at)) else { return };
        let own = rest.get_mut(..at).unwrap_or(&mut []);
        for earlier in 0..at {
            let Some(cell) = own.get_mut(earlier) else { return };
            let factor = -*cell;
            *cell = factor;
            add_scaled(own, factor, row(above, earlier));
        }
    }

    /// Writes a row of the inverse of the first `len` rows' matrix to `column`, as far as the
    /// diagonal. L must be inverted.
    pub fn inverse_row(&mut self, at: usize, len: usize) {
        let column = self.column.get_mut(..at + 1).unwrap_or(&mut []);
        let pivot = self.pivots.at(at);
        column.fill(pivot);
        column.iter_mut().zip(row(&self.lower, at)).for_each(|(cell, &value)| *cell *= value);
        for below in at + 1..len {
            let row = row(&self.lower, below);
            let factor = row.get(at).map_or(R::ZERO, |&value| value * self.pivots.at(below));
            add_scaled(column, factor, row);
        }
    }
}

#[inline(always)]
fn row<R>(lower: &[R], at: usize) -> &[R] {
    lower.get(pairs(at)..pairs(at) + at).unwrap_or(&[])
}

#[inline(always)]
fn row_mut<R>(lower: &mut [R], at: usize) -> &mut [R] {
    lower.get_mut(pairs(at)..pairs(at) + at).unwrap_or(&mut [])
}

/// Over the length of `a`. Four sums suit vector units and spare a chip most of the loop's cost,
/// and their order is the same everywhere.
#[inline(always)]
fn dot<R: Real>(a: &[R], b: &[R]) -> R {
    let (a_fours, a_rest) = a.as_chunks::<4>();
    let (b_fours, b_rest) = b.get(..a.len()).unwrap_or(&[]).as_chunks::<4>();
    let mut sums = [R::ZERO; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = [
            sums[0] + a[0] * b[0],
            sums[1] + a[1] * b[1],
            sums[2] + a[2] * b[2],
            sums[3] + a[3] * b[3],
        ];
    }
    let sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    a_rest.iter().zip(b_rest).fold(sum, |sum, (&a, &b)| sum + a * b)
}

/// Over the shorter length.
#[inline(never)]
fn add_scaled<R: Real>(sums: &mut [R], factor: R, values: &[R]) {
    let len = sums.len().min(values.len());
    let (Some(sums), Some(values)) = (sums.get_mut(..len), values.get(..len)) else { return };
    let ((sum_fours, sum_rest), (fours, rest)) =
        (sums.as_chunks_mut::<4>(), values.as_chunks::<4>());
    for (a, b) in sum_fours.iter_mut().zip(fours) {
        *a = [
            a[0] + factor * b[0],
            a[1] + factor * b[1],
            a[2] + factor * b[2],
            a[3] + factor * b[3],
        ];
    }
    sum_rest.iter_mut().zip(rest).for_each(|(sum, &value)| *sum += factor * value);
}
