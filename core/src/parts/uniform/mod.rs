//! Uniform design, after Leung and Wang, *Multiobjective Programming Using Uniform Design and
//! Genetic Algorithm*: a few points spread evenly through a box.

mod array;
mod lattice;
mod sigma;
mod subspaces;

pub use array::UniformArray;
pub use lattice::Lattice;
pub use sigma::is_prime;
pub use subspaces::Subspaces;

#[cfg(test)]
mod tests;
