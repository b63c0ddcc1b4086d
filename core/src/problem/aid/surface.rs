//! The constraints whose values can be foreseen: known ones, and measured equalities by their slopes.

use crate::numbers::Real;
use crate::problem::Constraint;
use crate::problem::terms::Terms;

/// The step of a finite difference, in the unit cube.
const PROBE: f64 = 1.0 / 1024.0;

pub struct Surface<'a, R: Real> {
    pub problem: &'a Terms<'a, R>,
    /// A row for each constraint.
    pub slopes: &'a mut [R],
    /// The point from which measured equalities are foreseen, and its residuals: none for zeros.
    pub base: Option<(&'a [R], &'a [R])>,
    pub uses_known: bool,
}

impl<R: Real> Surface<'_, R> {
    pub fn row(&self, index: usize) -> &[R] {
        let len = self.problem.variables.len();
        self.slopes.get(index * len..(index + 1) * len).unwrap_or(&[])
    }

    /// A constraint's residual, if it can be foreseen.
    pub fn residual(&self, index: usize, point: &[R]) -> Option<R> {
        if self.problem.is_known(index) {
            return self.uses_known.then(|| self.problem.known_residual(index, point))?;
        }
        let is_equality = self.problem.constraints.get(index).is_some_and(Constraint::is_equality);
        self.base.filter(|_| is_equality).map(|base| foresee(self.row(index), index, base, point))
    }

    /// The residual of a constraint that is foreseen to be broken.
    pub fn breach(&self, index: usize, point: &[R]) -> Option<R> {
        let constraint = self.problem.constraints.get(index)?;
        self.residual(index, point).filter(|&residual| constraint.excess(residual) > R::ZERO)
    }

    /// Works out a known constraint's slopes along the real variables.
    pub fn measure(&mut self, index: usize, residual: R, point: &mut [R]) {
        let (problem, len) = (self.problem, point.len());
        let row = self.slopes.get_mut(index * len..).filter(|_| problem.is_known(index));
        let variables = row.unwrap_or(&mut []).iter_mut().zip(problem.variables);
        for (at, (slope, variable)) in variables.enumerate() {
            *slope = R::ZERO;
            let Some(&unit) = point.get(at).filter(|_| variable.is_continuous()) else { continue };
            let step = if unit < R::HALF { R::of(PROBE) } else { -R::of(PROBE) };
            let there =
                changed(point, at, unit + step, |point| problem.known_residual(index, point));
            let found = (there.unwrap_or(residual) - residual) / step;
            *slope = if found.is_finite() { found } else { R::ZERO };
        }
    }

    /// Whether a constraint's last slopes let the real variables move it.
    pub fn is_smooth(&self, index: usize) -> bool {
        let mut variables = self.row(index).iter().zip(self.problem.variables);
        variables.any(|(&slope, variable)| slope != R::ZERO && variable.is_continuous())
    }
}

/// A residual at `point`, by its slopes from a base.
pub fn foresee<R: Real>(slopes: &[R], index: usize, base: (&[R], &[R]), point: &[R]) -> R {
    let steps = slopes.iter().zip(point).zip(base.0);
    let first = base.1.get(index).copied().unwrap_or(R::ZERO);
    steps.fold(first, |sum, ((&slope, &to), &from)| sum + slope * (to - from))
}

/// Looks at a point with one coordinate changed.
pub fn changed<R: Real, T>(point: &mut [R], at: usize, unit: R, look: impl FnOnce(&[R]) -> T) -> T {
    let swap = |point: &mut [R], new| point.get_mut(at).map(|old| core::mem::replace(old, new));
    let old = swap(point, unit);
    let seen = look(point);
    swap(point, old.unwrap_or(unit));
    seen
}

pub fn meets_known<R: Real>(problem: &Terms<'_, R>, point: &[R]) -> bool {
    problem.constraints.iter().enumerate().all(|(index, constraint)| {
        problem.known_residual(index, point).is_none_or(|r| constraint.excess(r) <= R::ZERO)
    })
}

/// Whether a known constraint is an equality, is safe, or is a count: one that no real variable
/// moves. Other inequalities are left to the search, which then goes the same way whether or not
/// they are known.
pub fn is_worth_meeting<R: Real>(problem: &Terms<'_, R>) -> bool {
    let residual = |index, shift: u32| {
        problem.residual_where(index, &|at| {
            let is_real = problem.variables.get(at).is_some_and(|v| v.is_continuous());
            let turn = (at as u32 + 1).wrapping_mul(0x9e37_79b1);
            R::from_random_bits(turn.wrapping_mul(if is_real { shift } else { 1 }))
        })
    };
    problem.constraints.iter().enumerate().any(|(index, constraint)| {
        let is_count = || residual(index, 3) == residual(index, 7);
        problem.is_known(index) && (constraint.is_equality() || constraint.is_safe() || is_count())
    })
}
