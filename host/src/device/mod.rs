//! Following a device: its log, from a file or from QEMU, replayed on the host.

pub(crate) mod generate;
#[cfg(feature = "qemu")]
pub(crate) mod qemu;
mod replay;
pub(crate) mod size;

pub(crate) use replay::Replayed;
