//! Snapshots in NOR flash, so that a loss of power never takes the last one.
//!
//! `ring` is the store, written once as `async` code. Rust's blocking store and C's poll it to its
//! end, and the asynchronous store awaits it.

#[cfg(any(feature = "flash-async", test))]
mod asynchronous;
mod blocking;
mod error;
mod medium;
mod ring;
mod slot;
mod streamed;
mod survey;
#[cfg(test)]
mod tests;

#[cfg(any(feature = "flash-async", test))]
pub use asynchronous::AsyncFlashStore;
pub use blocking::FlashStore;
pub use error::FlashError;
pub use medium::Geometry;
pub use ring::Ring;
pub use streamed::{Blocking, finish};
