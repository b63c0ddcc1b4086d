//! Why a snapshot was refused.

use core::fmt;

/// Why a snapshot could not be saved or restored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SnapshotError {
    /// The optimiser has nothing to save.
    NotStarted,
    /// The buffer is too small, or the snapshot is cut.
    TooShort {
        /// The least number of bytes that would do.
        needed: usize,
    },
    /// The bytes do not begin as a snapshot does. Erased flash gives this.
    NotASnapshot,
    /// A later release wrote it.
    Version {
        /// The version of its format.
        found: u16,
    },
    /// Its checksum is wrong.
    Damaged,
    /// Another method wrote it.
    OtherMethod,
    /// It was written in the other precision.
    OtherPrecision,
    /// One of its sizes is not the optimiser's.
    OtherSize {
        /// Which: `variables`, `objectives`, `constraints`, `front`, `population`, `memory` or `pending`.
        name: &'static str,
        /// That size in the snapshot.
        found: usize,
    },
    /// It belongs to a problem with other bounds, values, directions or limits.
    OtherProblem,
    /// Its checksum is right, but no run can have had its state. The optimiser is left not started.
    Unsound,
}

impl fmt::Display for SnapshotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotStarted => f.write_str("the optimiser has not been started"),
            Self::TooShort { needed } => {
                write!(f, "the snapshot needs {needed} bytes, and there are fewer")
            }
            Self::NotASnapshot => f.write_str("the bytes are not a snapshot"),
            Self::Version { found } => {
                write!(f, "the snapshot has format {found}, which this release cannot read")
            }
            Self::Damaged => f.write_str("the snapshot is damaged: its checksum is wrong"),
            Self::OtherMethod => f.write_str("the snapshot belongs to another method"),
            Self::OtherPrecision => f.write_str("the snapshot was written in the other precision"),
            Self::OtherSize { name, found } => {
                write!(f, "the snapshot has another size: its `{name}` is {found}")
            }
            Self::OtherProblem => f.write_str("the snapshot belongs to another problem"),
            Self::Unsound => f.write_str("the snapshot holds a state that no run can have had"),
        }
    }
}

impl core::error::Error for SnapshotError {}
