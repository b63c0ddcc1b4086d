//! Copying the front out of an optimiser.

use heapless::VecView;

use super::method::Method;
use super::optimizer::Optimizer;
use super::point::Point;
use crate::error::Error;
use crate::numbers::Real;

impl<R: Real, T: Method<Real = R>, const N: usize, const M: usize, const C: usize>
    Optimizer<'_, T, N, M, C>
{
    /// Replaces what a `heapless::Vec` holds by the [`front`](Self::front), to keep it or to hand it
    /// to another task while the run goes on. Unlike `collect`, it cannot panic.
    ///
    /// ```
    /// use unifront_core::{Error, Lean, Objective::Minimize, Problem, Variable};
    ///
    /// let problem = Problem::new([Variable::real(0.0, 1.0)], [Minimize; 2], []);
    /// let mut optimizer = Lean::<f32, 1, 2, 0, 8>::new();
    /// optimizer.start(&problem, 1)?;
    /// optimizer.set_budget(50);
    /// while let Some(candidate) = optimizer.ask()? {
    ///     let [x] = candidate.values();
    ///     optimizer.tell(candidate.id(), [x, 1.0 - x], [])?;
    /// }
    /// let mut front = heapless::Vec::<_, 8>::new();
    /// optimizer.copy_front(&mut front)?;
    /// assert!(front.iter().copied().eq(optimizer.front()));
    ///
    /// let refusal = optimizer.copy_front(&mut heapless::Vec::<_, 7>::new());
    /// assert_eq!(refusal, Err(Error::Capacity { name: "front", needed: 8 }));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`] if the front does not fit. The vector is then left as it was.
    pub fn copy_front(&self, points: &mut VecView<Point<R, N, M>>) -> Result<(), Error> {
        let refusal = Error::Capacity { name: "front", needed: self.front().len() };
        if self.front().len() > points.capacity() {
            return Err(refusal);
        }
        points.clear();
        self.front().try_for_each(|point| points.push(point)).map_err(|_| refusal)
    }
}
