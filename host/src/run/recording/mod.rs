//! Reading the log that a device wrote.

mod header;
mod log;
mod record;
mod restored;

pub(crate) use log::{Log, is_record};
pub(crate) use record::{Begin, Number, Record};
pub(crate) use restored::with_restored;

/// The largest log, in MiB.
pub(crate) const LARGEST_LOG: u64 = 1024;
