//! The search methods. None imports another.

pub mod uga;
