//! An error with its details: it gives a status, and a sentence on request.

use core::fmt::{self, Write};

use unifront_core::{Error, SnapshotError};

use crate::status::*;

pub type Result<T> = core::result::Result<T, Fault>;

/// Names are those of the header.
#[derive(Clone, Copy)]
pub enum Fault {
    /// The status says it all.
    Plain(Status),
    Null(&'static str),
    Misaligned {
        name: &'static str,
        alignment: usize,
    },
    TooShort {
        name: &'static str,
        needed: usize,
    },
    Argument {
        name: &'static str,
        expected: &'static str,
    },
    Count {
        name: &'static str,
        expected: usize,
    },
    Variable {
        index: usize,
        cause: &'static str,
    },
    Constraint {
        index: usize,
        cause: &'static str,
    },
    UnknownParameter {
        index: usize,
    },
    Flash {
        name: &'static str,
        address: u32,
    },
    /// A size that is not the one that the library is fitted to.
    #[cfg(fitted)]
    Unfit {
        name: &'static str,
        found: usize,
    },
    Core(Error),
    Snapshot(SnapshotError),
}

impl Fault {
    pub fn status(&self) -> Status {
        match self {
            Self::Plain(status) => *status,
            Self::Null(_) => UNIFRONT_ERROR_NULL,
            Self::Misaligned { .. } => UNIFRONT_ERROR_MISALIGNED,
            Self::TooShort { .. } => UNIFRONT_ERROR_TOO_SHORT,
            Self::Argument { .. } | Self::Count { .. } => UNIFRONT_ERROR_ARGUMENT,
            Self::Variable { .. } => UNIFRONT_ERROR_VARIABLE,
            Self::Constraint { .. } => UNIFRONT_ERROR_CONSTRAINT,
            Self::UnknownParameter { .. } => UNIFRONT_ERROR_PARAMETER,
            Self::Flash { .. } => UNIFRONT_ERROR_FLASH,
            #[cfg(fitted)]
            Self::Unfit { .. } => UNIFRONT_ERROR_CAPACITY,
            Self::Core(error) => match error {
                Error::Variable { .. } => UNIFRONT_ERROR_VARIABLE,
                Error::Constraint { .. } => UNIFRONT_ERROR_CONSTRAINT,
                Error::Parameter { .. } => UNIFRONT_ERROR_PARAMETER,
                Error::Capacity { .. } => UNIFRONT_ERROR_CAPACITY,
                Error::NotStarted => UNIFRONT_ERROR_UNINITIALIZED,
                Error::Busy => UNIFRONT_ERROR_BUSY,
                Error::AlreadyTold { .. } => UNIFRONT_ERROR_ALREADY_TOLD,
                Error::UnknownCandidate { .. } => UNIFRONT_ERROR_UNKNOWN_CANDIDATE,
                Error::UnsafeStart { .. } | Error::NoSafePoint { .. } => UNIFRONT_ERROR_UNSAFE,
                Error::MeasuredLimit { .. } | Error::MaxChange { .. } | Error::Unordered { .. } => {
                    UNIFRONT_ERROR_UNSUPPORTED
                }
                _ => UNIFRONT_ERROR_ARGUMENT,
            },
            Self::Snapshot(error) => match error {
                SnapshotError::NotStarted => UNIFRONT_ERROR_UNINITIALIZED,
                SnapshotError::TooShort { .. } => UNIFRONT_ERROR_TOO_SHORT,
                SnapshotError::NotASnapshot => UNIFRONT_ERROR_NOT_A_SNAPSHOT,
                SnapshotError::Version { .. } => UNIFRONT_ERROR_VERSION,
                SnapshotError::Damaged | SnapshotError::Unsound => UNIFRONT_ERROR_DAMAGED,
                _ => UNIFRONT_ERROR_OTHER_RUN,
            },
        }
    }

    /// Writes as much of the sentence as fits before a terminating zero, and gives its whole length.
    pub fn describe(&self, text: &mut [u8]) -> usize {
        text.fill(0);
        let room = text.split_last_mut().map_or(&mut [][..], |(_zero, room)| room);
        let mut sentence = Sentence { room, len: 0 };
        // A `Sentence` never fails.
        let _ = write!(sentence, "{self}");
        sentence.len
    }
}

struct Sentence<'a> {
    room: &'a mut [u8],
    len: usize,
}

impl Write for Sentence<'_> {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        self.room.iter_mut().skip(self.len).zip(part.bytes()).for_each(|(cell, byte)| *cell = byte);
        self.len += part.len();
        Ok(())
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Core(error)
    }
}

impl From<SnapshotError> for Fault {
    fn from(error: SnapshotError) -> Self {
        Self::Snapshot(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(status) => f.write_str(message(*status).to_str().unwrap_or("")),
            Self::Null(name) => write!(f, "`{name}` is null"),
            Self::Misaligned { name, alignment } => {
                write!(f, "`{name}` must be aligned to {alignment} bytes")
            }
            Self::TooShort { name, needed } => write!(f, "`{name}` needs a length of {needed}"),
            Self::Argument { name, expected } => write!(f, "`{name}` must be {expected}"),
            Self::Count { name, expected } => write!(f, "`{name}` must be {expected}"),
            Self::Variable { index, cause } => write!(f, "variable {index}: {cause}"),
            Self::Constraint { index, cause } => write!(f, "constraint {index}: {cause}"),
            Self::UnknownParameter { index } => {
                write!(f, "parameter {index}: the method has none of that name")
            }
            Self::Flash { name, address } => {
                write!(f, "the flash's `{name}` failed at {address:#x}")
            }
            #[cfg(fitted)]
            Self::Unfit { name, found } => {
                write!(f, "the config needs a library that is fitted to `{name}={found}`")
            }
            Self::Core(error) => error.fmt(f),
            Self::Snapshot(error) => error.fmt(f),
        }
    }
}
