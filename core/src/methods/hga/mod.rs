//! The genetic local search of Ishibuchi and Murata, *A Multi-Objective Genetic Local Search
//! Algorithm and Its Application to Flowshop Scheduling*, which Leung and Wang call HGA.

mod parents;
mod search;
mod settings;

pub use search::Search;
pub use settings::Settings;

use crate::engine::alias;

alias! {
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
    pub type Hga<POPULATION = 32> = Search<POPULATION, 0>;
}

#[cfg(test)]
mod tests;
