//! The parameters.

use crate::engine::settings;

settings! {
    /// The parameters of [`Hga`](super::Hga). The defaults are Leung and Wang's, where they give one.
    pub struct Settings {
        /// Members of the population.
        population: u32 = "200", "a whole number from 2 to 30000", |n| (2..=30_000).contains(&n);
        /// Points of the front that join each generation.
        pub elites: u32 = "2, if the population is larger", "a whole number below the population", |_| true;
        /// The probability that a child is mutated.
        pub mutation: R = "0.02", "a number from 0 to 1", |p| p >= R::ZERO && p <= R::ONE;
        /// Neighbours that the local search examines for each offspring, k.
        pub neighbors: u32 = "2", "a whole number up to 100", |k| k <= 100;
        /// How far a neighbour may be, as a share of each variable's range.
        pub step: R = "0.01", "a number above 0 and at most 1", |step| step > R::ZERO && step <= R::ONE;
        /// Count the neighbours afresh after each improvement, as Ishibuchi and Murata do.
        pub recount: bool = "false", "`true` or `false`", |_| true;
        /// Stop after this many generations.
        pub generations: u32 = "20 without a budget", "a whole number", |_| true;
    }
}
