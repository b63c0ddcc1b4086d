//! Memory that a snapshot leaves out.

use core::any::Any;

use super::{Footprint, Shape, Sink, Source, State};

/// Work that can be done again from the saved state.
pub trait Work: State {
    /// Makes it begin again. Nothing that it holds may then bear on the result.
    fn drop_work(&mut self);
}

/// Work that is dropped, and not zeroed, by a start or a restore.
pub struct Scratch<T>(pub T);

impl<T: Work> State for Scratch<T> {
    const ZERO: Self = Self(T::ZERO);

    fn clear(&mut self) {
        self.0.drop_work();
    }

    fn attach(&mut self, shape: &Shape, lender: &mut dyn Any) -> bool {
        self.0.attach(shape, lender)
    }

    fn footprint(shape: &Shape) -> Footprint {
        T::footprint(shape)
    }

    fn save(&self, _sink: &mut dyn Sink) {}

    fn load(&mut self, _source: &mut dyn Source) {
        self.0.drop_work();
    }
}
