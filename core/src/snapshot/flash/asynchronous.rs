//! The store on a driver of `embedded-storage-async`.

use core::ops::Range;

use embedded_storage_async::nor_flash::NorFlash;

use super::FlashError;
use super::medium::{ERASED, Geometry, Medium, Read, round_down, round_up};
use super::ring::Ring;
use crate::engine::{Method, Optimizer};
use crate::problem::Problem;
use crate::snapshot::slice_reader;
use crate::storage::Sink;

/// Some drivers, such as the SoftDevice's, move words straight from the caller's memory.
const ALIGNMENT: usize = 8;

/// [`FlashStore`](super::FlashStore) for a driver of `embedded-storage-async`, with the same slots
/// and the same promises. It needs the feature `flash-async`.
///
/// A snapshot passes through a buffer that you lend, and is written in one call of the driver.
/// Dropping a call's future does no more harm than a loss of power, if the driver allows it.
///
/// ```
/// use embedded_storage_async::nor_flash::NorFlash;
/// use unifront_core::{AsyncFlashStore, FlashError, Lean, Problem};
///
/// type Tuner = Lean<'static, f32, 2, 2, 0, 16>;
///
/// async fn resume<F: NorFlash>(
///     flash: F,
///     tuner: &mut Tuner,
///     problem: &'static Problem<'static, f32, 2, 2, 0>,
/// ) -> Result<(), FlashError<F::Error>> {
///     let mut buffer = [0; size_of::<Tuner>() + 128];
///     let mut store = AsyncFlashStore::new(flash, 0x7_c000..0x8_0000, &mut buffer)?;
///     if store.restore(tuner, problem).await? {
///         tuner.set_budget(500);
///         store.save(tuner).await?;
///     }
///     Ok(())
/// }
/// ```
#[derive(Debug)]
pub struct AsyncFlashStore<'b, F>(Ring<Buffered<'b, F>>);

impl<'b, F: NorFlash> AsyncFlashStore<'b, F> {
    /// A store in `range`. It neither reads nor writes yet.
    ///
    /// `buffer` holds a snapshot, two words and 8 bytes. With words of up to 32 bytes, `size_of`
    /// the optimiser plus 128 is always enough.
    ///
    /// # Errors
    ///
    /// [`FlashError::NotPages`], [`FlashError::OutOfBounds`] and [`FlashError::ShortBuffer`].
    pub fn new(
        flash: F,
        range: Range<u32>,
        buffer: &'b mut [u8],
    ) -> Result<Self, FlashError<F::Error>> {
        let capacity = flash.capacity();
        Ring::new(Buffered { flash, buffer }, range, capacity).map(Self)
    }

    /// Carries on from the newest intact snapshot, or gives false if there is none.
    ///
    /// # Errors
    ///
    /// As [`FlashStore::restore`](super::FlashStore::restore), and [`FlashError::ShortBuffer`].
    pub async fn restore<'p, T: Method, const N: usize, const M: usize, const C: usize>(
        &mut self,
        optimizer: &mut Optimizer<'p, T, N, M, C>,
        problem: &'p Problem<'p, T::Real, N, M, C>,
    ) -> Result<bool, FlashError<F::Error>> {
        self.0.restore(&mut optimizer.engine, problem.terms()).await
    }

    /// Writes a snapshot after the newest, and reads it back.
    ///
    /// # Errors
    ///
    /// As [`FlashStore::save`](super::FlashStore::save), and [`FlashError::ShortBuffer`].
    pub async fn save<T: Method, const N: usize, const M: usize, const C: usize>(
        &mut self,
        optimizer: &Optimizer<'_, T, N, M, C>,
    ) -> Result<(), FlashError<F::Error>> {
        self.0.save(&optimizer.engine).await
    }

    /// Erases the whole range.
    ///
    /// # Errors
    ///
    /// As [`FlashStore::erase`](super::FlashStore::erase).
    pub async fn erase(&mut self) -> Result<(), FlashError<F::Error>> {
        self.0.erase().await
    }

    /// Gives the driver back. A store can also borrow it, as `&mut flash`.
    pub fn into_inner(self) -> F {
        self.0.medium.flash
    }
}

#[derive(Debug)]
struct Buffered<'b, F> {
    flash: F,
    buffer: &'b mut [u8],
}

fn aligned(buffer: &mut [u8]) -> &mut [u8] {
    let skipped = buffer.as_ptr().addr().wrapping_neg() % ALIGNMENT;
    buffer.get_mut(skipped..).unwrap_or(&mut [])
}

impl<F: NorFlash> Medium for Buffered<'_, F> {
    type Error = F::Error;

    fn geometry(&self) -> Geometry {
        const { Geometry::of_driver(F::READ_SIZE, F::WRITE_SIZE, F::ERASE_SIZE) }
    }

    fn shortage(&self, len: u32) -> Option<usize> {
        let spare = 2 * F::READ_SIZE.max(F::WRITE_SIZE) + ALIGNMENT;
        Some(spare.saturating_add(len as usize)).filter(|&needed| needed > self.buffer.len())
    }

    async fn lend(
        &mut self,
        bytes: Range<u32>,
        work: &mut dyn FnMut(Read<'_>),
    ) -> Result<(), F::Error> {
        let word = self.geometry().read;
        let words = round_down(bytes.start, word)..round_up(bytes.end, word);
        let held = aligned(self.buffer).get_mut(..words.len()).unwrap_or(&mut []);
        self.flash.read(words.start, held).await?;
        let wanted = (bytes.start - words.start) as usize..(bytes.end - words.start) as usize;
        work(&mut slice_reader(held.get(wanted).unwrap_or(&[])));
        Ok(())
    }

    async fn stream(
        &mut self,
        address: u32,
        work: &mut dyn FnMut(&mut dyn Sink),
    ) -> Result<(), F::Error> {
        let (buffer, mut len) = (aligned(self.buffer), 0);
        work(&mut |bytes: &[u8]| {
            buffer.iter_mut().skip(len).zip(bytes).for_each(|(cell, &byte)| *cell = byte);
            len += bytes.len();
        });
        let words = buffer.get_mut(..len.next_multiple_of(F::WRITE_SIZE)).unwrap_or(&mut []);
        words.iter_mut().skip(len).for_each(|cell| *cell = ERASED);
        if words.is_empty() { Ok(()) } else { self.flash.write(address, words).await }
    }

    async fn erase(&mut self, pages: Range<u32>) -> Result<(), F::Error> {
        self.flash.erase(pages.start, pages.end).await
    }
}
