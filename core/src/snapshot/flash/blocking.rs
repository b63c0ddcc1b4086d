//! The store on a driver of `embedded-storage`.

use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;

use super::FlashError;
use super::medium::Geometry;
use super::ring::Ring;
use super::streamed::{Blocking, finish};
use crate::engine::{Method, Optimizer};
use crate::problem::Problem;

/// Keeps an optimiser's latest snapshot in NOR flash. It needs the feature `flash`.
///
/// Snapshots are appended until a page is full, and the pages of the range are used in turn. The
/// last complete snapshot survives a loss of power at any moment, also where a torn word cannot be
/// read. Snapshots are streamed, so no copy of one is in RAM.
///
/// ```
/// use embedded_storage::nor_flash::NorFlash;
/// use unifront_core::{FlashStore, Objective::Minimize, Problem, Uga, Variable};
///
/// static PROBLEM: Problem<f32, 1, 2, 0> = Problem::new([Variable::real(-5.0, 5.0)], [Minimize; 2], []);
///
/// fn tune(flash: impl NorFlash + 'static) -> Result<(), Box<dyn std::error::Error>> {
///     let mut store = FlashStore::new(flash, 0x3_e000..0x4_0000)?;
///     let mut optimizer = Uga::<f32, 1, 2, 0, 16>::new();
///     if !store.restore(&mut optimizer, &PROBLEM)? {
///         optimizer.start(&PROBLEM, 1)?;
///     }
///     while let Some(candidate) = optimizer.ask()? {
///         let [x] = candidate.values();
///         optimizer.tell(candidate.id(), [x * x, (x - 2.0) * (x - 2.0)], [])?;
///         if optimizer.evaluations() % 50 == 0 {
///             store.save(&optimizer)?;
///         }
///     }
///     Ok(())
/// }
/// ```
#[derive(Debug)]
pub struct FlashStore<F>(pub(super) Ring<Nor<F>>);

impl<F: NorFlash> FlashStore<F> {
    /// A store in `range`: two pages or more, at the driver's offsets. It neither reads nor writes yet.
    ///
    /// A driver whose pages are not whole words, or whose words are above 4 KiB, does not compile.
    ///
    /// # Errors
    ///
    /// [`FlashError::NotPages`] and [`FlashError::OutOfBounds`].
    pub fn new(flash: F, range: Range<u32>) -> Result<Self, FlashError<F::Error>> {
        let capacity = flash.capacity();
        Ring::new(Nor(flash), range, capacity).map(Self)
    }

    /// Carries on from the newest intact snapshot. Gives false, and leaves the optimiser as it
    /// was, if no save was ever completed.
    ///
    /// # Errors
    ///
    /// - [`FlashError::Snapshot`]: the snapshot belongs to another problem, method, precision or
    ///   size, or all that was saved is damaged.
    /// - [`FlashError::TooSmall`]: there is no snapshot, and the first save would not fit.
    /// - [`FlashError::Version`] and [`FlashError::Driver`].
    pub fn restore<'p, T: Method, const N: usize, const M: usize, const C: usize>(
        &mut self,
        optimizer: &mut Optimizer<'p, T, N, M, C>,
        problem: &'p Problem<'p, T::Real, N, M, C>,
    ) -> Result<bool, FlashError<F::Error>> {
        finish(self.0.restore(&mut optimizer.engine, problem.terms()))
    }

    /// Writes a snapshot after the newest, and reads it back.
    ///
    /// # Errors
    ///
    /// - [`FlashError::Snapshot`]: the optimiser is not started, or the stored snapshot is one that
    ///   it could not restore. That one is kept until [`erase`](Self::erase).
    /// - [`FlashError::TooSmall`], with the size needed.
    /// - [`FlashError::NotWritten`], [`FlashError::Version`] and [`FlashError::Driver`].
    ///
    /// The earlier snapshot is intact after any of them.
    pub fn save<T: Method, const N: usize, const M: usize, const C: usize>(
        &mut self,
        optimizer: &Optimizer<'_, T, N, M, C>,
    ) -> Result<(), FlashError<F::Error>> {
        finish(self.0.save(&optimizer.engine))
    }

    /// Erases the whole range, whatever it holds. If power fails meanwhile, an older snapshot never
    /// takes the place of the newest.
    ///
    /// # Errors
    ///
    /// [`FlashError::Driver`] and [`FlashError::NotWritten`].
    pub fn erase(&mut self) -> Result<(), FlashError<F::Error>> {
        finish(self.0.erase())
    }

    /// Gives the driver back. A store can also borrow it, as `&mut flash`.
    pub fn into_inner(self) -> F {
        self.0.medium.0
    }
}

#[derive(Debug)]
pub(super) struct Nor<F>(F);

impl<F: NorFlash> Blocking for Nor<F> {
    type Error = F::Error;
    const WIDEST: usize = if F::READ_SIZE > F::WRITE_SIZE { F::READ_SIZE } else { F::WRITE_SIZE };

    fn geometry(&self) -> Geometry {
        const { Geometry::of_driver(F::READ_SIZE, F::WRITE_SIZE, F::ERASE_SIZE) }
    }

    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), F::Error> {
        self.0.read(address, bytes)
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), F::Error> {
        self.0.write(address, bytes)
    }

    fn erase(&mut self, pages: Range<u32>) -> Result<(), F::Error> {
        self.0.erase(pages.start, pages.end)
    }
}
