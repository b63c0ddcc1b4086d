//! Where the lengths of lines and tables come from.

use core::marker::PhantomData;

use super::cells::{Cells, Pairs};
use super::rows::{ArrayRows, FlatRows, Rows};
use super::{Cell, Shape};

/// The length of a line, or the number of rows of a table.
pub trait Length: 'static {
    /// The length, if the compiler knows it.
    const FIXED: Option<usize>;
    /// The memory of a line of this length.
    type Cells<T: Cell>: Cells<T>;

    /// The length in an optimiser of this shape.
    fn of(shape: &Shape) -> usize;
}

/// A length that can also be the number of columns of a table.
pub trait Width: Length {
    /// The memory of a table of this width.
    type Rows<T: Cell, L: Length>: Rows<T>;
}

/// A length that is the same in every optimiser of its type.
pub struct Const<const N: usize>;

impl<const N: usize> Length for Const<N> {
    const FIXED: Option<usize> = Some(N);
    type Cells<T: Cell> = [T; N];

    fn of(_shape: &Shape) -> usize {
        N
    }
}

impl<const N: usize> Width for Const<N> {
    type Rows<T: Cell, L: Length> = ArrayRows<L::Cells<[T; N]>, N>;
}

/// Twice another length, for parents and their offspring.
pub struct Twice<L>(PhantomData<L>);

impl<L: Length> Length for Twice<L> {
    const FIXED: Option<usize> = match L::FIXED {
        Some(len) => Some(2 * len),
        None => None,
    };
    type Cells<T: Cell> = Pairs<L::Cells<[T; 2]>>;

    fn of(shape: &Shape) -> usize {
        L::of(shape).saturating_mul(2)
    }
}

/// Supplies the memory of optimisers whose sizes are known only at run time.
pub trait Backing: 'static {
    /// A slice that is empty until attached.
    type Cells<T: Cell>: Cells<T>;
}

/// Entry `INDEX` of [`Shape::to_array`], known at run time.
pub struct Given<B, const INDEX: usize>(PhantomData<B>);

impl<B: Backing, const INDEX: usize> Length for Given<B, INDEX> {
    const FIXED: Option<usize> = None;
    type Cells<T: Cell> = B::Cells<T>;

    fn of(shape: &Shape) -> usize {
        shape.to_array().get(INDEX).copied().unwrap_or(0)
    }
}

impl<B: Backing, const INDEX: usize> Width for Given<B, INDEX> {
    type Rows<T: Cell, L: Length> = FlatRows<B::Cells<T>>;
}

/// The lengths that a method builds its tables from; see [`Shape`] for each.
#[allow(missing_docs)]
pub trait Sizes: 'static {
    type Variables: Width;
    type Objectives: Width;
    type Constraints: Width;
    type Front: Width;
    type Population: Width;
    type Memory: Width;
    type Pending: Width;
    /// Designs whose fingerprints are kept. It is not part of the shape.
    type History: Length;

    /// The value before any memory is attached.
    const UNATTACHED: Self;

    /// The sizes as numbers.
    fn shape(&self) -> Shape;
}

/// Sizes named in the type, in the order of [`Shape`].
pub struct Fixed<
    const N: usize,
    const M: usize,
    const C: usize,
    const FRONT: usize,
    const POPULATION: usize,
    const MEMORY: usize,
    const PENDING: usize,
    const HISTORY: usize = 0,
>;

impl<
    const N: usize,
    const M: usize,
    const C: usize,
    const FRONT: usize,
    const POPULATION: usize,
    const MEMORY: usize,
    const PENDING: usize,
    const HISTORY: usize,
> Sizes for Fixed<N, M, C, FRONT, POPULATION, MEMORY, PENDING, HISTORY>
{
    type Variables = Const<N>;
    type Objectives = Const<M>;
    type Constraints = Const<C>;
    type Front = Const<FRONT>;
    type Population = Const<POPULATION>;
    type Memory = Const<MEMORY>;
    type Pending = Const<PENDING>;
    type History = Const<HISTORY>;

    const UNATTACHED: Self = {
        assert!(N > 0, "a problem needs at least one variable");
        assert!(M > 0, "a problem needs at least one objective");
        assert!(FRONT > 0, "the front needs room for at least one point");
        assert!(PENDING > 0, "at least one candidate must be allowed to be outstanding");
        assert!(
            N | M | C | FRONT | POPULATION | MEMORY | PENDING <= Shape::LARGEST,
            "no size may be above 65,535"
        );
        Self
    };

    #[inline]
    fn shape(&self) -> Shape {
        Shape {
            variables: N,
            objectives: M,
            constraints: C,
            front: FRONT,
            population: POPULATION,
            memory: MEMORY,
            pending: PENDING,
        }
    }
}

/// Sizes chosen at run time, with memory from `B`.
pub struct Lent<B>(pub(crate) Shape, PhantomData<fn() -> B>);

impl<B: Backing> Sizes for Lent<B> {
    type Variables = Given<B, 0>;
    type Objectives = Given<B, 1>;
    type Constraints = Given<B, 2>;
    type Front = Given<B, 3>;
    type Population = Given<B, 4>;
    type Memory = Given<B, 5>;
    type Pending = Given<B, 6>;
    type History = Given<B, 7>;

    const UNATTACHED: Self = Self(
        Shape {
            variables: 0,
            objectives: 0,
            constraints: 0,
            front: 0,
            population: 0,
            memory: 0,
            pending: 0,
        },
        PhantomData,
    );

    #[inline]
    fn shape(&self) -> Shape {
        self.0
    }
}
