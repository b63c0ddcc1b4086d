//! Streams of bytes over a flash that reads and writes only whole words.

use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;

/// The widest word that a flash may read or write.
pub(super) const WIDEST_WORD: usize = 4096;

const ERASED: u8 = 0xff;

/// Some drivers move words straight from the caller's memory.
#[repr(align(8))]
struct Aligned<const LEN: usize>([u8; LEN]);

/// Lends the smallest buffer that holds a word. A flash's word is a constant, so the other
/// branches, and their stack, fold away.
#[inline(always)]
fn with_buffer<T>(word: usize, work: impl FnOnce(&mut [u8]) -> T) -> T {
    fn lend<const LEN: usize, T>(word: usize, work: impl FnOnce(&mut [u8]) -> T) -> T {
        let whole_words = LEN - LEN.checked_rem(word).unwrap_or(0);
        work(Aligned([0; LEN]).0.get_mut(..whole_words).unwrap_or(&mut []))
    }
    match word {
        ..=32 => lend::<32, T>(word, work),
        33..=256 => lend::<256, T>(word, work),
        257..=512 => lend::<512, T>(word, work),
        _ => lend::<WIDEST_WORD, T>(word, work),
    }
}

/// Fills bytes from an offset; false if they are not there.
pub(super) type Read<'a> = &'a mut dyn FnMut(usize, &mut [u8]) -> bool;

/// Lets `work` read any bytes of `pages`, by their offset from its start.
///
/// After an error of the driver every read fails, and the error is the result.
pub(super) fn read<F: NorFlash, T>(
    flash: &mut F,
    pages: Range<u32>,
    work: impl FnOnce(Read<'_>) -> T,
) -> Result<T, F::Error> {
    with_buffer(F::READ_SIZE, |buffer| {
        let (mut held, mut status) = (0..0, Ok(()));
        let mut byte_at = |offset: usize| {
            if status.is_ok() && offset < pages.len() && !held.contains(&offset) {
                let start = offset - offset.checked_rem(F::READ_SIZE)?;
                let words = buffer.get_mut(..buffer.len().min(pages.len() - start))?;
                status = flash.read(pages.start + start as u32, words);
                held = start..start + words.len();
            }
            let is_held = status.is_ok() && held.contains(&offset);
            buffer.get(offset.wrapping_sub(held.start)).copied().filter(|_| is_held)
        };
        let result = work(&mut |offset, bytes| {
            bytes.iter_mut().enumerate().all(|(index, byte)| {
                byte_at(offset.saturating_add(index)).map(|found| *byte = found).is_some()
            })
        });
        status.map(|()| result)
    })
}

/// Writes what `work` produces from `address` on, and pads the last word. No word is written twice.
///
/// After an error of the driver nothing more is written, and the error is the result.
pub(super) fn write<F: NorFlash, T>(
    flash: &mut F,
    mut address: u32,
    work: impl FnOnce(&mut dyn FnMut(&[u8])) -> T,
) -> Result<T, F::Error> {
    with_buffer(F::WRITE_SIZE, |buffer| {
        let (mut filled, mut status) = (0, Ok(()));
        let mut flush = |words: &[u8]| {
            if status.is_ok() && !words.is_empty() {
                status = flash.write(address, words);
                address += words.len() as u32;
            }
        };
        let result = work(&mut |bytes| {
            for &byte in bytes {
                if let Some(cell) = buffer.get_mut(filled) {
                    *cell = byte;
                }
                filled += 1;
                if filled == buffer.len() {
                    flush(buffer);
                    filled = 0;
                }
            }
        });
        buffer.iter_mut().skip(filled).for_each(|cell| *cell = ERASED);
        flush(buffer.get(..filled.next_multiple_of(F::WRITE_SIZE)).unwrap_or(&[]));
        status.map(|()| result)
    })
}
