//! Snapshots in two slots of NOR flash, so that a loss of power never takes the last one.

mod error;
mod slot;
#[cfg(test)]
mod tests;
mod words;

use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;

pub use self::error::FlashError;
use self::slot::{Label, Slot};
use super::{SnapshotError, format};
use crate::engine::{Driver, Method, Optimizer};
use crate::problem::Problem;

/// Keeps an optimiser's latest snapshot in NOR flash. It needs the feature `flash`.
///
/// The two halves of its range are written in turn, so the last complete snapshot survives a loss
/// of power at any moment. Snapshots are streamed through a buffer of 32 bytes, or a larger one if
/// the flash's words are wider.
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
pub struct FlashStore<F> {
    flash: F,
    start: u32,
    slot_size: u32,
}

/// What the two slots hold.
enum Contents {
    /// No save was ever completed.
    Nothing,
    /// A save was completed, and its bytes have changed since.
    Damaged,
    /// The newest intact snapshot.
    Snapshot { is_second: bool, label: Label },
}

impl<F: NorFlash> FlashStore<F> {
    /// A store in `range`, whose offsets are the driver's. It neither reads nor writes yet.
    ///
    /// A driver whose pages are not whole words, or whose words are above 4 KiB, does not compile.
    ///
    /// # Errors
    ///
    /// [`FlashError::NotPages`] and [`FlashError::OutOfBounds`].
    pub fn new(flash: F, range: Range<u32>) -> Result<Self, FlashError<F::Error>> {
        const {
            assert!(
                F::ERASE_SIZE > 0
                    && F::ERASE_SIZE.is_multiple_of(F::READ_SIZE)
                    && F::ERASE_SIZE.is_multiple_of(F::WRITE_SIZE),
                "a page of the flash must be a whole number of words"
            );
            assert!(
                F::READ_SIZE <= words::WIDEST_WORD && F::WRITE_SIZE <= words::WIDEST_WORD,
                "a word of the flash may have at most 4,096 bytes"
            );
        }
        let (page, capacity) = (F::ERASE_SIZE, flash.capacity());
        if range.is_empty()
            || !(range.start as usize).is_multiple_of(page)
            || !range.len().is_multiple_of(2 * page)
        {
            return Err(FlashError::NotPages { page });
        }
        if range.end as usize > capacity {
            return Err(FlashError::OutOfBounds { capacity });
        }
        Ok(Self { flash, start: range.start, slot_size: (range.end - range.start) / 2 })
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
        match self.contents()? {
            Contents::Nothing => self.require_room(optimizer.snapshot_len()).map(|()| false),
            Contents::Damaged => Err(SnapshotError::Damaged.into()),
            Contents::Snapshot { is_second, label } => {
                let mut slot = self.slot(is_second);
                slot.read_snapshot(&label, |read| optimizer.restore_with(problem, read))??;
                Ok(true)
            }
        }
    }

    /// Writes a snapshot to the slot that does not hold the newest, and reads it back.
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
        let (engine, len) = (&optimizer.engine, optimizer.snapshot_len());
        let problem = engine.problem().ok_or(SnapshotError::NotStarted)?;
        self.require_room(len)?;
        let (is_second, sequence) = match self.contents()? {
            Contents::Nothing | Contents::Damaged => (false, 1),
            Contents::Snapshot { is_second, label } => {
                let mut slot = self.slot(is_second);
                slot.read_snapshot(&label, |read| format::check(engine, &problem, read))??;
                (!is_second, label.sequence.wrapping_add(1))
            }
        };
        self.slot(is_second).write(sequence, len, |sink| format::save(engine, sink))
    }

    /// Erases both slots, whatever they hold. If power fails meanwhile, an older snapshot never
    /// takes the place of the newest.
    ///
    /// # Errors
    ///
    /// [`FlashError::Driver`].
    pub fn erase(&mut self) -> Result<(), FlashError<F::Error>> {
        let is_second = matches!(self.contents(), Ok(Contents::Snapshot { is_second: true, .. }));
        self.slot(!is_second).erase()?;
        self.slot(is_second).erase()
    }

    /// Gives the driver back. A store can also borrow it, as `&mut flash`.
    pub fn into_inner(self) -> F {
        self.flash
    }

    fn require_room(&self, len: usize) -> Result<(), FlashError<F::Error>> {
        let size = Slot::<F>::size_for(len);
        if size > self.slot_size as usize {
            return Err(FlashError::TooSmall { needed: size.saturating_mul(2) });
        }
        Ok(())
    }

    fn contents(&mut self) -> Result<Contents, FlashError<F::Error>> {
        let (first, second) = (self.slot(false).label()?, self.slot(true).label()?);
        let newest_first = match (&first, &second) {
            (None, None) => return Ok(Contents::Nothing),
            (Some(a), Some(b)) if b.is_newer_than(a) => [(true, second), (false, first)],
            _ => [(false, first), (true, second)],
        };
        for (is_second, label) in newest_first {
            if let Some(label) = label
                && self.slot(is_second).is_intact(&label)?
            {
                return Ok(Contents::Snapshot { is_second, label });
            }
        }
        Ok(Contents::Damaged)
    }

    fn slot(&mut self, is_second: bool) -> Slot<'_, F> {
        let start = self.start + if is_second { self.slot_size } else { 0 };
        Slot { flash: &mut self.flash, pages: start..start + self.slot_size }
    }
}
