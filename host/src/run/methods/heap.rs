//! Heap memory for the core's tables.

use std::any::Any;

use unifront_core::internal::{Backing, Cell, Cells, Lent};

/// Sizes read at run time, with tables on the heap.
pub(crate) type OnHeap = Lent<Heap>;

pub(crate) struct Heap;

impl Backing for Heap {
    type Cells<T: Cell> = HeapCells<T>;
}

pub(crate) struct HeapCells<T>(Vec<T>);

impl<T: Cell> Cells<T> for HeapCells<T> {
    const EMPTY: Self = Self(Vec::new());

    #[inline(always)]
    fn cells(&self) -> &[T] {
        &self.0
    }

    #[inline(always)]
    fn cells_mut(&mut self) -> &mut [T] {
        &mut self.0
    }

    fn attach(&mut self, len: usize, _lender: &mut dyn Any) -> bool {
        self.0.clear();
        self.0.try_reserve_exact(len).map(|()| self.0.resize(len, T::ZERO)).is_ok()
    }
}
