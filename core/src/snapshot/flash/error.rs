//! Why the flash store refused a call.

use core::fmt;

use crate::snapshot::SnapshotError;

/// Why a [`FlashStore`](super::FlashStore) could not be opened, written or read.
///
/// `E` is the error of the flash driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FlashError<E> {
    /// The driver failed to write or erase, or can read nothing at all.
    Driver(E),
    /// The range is not two or more whole pages.
    NotPages {
        /// The size of a page: the driver's `ERASE_SIZE`.
        page: usize,
    },
    /// The range ends beyond the flash.
    OutOfBounds {
        /// The size of the flash.
        capacity: usize,
    },
    /// The range has no room for two snapshots of this optimiser.
    TooSmall {
        /// The least length of a range that would do.
        needed: usize,
    },
    /// What was written does not read back. The flash may be worn out or protected.
    NotWritten,
    /// A later release wrote a slot.
    Version {
        /// The version of its format.
        found: u16,
    },
    /// The stored snapshot is damaged or belongs to another run, or there is nothing to save.
    Snapshot(SnapshotError),
    /// The buffer of an `AsyncFlashStore` has no room for a snapshot.
    ShortBuffer {
        /// The least length that would do.
        needed: usize,
    },
}

impl<E> From<SnapshotError> for FlashError<E> {
    fn from(error: SnapshotError) -> Self {
        Self::Snapshot(error)
    }
}

impl<E: fmt::Debug> fmt::Display for FlashError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Driver(error) => write!(f, "the flash driver failed: {error:?}"),
            Self::NotPages { page } => {
                write!(f, "the range must be two or more whole pages of {page} bytes")
            }
            Self::OutOfBounds { capacity } => {
                write!(f, "the range ends beyond the flash, which has {capacity} bytes")
            }
            Self::TooSmall { needed } => write!(f, "the range must hold at least {needed} bytes"),
            Self::NotWritten => f.write_str("the flash did not keep what was written"),
            Self::Version { found } => {
                write!(f, "a slot has format {found}, which this release cannot read")
            }
            Self::Snapshot(error) => error.fmt(f),
            Self::ShortBuffer { needed } => {
                write!(f, "the buffer must hold at least {needed} bytes")
            }
        }
    }
}

impl<E: fmt::Debug> core::error::Error for FlashError<E> {}
