//! The parameters.

use crate::engine::settings;
use crate::numbers::Real;
use crate::parts::uniform::is_prime;

pub const MOST_NICHE_MOVES: u32 = 1000;

fn is_positive<R: Real>(value: R) -> bool {
    value > R::ZERO && value.is_finite()
}

fn is_not_negative<R: Real>(value: R) -> bool {
    value >= R::ZERO && value.is_finite()
}

settings! {
    /// The parameters of [`Udep`](super::Udep). The defaults are the paper's, where they fit the problem.
    pub struct Settings {
        /// Members of the population, N.
        population: u32 = "200", "a whole number from 2 to 30000", |n| (2..=30_000).contains(&n);
        /// Points held at once: the population and its offspring.
        memory: u32 = "all initial samples, or twice the population", "a whole number up to 65535", |m| m <= 65_535;
        /// Subspaces of the initial design, S.
        pub subspaces: u32 = "32", "a power of two up to 32768", |s| s.is_power_of_two() && s <= 32_768;
        /// Levels of each variable in a subspace, Q0.
        pub initial_levels: u32 = "31, or the next prime that fits", "a prime above the number of variables", is_prime;
        /// Fitness functions, D.
        pub directions: u32 = "31, or the nearest prime that fits", "a prime above the number of objectives", is_prime;
        /// Levels, and points, of a local search, Q1.
        pub levels: u32 = "31, or the next prime that fits", "a prime above the number of variables", is_prime;
        /// The step size after an improvement, for each unit of fitness, k1.
        pub k1: R = "10", "a number above 0", is_positive;
        /// The step size otherwise, for each unit of fitness and of age, k2.
        pub k2: R = "0.1", "a number above 0", is_positive;
        /// The largest step size, as a share of a subspace's side.
        pub gamma: R = "0.5", "a number above 0 and below 1", |gamma| gamma > R::ZERO && gamma < R::ONE;
        /// Offspring nearer to each other than this are moved apart, r.
        pub niche_radius: R = "0.5", "a number from 0", is_not_negative;
        /// The standard deviation of such a move, lambda.
        pub niche_step: R = "0.05", "a number above 0", is_positive;
        /// The most such moves of one offspring.
        pub niche_moves: u32 = "8", "a whole number up to 1000", |moves| moves <= MOST_NICHE_MOVES;
        /// The share of the offspring that variable region search draws.
        pub region_share: R = "0.2", "a number from 0 to 1", |share| share >= R::ZERO && share <= R::ONE;
        /// The weight of a missed inequality, p.
        pub penalty: R = "1", "a number from 0", is_not_negative;
        /// The weight of a missed equality, q.
        pub equality_penalty: R = "1", "a number from 0", is_not_negative;
        /// The penalty's exponent at the start, alpha(0).
        pub exponent: R = "10", "a number above 0", is_positive;
        /// The rate at which that exponent decays with the generations.
        pub exponent_decay: R = "0.05", "a number from 0", is_not_negative;
        /// Stop after this many generations.
        pub generations: u32 = "300 without a budget", "a whole number", |_| true;
    }
}
