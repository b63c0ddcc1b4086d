//! The search methods. None imports another.

pub mod auto;
pub mod nsga2;
pub mod uga;
