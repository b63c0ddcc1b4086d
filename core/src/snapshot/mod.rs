//! An optimiser's whole state as bytes, the same on the host and on a chip.

mod error;
#[cfg(any(feature = "flash", test))]
pub mod flash;
mod format;

pub use error::SnapshotError;
pub use format::{restore, save, save_to_slice, slice_reader, snapshot_len};

use crate::engine::{Method, Optimizer};
use crate::numbers::Real;
use crate::problem::Problem;

impl<'p, R: Real, T: Method<Real = R>, const N: usize, const M: usize, const C: usize>
    Optimizer<'p, T, N, M, C>
{
    /// The length of a snapshot in bytes. It depends on the type alone, and is never more than
    /// `size_of` the optimiser plus 40.
    pub fn snapshot_len(&self) -> usize {
        snapshot_len(&self.engine)
    }

    /// Writes a snapshot to the start of `buffer`, and gives its length.
    ///
    /// It holds everything but the problem: the parameters, the budget, the generator and the
    /// outstanding candidates too. A restored run equals an unbroken one bit for bit.
    ///
    /// ```
    /// use unifront_core::{Objective::Minimize, Problem, Uga, Variable};
    ///
    /// let problem = Problem::new([Variable::real(0.0, 1.0)], [Minimize], []);
    /// let mut optimizer = Uga::<f32, 1, 1, 0, 1>::new();
    /// optimizer.start(&problem, 1)?;
    /// let mut bytes = [0; 2048];
    /// optimizer.save(&mut bytes)?;
    ///
    /// let mut resumed = Uga::<f32, 1, 1, 0, 1>::new();
    /// resumed.restore(&problem, &bytes)?;
    /// assert_eq!(resumed.ask()?, optimizer.ask()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`SnapshotError::TooShort`] with the length needed, and [`SnapshotError::NotStarted`].
    pub fn save(&self, buffer: &mut [u8]) -> Result<usize, SnapshotError> {
        save_to_slice(&self.engine, buffer)
    }

    /// Hands a snapshot to `write` a few bytes at a time, so that no copy of it is in RAM.
    ///
    /// # Errors
    ///
    /// [`SnapshotError::NotStarted`].
    pub fn save_with(&self, mut write: impl FnMut(&[u8])) -> Result<(), SnapshotError> {
        save(&self.engine, &mut write)
    }

    /// Carries on from the snapshot at the start of `bytes`, which may be memory-mapped flash.
    ///
    /// # Errors
    ///
    /// The snapshot is damaged or cut, or belongs to another problem, method, precision or size.
    /// The optimiser is then as it was, except after [`SnapshotError::Unsound`].
    pub fn restore(
        &mut self,
        problem: &'p Problem<'p, R, N, M, C>,
        bytes: &[u8],
    ) -> Result<(), SnapshotError> {
        self.restore_with(problem, slice_reader(bytes))
    }

    /// Carries on from a snapshot that is not in memory. `read` fills a few bytes from an offset,
    /// and gives false if it cannot. The snapshot is read twice: to check it, and to load it.
    ///
    /// # Errors
    ///
    /// As [`restore`](Self::restore). If the second reading differs from the first, the optimiser
    /// is left not started.
    pub fn restore_with(
        &mut self,
        problem: &'p Problem<'p, R, N, M, C>,
        mut read: impl FnMut(usize, &mut [u8]) -> bool,
    ) -> Result<(), SnapshotError> {
        restore(&mut self.engine, problem.terms(), &mut read)
    }
}
