//! The uniform-design genetic algorithm of Leung and Wang, *Multiobjective Programming Using
//! Uniform Design and Genetic Algorithm*.

mod plan;
mod search;

pub use search::Search;

use crate::engine::{Optimizer, settings};
use crate::parts::uniform::is_prime;
use crate::storage::Fixed;

/// UGA for `N` variables, `M` objectives and `C` constraints, with a front of `FRONT` points.
///
/// `MEMORY` points are held at once: the `POPULATION`, and room for a generation's offspring (36
/// with the default parameters). The paper's run has 200 and 496. With less memory than initial
/// samples, the population is selected from them in batches. Up to `PENDING` candidates of one
/// generation may be outstanding.
///
/// ```
/// use unifront_core::{Objective::Minimize, Problem, Uga, Variable, uga};
///
/// let problem = Problem::new([Variable::real(1.0, 4.0); 2], [Minimize; 2], []);
/// let mut optimizer = Uga::<f64, 2, 2, 0, 32>::new();
/// optimizer.start_with(&problem, 1, &uga::Settings::new().subspaces(4).stall(5))?;
/// # Ok::<(), unifront_core::Error>(())
/// ```
pub type Uga<
    'p,
    R,
    const N: usize,
    const M: usize,
    const C: usize,
    const FRONT: usize,
    const POPULATION: usize = 40,
    const MEMORY: usize = 80,
    const PENDING: usize = 1,
> = Optimizer<'p, Search<R, Fixed<N, M, C, FRONT, POPULATION, MEMORY, PENDING>>, N, M, C>;

settings! {
    /// The parameters of [`Uga`]. The defaults are the paper's, where they fit the problem.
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

#[cfg(test)]
mod tests;
