//! The memory behind a line.

use core::any::Any;

use super::{Cell, State};

/// The memory behind a `Line`.
pub trait Cells<T>: 'static {
    /// Zeros if the length is fixed, and nothing otherwise.
    const EMPTY: Self;

    /// The cells.
    fn cells(&self) -> &[T];

    /// The cells.
    fn cells_mut(&mut self) -> &mut [T];

    /// Gets `len` zeroed cells, from `lender` if it needs one; false if there is too little memory.
    fn attach(&mut self, len: usize, lender: &mut dyn Any) -> bool;
}

impl<T: Cell, const N: usize> Cells<T> for [T; N] {
    const EMPTY: Self = Self::ZERO;

    #[inline(always)]
    fn cells(&self) -> &[T] {
        self
    }

    #[inline(always)]
    fn cells_mut(&mut self) -> &mut [T] {
        self
    }

    fn attach(&mut self, len: usize, _lender: &mut dyn Any) -> bool {
        len == N
    }
}

/// Pairs of cells, seen as one run.
pub struct Pairs<C>(C);

impl<T: Cell, C: Cells<[T; 2]>> Cells<T> for Pairs<C> {
    const EMPTY: Self = Self(C::EMPTY);

    #[inline(always)]
    fn cells(&self) -> &[T] {
        self.0.cells().as_flattened()
    }

    #[inline(always)]
    fn cells_mut(&mut self) -> &mut [T] {
        self.0.cells_mut().as_flattened_mut()
    }

    fn attach(&mut self, len: usize, lender: &mut dyn Any) -> bool {
        self.0.attach(len / 2, lender)
    }
}
