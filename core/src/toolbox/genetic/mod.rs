//! The generational genetic algorithm of Coello and Christiansen's MOSES toolbox.
//!
//! [`Evolution`] breeds strings of digits. The methods differ in how they choose the parents:
//! each is a [`Strategy`], which [`Generational`] makes into a method.

mod encoding;
mod evolution;
mod generational;
mod niches;
mod population;
mod settings;

pub use encoding::Encoding;
pub use evolution::Evolution;
pub use generational::{Generational, Strategy};
pub use niches::{DesignNiches, ObjectiveNiches};
pub use population::Population;
pub(crate) use settings::genetic_settings;
pub use settings::{Breeding, Breeds};

#[cfg(test)]
pub mod testing;
