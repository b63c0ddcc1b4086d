//! Searches that aim at the ideal vector, after Coello and Christiansen: first at each objective
//! alone, and then at compromises between them.

mod compromises;
mod ideal;
mod limit;
mod scalarization;
mod stages;
mod weights;

pub use compromises::{Aims, Goal};
pub use ideal::{Ideal, user_values};
pub use limit::Limit;
pub use scalarization::Scalarization;
pub use stages::{Aim, Stages, Turn};
pub use weights::{are_weights, normalize};

#[cfg(test)]
mod tests;
