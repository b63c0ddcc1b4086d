//! Following a device: its log, from a file or from QEMU, replayed on the host.

pub(crate) mod generate;
mod header;
mod log;
#[cfg(feature = "qemu")]
pub(crate) mod qemu;
mod record;
mod replay;
pub(crate) mod size;

pub(crate) use log::{Log, is_record};
pub(crate) use replay::{Replayed, Replayer};
