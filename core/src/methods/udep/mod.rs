//! Evolutionary programming by uniform design, of Zhang, Bourcerie and Ferrier, *Evolutionary
//! Programming Based on Uniform Design with Application to Multiobjective Optimization*.

mod individuals;
mod plan;
mod regions;
mod search;
mod settings;
mod variation;

pub use search::Search;
pub use settings::Settings;

use crate::engine::alias;

alias! {
    /// UDEP for `N` variables, `M` objectives and `C` constraints, with a front of `FRONT` points.
    ///
    /// `MEMORY` points are held at once, at least twice the `POPULATION`. The paper's run has 200 and
    /// 992. With less memory than initial samples, the population is selected from them in batches.
    /// Up to `PENDING` candidates of one step of a generation may be outstanding.
    ///
    /// ```
    /// use unifront_core::{Constraint, Objective::Minimize, Problem, Udep, Variable, udep};
    ///
    /// let disc = Problem::new([Variable::real(0.0, 4.0); 2], [Minimize; 2], [Constraint::at_most(4.0)]);
    /// let mut optimizer = Udep::<f32, 2, 2, 1, 16>::new();
    /// optimizer.start_with(&disc, 1, &udep::Settings::new().subspaces(4).generations(5))?;
    /// while let Some(candidate) = optimizer.ask()? {
    ///     let [x, y] = candidate.values();
    ///     optimizer.tell(candidate.id(), [x, y], [(x - 2.0) * (x - 2.0) + (y - 2.0) * (y - 2.0)])?;
    /// }
    /// assert!(optimizer.front().all(|point| point.is_feasible()));
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Udep<POPULATION = 32, MEMORY = 64> = Search<POPULATION, MEMORY>;
}

#[cfg(test)]
mod tests;
