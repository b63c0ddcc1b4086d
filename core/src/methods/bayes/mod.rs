//! For trials that are few, noisy or dangerous: a Gaussian process for each output.
//!
//! Each candidate is the one that is expected to add most hypervolume to the front, among those
//! that the model holds to be within the safe limits. The model, the worth of a candidate and the
//! search for one do not know each other; `thought` takes them in turn.

mod estimates;
mod fences;
mod forget;
mod gain;
mod ground;
mod judge;
mod knowledge;
mod metric;
mod model;
mod opening;
mod outputs;
mod pool;
mod promises;
mod search;
mod settings;
mod thought;
mod trials;
mod tuning;

pub use self::search::Search;
pub use self::settings::Settings;
use crate::engine::{Driver, Optimizer, alias};
use crate::numbers::Real;
use crate::storage::Paired;

alias! {
    /// The method for a real machine, with `N` variables, `M` objectives and `C` constraints, and
    /// a front of `FRONT` points. It learns the noise and how smooth each output is from the trials.
    ///
    /// It remembers `MEMORY` trials, from 16 to 256, and its front takes at most two thirds of
    /// them. Up to `PENDING` candidates may be outstanding, but no more than half of `MEMORY`. The
    /// front holds trials that were made, with the model's estimates for them and their
    /// [`uncertainty`](crate::Point::uncertainty). A candidate takes millions of instructions, which
    /// [`think`](Optimizer::think) cuts into slices.
    ///
    /// If a measured constraint is [`safe`](crate::Constraint::safe), it works outwards from the
    /// start values, and tries only what it holds to be within the limit. That is no guarantee, so
    /// keep the machine's own protection on.
    ///
    /// ```
    /// use unifront_core::{Bayes, Constraint, Objective::Minimize, Problem, Variable};
    ///
    /// static PROBLEM: Problem<f32, 1, 2, 1> = Problem::new(
    ///     [Variable::real(1.0, 10.0).start(2.0)],  // speed
    ///     [Minimize, Minimize],                    // seconds, energy
    ///     [Constraint::at_most(80.0).safe()],      // temperature
    /// );
    ///
    /// let mut optimizer = Bayes::<f32, 1, 2, 1, 8>::new();
    /// optimizer.start(&PROBLEM, 1)?;
    /// optimizer.set_budget(20);
    /// while let Some(candidate) = optimizer.ask()? {
    ///     let [speed] = candidate.values();
    ///     let temperature = 25.0 + speed * speed;
    ///     assert!(temperature < 80.5);
    ///     optimizer.tell(candidate.id(), [60.0 / speed, speed * speed], [temperature])?;
    /// }
    /// assert!(optimizer.front().any(|point| point.values()[0] > 6.0));
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    ///
    /// A memory outside its range does not compile:
    ///
    /// ```compile_fail,E0277
    /// static OPTIMIZER: Option<unifront_core::Bayes<f32, 1, 2, 0, 8, 300>> = None;
    /// ```
    pub type Bayes<MEMORY = 48> = Search<0, MEMORY>;
}

impl<R: Real, S: Paired, const N: usize, const M: usize, const C: usize>
    Optimizer<'_, Search<R, S>, N, M, C>
{
    /// Measures the front again after the plant has drifted, and then carries on from there.
    ///
    /// The front is emptied, and every reading is forgotten. The next candidates are the front's
    /// former points. What was safe may no longer be, so under a safe limit it begins at the start
    /// values again, and tries each of those points once it holds it to be within the limit.
    /// Outstanding candidates must still be told, but their outcomes are not used.
    pub fn remeasure(&mut self) {
        self.engine.remeasure();
    }
}
