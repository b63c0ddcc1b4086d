//! The search methods. None imports another.

pub mod auto;
pub mod epsilon;
pub mod hajela;
pub mod hga;
pub mod lexicographic;
pub mod linear;
pub mod minmax1;
pub mod minmax2;
pub mod moga;
pub mod monte_carlo1;
pub mod monte_carlo2;
pub mod npga;
pub mod nsga;
pub mod nsga2;
pub mod osyczka;
pub mod udep;
pub mod uga;
pub mod vega;
