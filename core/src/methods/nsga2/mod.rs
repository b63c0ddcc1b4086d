//! NSGA-II of Deb, Pratap, Agarwal and Meyarivan, *A Fast and Elitist Multiobjective Genetic
//! Algorithm: NSGA-II*.

mod operators;
mod population;
mod search;
mod untried;

pub use search::Search;

use crate::engine::{Optimizer, settings};
use crate::storage::Fixed;

/// NSGA-II for `N` variables, `M` objectives and `C` constraints, with a front of `FRONT` points.
///
/// It holds `POPULATION` members and as many offspring; the paper's runs have 100. Up to
/// `PENDING` candidates of one generation may be outstanding, and be told in any order.
///
/// ```
/// use unifront_core::{Nsga2, Objective::Minimize, Problem, Variable, nsga2};
///
/// let problem = Problem::new([Variable::real(-5.0, 5.0)], [Minimize; 2], []);
/// let mut optimizer = Nsga2::<f32, 1, 2, 0, 16>::new();
/// optimizer.start_with(&problem, 1, &nsga2::Settings::new().generations(10))?;
/// while let Some(candidate) = optimizer.ask()? {
///     let [x] = candidate.values();
///     optimizer.tell(candidate.id(), [x * x, (x - 2.0) * (x - 2.0)], [])?;
/// }
/// assert_eq!(optimizer.evaluations(), 32 + 10 * 32);
/// # Ok::<(), unifront_core::Error>(())
/// ```
pub type Nsga2<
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
    /// The parameters of [`Nsga2`]. The defaults are the paper's, for real-coded variables.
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

#[cfg(test)]
mod tests;
