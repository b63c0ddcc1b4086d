//! Numbers that say how good a front is. None of them allocates.
//!
//! A set of points is anything that iterates over arrays, slices or vectors of objectives, with
//! the user's signs. Nothing is normalised: scale the objectives first if their units differ.
//!
//! ```
//! use unifront_core::Objective::{Maximize, Minimize};
//! use unifront_core::indicators::{hypervolume, igd_plus, scratch_len};
//!
//! // On a device: `optimizer.front().map(|point| point.objectives())`.
//! let front = [[1.0f32, 2.0], [3.0, 5.0]];
//! let directions = [Minimize, Maximize];
//! let mut scratch = [0.0; scratch_len(2, 2)];
//! assert_eq!(hypervolume(front, &directions, &[4.0, 0.0], &mut scratch)?, 9.0);
//! assert_eq!(igd_plus(front, &directions, [[1.0, 3.0]])?, 1.0);
//! # Ok::<(), unifront_core::Error>(())
//! ```

mod distance;
mod rows;
#[cfg(test)]
mod tests;
mod volume;

pub use distance::{additive_epsilon, igd, igd_plus, spread};
pub use volume::{hypervolume, scratch_len};
