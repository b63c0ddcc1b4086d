//! The genetic local search of Ishibuchi and Murata, *A Multi-Objective Genetic Local Search
//! Algorithm and Its Application to Flowshop Scheduling*, which Leung and Wang call HGA.

mod parents;
mod search;

pub use search::Search;

use crate::engine::{Optimizer, settings};
use crate::storage::Fixed;

/// HGA for `N` variables, `M` objectives and `C` constraints, with a front of `FRONT` points.
///
/// It holds `POPULATION` members and as many offspring; Leung and Wang's runs have 200. Up to
/// `PENDING` candidates may be outstanding, one for each offspring.
///
/// ```
/// use unifront_core::{Hga, Objective::Minimize, Problem, Variable, hga};
///
/// let problem = Problem::new([Variable::real(-5.0, 5.0)], [Minimize; 2], []);
/// let mut optimizer = Hga::<f32, 1, 2, 0, 16>::new();
/// optimizer.start_with(&problem, 1, &hga::Settings::new().generations(1))?;
/// while let Some(candidate) = optimizer.ask()? {
///     let [x] = candidate.values();
///     optimizer.tell(candidate.id(), [x * x, (x - 2.0) * (x - 2.0)], [])?;
/// }
/// // The first members, 30 children, and two neighbours for each child and each of two elites.
/// assert_eq!(optimizer.evaluations(), 32 + 30 + 2 * 32);
/// # Ok::<(), unifront_core::Error>(())
/// ```
pub type Hga<
    'p,
    R,
    const N: usize,
    const M: usize,
    const C: usize,
    const FRONT: usize,
    const POPULATION: usize = 32,
    const PENDING: usize = 1,
> = Optimizer<'p, Search<R, Fixed<N, M, C, FRONT, POPULATION, 0, PENDING>>, N, M, C>;

settings! {
    /// The parameters of [`Hga`]. The defaults are Leung and Wang's, where they give one.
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

#[cfg(test)]
mod tests;
