//! Room for one number for each pair of a method's remembered points.

use core::marker::PhantomData;

use super::{Backing, Cell, Const, Fixed, Length, Lent, Shape, Sizes};

/// Sizes that also give the number of pairs among `Memory` points.
pub trait Paired: Sizes {
    /// `Memory` times one less, halved.
    type Pairs: Length;
}

/// The pairs among `points`.
pub const fn pairs(points: usize) -> usize {
    points * points.saturating_sub(1) / 2
}

/// A count whose pairs the compiler knows. It cannot work them out from a generic constant, so
/// each count states its own.
#[diagnostic::on_unimplemented(message = "`MEMORY` must be from 16 to 256")]
pub trait Counted {
    /// Its [`pairs`].
    type Pairs: Length;
}

macro_rules! counted {
    (sixteens: $($high:literal)*) => {
        $(counted!($high: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);)*
    };
    ($high:literal: $($low:literal)*) => {$(
        impl Counted for Const<{ 16 * $high + $low }> {
            type Pairs = Const<{ pairs(16 * $high + $low) }>;
        }
    )*};
}

counted!(sixteens: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
counted!(16: 0);

impl<
    const N: usize,
    const M: usize,
    const C: usize,
    const FRONT: usize,
    const POPULATION: usize,
    const MEMORY: usize,
    const PENDING: usize,
> Paired for Fixed<N, M, C, FRONT, POPULATION, MEMORY, PENDING>
where
    Const<MEMORY>: Counted,
{
    type Pairs = <Const<MEMORY> as Counted>::Pairs;
}

/// The pairs among the points of a memory that is sized at run time.
pub struct LentPairs<B>(PhantomData<B>);

impl<B: Backing> Length for LentPairs<B> {
    const FIXED: Option<usize> = None;
    type Cells<T: Cell> = B::Cells<T>;

    fn of(shape: &Shape) -> usize {
        pairs(shape.memory)
    }
}

impl<B: Backing> Paired for Lent<B> {
    type Pairs = LentPairs<B>;
}
