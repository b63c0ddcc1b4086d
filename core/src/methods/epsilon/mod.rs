//! Epsilon-efficient solutions with a probabilistic stopping rule, after Rahmo and Studniarski
//! (the authors' names are recalled).
//!
//! The box is replaced by a grid so fine that its non-dominated points are epsilon-efficient: no
//! design beats one of them by epsilon in every objective. Grid points are then drawn until all
//! the non-dominated ones have been seen with a given probability.

mod bound;
mod evidence;
mod grid;
mod guarantee;
mod search;
mod settings;

pub use bound::stopping_bound;
pub use guarantee::{Guarantee, Void};
pub use search::Search;
pub use settings::{Order, Settings};

use crate::engine::alias;

alias! {
    /// The epsilon method for `N` variables, `M` objectives and `C` constraints.
    ///
    /// `FRONT` must hold every non-dominated point of the grid, and those that are non-dominated on
    /// the way, or the [`guarantee`](crate::Optimizer::guarantee) is void. It keeps no population, and up to
    /// `PENDING` candidates may be outstanding. Starting it computes in `f64` at either precision.
    ///
    /// ```
    /// use unifront_core::{Epsilon, Objective::Minimize, Problem, Variable, epsilon};
    ///
    /// // Neither objective's slope is above 12 on this range.
    /// let problem = Problem::new([Variable::real(-4.0, 4.0)], [Minimize; 2], []);
    /// let settings = epsilon::Settings::new().epsilon(&[1.0]).lipschitz(&[12.0]);
    /// let mut optimizer = Epsilon::<f32, 1, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &settings)?;
    /// while let Some(candidate) = optimizer.ask()? {
    ///     let [x] = candidate.values();
    ///     optimizer.tell(candidate.id(), [x * x, (x - 2.0) * (x - 2.0)], [])?;
    /// }
    /// let guarantee = optimizer.guarantee();
    /// assert!(guarantee.holds());
    /// assert_eq!((guarantee.grid_size(), guarantee.probability()), (50, 0.99));
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Epsilon = Search<0, 0>;
}

#[cfg(test)]
mod tests;
