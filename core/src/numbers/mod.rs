//! Floating-point numbers and random draws that give the same bits on every target.

pub mod algebra;
mod random;
mod real;

pub use random::Random;
pub use real::{Arithmetic, Real};
