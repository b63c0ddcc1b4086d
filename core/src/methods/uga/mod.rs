//! The uniform-design genetic algorithm of Leung and Wang, *Multiobjective Programming Using
//! Uniform Design and Genetic Algorithm*.

mod plan;
mod search;
mod settings;

pub use search::Search;
pub use settings::Settings;

use crate::engine::alias;

alias! {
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
    pub type Uga<POPULATION = 40, MEMORY = 80> = Search<POPULATION, MEMORY>;
}

#[cfg(test)]
mod tests;
