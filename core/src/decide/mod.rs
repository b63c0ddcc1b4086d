//! Choosing one design from a front.

mod choice;
mod decision;
#[cfg(test)]
mod tests;

pub use choice::{Choice, choose};
pub use decision::{Decision, Deviation};

use crate::engine::{Driver, Method, Optimizer, Point};
use crate::error::Error;
use crate::numbers::Real;

impl<R: Real, T: Method<Real = R>, const N: usize, const M: usize, const C: usize>
    Optimizer<'_, T, N, M, C>
{
    /// The point of the front that `decision` prefers, or `None` if no point is feasible and
    /// within its limits. It may be called at any time, and changes nothing.
    ///
    /// ```
    /// use unifront_core::{Decision, Objective::Minimize, Problem, Uga, Variable};
    ///
    /// static PROBLEM: Problem<f32, 1, 2, 0> = Problem::new([Variable::real(-5.0, 5.0)], [Minimize; 2], []);
    ///
    /// let mut optimizer = Uga::<f32, 1, 2, 0, 32>::new();
    /// optimizer.start(&PROBLEM, 1)?;
    /// while let Some(candidate) = optimizer.ask()? {
    ///     let [x] = candidate.values();
    ///     optimizer.tell(candidate.id(), [1.0 + x * x, 1.0 + (x - 2.0) * (x - 2.0)], [])?;
    /// }
    /// let compromise = optimizer.pick(&Decision::min_max())?.unwrap();
    /// assert!((compromise.values()[0] - 1.0).abs() < 0.2);
    ///
    /// // The best first objective among the points whose second is at most 3.
    /// let limited = optimizer.pick(&Decision::best(0).limits(&[f32::INFINITY, 3.0]))?.unwrap();
    /// assert!(limited.objectives()[1] <= 3.0);
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Parameter`] for a part of the decision that does not fit the problem, and
    /// [`Error::NotStarted`].
    pub fn pick(&self, decision: &Decision<'_, R>) -> Result<Option<Point<R, N, M>>, Error> {
        let index = pick(&self.engine, decision, &mut [[R::ZERO; 2]; M])?;
        Ok(index.and_then(|index| self.front().nth(index)))
    }
}

/// The index on the front of the point that `decision` prefers. `scratch` has a pair an objective.
pub fn pick<'p, R: Real>(
    driver: &(impl Driver<'p, R> + ?Sized),
    decision: &Decision<'_, R>,
    scratch: &mut [[R; 2]],
) -> Result<Option<usize>, Error> {
    let directions = driver.problem().ok_or(Error::NotStarted)?.objectives;
    let scores = (0..driver.front_len()).map(|index| driver.front_score(index));
    let feasible = scores.enumerate().filter(|(_, (_, violation))| *violation == R::ZERO);
    let points = feasible.map(|(index, (objectives, _))| (index, objectives));
    Ok(choose(decision, directions, points, scratch)?.map(|choice| choice.index))
}
