//! Multi-objective optimisation that runs inside a microcontroller.
//!
//! A device finds its own trade-offs from real measurements: the firmware asks for a candidate,
//! measures it, and tells the outcome. The crate is `no_std`, never allocates and never panics.
//! One seed and the same outcomes give the same bits on a desktop and on every Cortex-M.
//!
//! Describe a [`Problem`], name a method with its sizes, and run it as an [`Optimizer`].

#![cfg_attr(not(test), no_std)]
#![forbid(unsafe_code)]
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used))]

mod decide;
mod engine;
mod error;
pub mod indicators;
#[cfg(feature = "defmt")]
mod logged;
mod methods;
mod numbers;
mod parts;
mod problem;
pub mod serial;
mod snapshot;
mod storage;
#[cfg(test)]
mod testing;
mod toolbox;

pub use decide::{Decision, Deviation};
pub use engine::{Candidate, Digest, Method, Optimizer, Point};
pub use error::{Error, VariableFault};
#[cfg(feature = "defmt")]
pub use logged::Logged;
pub use methods::auto::NoisyAuto;
pub use methods::lean::NoisyLean;
pub use numbers::Real;
pub use parts::uniform::UniformArray;
pub use problem::{Constraint, Objective, Problem, Variable};
pub use snapshot::SnapshotError;
#[cfg(any(feature = "flash-async", test))]
pub use snapshot::flash::AsyncFlashStore;
#[cfg(any(feature = "flash", test))]
pub use snapshot::flash::{FlashError, FlashStore};
pub use toolbox::genetic::Encoding;

macro_rules! export {
    ($($module:ident: $alias:ident,)*) => { $(pub use methods::$module::{self, $alias};)* };
}
with_methods!(export);

/// What the `unifront` crate and the C library build on. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::decide::{Choice, choose, pick};
    pub use crate::engine::{
        Coverage, Driver, Engine, Info, Kind, Known, Parameter, Progress, Settings, Value,
        digest_of, shape_of, tell_earlier,
    };
    pub use crate::methods::METHODS;
    pub use crate::numbers::{Arithmetic, Random};
    pub use crate::parts::deviation;
    pub use crate::problem::{Functions, Rules, Safety, Terms, count_of};
    #[cfg(any(feature = "flash", test))]
    pub use crate::snapshot::flash::{Blocking, Geometry, Ring, finish};
    pub use crate::snapshot::{restore, save, save_to_slice, slice_reader, snapshot_len};
    pub use crate::storage::{Backing, Cell, Cells, Fixed, Lent, Shape, Sizes, State};
}
