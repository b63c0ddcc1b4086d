//! The parameters.

use crate::engine::settings;
use crate::parts::uniform::is_prime;

settings! {
    /// The parameters of [`Uga`](super::Uga). The defaults are the paper's, where they fit the problem.
    pub struct Settings {
        /// Members of the population, G.
        population: u32 = "200", "a whole number from 2 to 30000", |g| (2..=30_000).contains(&g);
        /// Points held at once: the population and its offspring.
        memory: u32 = "all initial samples, or a whole generation", "a whole number up to 65535", |m| m <= 65_535;
        /// Subspaces of the initial design, S.
        pub subspaces: u32 = "16", "a power of two up to 32768", |s| s.is_power_of_two() && s <= 32_768;
        /// Levels of each variable in a subspace, Q0.
        pub initial_levels: u32 = "31, or the next prime that fits", "a prime above the number of variables", is_prime;
        /// Fitness functions that select the initial population, D0.
        pub initial_directions: u32 = "31, or the next prime that fits", "a prime above the number of objectives", is_prime;
        /// Fitness functions of each generation, D1.
        pub directions: u32 = "7, or the next prime that fits", "a prime above the number of objectives", is_prime;
        /// Groups of variables in a crossover, F.
        pub groups: u32 = "the number of variables, if below `levels`", "a whole number from 1 to the number of variables", |f| f > 0;
        /// Levels, and offspring, of a crossover, Q1.
        pub levels: u32 = "5, or the next prime that fits", "a prime above `groups`", is_prime;
        /// The probability that a member is mutated, pm.
        pub mutation: R = "0.02", "a number from 0 to 1", |p| p >= R::ZERO && p <= R::ONE;
        /// Stop after this many generations.
        pub generations: u32 = "20 without a budget or `stall`", "a whole number", |_| true;
        /// Stop after this many generations in a row that improve no direction's best member.
        pub stall: u32 = "never", "a whole number from 1", |generations| generations > 0;
    }
}
