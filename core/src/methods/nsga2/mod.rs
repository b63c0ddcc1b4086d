//! NSGA-II of Deb, Pratap, Agarwal and Meyarivan, *A Fast and Elitist Multiobjective Genetic
//! Algorithm: NSGA-II*.

mod operators;
mod population;
mod search;
mod settings;
mod untried;

pub use search::Search;
pub use settings::Settings;

use crate::engine::alias;

alias! {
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
    pub type Nsga2<POPULATION = 32> = Search<POPULATION, 0>;
}

#[cfg(test)]
mod tests;
