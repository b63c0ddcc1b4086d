//! What the store needs of a flash, whether its driver blocks or not.

use core::ops::Range;

use crate::storage::Sink;

/// The widest word that a flash may read or write.
pub const WIDEST_WORD: usize = 4096;

/// Every byte of a page after an erase.
pub const ERASED: u8 = 0xff;

/// The units of a flash, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    /// What it reads.
    pub read: u32,
    /// What it writes.
    pub write: u32,
    /// What it erases.
    pub page: u32,
}

impl Geometry {
    /// From the constants of a driver. Call it in a `const`, so that wrong ones do not compile.
    pub(super) const fn of_driver(read: usize, write: usize, page: usize) -> Self {
        assert!(
            page > 0 && page.is_multiple_of(read) && page.is_multiple_of(write),
            "a page of the flash must be a whole number of words"
        );
        assert!(
            read <= WIDEST_WORD && write <= WIDEST_WORD,
            "a word of the flash may have at most 4,096 bytes"
        );
        Self { read: read as u32, write: write as u32, page: page as u32 }
    }
}

/// The greatest multiple of `unit` that is not above `bytes`.
pub fn round_down(bytes: u32, unit: u32) -> u32 {
    bytes - bytes.checked_rem(unit).unwrap_or(0)
}

/// The least multiple of `unit` that is not below `bytes`, or `u32::MAX`.
pub fn round_up(bytes: u32, unit: u32) -> u32 {
    bytes.checked_next_multiple_of(unit).unwrap_or(u32::MAX)
}

/// Fills bytes from an offset; false if they are not there.
pub type Read<'a> = &'a mut dyn FnMut(usize, &mut [u8]) -> bool;

/// A flash as streams of bytes. Snapshots are made and loaded by code that cannot wait, so a
/// driver that must be awaited goes through a buffer.
#[allow(async_fn_in_trait, reason = "no caller asks for `Send`")]
pub trait Medium {
    /// The driver's error.
    type Error;

    /// Its units.
    fn geometry(&self) -> Geometry;

    /// The buffer that it needs to read or write `len` bytes at once, if it has less.
    fn shortage(&self, _len: u32) -> Option<usize> {
        None
    }

    /// Lets `work` read `bytes`, by their offset from the first. It touches no other word, since a
    /// torn neighbour may be unreadable. After an error of the driver, that is the result.
    async fn lend(
        &mut self,
        bytes: Range<u32>,
        work: &mut dyn FnMut(Read<'_>),
    ) -> Result<(), Self::Error>;

    /// Writes what `work` produces from `address` on, each word once, and pads the last. After an
    /// error of the driver nothing more is written.
    async fn stream(
        &mut self,
        address: u32,
        work: &mut dyn FnMut(&mut dyn Sink),
    ) -> Result<(), Self::Error>;

    /// Erases whole pages.
    async fn erase(&mut self, pages: Range<u32>) -> Result<(), Self::Error>;
}
