//! The initial design: a box halved into subspaces, each sampled by a uniform array.

use super::Lattice;
use crate::numbers::Real;
use crate::problem::Variable;
use crate::storage::{Line, Sizes, state};

state! {
    /// Algorithms 1 and 2 of the paper. A sample is computed from its number, so none is stored.
    pub struct Subspaces<S: Sizes> {
        /// How often each variable's range is halved.
        halvings: Line<u8, S::Variables>,
        lattice: Lattice,
        samples: u32,
    }
}

impl<S: Sizes> Subspaces<S> {
    /// Makes `count` subspaces, a power of two up to 2^15, by halving the widest side each time.
    pub fn divide<R: Real>(&mut self, variables: &[Variable<'_, R>], count: u32, lattice: Lattice) {
        self.lattice = lattice;
        self.samples = count.saturating_mul(lattice.levels());
        self.halvings.fill(0);
        for _ in 0..count.checked_ilog2().unwrap_or(0) {
            let mut widest = (0, R::ZERO);
            for (index, (variable, &halvings)) in
                variables.iter().zip(self.halvings.iter()).enumerate()
            {
                let width = variable.span() / R::from_u32(1 << halvings);
                if width > widest.1 {
                    widest = (index, width);
                }
            }
            self.halvings.set(widest.0, self.halvings.at(widest.0) + 1);
        }
    }

    /// The number of samples in all subspaces together.
    pub fn samples(&self) -> u32 {
        self.samples
    }

    /// Each variable's bounds in a subspace of the unit cube. The last variable changes fastest.
    pub fn bounds<R: Real>(&self, subspace: u32) -> impl Iterator<Item = (R, R)> {
        let mut bits_left: u32 = self.halvings.iter().map(|&halvings| u32::from(halvings)).sum();
        self.halvings.iter().map(move |&halvings| {
            bits_left -= u32::from(halvings);
            let parts = 1 << halvings;
            let part = (subspace >> bits_left) & (parts - 1);
            (R::from_u32(part) / R::from_u32(parts), R::from_u32(part + 1) / R::from_u32(parts))
        })
    }

    /// Sample number `index`, counting through each subspace in turn.
    pub fn sample<R: Real>(&self, index: u32, point: &mut [R]) {
        let rows = self.lattice.levels().max(1);
        let sides = self.bounds(index / rows).zip(self.lattice.row(index % rows));
        for (unit, ((low, high), level)) in point.iter_mut().zip(sides) {
            *unit = self.lattice.quantize(level, low, high);
        }
    }
}
