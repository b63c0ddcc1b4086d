//! Memory that a snapshot leaves out.

use core::any::Any;

use super::{Footprint, Shape, Sink, Source, State};

/// Work that can be done again from the saved state. It is all zeros after a restore.
pub struct Scratch<T>(pub T);

impl<T: State> State for Scratch<T> {
    const ZERO: Self = Self(T::ZERO);

    fn clear(&mut self) {
        self.0.clear();
    }

    fn attach(&mut self, shape: &Shape, lender: &mut dyn Any) -> bool {
        self.0.attach(shape, lender)
    }

    fn footprint(shape: &Shape) -> Footprint {
        T::footprint(shape)
    }

    fn save(&self, _sink: &mut dyn Sink) {}

    fn load(&mut self, _source: &mut dyn Source) {
        self.0.clear();
    }
}
