//! The parameters.

use crate::engine::settings;

settings! {
    /// The parameters of [`Nsga2`](super::Nsga2). The defaults are the paper's, for real-coded variables.
    pub struct Settings {
        /// Members of the population, and offspring of a generation.
        population: u32 = "100", "a whole number from 2 to 30000", |n| (2..=30_000).contains(&n);
        /// The probability that two parents are crossed.
        pub crossover: R = "0.9", "a number from 0 to 1", |p| p >= R::ZERO && p <= R::ONE;
        /// The distribution index of the crossover; a larger one keeps children nearer their parents.
        pub crossover_index: R = "20", "a number from 0 to 1000", |eta| eta >= R::ZERO && eta <= R::of(1000.0);
        /// The probability that a variable is mutated.
        pub mutation: R = "1 over the number of variables", "a number from 0 to 1", |p| p >= R::ZERO && p <= R::ONE;
        /// The distribution index of the mutation; a larger one makes smaller steps.
        pub mutation_index: R = "20", "a number from 0 to 1000", |eta| eta >= R::ZERO && eta <= R::of(1000.0);
        /// Stop after this many generations.
        pub generations: u32 = "250 without a budget", "a whole number", |_| true;
    }
}
